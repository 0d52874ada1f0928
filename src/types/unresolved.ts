/** Works out why a path leads nowhere. */
import type { ItemDef } from "../resolve/defs";
import { looksLikeCrate, looksLikeSlip } from "../resolve/outside-crates";
import { walkSyntax } from "../resolve/walk";
import type { Ident, Path } from "../syntax/ast";
import { unsupported } from "../syntax/problem";
import { declaredGenerics, ownerOf } from "./generics";
import { TypeLowering } from "./lower-type";

/** The prelude has these as derive macros, but not as traits. */
const DERIVE_MACROS = ["Debug", "Hash"];

export function reportUnresolved(lowering: TypeLowering, path: Path, failedAt: number, wanted: string): void {
  const { ident } = path.segments[failedAt];
  const { name, span } = ident;
  const isAlone = path.segments.length === 1;
  if (failedAt === 0 && isOuterGeneric(lowering, name)) return lowering.report("outer-generic", span, name);
  if (name === "Self") {
    const isInImpl = enclosingItems(lowering).some(ownerOf);
    if (isInImpl || isAlone) return lowering.report(isInImpl ? "outer-generic" : "self-type-outside-impl", span, name);
  }
  if (name === "super" && isAlone) return lowering.report("super-at-root", span);
  if (failedAt < path.segments.length - 1) {
    const { scope } = lowering;
    if (failedAt === 0 && !lowering.isVariable?.(ident) && looksLikeCrate(scope, name) && !looksLikeSlip(scope, name)) {
      unsupported(`outside crates, such as \`${name}\``, span);
    }
    return lowering.report("unresolved-prefix", span, name);
  }
  if (isAlone && wanted !== "trait" && lowering.isVariable?.(ident)) {
    if (wanted === "struct") return lowering.report("not-a-struct", span, `the variable \`${name}\``);
    return lowering.report("not-a-type", span, "variable", name);
  }
  if (isAlone && wanted === "value" && enclosingItems(lowering).some((item) => declaresVariable(item, ident))) {
    if (lowering.owner.kind === "fn") return lowering.report("function-captures", span, name);
    return lowering.report("variable-in-constant", span);
  }
  if (isAlone && wanted === "trait" && lowering.paramNamed(name))
    return lowering.report("not-a-trait", span, "type parameter", name);
  if (isAlone && DERIVE_MACROS.includes(name) && wanted !== "struct" && wanted !== "value") {
    return lowering.report(wanted === "trait" ? "derive-as-trait" : "derive-as-type", span, name);
  }
  if (wanted === "struct") lowering.report("unknown-struct", span, name);
  else lowering.report(wanted === "trait" ? "unknown-trait" : "unknown-name", span, wanted, name);
}

export function isOuterGeneric(lowering: TypeLowering, name: string): boolean {
  return enclosingItems(lowering).some((item) => {
    const { params, lateBound } = declaredGenerics(item);
    return [...params, ...lateBound].some((param) => param.name === name);
  });
}

function enclosingItems({ owner }: TypeLowering): ItemDef[] {
  const items: ItemDef[] = [];
  for (let scope = owner.scope; scope.kind === "block" && scope.parent; scope = scope.parent) {
    const item = owner.crate.enclosingItem.get(scope);
    if (item) items.push(item);
  }
  return items;
}

/** Whether a function binds a name somewhere before this use of it. */
function declaresVariable(def: ItemDef, { name, span }: Ident): boolean {
  let found = false;
  walkSyntax(def.kind === "fn" && [def.item.params, def.item.body?.()], (node) => {
    const ident = node.kind === "binding" ? (node.ident as Ident) : undefined;
    found ||= ident?.name === name && ident.span.to <= span.from;
    return node.kind !== "item";
  });
  return found;
}
