/** Turning references into values of their own, in expressions and in types. */
import type { Span } from "../../syntax/span";
import { isLang, type Type } from "../../types/type";
import type { TypedExpr, Variable } from "../../types/typed-tree";
import { visitPattern } from "../../types/visit";
import { type Edit, insert, replace, together } from "./edits";
import type { Node, Outline } from "./outline";
import {
  callsLibrary,
  holdsReference,
  implementsTrait,
  isDereference,
  isGuard,
  isLibraryType,
  isMutableReference,
  outcomesOf,
  receiverOf,
  rootVariableOf,
  targetOf,
} from "./queries";
import { callOn, prefix, renameMethod, strip, unparenthesised } from "./spelling";

const REFERENCE = String.raw`&\s*(?:'\w+\s+)?(?:mut\s+)?`;

export function ownedType(outline: Outline, span: Span): Edit {
  const owned = outline
    .textOf(span)
    .replace(new RegExp(String.raw`${REFERENCE}str\b`, "g"), "String")
    .replace(new RegExp(String.raw`${REFERENCE}\[([^;]*)\]`, "g"), "Vec<$1>")
    .replace(new RegExp(String.raw`${REFERENCE}(dyn [\w:]+)`, "g"), "Box<$1>")
    .replace(new RegExp(REFERENCE, "g"), "");
  return replace(span, owned);
}

/** The method call that makes an owned copy of a value of this type. */
export function copyingCall({ kind }: Type): string {
  if (kind === "str") return ".to_string()";
  return kind === "slice" ? ".to_vec()" : ".clone()";
}

/** Whether what the type's references point to can be copied bit by bit. */
export function isCheapToOwn(near: Node, type: Type): boolean {
  const target = targetOf(type);
  if (target) return implementsTrait(near.owner, target, "copy");
  return type.args.filter(holdsReference).every((part) => isCheapToOwn(near, part));
}

/** Makes the expression give values where it gave references. With `mayMove`, a borrowed variable is given away. */
export function owned(outline: Outline, node: Node, mayMove: boolean): Edit[] | undefined {
  return together(...outcomesOf(outline, node).map((outcome) => ownedOutcome(outline, outcome, mayMove)));
}

function ownedOutcome(outline: Outline, node: Node, mayMove: boolean): Edit[] | undefined {
  const { kind, type } = node.expr;
  if (!holdsReference(type) || callsLibrary(node, "new", "with_capacity")) return [];
  if (kind === "construct" || kind === "tuple" || kind === "array" || node.span.macro === "vec") {
    return together(...node.children.map((child) => owned(outline, child, mayMove)));
  }
  const whole = wholeOwner(node);
  if (whole && targetOf(node.adjusted.type)?.kind === "dyn")
    return [replace({ from: node.span.from, to: whole.span.from }, "Box::new("), insert(node.span.to, ")")];
  if (whole && (mayMove || !rootVariableOf(whole))) return [...strip(node, whole), ...unparenthesised(whole)];
  if (whole && kind === "call" && isLibraryType(whole.expr.type, "String", "Vec")) return renameMethod(node, "clone");
  const target = targetOf(type);
  if (!target) return ownedItems(outline, node);

  const isCopy = implementsTrait(node.owner, target, "copy");
  const method = copyingCall(target);
  if (kind !== "borrow") return isCopy ? prefix(outline, node, "*") : callOn(outline, node, method);
  return isCopy ? strip(node) : [...strip(node), ...callOn(outline, node.children[0], method)];
}

/** The variable or temporary that the expression borrows all of. */
function wholeOwner(node: Node): Node | undefined {
  let inner = callsLibrary(node, "as_str", "as_slice") ? receiverOf(node) : undefined;
  if (node.expr.kind === "borrow") [inner] = node.children;
  if (inner?.expr.kind === "overloadedIndex" && inner.children[1].text === "..") [inner] = inner.children;
  if (!inner || isDereference(inner) || ["index", "overloadedIndex"].includes(inner.expr.kind)) return undefined;
  return inner.expr.type.kind === "ref" || isGuard(inner.expr.type) ? undefined : inner;
}

