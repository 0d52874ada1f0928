/** The two compile errors that depend on sizes and alignments in bytes. */
import type { ConstDef, FnDef } from "../resolve/defs";
import { CannotJudge } from "../syntax/problem";
import { genericsOf, type Program, typedBodyOf, typeKey } from "../types";
import { someType } from "../types/fold";
import { arrayOf, ERASED, makeType, PRIMITIVES, type Type, U8 } from "../types/type";
import type { TypedExpr } from "../types/typed-tree";
import { visitExpr } from "../types/visit";
import { type ByteLayout, byteLayoutOf, reprOf } from "../machine/state/bytes/byte-layout";
import { layoutsOf } from "../machine/state/layouts";

/** The type's layout under two choices for its parameters, which differ if the layout depends on them. */
function layoutsFor(program: Program, owner: FnDef | ConstDef, type: Type): ByteLayout[] | undefined {
  if (someType(type, ({ kind }) => kind === "projection" || kind === "opaque")) return undefined;
  return [U8, arrayOf(PRIMITIVES.u64, 3)].map((choice, index) => {
    const args = genericsOf(owner).params.map(({ kind }) => {
      if (kind === "const") return makeType("constant", BigInt(index + 1));
      return kind === "lifetime" ? ERASED : choice;
    });
    return byteLayoutOf(layoutsOf(program).of(program.concrete(type, args)));
  });
}

function checkTransmute(program: Program, owner: FnDef | ConstDef, { type, span }: TypedExpr): void {
  const [from, to] = type.args;
  const layouts = typeKey(from) === typeKey(to) ? [] : [from, to].map((side) => layoutsFor(program, owner, side));
  const [before, after] = layouts;
  if (!before || !after) return;
  if (before[0].isApproximate || after[0].isApproximate) {
    throw new CannotJudge("unsupported", "`transmute` of this type of the standard library", span);
  }
  if (before[0].size !== before[1].size || after[0].size !== after[1].size) {
    program.report("transmute-sizes", span, from, to, "that depends on a generic parameter");
  } else if (before[0].size !== after[0].size) {
    program.report("transmute-sizes", span, from, to, `they take ${before[0].size} and ${after[0].size} bytes`);
  }
}

/** The alignment that a packed struct around the place leaves it. */
function packingOf(place: TypedExpr): number {
  if (place.kind !== "field" && place.kind !== "index") return Infinity;
  const { type } = place.base;
  return Math.min(
    type.kind === "adt" && !type.def.crate.library ? reprOf(type.def).pack : Infinity,
    packingOf(place.base),
  );
}

export function checkLayouts(program: Program, owner: FnDef | ConstDef): void {
  const { value, closures } = typedBodyOf(owner);
  const check = (expr: TypedExpr): void => {
    const { type } = expr;
    if (expr.kind === "function" && type.kind === "fnItem" && type.def.name === "transmute") {
      if (type.def.kind === "fn" && type.def.crate.library) checkTransmute(program, owner, expr);
    } else if (expr.kind === "borrow" && !expr.raw) {
      const pack = packingOf(expr.place);
      const layouts = pack === Infinity ? undefined : layoutsFor(program, owner, expr.place.type);
      if (layouts?.some(({ align }) => align > pack)) program.report("reference-to-packed", expr.span);
    }
  };
  for (const root of [value, ...closures.map((closure) => closure.body)]) visitExpr(root, check);
}
