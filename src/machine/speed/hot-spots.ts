/** Decides when an operation of a fast run has run often enough to be worth a superblock. */
import type { Op } from "../state/code";
import type { Loader } from "../state/loader";
import type { Machine } from "../state/machine";
import { flowOf } from "./flow";
import { Superblocks } from "./superblocks";

/** Tests lower these, so that short programs use superblocks too. Each is a count of operations that have run. */
export const THRESHOLDS = {
  /** An operation is reported when it first runs, and then each time that it has run this often. A power of two. */
  report: 512,
  /** In the whole run. Compiling one superblock takes about as long. */
  work: 150_000,
  /** Of one operation. A loop comes first, as it may take the functions that it calls in with it. */
  loop: 512,
  entry: 4_096,
  elsewhere: 16_384,
  /** A call that has been made less often is left to the machine's own loop. */
  call: 12,
};

/** Runs share the library's operations, so the counts of one run are taken back before the next begins. */
let current: { loader: Loader; counted: Op[]; superblocks?: Superblocks } | undefined;

function forget(): void {
  for (const op of current?.counted ?? []) {
    op.runs = 0;
    op.superblock = undefined;
  }
  current = undefined;
}

export function beginRun(loader: Loader): void {
  if (current?.loader !== loader) forget();
  current ??= { loader, counted: [] };
}

/** Superblocks hold on to their machine's memory. Only a search of schedules will run the same code again. */
export function endRun({ isScheduled }: Loader): void {
  if (!isScheduled) forget();
}

/** The machine is about to run `op` in its frame, and has run `work` operations so far. */
export function notice(op: Op, machine: Machine, work: number): void {
  if (!current) return;
  if (op.runs === 1) current.counted.push(op);
  if (op.runs < THRESHOLDS.loop || work < THRESHOLDS.work || op.superblock) return;
  const { code } = machine.frame;
  const isHot =
    op.runs >= (op === code.entry ? THRESHOLDS.entry : THRESHOLDS.elsewhere) ||
    flowOf(code, machine)?.loopHeads.has(op);
  if (isHot) (current.superblocks ??= new Superblocks(THRESHOLDS.call)).startAt(op, machine);
}
