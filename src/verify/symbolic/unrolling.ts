/** Runs a loop turn by turn. */
import { FALSE } from "../logic/term";
import { invariants } from "./contract";
import { addExits, type Executor, type Exits } from "./executor";
import type { Frame } from "./frame";
import type { Loop } from "./loops";
import type { Path } from "./path";

/** A proof writes out a loop with no invariant if it is sure to end within this many turns. */
const MOST_FIXED_TURNS = 40;

/** Adds the paths that leave the loop to `exits`, and returns those that go round again. */
export async function takeTurn(
  executor: Executor,
  frame: Frame,
  loop: Loop,
  path: Path,
  exits: Exits,
): Promise<Path[]> {
  const reached = await executor.runRegion(frame, path, loop);
  for (const [point, paths] of reached) {
    if (point !== loop.head) addExits(exits, point, paths);
  }
  return executor.joined(frame, reached.get(loop.head) ?? []);
}

/** Only the turns that might have been the last count towards `bound`. */
export async function unroll(executor: Executor, frame: Frame, loop: Loop, start: Path, bound: number): Promise<Exits> {
  const exits: Exits = new Map();
  const countExits = (): number => [...exits.values()].reduce((count, paths) => count + paths.length, 0);
  const waiting = [start];
  let turns = 0;
  for (let path = waiting.shift(); path; path = waiting.shift()) {
    for (const { clause, term } of invariants(executor, frame, loop, path)) {
      executor.note(path, term, "hint", clause.span, `the invariant \`${clause.text}\` does not always hold`);
    }
    if (turns > bound) {
      executor.note(path, FALSE, "cut", frame.blame(loop.span), `this loop was followed for only ${bound} turns`);
      continue;
    }
    const before = countExits();
    waiting.push(...(await takeTurn(executor, frame, loop, path, exits)));
    if (countExits() > before) turns++;
  }
  return exits;
}

/** Whether the number of turns is small, and limited by a test that does not depend on the inputs. */
export function isFixed(executor: Executor, frame: Frame, loop: Loop, start: Path): Promise<boolean> {
  return executor.rehearse(async () => {
    frame.undecided.delete(loop.test);
    let path: Path | undefined = start.fork();
    for (let turns = 0; path && turns <= MOST_FIXED_TURNS && !frame.undecided.has(loop.test); turns++) {
      [path] = await takeTurn(executor, frame, loop, path, new Map());
    }
    return path === undefined;
  });
}
