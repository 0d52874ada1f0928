/** How lifetimes pass through coercions. */
import { objectGoals } from "../../types/infer/coerce";
import { callableSignature } from "../../types/traits/built-in";
import { lastArg, makeType, type Type } from "../../types/type";
import type { CastKind } from "../../types/typed-tree";
import type { Cause } from "./graph";
import type { Relations } from "./relations";
import { COVARIANT, INVARIANT } from "./variance";

export function relateCast(relations: Relations, how: CastKind, from: Type, to: Type, cause: Cause): void {
  if (how === "reify") {
    const own = callableSignature(from);
    const signature = own && to.kind === "fnPointer" ? makeType("fnPointer", to.def, own.args, own.binds) : from;
    relations.flow(relations.normalize(signature, cause), to, cause);
  } else if (how === "unsize" && from.kind === "ref") {
    relations.relate(from.args[0], to.args[0], COVARIANT, cause);
    relateUnsized(relations, lastArg(from), lastArg(to), cause);
  } else if (how === "unsize") {
    relateUnsized(relations, from, to, { ...cause, category: cause.category === "cast" ? "unsize" : cause.category });
  }
}

function relateUnsized(relations: Relations, from: Type, to: Type, cause: Cause): void {
  if (to.kind === "slice") return relations.relate(from.args[0], to.args[0], INVARIANT, cause);
  if (to.kind !== "dyn") {
    // A smart pointer or a struct, whose last argument is what loses its size.
    from.args.slice(0, -1).forEach((arg, index) => relations.relate(arg, to.args[index], INVARIANT, cause));
    return relateUnsized(relations, lastArg(from), lastArg(to), cause);
  }
  relations.outlives({ longer: from.kind === "dyn" ? from.args[0] : from, shorter: to.args[0] }, cause);
  relations.prove(objectGoals(from, to), cause);
}