/** For an `Option` of a reference, or references that are collected. */
function ownedItems(outline: Outline, node: Node): Edit[] | undefined {
  const item = node.expr.type.args.map(targetOf).find((target) => target !== undefined);
  if (!item) return undefined;
  let adapter = implementsTrait(node.owner, item, "copy") ? ".copied()" : ".cloned()";
  if (item.kind === "str") adapter = ".map(String::from)";
  if (isLang(node.expr.type, "option")) return callOn(outline, node, adapter);
  const iterator = callsLibrary(node, "collect") ? receiverOf(node) : undefined;
  if (!iterator) return callOn(outline, node, `.into_iter()${adapter}.collect()`);
  const { span } = node.children[0];
  return [insert(iterator.span.to, adapter), ownedType(outline, { from: span.from, to: node.span.to })];
}

/** Where an expression gave a reference and now gives the value: a `*` goes, and an argument needs a `&`. */
export function adaptUse(outline: Outline, use: Node): Edit[] {
  if (isDereference(use.parent)) return strip(use.parent);
  const other = use.role === "operand" && use.parent?.children.find((each) => each !== use && each.role === "operand");
  const isComparison = use.parent?.expr.type.kind === "bool";
  const isText = [use, other].some((each) => each && targetOf(each.expr.type)?.kind === "str");
  if (other && isComparison && other.expr.type.kind === "ref" && !isText)
    return other.expr.kind === "borrow" ? strip(other) : prefix(outline, other, "*");
  const item = isLang(use.expr.type, "option") ? targetOf(use.expr.type.args[0]) : undefined;
  const meetsReference =
    use.role === "argument" ||
    use.role === "operand" ||
    callsLibrary(use.parent, "unwrap_or", "or", "copied", "cloned");
  const isMatchedAsText = use.role === "scrutinee" && hasTextPattern(use.parent?.expr);
  if (isMatchedAsText && targetOf(use.expr.type)?.kind === "str") return callOn(outline, use, ".as_str()");
  if (item && (meetsReference || isMatchedAsText))
    return callOn(outline, use, item.kind === "str" ? ".as_deref()" : ".as_ref()");
  const isLooped = use.role === "iterable" && !isMutableReference(use.expr.type);
  const wantsReference =
    (isLooped || ["argument", "assigned", "field"].includes(use.role)) && use.expr.type.kind === "ref";
  return wantsReference ? prefix(outline, use, isMutableReference(use.adjusted.type) ? "&mut " : "&") : [];
}

function hasTextPattern(matching: TypedExpr | undefined): boolean {
  const patterns = matching?.kind === "match" ? matching.arms : matching?.kind === "let" ? [matching] : [];
  const kinds = new Set<string>();
  for (const { pattern } of patterns) visitPattern(pattern, ({ kind }) => void kinds.add(kind));
  return kinds.has("string");
}

/** What this use of a collection puts into it. */
export function storedIn({ role, parent }: Node): Node[] {
  const isStore = role === "receiver" && callsLibrary(parent, "push", "insert", "push_back", "push_front", "entry");
  return isStore && parent ? parent.children.slice(2) : [];
}

/** Changes a variable that holds references to hold values: its type, all that it is given, and its uses. */
export function ownedVariable(outline: Outline, variable: Variable, mayMove: boolean): Edit[] | undefined {
  const { statement, source, isWhole, annotation } = outline.bindingOf(variable) ?? {};
  if (!statement || !isWhole) return undefined;
  const uses = outline.usesOf(variable);
  const values = [...(source ? [source] : []), ...outline.assignedTo(variable), ...uses.flatMap(storedIn)];
  return together(
    annotation ? [ownedType(outline, annotation)] : [],
    ...values.map((value) => owned(outline, value, mayMove)),
    ...uses.map((use) => adaptUse(outline, use)),
  );
}

/** Changes a map to own its keys, and leaves the references among its values. */
export function ownedKeys(outline: Outline, variable: Variable): Edit[] | undefined {
  const { annotation } = outline.bindingOf(variable) ?? {};
  if (!isLibraryType(variable.type, "HashMap", "BTreeMap") || !holdsReference(variable.type.args[1])) return undefined;
  const keys = outline.usesOf(variable).flatMap((use) => storedIn(use).slice(0, 1));
  const keyType = annotation && { ...annotation, to: outline.source.indexOf(",", annotation.from) };
  return together(keyType ? [ownedType(outline, keyType)] : [], ...keys.map((key) => owned(outline, key, false)));
}
