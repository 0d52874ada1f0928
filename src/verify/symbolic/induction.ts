/** Covers every number of turns at once: the invariant holds at the start, and one arbitrary turn keeps it. */
import type { Solver } from "../logic/solver";
import { invariants } from "./contract";
import type { Executor, Exits } from "./executor";
import type { Frame } from "./frame";
import { inferInvariant } from "./inference";
import type { Loop } from "./loops";
import type { Path } from "./path";
import { isFixed, takeTurn, unroll } from "./unrolling";
import { outside } from "./values";
import { Widener } from "./widening";

export async function induct(
  solver: Solver,
  executor: Executor,
  frame: Frame,
  loop: Loop,
  entry: Path,
): Promise<Exits> {
  const claimsAt = (path: Path) => invariants(executor, frame, loop, path);
  const atEntry = claimsAt(entry);
  if (atEntry.length === 0 && (await isFixed(executor, frame, loop, entry))) {
    return unroll(executor, frame, loop, entry, Infinity);
  }
  for (const { clause, term } of atEntry) {
    executor.note(
      entry,
      term,
      "hint",
      clause.span,
      `the invariant \`${clause.text}\` may not hold when the loop starts`,
    );
  }

  const head = entry.fork();
  const beginTurn = (): Path => {
    const path = head.fork();
    for (const { term } of claimsAt(path)) path.assume(term);
    return path;
  };
  const widener = new Widener(executor.types);
  let after: Path | undefined;
  do {
    [after] = await executor.rehearse(() => takeTurn(executor, frame, loop, beginTurn(), new Map()));
  } while (after && widener.widen(head, after));
  if (after && !executor.isRehearsing) head.assume(await inferInvariant(solver, entry, head, after, loop.literals));

  const exits: Exits = new Map();
  for (const path of await takeTurn(executor, frame, loop, beginTurn(), exits)) {
    if (widener.widen(head, path)) outside("this loop");
    for (const { clause, term } of claimsAt(path)) {
      executor.note(
        path,
        term,
        "hint",
        clause.span,
        `a turn of the loop may not keep the invariant \`${clause.text}\``,
      );
    }
  }
  return exits;
}
