/** Questions about written expressions and their types. */
import type { FieldDef, FnDef, ItemDef } from "../../resolve/defs";
import { fieldTypesOf, implHeader } from "../../types/signatures";
import { environmentOf } from "../../types/traits/environment";
import { Solver } from "../../types/traits/solver";
import { programOf } from "../../types/program";
import type { Type } from "../../types/type";
import type { TypedExpr, Variable } from "../../types/typed-tree";
import { type Node, type Outline, operandOfAdjustment } from "./outline";

export function implementsTrait(owner: ItemDef, type: Type, trait: "copy" | "clone"): boolean {
  return new Solver(programOf(owner), environmentOf(owner)).mayImplement(trait, type);
}

export function isLibraryType(type: Type, ...names: string[]): boolean {
  return type.kind === "adt" && type.def.crate.library && names.includes(type.def.name);
}

/** Whether it holds a `RefCell` or a lock for as long as it lives. */
export function isGuard(type: Type): boolean {
  return isLibraryType(type, "Ref", "RefMut", "MutexGuard", "RwLockReadGuard", "RwLockWriteGuard");
}

/** What a reference points to. */
export function targetOf(type: Type): Type | undefined {
  return type.kind === "ref" ? type.args[1] : undefined;
}

export function isMutableReference(type: Type): boolean {
  return type.kind === "ref" && type.def.mutable;
}

export function holdsReference(type: Type): boolean {
  return type.kind === "ref" || type.args.some(holdsReference);
}

/** The node and those around it, innermost first. */
export function ancestorsOf(node: Node | undefined): Node[] {
  const chain: Node[] = [];
  for (let each = node; each; each = each.parent) chain.push(each);
  return chain;
}

export function variableOf(node: Node | undefined): Variable | undefined {
  return node?.expr.kind === "variable" ? node.expr.variable : undefined;
}

const PROJECTIONS = ["field", "index", "overloadedIndex", "deref", "overloadedDeref"];

/** Whether it names a part of its first child, or what that child points to. */
export function isProjection({ expr }: Node): boolean {
  return PROJECTIONS.includes(expr.kind);
}

export function isDereference(node: Node | undefined): node is Node & { expr: { kind: "deref" | "overloadedDeref" } } {
  return node?.expr.kind === "deref" || node?.expr.kind === "overloadedDeref";
}

/** The variable that a place begins with. */
export function rootVariableOf(node: Node): Variable | undefined {
  return isProjection(node) ? rootVariableOf(node.children[0]) : variableOf(node);
}

/** The longest place that begins with this one: `a.b[0]` for `a`. */
export function widestPlace(node: Node): Node {
  const { parent } = node;
  return parent && isProjection(parent) && parent.children[0] === node ? widestPlace(parent) : node;
}

/** Whether this use of a variable may change it, or what it points to. */
export function isChangingUse(use: Node): boolean {
  const place = widestPlace(use);
  if (place.role === "target") return true;
  if (place.parent?.expr.kind === "borrow" && place.parent.expr.mutable) return true;
  for (let step: TypedExpr | undefined = place.adjusted; step; step = operandOfAdjustment(step)) {
    if (step.kind === "borrow" && step.mutable) return true;
  }
  return false;
}

export function calleeOf(call: Node | undefined): FnDef | undefined {
  if (call?.expr.kind !== "call") return undefined;
  const { type } = call.expr.callee;
  return type.kind === "fnItem" && type.def.kind === "fn" ? type.def : undefined;
}

export function userCalleeOf(call: Node | undefined): FnDef | undefined {
  const callee = calleeOf(call);
  return callee?.crate.library ? undefined : callee;
}

export function callsLibrary(call: Node | undefined, ...names: string[]): boolean {
  const callee = calleeOf(call);
  return callee !== undefined && callee.crate.library && names.includes(callee.name);
}

/** With the receiver first. */
export function argumentsOf(call: Node): Node[] {
  return call.children.slice(1);
}

export function receiverOf(call: Node): Node | undefined {
  return call.children.find(({ role }) => role === "receiver");
}

/** Whether it is the argument of `drop`. */
export function isDropped(node: Node): boolean {
  return node.role === "argument" && callsLibrary(node.parent, "drop", "forget");
}

/** The functions whose signatures must change with this one: a trait's method and all its implementations. */
export function familyOf(outline: Outline, def: FnDef): FnDef[] {
  const traitOf = ({ owner }: FnDef) => (owner?.kind === "impl" ? implHeader(owner).trait?.trait : owner);
  const trait = traitOf(def);
  if (!trait) return [def];
  return outline.items.filter(
    (item): item is FnDef => item.kind === "fn" && item.name === def.name && traitOf(item) === trait,
  );
}

