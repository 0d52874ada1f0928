import { permissionsAt } from "../explain";
import type { Position } from "../link";
import { Session } from "../session";
import type { Move, Snapshot } from "../session/snapshot";
import { STORIES } from "../session/stories/part";
import { PartMissing } from "../syntax/part";
import { annotationsOf, attempt, detailsOf, searchForFixes } from "./details";
import { answer } from "./jobs";
import { NotLoaded, withParts } from "./parts";
import { plainEnding, plainReport } from "./plain";
import type { Job, Program, Reply, Request, Status, Travel, Update } from "./protocol";
import { movesOf } from "./route";

const STEPS_PER_CLOCK_CHECK = 500;
const SLICE_MS = 30;
const PROGRESS_EVERY_MS = 150;
/** How far a run is explored unasked, to size the timeline. */
const EXPLORE_LIMIT = 200_000;
/** Nobody has asked for it, so it must not keep a key waiting. */
const EXPLORE_SLICE_MS = 8;

/** Drives one session in short slices, so that a new request, above all Stop, is read between any two. */
export class Driver {
  private session?: Session;
  private program?: Program;
  /** The moves that remain after the one under way. Absent when the session is at rest. */
  private route?: Iterator<Move>;
  /** Moves that were asked for while another was under way. Each begins where the one before it arrives. */
  private waiting: Travel[] = [];
  /** The latest move by line or to the end, which a wait for input may have cut short. */
  private resumable?: Travel;
  private latestRequest = 0;
  private lastProgress = 0;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly post: (reply: Reply) => void) {}

  /** Throws `PartMissing` if the request is to be made again once that part has been loaded. */
  handle(request: Request): void {
    this.latestRequest = request.id;
    try {
      this.dispatch(request);
    } catch (error) {
      // A move that is cut short cannot be taken again, but a check has by then asked for all that its run needs.
      const isMove = request.kind === "travel" || request.kind === "type";
      if (error instanceof PartMissing && !isMove) throw error;
      this.reportBug(error);
    }
  }

  private dispatch(request: Request): void {
    if (request.kind === "job") return void this.answer(request.job);
    if (request.kind === "load") return this.load(request.program, request.position);
    const { session, program } = this;
    if (!session || !program) return this.send({ kind: "alive" });
    switch (request.kind) {
      case "details":
        return void this.sendDetails(session, program, request.diagnostic);
      case "link": {
        const { diagnostic, label } = request;
        return this.send({ kind: "link", diagnostic, link: attempt(() => session.linksFor(diagnostic)[label]) });
      }
      case "annotate":
        return this.send({ kind: "annotations", annotations: attempt(() => annotationsOf(session, program)) });
      case "permissions":
        return this.send({ ...request, variable: attempt(() => permissionsAt(session.analysis, request.offset)) });
    }
    if (!session.runnable) return this.send({ kind: "alive" });
    if (request.kind === "travel") this.travel(session, request.travel);
    else if (request.kind === "type") this.type(session, request);
    else this.arrive(session);
  }

  private type(session: Session, { text, endsInput, resumes }: Request & { kind: "type" }): void {
    session.type(text, endsInput);
    if (resumes) this.travel(session, this.resumable ?? { kind: "by", steps: 1 });
    else this.arrive(session);
  }

  private async answer(job: Job): Promise<void> {
    await withParts(() => answer(job)).then(
      (result) => this.send({ kind: "answer", result }),
      (error) => (error instanceof NotLoaded ? this.send({ kind: "not-loaded" }) : this.reportBug(error)),
    );
  }

  private async sendDetails(session: Session, program: Program, diagnostic: number): Promise<void> {
    await searchForFixes(session.report.diagnostics.at(diagnostic), () => session === this.session);
    if (session === this.session)
      this.send({ kind: "details", diagnostic, details: detailsOf(session, program, diagnostic) });
  }

  private load(program: Program, position: Position): void {
    this.rest();
    const session = new Session(program.source, program.options);
    this.program = program;
    this.session = session;
    const { report, runnable } = session;
    this.send({ kind: "checked", report: plainReport(report), runnable }, !runnable);
    if (runnable) this.travel(session, { kind: "position", position });
  }

  private travel(session: Session, travel: Travel): void {
    const isRelative = travel.kind === "by" || "breakpoints" in travel;
    if (isRelative && this.route) return void this.waiting.push(travel);
    this.rest();
    this.waiting.push(travel);
    this.lastProgress = performance.now();
    this.beginNextMove(session);
    this.advance(session);
  }

  private beginNextMove(session: Session): boolean {
    const next = this.route?.next();
    if (next && !next.done) {
      session.begin(next.value);
      return true;
    }
    const travel = this.waiting.shift();
    if (!travel) return false;
    this.resumable = "breakpoints" in travel ? travel : undefined;
    this.route = movesOf(session, travel);
    return this.beginNextMove(session);
  }

  private advance(session: Session): void {
    const deadline = performance.now() + SLICE_MS;
    do {
      if (session.advance(STEPS_PER_CLOCK_CHECK) && !this.beginNextMove(session)) return this.arrive(session);
    } while (performance.now() < deadline);
    if (performance.now() - this.lastProgress > PROGRESS_EVERY_MS) {
      this.sendSnapshot(session);
      this.lastProgress = performance.now();
    }
    this.later(() => this.advance(session));
  }

  private arrive(session: Session): void {
    this.rest();
    const { ending, panic } = this.sendSnapshot(session);
    if (ending || panic) void this.sendStory(session);
    this.later(() => this.explore(session));
  }

  /** The first step that may have a story comes without it, as the code that tells it has yet to be fetched. */
  private async sendStory(session: Session): Promise<void> {
    if (STORIES.loaded) return;
    await STORIES.load().catch(console.error);
    if (STORIES.loaded && session === this.session && !this.route) this.guarded(() => this.sendSnapshot(session));
  }

  private explore(session: Session): void {
    const isExplored = (): boolean => session.horizon.final || session.horizon.step >= EXPLORE_LIMIT;
    if (isExplored()) return;
    const deadline = performance.now() + EXPLORE_SLICE_MS;
    while (!isExplored() && performance.now() < deadline) session.explore(STEPS_PER_CLOCK_CHECK);
    this.send({ kind: "horizon", horizon: session.horizon });
    this.later(() => this.explore(session));
  }

  private rest(): void {
    clearTimeout(this.timer);
    this.route = undefined;
    this.waiting = [];
  }

  private later(work: () => void): void {
    this.timer = setTimeout(() => this.guarded(work));
  }

  private guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.reportBug(error);
    }
  }

  private reportBug(error: unknown): void {
    console.error(error);
    this.rest();
    this.session = undefined;
    this.send({ kind: "bug", message: error instanceof Error ? error.message : String(error) });
  }

  private sendSnapshot(session: Session): Snapshot {
    const snapshot = session.snapshot();
    const ending = plainEnding(snapshot.ending);
    this.send({ kind: "snapshot", snapshot: { ...snapshot, ending }, moving: this.route !== undefined });
    return snapshot;
  }

  private send(update: Update | Status, idle = this.route === undefined): void {
    this.post({ ...update, id: this.latestRequest, idle });
  }
}
