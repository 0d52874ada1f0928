/** Whether a struct or enum may stand for one with shorter lifetimes, as its fields decide. */
import type { AdtDef } from "../../resolve/defs";
import { genericsOf } from "../../types/generics";
import { Memo } from "../../types/memo";
import { fieldType } from "../../types/signatures";
import { type Type, HAS_PARAM } from "../../types/type";

/** Two bits, so that `|` combines the uses of a parameter. */
export type Variance = number;
export const UNCONSTRAINED = 0;
export const COVARIANT = 1;
export const CONTRAVARIANT = 2;
export const INVARIANT = 3;

/** The variance of a position that is `inner` within one that is `outer`. */
export function compose(outer: Variance, inner: Variance): Variance {
  if (outer === UNCONSTRAINED || inner === UNCONSTRAINED) return UNCONSTRAINED;
  if (outer === INVARIANT || inner === INVARIANT) return INVARIANT;
  return outer === inner ? COVARIANT : CONTRAVARIANT;
}

export function varianceOfArg(type: Type, index: number, ofAdt = variancesOf): Variance {
  switch (type.kind) {
    case "ref":
      return index === 1 && type.def.mutable ? INVARIANT : COVARIANT;
    case "pointer":
      return type.def.mutable ? INVARIANT : COVARIANT;
    case "tuple":
    case "slice":
    case "array":
      return COVARIANT;
    case "adt":
      return ofAdt(type.def)[index];
    case "fnPointer":
      return index === type.args.length - 1 ? COVARIANT : CONTRAVARIANT;
    case "dyn":
      return index === 0 ? COVARIANT : INVARIANT;
    case "opaque":
      return type.def.excluded.has(type.def.captured[index]) ? UNCONSTRAINED : INVARIANT;
    case "closure":
      // All but its signature and captures are the enclosing item's own parameters.
      return index >= type.args.length - 2 ? INVARIANT : UNCONSTRAINED;
    default:
      return INVARIANT;
  }
}

const settled = new Memo<AdtDef, Variance[]>();

function startingPoint(def: AdtDef): Variance[] {
  const marked = { phantom_data: COVARIANT, unsafe_cell: INVARIANT }[def.lang ?? ""];
  return genericsOf(def).params.map(() => marked ?? UNCONSTRAINED);
}

/** Types may contain each other, so all that this one mentions are worked out together, until nothing changes. */
function variancesOf(root: AdtDef): Variance[] {
  const known = settled.get(root);
  if (known) return known;
  const group = new Map<AdtDef, Variance[]>();
  const soFar = (def: AdtDef): Variance[] => {
    if (!settled.get(def) && !group.has(def)) group.set(def, startingPoint(def));
    return settled.get(def) ?? (group.get(def) as Variance[]);
  };
  let changed = true;
  const visit = (type: Type, variance: Variance, into: Variance[]): void => {
    if (!(type.flags & HAS_PARAM)) return;
    if (type.kind === "param" || (type.kind === "region" && type.def.kind === "lifetime")) {
      const { index } = type.def as { index: number };
      changed ||= (into[index] | variance) !== into[index];
      into[index] |= variance;
    }
    type.args.forEach((arg, index) => visit(arg, compose(variance, varianceOfArg(type, index, soFar)), into));
  };
  soFar(root);
  while (changed) {
    changed = false;
    for (const [def, variances] of group) {
      for (const field of def.variants.flatMap(({ fields }) => fields)) visit(fieldType(field), COVARIANT, variances);
    }
  }
  for (const [def, variances] of group) settled.set(def, variances);
  return soFar(root);
}
