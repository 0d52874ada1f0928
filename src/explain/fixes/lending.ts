/** Turning a value into a borrow of it, and a parameter that takes a value into one that borrows. */
import type { FnDef } from "../../resolve/defs";
import { type Edit, insert, replace, together } from "./edits";
import { discardingStep } from "./handling";
import type { Node, Outline } from "./outline";
import {
  argumentsOf,
  callsLibrary,
  callsOf,
  familyOf,
  implementsTrait,
  isDereference,
  isDropped,
  isMutableReference,
  userCalleeOf,
} from "./queries";
import { prefix, renameMethod, strip } from "./spelling";

export interface Lending {
  mutable: boolean;
  /** Prefer `&str` and `&[T]` to `&String` and `&Vec<T>`. */
  asSlice: boolean;
}

export function lend(outline: Outline, node: Node, mutable = false): Edit[] {
  const pointer = isDereference(node) ? node.children[0].expr.type : undefined;
  const isReferenceAlready = pointer?.kind === "ref" && isMutableReference(pointer) === mutable;
  // A lookup that gives a shared reference is made to give a mutable one by the next repair.
  if (pointer?.kind === "ref" && mutable && node.children[0].expr.kind === "call") return strip(node);
  return isReferenceAlready ? strip(node) : prefix(outline, node, mutable ? "&mut " : "&");
}

export function borrowedType(type: string, { mutable, asSlice }: Lending): string {
  if (mutable) return `&mut ${type}`;
  if (!asSlice) return `&${type}`;
  return `&${type
    .replace(/^String$/, "str")
    .replace(/^Vec<(.*)>$/s, "[$1]")
    .replace(/^Box<(.*)>$/s, "$1")}`;
}

/** Changes the signature, the uses in the body, every caller, and the functions that the value is passed on to. */
export function lendParameter(
  outline: Outline,
  def: FnDef,
  index: number,
  how: Lending,
  seen = new Set<string>(),
): Edit[] | undefined {
  const family = familyOf(outline, def);
  const key = `${family[0].id} ${index}`;
  if (seen.has(key)) return [];
  seen.add(key);
  const bodies = family.map((member) => lendInBody(outline, member, index, how, seen));
  const type = borrowedType(outline.textOf(def.item.params[index].type.span), how);
  const given = callsOf(outline, def).map((call) => argumentsOf(call)[index]);
  const isLent = (node: Node) => {
    const parameter = node.expr.kind === "variable" && outline.bindingOf(node.expr.variable)?.parameter;
    return parameter && seen.has(`${familyOf(outline, parameter.of)[0].id} ${parameter.index}`);
  };
  const callers = given.filter((node) => node.role !== "receiver" && !isLent(node));
  return together(
    ...family.map((member) => newSignature(outline, member, index, how)),
    ...bodies,
    ...callers.map((node) => lendArgument(outline, node, type, how.mutable)),
  );
}

function newSignature(outline: Outline, { item }: FnDef, index: number, how: Lending): Edit[] {
  const { span, type, pattern } = item.params[index];
  if (item.hasSelf && index === 0) return [replace(span, how.mutable ? "&mut self" : "&self")];
  const withoutMut = pattern.kind === "binding" && pattern.mutable ? [replace(pattern.span, pattern.ident.name)] : [];
  return [...withoutMut, replace(type.span, borrowedType(outline.textOf(type.span), how))];
}

function lendInBody(outline: Outline, def: FnDef, index: number, how: Lending, seen: Set<string>): Edit[] | undefined {
  const binding = outline.bindings.find(
    ({ parameter, isWhole }) => isWhole && parameter?.of === def && parameter.index === index,
  );
  const changes = (binding ? outline.usesOf(binding.variable) : []).map((use) => {
    const parent = use.parent as Node;
    // Dropping a reference does nothing, so the function would no longer do what it did.
    if (isDropped(use)) return undefined;
    if (use.role === "target") return [insert(use.span.from, "*")];
    if (parent.expr.kind === "borrow" && !parent.span.macro) return strip(parent);
    if (use.role === "receiver" && callsLibrary(parent, "into_iter"))
      return renameMethod(parent, how.mutable ? "iter_mut" : "iter");
    if (parent.expr.kind === "for" && !how.mutable) {
      const { pattern } = parent.expr;
      return pattern.kind === "binding" && implementsTrait(def, pattern.type, "copy")
        ? [insert(pattern.span.from, "&")]
        : [];
    }
    const callee = userCalleeOf(parent);
    const isPassedOn = callee && use.adjusted === use.expr && !discardingStep(outline, use);
    return isPassedOn ? lendParameter(outline, callee, argumentsOf(parent).indexOf(use), how, seen) : [];
  });
  return together(...changes);
}

/** A copy that was made only to be given away is no longer needed. */
function lendArgument(outline: Outline, node: Node, type: string, mutable: boolean): Edit[] {
  const [original] = argumentsOf(node);
  const isFromLiteral = callsLibrary(node, "from", "to_string", "to_owned", "into") && original.text.startsWith('"');
  if (type === "&str" && isFromLiteral) return strip(node, original);
  if (mutable || !callsLibrary(node, "clone") || original.role !== "receiver") return lend(outline, node, mutable);
  return [replace(node.span, original.expr.type.kind === "ref" ? original.text : `&${original.text}`)];
}
