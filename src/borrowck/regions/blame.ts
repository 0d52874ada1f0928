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
  hidden: 6,
  internal: 6,
};

/** The last of those with the best rank. */
export function blameOf(path: Constraint[]): Constraint {
  // An unwritten `'static` in a `Box<dyn Trait>` surprises, so that coercion is blamed more readily.
  const endsInStatic =
    path[path.length - 1].shorter === STATIC_ID && !path.some(({ category }) => category === "annotation");
  const rankOf = ({ category }: Constraint) => (category === "unsize" && endsInStatic ? 1 : RANKS[category]);
  const blame = path.reduce((best, each) => (rankOf(each) <= rankOf(best) ? each : best));
  const isHidden = blame.category === "return" && path[path.indexOf(blame) + 1]?.category === "hidden";
  return isHidden ? { ...blame, category: "opaque" } : blame;
}
