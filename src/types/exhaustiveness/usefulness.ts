/** Whether a pattern matches any value that the patterns before it miss. It splits the matrix as `witness` does. */
import type { Solver } from "../traits/solver";
import type { Type } from "../type";
import type { TypedPattern } from "../typed-tree";
import { constructorsOf, matchesAnything, type Row, simplify } from "./witness";

const MOST_WORK = 20_000;
/** Our library's larger enums may lack variants that the real ones have. */
const MOST_CERTAIN_VARIANTS = 3;

/** Says yes where it cannot tell. */
export function isUseful(solver: Solver, earlier: TypedPattern[], pattern: TypedPattern): boolean {
  let work = 0;
  function search(unsimplified: Row[], query: Row, types: Type[]): boolean {
    if (unsimplified.length === 0 || (work += unsimplified.length) > MOST_WORK) return true;
    if (unsimplified.some((row) => row.every(matchesAnything))) return false;
    const rows = unsimplified.flatMap(simplify);
    const [type, ...others] = types;
    return simplify(query).some(([head, ...rest]) => {
      const heads = [...rows.map(([first]) => first), head].filter((each) => each !== undefined);
      const isSplit = heads.length > 0 && !heads.some(({ kind }) => kind === "string");
      const constructors = isSplit ? constructorsOf(solver, { type, isByValue: false }, heads) : undefined;
      if (!constructors || (!head && isOpenEnded(type))) {
        const covering = rows.filter(([first]) => !first || (head && isSameLiteral(first, head)));
        return search(
          covering.map((row) => row.slice(1)),
          rest,
          others,
        );
      }
      return constructors.some(({ fields, match }) => {
        const specialise = ([first, ...tail]: Row): Row[] => {
          const parts = first ? match(first) : fields.map(() => undefined);
          return parts ? [[...parts, ...tail]] : [];
        };
        const [narrowed] = specialise([head, ...rest]);
        return narrowed !== undefined && search(rows.flatMap(specialise), narrowed, [...fields, ...others]);
      });
    });
  }
  return search(
    earlier.map((each) => [each]),
    [pattern],
    [pattern.type],
  );
}

function isOpenEnded(type: Type): boolean {
  if (type.kind !== "adt") return false;
  const { crate, variants, item } = type.def;
  const mayGrow = item.attributes.some(({ name }) => name === "non_exhaustive");
  return mayGrow || variants.length === 0 || (crate.library && variants.length > MOST_CERTAIN_VARIANTS);
}

function isSameLiteral(a: TypedPattern, b: TypedPattern): boolean {
  if (a.kind === "string" && b.kind === "string") return a.value === b.value;
  return (
    a.kind === "range" && b.kind === "range" && a.low === b.low && a.high === b.high && a.inclusive === b.inclusive
  );
}
