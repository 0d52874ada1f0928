/** Rules out the loans that can forbid nothing, more cheaply than by following each through a long body. */
import type { Local } from "../cfg/body";
import { append } from "../types/traits/impls";
import type { Extents } from "./extents";
import type { Access, Loan } from "./facts";
import type { Flow } from "./flow";
import type { Type } from "../types/type";
import { conflicts } from "./overlap";

/** With fewer loans, or for a local that has more accesses, following is the cheaper. */
const FEWEST_LOANS = 64;
const MOST_ACCESSES = 16;

interface Subject {
  flow: Flow;
  accesses: Access[][];
  loans: Loan[];
  extents: Extents;
  hasDestructor: (type: Type) => boolean;
}

export function suspectLoans({ flow, accesses, loans, extents, hasDestructor }: Subject): Loan[] {
  if (loans.length < FEWEST_LOANS) return loans;
  const byLocal = new Map<Local, Access[]>();
  for (const point of flow.order) for (const access of accesses[point]) append(byLocal, access.place.local, access);
  const exits = flow.order.filter((point) => ["return", "resume"].includes(flow.body.instructions[point].kind));
  return loans.filter((loan) => {
    const rivals = byLocal.get(loan.place.local) ?? [];
    return (
      rivals.length > MOST_ACCESSES ||
      rivals.some((access) => conflicts(access, loan, false, hasDestructor) && extents.mayCover(loan, access.point)) ||
      exits.some((point) => extents.mayCover(loan, point))
    );
  });
}