export function callsOf(outline: Outline, def: FnDef): Node[] {
  // A test build has definitions of its own for the same code.
  const starts = familyOf(outline, def).map(({ span }) => span.from);
  return outline.nodes.filter((node) => starts.includes(userCalleeOf(node)?.span.from ?? -1));
}

/** The expressions that may give this one its value, seen through blocks, `if` and `match`. */
export function outcomesOf(outline: Outline, node: Node): Node[] {
  const { expr } = node;
  const through = (...parts: (TypedExpr | undefined)[]) =>
    parts.flatMap((part) => (part ? outcomesOf(outline, outline.nodeOf(part)) : []));
  if (expr.type.kind === "never") return [];
  if (node.span.macro) return [node];
  if (expr.kind === "block") return through(expr.block.tail);
  if (expr.kind === "if") return through(expr.then, expr.otherwise);
  if (expr.kind === "match" && expr.origin === "match") return through(...expr.arms.map(({ body }) => body));
  return [node];
}

/** The expressions that a function may return. */
export function resultsOf(outline: Outline, def: FnDef): Node[] {
  const root = outline.rootOf(def);
  if (!root) return [];
  const isOwnReturn = (node: Node) =>
    node.owner === def && node.expr.kind === "return" && !enclosingClosure(node) && node.text.startsWith("return");
  const returned = outline.nodes.filter(isOwnReturn).flatMap(({ children }) => children);
  return [...returned, root].flatMap((node) => outcomesOf(outline, node));
}

/** What the program's literals and assignments put into a field. */
export function valuesOfField(outline: Outline, field: FieldDef): Node[] {
  return outline.nodes.flatMap(({ expr }) => {
    if (expr.kind === "construct" && expr.variant === field.variant)
      return expr.fields.filter(({ index }) => index === field.index).map(({ value }) => outline.nodeOf(value));
    if (expr.kind !== "assign" || expr.target.kind !== "field") return [];
    const isField = expr.target.base.type.def === field.variant.adt && expr.target.index === field.index;
    return isField ? [outline.nodeOf(expr.value)] : [];
  });
}

export function usesOfField(outline: Outline, { variant, index }: FieldDef): Node[] {
  return outline.nodes.filter(
    ({ expr }) => expr.kind === "field" && expr.base.type.def === variant.adt && expr.index === index,
  );
}

export function enclosingClosure(node: Node): Node | undefined {
  return ancestorsOf(node.parent).find(({ expr }) => expr.kind === "closure");
}

export function withoutReferences(type: Type): Type {
  return type.kind === "ref" ? withoutReferences(type.args[1]) : type;
}

export function isIndexing(node: Node | undefined): boolean {
  return node?.expr.kind === "index" || node?.expr.kind === "overloadedIndex";
}

/** Whether the type or any part of it passes the test. */
export function hasPart(type: Type, test: (part: Type) => boolean): boolean {
  return test(type) || type.args.some((arg) => hasPart(arg, test));
}

/** The type and all within those that `opens` chooses, fields too. Each of the user's types is opened once. */
export function partsOfType(whole: Type, opens: (part: Type) => boolean = () => true): Type[] {
  const parts = new Set([whole]);
  const opened = new Set<unknown>();
  for (const type of parts) {
    if (!opens(type)) continue;
    const isNew = type.kind === "adt" && !type.def.crate.library && !opened.has(type.def);
    const fields = isNew ? type.def.variants.flatMap((variant) => fieldTypesOf(variant, type.args)) : [];
    for (const part of [...type.args, ...fields]) parts.add(part);
    opened.add(type.def);
  }
  return [...parts];
}

/** Whether it gives a value that borrows nothing, and takes nothing out of a place. */
export function isPlainValue(node: Node): boolean {
  const { type, kind } = node.expr;
  const isUnit = type.kind === "tuple" && type.args.length === 0;
  if (isUnit || holdsReference(type) || kind === "format" || node.role === "target" || node.role === "base")
    return false;
  const isPlace = isProjection(node) || kind === "variable";
  if (!isPlace) return true;
  const isBorrowed = node.parent?.expr.kind === "borrow" ? node.parent.expr.mutable : node.role === "receiver";
  return !isBorrowed && implementsTrait(node.owner, type, "copy");
}

export function isMap(node: Node): boolean {
  return isLibraryType(withoutReferences(node.expr.type), "HashMap", "BTreeMap");
}
