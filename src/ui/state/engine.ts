/** Keeps the worker's session in step with the lesson, and the store in step with the worker. */
import type { VariablePermissions } from "../../explain";
import type { Snapshot, StoryLink } from "../../session/snapshot";
import { Engine, type Loss } from "../../worker/client";
import type { Travel, Update } from "../../worker/protocol";
import { programOf } from "./program";
import { getState, notify, openPath, setState, updateLesson, type Failure } from "./store";
import { mayShowAtOnce, type Stroke } from "./typing";
import { offerUpdateIfReplaced } from "./updates";

/** How long an error in half-written code is held back. */
const TYPING_PAUSE_MS = 300;
/** Fixes are checked before they are offered, which is costly, so they wait until the typing has really stopped. */
const DETAILS_PAUSE_MS = 300;
/** A hidden page is never painted, and goes on after this long. */
const HIDDEN_PAINT_MS = 100;

const FAILURES: Record<Loss, Failure> = {
  unavailable: { title: "KRust could not start", text: "Its engine did not load. Check your connection." },
  incomplete: { title: "KRust could not go on", text: "A part of its engine did not load. Check your connection." },
  hung: { title: "KRust gave up", text: "Its engine stopped answering, and was shut down. Your text is safe." },
  died: { title: "KRust hit a bug of its own", text: "Its engine stopped unexpectedly. Your text is safe." },
  stopped: { title: "Stopped", text: "The engine was too busy to pause, so it was shut down. Your text is safe." },
};

const engine = new Engine(receive, lose);
/** From an edit until its verdict may be shown. `held` is what the worker has said of it, once it has been sent. */
let typing: { stroke: Stroke; pause: ReturnType<typeof setTimeout>; held?: Update[] } | undefined;
/** Edits are not sent while the worker is checking an earlier one, so that they do not pile up. */
let awaitsCheck = false;
let pendingDetails: ReturnType<typeof setTimeout> | undefined;
/** The latest question about a variable. Any earlier one no longer matters. */
let asked: { offset: number; answer(variable: VariablePermissions | undefined): void } | undefined;
/** Whether the run is where a command has sent it, and not where an edit has left it. */
let isCommanded = false;

export function followsCommand(): boolean {
  return isCommanded;
}

function fail(failure: Failure): void {
  awaitsCheck = false;
  if (typing) typing.held = undefined;
  clearTimeout(pendingDetails);
  // A report of the present text is still true when only its run has failed.
  const report = getState().checking ? undefined : getState().report;
  setState({
    failure,
    report,
    annotations: undefined,
    checking: false,
    moving: false,
    runnable: false,
    snapshot: undefined,
  });
}

function lose(loss: Loss): void {
  fail(FAILURES[loss]);
  // The host lacks this release's files once another has replaced it.
  if (loss === "unavailable" || loss === "incomplete") void offerUpdateIfReplaced();
}

function arrive(snapshot: Snapshot): void {
  const { lesson, report, selected } = getState();
  // The editor follows the run from file to file.
  const { next, rule, panic, ending, step } = snapshot;
  if (step > 0) openPath((panic ? rule?.at : (ending?.at ?? next ?? rule?.at))?.file);
  const position = snapshot.anchor ?? "start";
  if (JSON.stringify(position) !== JSON.stringify(lesson.position)) updateLesson({ position });

  const cause = snapshot.ending?.outcome === "stuck" && !snapshot.missed ? snapshot.ending.diagnostic : undefined;
  const met = report?.diagnostics.findIndex(({ from, code }) => from === cause?.from && code === cause.code) ?? -1;
  if (met >= 0 && met !== selected) selectDiagnostic(met);
}

function receive(update: Update): void {
  if (update.kind === "checked" || update.kind === "bug") awaitsCheck = false;
  if (!typing) return show(update);
  if (!typing.held) return sendEdit();
  typing.held.push(update);
  if (update.kind !== "checked") return;
  if (!mayShowAtOnce(typing.stroke, update.report, update.runnable, getState().report)) return;
  endTyping();
  // The machine's first state is close behind, and drawing it would hold the verdict up.
  void engine.waitFor(nextPaint());
}

function nextPaint(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => requestAnimationFrame(() => resolve()));
    setTimeout(resolve, HIDDEN_PAINT_MS);
  });
}

