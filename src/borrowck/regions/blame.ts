/** Which constraint of a chain an error points at. The ranks reproduce rustc's choice. */
import { type Category, type Constraint, STATIC_ID } from "./graph";

const RANKS: Record<Category, number> = {
  return: 0,
  opaque: 0,
  unsize: 2,
  assignment: 2,
  annotation: 2,
  argument: 2,
  cast: 2,
  capture: 2,
  constant: 2,
  "generic-argument": 3,
  bound: 4,
  plain: 5,
  internal: 6,
};

/** The last of those with the best rank. */
export function blameOf(path: Constraint[]): Constraint {
  const endsInStatic = path[path.length - 1].shorter === STATIC_ID;
  const rankOf = ({ category }: Constraint) => (category === "unsize" && endsInStatic ? 1 : RANKS[category]);
  return path.reduce((best, each) => (rankOf(each) <= rankOf(best) ? each : best));
}
