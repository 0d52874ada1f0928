/** What rustc refuses in a body whose types are sound: its deny-by-default lints, and private types. */
import { type AdtDef, type ConstDef, type FnDef, isVisible, type TraitDef } from "../../resolve/defs";
import { isPlace } from "../infer/places";
import { type Program, programOf } from "../program";
import { isLang, isUnion, type Type } from "../type";
import type { TypedBody, TypedExpr } from "../typed-tree";
import { visitExpr } from "../visit";
import { checkUnsafety, mayBeUnsafe } from "./unsafety";

const GUARDS = ["MutexGuard", "RwLockReadGuard", "RwLockWriteGuard"];

export function privateTypesIn(type: Type): (AdtDef | TraitDef)[] {
  const def = type.kind === "adt" ? type.def : type.kind === "dyn" ? type.def.principal : undefined;
  const inner = type.kind === "closure" || type.kind === "opaque" ? [] : type.args.flatMap(privateTypesIn);
  return def?.visibleIn && !def.crate.library ? [def, ...inner] : inner;
}

function rootOf(place: TypedExpr): TypedExpr {
  return place.kind === "field" || place.kind === "index" ? rootOf(place.base) : place;
}

function isGuard(type: Type): boolean {
  if (type.kind !== "adt" || !type.def.crate.library) return false;
  return GUARDS.includes(type.def.name) || (type.def.name === "Result" && isGuard(type.args[0]));
}

function lintExpr(program: Program, expr: TypedExpr): void {
  if (expr.kind === "borrow" && !expr.raw) {
    const root = rootOf(expr.place);
    if (root.kind === "static" && root.def.item.mutable && program.edition >= 2024) {
      program.lint("static_mut_refs", "reference-to-static-mut", expr.span, root.def.name);
    }
  } else if (expr.kind === "call" && expr.args.length === 1 && isLang(expr.args[0].type, "manually_drop")) {
    const { type } = expr.callee;
    const isDrop =
      type.kind === "fnItem" && type.def.kind === "fn" && type.def.crate.library && type.def.name === "drop";
    if (isDrop && !expr.args[0].span.macro) program.lint("undropped_manually_drops", "drop-does-nothing", expr.span);
  } else if (expr.kind === "block") {
    for (const statement of expr.block.statements) {
      if (statement.kind !== "let" || statement.pattern.kind !== "wild" || !statement.value) continue;
      if (isGuard(statement.value.type) && !isPlace(statement.value)) {
        program.lint("let_underscore_lock", "lock-dropped-at-once", statement.pattern.span);
      }
    }
  }
}

export function lintBody(def: FnDef | ConstDef, body: TypedBody): void {
  const program = programOf(def);
  const hasModules = def.crate.scopes.some((scope) => scope.kind === "mod" && scope.parent);
  let needsCloserLook = body.params.some(({ pattern }) => isUnion(pattern.type));
  let hidden: AdtDef | TraitDef | undefined;
  for (const root of [body.value, ...body.closures.map((closure) => closure.body)]) {
    visitExpr(root, (expr) => {
      lintExpr(program, expr);
      needsCloserLook ||= mayBeUnsafe(expr);
      if (!hasModules || hidden || expr.kind !== "call") return;
      hidden = privateTypesIn(expr.type).find(({ visibleIn }) => !isVisible(visibleIn, def.scope));
      if (hidden) program.reportLate("private-type-used", expr.span, hidden.name);
    });
  }
  if (needsCloserLook) checkUnsafety(def, body);
}
