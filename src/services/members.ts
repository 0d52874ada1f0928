/** The fields, methods and associated items that can follow a `.` or a `::`. The checker's own lookup decides each. */
import { orNothing } from "../driver/declare";
import { type ConstDef, type FnDef, isVisible, type Scope } from "../resolve/defs";
import { standardLibrary } from "../resolve/library";
import { traitsInScope } from "../resolve/traits-in-scope";
import { NO_SPAN } from "../syntax/span";
import { displayType } from "../types";
import { substitute } from "../types/fold";
import type { Inference } from "../types/infer/context";
import { findMember, findMethod, type Lookup } from "../types/infer/method-lookup";
import { fieldType } from "../types/signatures";
import { headOf } from "../types/traits/impls";
import type { Type } from "../types/type";
import type { Completion } from "./completion";
import { placeOfType, typesBehind } from "./occurrences";

export function fieldsOn(cx: Inference, receiver: Type, scope: Scope): Completion[] {
  return typesBehind(cx, receiver).flatMap((type) => {
    const field = (label: string, own: Type): Completion => ({
      label,
      kind: "field",
      detail: displayType(own),
      rank: 0,
    });
    if (type.kind === "tuple") return type.args.map((element, index) => field(String(index), element));
    const fields = type.kind === "adt" && type.def.kind === "struct" ? type.def.variants[0].fields : [];
    const visible = fields.filter(({ visibleIn }) => isVisible(visibleIn, scope));
    return visible.map((each) => field(each.name, substitute(fieldType(each), type.args)));
  });
}

export function methodsOn(cx: Inference, receiver: Type, scope: Scope): (FnDef | ConstDef)[] {
  const types = typesBehind(cx, receiver);
  return membersFound(cx, scope, types, (name) => findMethod(cx, placeOfType(receiver), { name, span: NO_SPAN }));
}

export function associatedItemsOf(cx: Inference, type: Type, scope: Scope): (FnDef | ConstDef)[] {
  const found = membersFound(cx, scope, [type], (name) => findMember(cx, type, { name, span: NO_SPAN }));
  // A trait's methods are seldom called by path, and there are hundreds.
  return found.filter((def) => def.owner?.kind !== "trait" || def.kind !== "fn" || !def.item.hasSelf);
}

function membersFound(
  cx: Inference,
  scope: Scope,
  types: Type[],
  lookUp: (name: string) => Lookup,
): (FnDef | ConstDef)[] {
  if (types.some(({ kind }) => kind === "error" || kind === "infer")) return [];
  cx.lowering.scope = scope;
  return [...namesToTry(cx, scope, types)].flatMap((name) => {
    const lookup = name.startsWith("__") ? undefined : orNothing(() => cx.table.probe(() => lookUp(name)));
    return lookup?.kind === "found" ? [lookup.candidate.def] : [];
  });
}

function namesToTry(cx: Inference, scope: Scope, types: Type[]): Set<string> {
  const heads = [
    undefined,
    ...types.map((type) => (type.kind === "array" ? "slice" : undefined)),
    ...types.map(headOf),
  ];
  const ofLibrary = standardLibrary()
    .items.filter((def) => def.kind === "impl")
    .filter(({ item }) => !item.traitName && heads.includes(item.selfHead));
  const ofUser = [scope.crate, ...scope.crate.upstream]
    .flatMap(({ items }) => items)
    .filter((def) => def.kind === "impl" || def.kind === "trait");
  const bounds = cx.solver.environment.flatMap((bound) => (bound.kind === "trait" ? [bound.trait] : []));
  const objects = types.flatMap((type) => (type.kind === "dyn" && type.def.principal ? [type.def.principal] : []));
  const holders = [...ofUser, ...ofLibrary, ...bounds, ...objects, ...traitsInScope(scope)];
  return new Set(holders.flatMap(({ items }) => items.map(({ name }) => name)));
}
