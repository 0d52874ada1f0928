/** The two ways in which a temporary outlives its statement: extension by a `let`, and promotion of a constant. */
import type { ConstDef } from "../resolve/defs";
import { typedBodyOf } from "../types/infer/body";
import { dropImplOf, hasInteriorMutability } from "../types/properties";
import { implHeader } from "../types/signatures";
import { isLang } from "../types/type";
import type { TypedExpr, TypedPattern } from "../types/typed-tree";
import { childrenOf, subpatternsOf } from "../types/visit";
import type { Builder, Scope } from "./builder";

type Lifetime = Scope | "static";

function baseOf(expr: TypedExpr): TypedExpr {
  return "base" in expr && expr.base && expr.kind !== "construct" ? baseOf(expr.base) : expr;
}

/** Extends the temporary that a borrowed place lies in. */
function extendPlace(b: Builder, place: TypedExpr, lifetime: Lifetime): void {
  const base = baseOf(place);
  b.extended.set(base, lifetime);
  // In `&(a, &b).0` the tuple lives on, but `b` does not.
  if (base === place) extendBorrows(b, base, lifetime);
  else if (base.kind === "borrow" && !base.implicit) extendPlace(b, base.place, lifetime);
}

/** Extends what is borrowed by the `&`s that end up, as written, inside the expression's value. */
export function extendBorrows(b: Builder, expr: TypedExpr | undefined, lifetime: Lifetime): void {
  const each = (parts: (TypedExpr | undefined)[]) => parts.forEach((part) => extendBorrows(b, part, lifetime));
  switch (expr?.kind) {
    case "borrow":
      return expr.implicit ? each([baseOf(expr.place)]) : extendPlace(b, expr.place, lifetime);
    case "format":
      b.extended.set(expr, lifetime);
      return expr.args.forEach((arg) => arg.kind === "borrow" && extendPlace(b, arg.place, lifetime));
    case "construct":
      return each(expr.fields.map(({ value }) => value));
    case "tuple":
    case "array":
    case "cast":
    case "ascribe":
      return each(childrenOf(expr));
    case "block":
      return each([expr.block.tail]);
    case "if":
      return each([expr.then, expr.otherwise]);
    case "match":
      return each(expr.arms.map(({ body }) => body));
  }
}

export function bindsByRef(pattern: TypedPattern): boolean {
  if (pattern.kind === "deref") return false;
  return (pattern.kind === "binding" && pattern.byRef !== undefined) || subpatternsOf(pattern).some(bindsByRef);
}

export function extendForLet(b: Builder, pattern: TypedPattern, value: TypedExpr, scope: Scope): void {
  if (bindsByRef(pattern)) extendPlace(b, value, scope);
  else extendBorrows(b, value, scope);
}

const PROMOTABLE_FUNCTIONS = new Set(["size_of", "align_of", "null", "null_mut"]);

/** A few of the library's functions count as constants, among them the one that `a..=b` calls. */
function isPromotableCall({ type }: TypedExpr): boolean {
  if (type.kind !== "fnItem" || type.def.kind !== "fn" || !type.def.crate.library) return false;
  const { name, owner } = type.def;
  if (!owner) return PROMOTABLE_FUNCTIONS.has(name);
  return name === "new" && owner.kind === "impl" && isLang(implHeader(owner).selfType, "range_inclusive");
}

/** Whether `&expr` may point at a constant: it computes the same every time, cannot fail, and needs no drop. */
export function isPromotable(b: Builder, expr: TypedExpr, constantsOnTheWay: ConstDef[] = []): boolean {
  const partsAre = () => childrenOf(expr).every((part) => isPromotable(b, part, constantsOnTheWay));
  const isInert = () => !b.needsDrop(expr.type) && !hasInteriorMutability(b.solver, expr.type);
  switch (expr.kind) {
    case "literal":
    case "function":
    case "constParam":
      return true;
    case "constant": {
      // The value decides, not the type: `None` holds no `Cell` and needs no drop.
      const isKnown =
        expr.def.owner?.kind !== "trait" && !expr.def.crate.library && !constantsOnTheWay.includes(expr.def);
      return isInert() || (isKnown && isPromotable(b, typedBodyOf(expr.def).value, [...constantsOnTheWay, expr.def]));
    }
    case "closure":
      return expr.def.captures.length === 0;
    case "binary": {
      const divides = (expr.operator === "/" || expr.operator === "%") && expr.type.kind === "int";
      const isSafeDivisor =
        expr.right.kind === "constant" || (expr.right.kind === "literal" && expr.right.value !== 0n);
      return (!divides || isSafeDivisor) && partsAre();
    }
    case "borrow":
      return !expr.mutable && partsAre();
    case "construct":
      return !dropImplOf(b.solver.program, expr.type) && partsAre();
    case "block":
      if (expr.isConst && isInert()) return true;
      return expr.block.statements.length === 0 && !expr.target && partsAre();
    case "call":
      return (b.item.kind !== "fn" || isPromotableCall(expr.callee)) && isInert() && partsAre();
    case "index":
      return expr.index.kind === "literal" && expr.base.type.kind === "array" && partsAre();
    case "unary":
    case "cast":
    case "tuple":
    case "array":
    case "repeat":
    case "field":
    case "deref":
    case "ascribe":
      return partsAre();
    default:
      return false;
  }
}
