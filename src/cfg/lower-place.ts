/** Expressions used as places, and the temporaries that give other expressions one. */
import type { Span } from "../syntax/span";
import { allowsMutableAccess, isPlace } from "../types/infer/places";
import { traitMethod } from "../types/program";
import { isLang, isUnion, refTo, type Type } from "../types/type";
import type { ExprOf, TypedExpr } from "../types/typed-tree";
import { type Local, type Operand, type Place, placeOf, project, typeOfPlace } from "./body";
import type { Builder, Scope } from "./builder";
import { lowerOperand, lowerToLocal } from "./lower-value";
import { isPromotable } from "./temporaries";

/** What is to be done with a place. It decides between `Deref` and `DerefMut`, and whether a constant is promoted. */
export type PlaceUse = "read" | "borrow" | "mutate";

export function derefOf(place: Place): Place {
  const pointer = typeOfPlace(place);
  const type = pointer.args[pointer.args.length - 1];
  if (pointer.kind === "ref")
    return project(place, { kind: "deref", through: pointer.def.mutable ? "mutable" : "shared", type });
  return project(place, { kind: "deref", through: isLang(pointer, "box") ? "box" : "raw", type });
}

export function fieldOf(place: Place, index: number, type: Type, variant = 0): Place {
  const base = typeOfPlace(place);
  const name = base.kind === "adt" ? base.def.variants[variant].fields[index].name : String(index);
  return project(place, { kind: "field", variant, index, name, type, inUnion: isUnion(base) });
}

export function functionOperand(type: Type, span: Span): Operand {
  return { kind: "constant", type, span };
}

export function lowerPlace(b: Builder, expr: TypedExpr, use: PlaceUse): Place {
  switch (expr.kind) {
    case "variable":
      return b.placeOfVariable(expr.variable);
    case "static": {
      const local = b.local("static", expr.type, expr.def.span, expr.def.name, expr.def.item.mutable);
      local.def = expr.def;
      return placeOf(local);
    }
    case "field":
      return fieldOf(lowerPlace(b, expr.base, use), expr.index, expr.type);
    case "deref": {
      const { base } = expr;
      const isBarePointer = !isPlace(base) && !isLang(base.type, "box");
      // Writing through a shared reference needs no mutable access to what holds it, and is refused later.
      const isShared = base.type.kind === "ref" && !base.type.def.mutable;
      return derefOf(
        isBarePointer
          ? placeOf(lowerToLocal(b, base))
          : lowerPlace(b, base, isShared || base.type.kind === "pointer" ? "read" : use),
      );
    }
    case "index": {
      const base = lowerPlace(b, expr.base, use);
      const watched = watchCheckedSlices(b, base, expr.span);
      const index = lowerToLocal(b, expr.index);
      b.emit({ kind: "checkBounds", place: base, index }, expr.span);
      for (const fake of watched) b.emit({ kind: "mention", place: placeOf(fake), read: false }, expr.span);
      return project(base, { kind: "index", index, type: expr.type });
    }
    case "overloadedDeref":
    case "overloadedIndex":
      return b.within({ kind: "expression", span: expr.span }, () => lowerOverloaded(b, expr, use));
    default:
      return materialise(b, expr, use);
  }
}

/** Keeps a place from being changed, for as long as the returned value is still to be mentioned. */
export function fakeBorrow(b: Builder, place: Place, span: Span): Local[] {
  if (!b.resolvePlace(place)) return [];
  const borrow = { kind: "borrow", place, mode: "fake", implicit: true, span } as const;
  return [b.compute(borrow, refTo(typeOfPlace(place)), span).local];
}

/** In `grid[i][j]`, computing `j` must not swap the slice against which `i` has been checked. */
function watchCheckedSlices(b: Builder, { local, projections }: Place, span: Span): Local[] {
  const prefix = (depth: number): Place => ({ local, projections: projections.slice(0, depth) });
  const checked = projections.findLastIndex(
    (step, depth) => step.kind === "index" && typeOfPlace(prefix(depth)).kind === "slice",
  );
  if (b.item.crate.library || local.role === "value") return [];
  return projections.flatMap((step, depth) =>
    step.kind === "deref" && depth < checked ? fakeBorrow(b, prefix(depth), span) : [],
  );
}

function lowerOverloaded(b: Builder, expr: ExprOf<"overloadedDeref" | "overloadedIndex">, use: PlaceUse): Place {
  const { base, span } = expr;
  const mutable = use === "mutate" && allowsMutableAccess(b.solver, expr);
  const source = lowerPlace(b, base, mutable ? "mutate" : "borrow");
  const mode = mutable ? "mutable" : "shared";
  const args: Operand[] = [
    b.compute(
      { kind: "borrow", place: source, mode, implicit: true, span: base.span },
      refTo(base.type, mutable),
      base.span,
    ),
  ];
  const types = [base.type];
  if (expr.kind === "overloadedIndex") {
    args.push(lowerOperand(b, expr.index));
    types.push(expr.index.type);
  }
  const standsFor = expr.kind === "overloadedDeref" ? "deref" : "index";
  const method = mutable ? `${standsFor}_mut` : standsFor;
  const destination = b.local("value", refTo(expr.type, mutable), span);
  Object.assign(destination, { standsFor, source: b.resolvePlace(source) });
  const callee = functionOperand(traitMethod(method, method, types), span);
  const blamedAt = expr.kind === "overloadedIndex" ? base.span.to : undefined;
  b.emit({ kind: "call", callee, args, destination, blamedAt }, span);
  return derefOf(placeOf(destination));
}

/** Stores a value in a temporary that ends with `scope`. */
export function storeTemporary(b: Builder, operand: Operand, type: Type, span: Span, scope: Scope): Local {
  const local = b.local("temporary", type, span);
  b.emit({ kind: "assign", place: placeOf(local), value: { kind: "use", operand }, declares: true }, span);
  b.schedule(local, scope);
  return local;
}

function materialise(b: Builder, expr: TypedExpr, use: PlaceUse): Place {
  const { type, span } = expr;
  const scope = b.extended.get(expr) ?? b.temporaries;
  const operand = lowerOperand(b, expr);
  const isEmptyArray = type.kind === "array" && type.args[1].def === 0n;
  if (scope === "static" || ((use === "borrow" || isEmptyArray) && isPromotable(b, expr))) {
    return derefOf(placeOf(b.compute({ kind: "promote", operand }, refTo(type, use === "mutate"), span).local));
  }
  return placeOf(storeTemporary(b, operand, type, span, scope));
}
