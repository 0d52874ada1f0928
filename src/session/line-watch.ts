/** Follows a run by lines: where the next step is, and whether it begins a visit to that line. */
import type { Body } from "../cfg/body";
import { depthOf, type Machine, pendingSpan, userFrames } from "../machine";
import type { Step } from "../machine/state/code";
import type { SourceMap } from "../syntax/source-map";

/** Where a frame took its latest step. */
interface Mark {
  line: number;
  point: number;
  step: Step | undefined;
}

/** Whether control got from one point to the other by going round a loop. */
function goesRound({ instructions }: Body, from: number, to: number): boolean {
  return instructions.some((jump, at) => jump.kind === "goto" && jump.target <= to && from <= at && jump.target <= at);
}

/** It can begin at any step, and says the same of each later step wherever it began. */
export class LineWatch {
  line = 0;
  depth = 0;
  thread = 0;
  /** The next step is on another line, in another call or in another thread than the last. */
  hasMoved = false;
  /** It is on another line than its own frame's last. Coming back from a call does not enter a line again. */
  entersLine = false;
  /** It is on the same line, in the next round of a loop. */
  beginsRound = false;
  /** By thread, and then by the frame's depth. */
  private readonly marks: Mark[][] = [];

  constructor(
    private readonly machine: Machine,
    private readonly lines: SourceMap,
  ) {
    for (const thread of machine.threads) {
      const marks: Mark[] = (this.marks[thread.id] = []);
      for (const { frame, position } of userFrames(
        thread === machine.thread ? machine.frame : thread.frame,
        Infinity,
      )) {
        const line = lines.overallLineOf(position.instruction.span.from);
        marks[frame.depth] = { line, point: position.point, step: undefined };
      }
    }
    this.update();
  }

  /** To be called after each step. */
  update(): void {
    const { machine } = this;
    const { pending: step, thread } = machine;
    const line = this.lines.overallLineOf(pendingSpan(machine)?.from ?? 0);
    const depth = depthOf(machine);
    this.hasMoved = line !== this.line || depth !== this.depth || thread.id !== this.thread;
    [this.line, this.depth, this.thread] = [line, depth, thread.id];
    this.entersLine = this.beginsRound = false;

    const marks = (this.marks[thread.id] ??= []);
    const last = marks[depth];
    const position = userFrames(machine.frame, 1)[0]?.position;
    const point = position?.point ?? 0;
    marks.length = depth + 1;
    // The library is about to call a closure, and its caller is still where it was.
    if (step?.entering && !machine.frame.caller?.op.position) return;
    marks[depth] = { line, point, step };
    if (!step || step.item) return;
    this.entersLine = last?.line !== line;
    if (this.entersLine || !position || position.instruction.cleanup) return;
    const hasGoneBack = point < last.point || step === last.step;
    this.beginsRound = hasGoneBack && goesRound(position.unit.body, last.point, point);
  }
}