function show(update: Update): void {
  const { snapshot, runStory, selected, details, lesson } = getState();
  switch (update.kind) {
    case "checked": {
      const { report, runnable } = update;
      const { checking } = getState();
      setState({
        report,
        runnable,
        checking: false,
        moving: runnable,
        snapshot: runnable ? snapshot : undefined,
        runStory: undefined,
      });
      if (details) return;
      engine.send({ kind: "annotate" });
      if (!checking) return selectDiagnostic(selected);
      return selectDiagnostic(Math.min(lesson.whatIf ?? 0, Math.max(0, report.diagnostics.length - 1)));
    }
    case "snapshot":
      setState({ snapshot: update.snapshot, runStory: update.snapshot.story ?? runStory, moving: update.moving });
      return update.moving ? undefined : arrive(update.snapshot);
    case "horizon":
      return setState({ snapshot: snapshot && { ...snapshot, horizon: update.horizon } });
    case "details":
      return update.diagnostic === selected ? setState({ details: update.details }) : undefined;
    case "link":
      return goToLink(update.diagnostic, update.link);
    case "annotations":
      return setState({ annotations: update.annotations });
    case "permissions":
      return asked?.offset === update.offset ? asked.answer(update.variable) : undefined;
    case "bug":
      return fail({
        title: "KRust hit a bug of its own",
        text: `This is not your program's fault, and your text is safe. The bug: ${update.message}`,
      });
  }
}

function invalidate(): void {
  clearTimeout(typing?.pause);
  clearTimeout(pendingDetails);
  typing = undefined;
  isCommanded = false;
  setState({
    checking: true,
    moving: false,
    failure: undefined,
    details: undefined,
    runStory: undefined,
    pointed: undefined,
  });
}

function sendLesson(): void {
  const { lesson } = getState();
  awaitsCheck = true;
  engine.send({ kind: "load", program: programOf(lesson), position: lesson.position });
}

/** Checks the lesson afresh and goes to its position. */
export function load(): void {
  invalidate();
  sendLesson();
}

/** Starts another run of the same program, and keeps all that is known of its errors. */
export function rerun(): void {
  const { checking, details } = getState();
  if (checking || !details) load();
  else startRun();
}

function startRun(): void {
  setState({ moving: true, failure: undefined });
  sendLesson();
}

export function loadAfterTyping(stroke: Stroke = "other"): void {
  invalidate();
  typing = { stroke, pause: setTimeout(endTyping, TYPING_PAUSE_MS) };
  sendEdit();
}

function sendEdit(): void {
  if (!typing || awaitsCheck) return;
  typing.held = [];
  sendLesson();
}

function endTyping(): void {
  if (!typing) return;
  const { pause, held } = typing;
  clearTimeout(pause);
  typing = undefined;
  if (held) held.forEach(show);
  else load();
}

export function travel(to: Travel): void {
  endTyping();
  const { runnable, checking } = getState();
  if (!runnable && !checking) return;
  isCommanded = true;
  setState({ moving: true });
  engine.send({ kind: "travel", travel: to });
}

/** Takes the machine to the step at which a label of the selected error's story happens. */
export function followLink(label: number): void {
  const { runnable, checking, selected } = getState();
  if (runnable && !checking) engine.send({ kind: "link", diagnostic: selected, label });
}

/** A link that the run on show does not reach starts the run that does. */
function goToLink(diagnostic: number, link: StoryLink | undefined): void {
  if (!link) return notify("KRust found no run that takes a step on this code.");
  const { lesson } = getState();
  const run = { anyway: false, whatIf: link.run === "own" ? null : diagnostic, pastError: link.run === "past-error" };
  if (lesson.anyway || lesson.whatIf !== run.whatIf || lesson.pastError !== run.pastError) {
    updateLesson({ ...run, position: "start" });
    startRun();
  }
  travel({ kind: "step", to: link.step });
}

export function askPermissions(offset: number): Promise<VariablePermissions | undefined> {
  asked?.answer(undefined);
  const { checking, concealed, failure } = getState();
  if (checking || concealed || failure) return Promise.resolve(undefined);
  engine.send({ kind: "permissions", offset });
  return new Promise((answer) => (asked = { offset, answer }));
}

export function sendInput(text: string, endsInput: boolean): void {
  setState({ moving: true });
  engine.send({ kind: "type", text, endsInput, resumes: getState().snapshot?.ending?.cause === "input" });
}

export function stop(): void {
  if (!typing) engine.send({ kind: "stop" });
}

export function selectDiagnostic(index: number): void {
  clearTimeout(pendingDetails);
  setState({ selected: index, details: undefined });
  const { report, checking, failure } = getState();
  if (report?.verdict !== "rejected" || checking || failure) return;
  pendingDetails = setTimeout(() => engine.send({ kind: "details", diagnostic: index }), DETAILS_PAUSE_MS);
}
