/** Writing expressions, with the parentheses and names that their places in the source need. */
import type { Span } from "../../syntax/span";
import { type Edit, insert, remove, replace } from "./edits";
import type { Node, Outline } from "./outline";
import { ancestorsOf, isDereference, isGuard, isMutableReference } from "./queries";

const LONGEST_QUOTE = 40;
const LOOSE = ["binary", "logical", "cast", "closure", "assign", "compoundAssign", "if", "match"];
const PREFIXED = ["unary", "deref", "overloadedDeref", "borrow"];

/** Code for a title, in backticks and cut short if it is long. */
export function quote(code: string): string {
  const [first, ...rest] = code.trim().replace(/;$/, "").split("\n");
  const isCut = rest.length > 0 || first.length > LONGEST_QUOTE;
  return `\`${first.trimEnd().slice(0, LONGEST_QUOTE)}${isCut ? "…" : ""}\``;
}

function isParenthesised({ text, children, span }: Node): boolean {
  return (
    text.startsWith("(") &&
    text.endsWith(")") &&
    children.every((child) => child.span.from > span.from || child.role === "callee")
  );
}

function isLoose(node: Node): boolean {
  if (node.expr.kind === "match" && node.expr.origin === "try") return false;
  const isOperation = LOOSE.includes(node.expr.kind) || node.children.some(({ role }) => role === "operand");
  return isOperation && !node.span.macro && !isParenthesised(node);
}

/** Whether a `.` or `[` follows it, which binds tighter than `&` and `*`. */
export function isFollowedByPostfix({ role }: Node): boolean {
  return role === "receiver" || role === "base";
}

/** Whether Rust looks through a reference here by itself. */
export function isLookedThrough(node: Node): boolean {
  return isFollowedByPostfix(node) || node.role === "formatted";
}

/** The `name` of `Point { name }`. */
function isShorthand(outline: Outline, { role, span }: Node): boolean {
  return role === "field" && /[{,]\s*$/.test(outline.source.slice(Math.max(0, span.from - 200), span.from));
}

/** The `name` of `"{name}"`. */
function isInFormatString(outline: Outline, { role, span }: Node): boolean {
  return role === "formatted" && outline.source[span.from - 1] === "{";
}

/** Puts other code in the place of an expression. */
export function rewrite(outline: Outline, node: Node, code: string): Edit[] {
  if (code === node.text) return [];
  if (isShorthand(outline, node)) return [replace(node.span, `${node.text}: ${code}`)];
  if (isInFormatString(outline, node) && !/^\w+$/.test(code)) {
    const call = ancestorsOf(node).find(({ span }) => span.macro) as Node;
    const lastArgumentEnd = call.span.from + call.text.replace(/[\s,]*.$/, "").length;
    return [insert(lastArgumentEnd, `, ${node.text} = ${code}`)];
  }
  const needsParentheses = isFollowedByPostfix(node) && /^[&*]/.test(code);
  return [replace(node.span, needsParentheses ? `(${code})` : code)];
}

/** Writes a place where a reference to it was used. */
export function spellOut(outline: Outline, use: Node, place: string): Edit[] {
  if (isDereference(use.parent)) return rewrite(outline, use.parent, place);
  const operator = isMutableReference(use.expr.type) ? "&mut " : "&";
  const isArithmetic = use.role === "operand" && ["int", "float"].includes(use.parent?.expr.type.kind ?? "");
  return rewrite(outline, use, isLookedThrough(use) || isArithmetic ? place : operator + place);
}

/** Insertions leave room for other edits inside the expression. */
export function surround(outline: Outline, node: Node, before: string, after: string): Edit[] {
  if (node.expr.kind === "variable") return rewrite(outline, node, before + node.text + after);
  return [insert(node.span.from, before), insert(node.span.to, after)];
}

/** `operator` is `&`, `&mut ` or `*`. */
export function prefix(outline: Outline, node: Node, operator: string): Edit[] {
  const [open, close] = isLoose(node) ? ["(", ")"] : ["", ""];
  if (isFollowedByPostfix(node)) return surround(outline, node, `(${operator}${open}`, `${close})`);
  return surround(outline, node, operator + open, close);
}

/** `call` is such as `.clone()`. A method finds its way through a `*` by itself. */
export function callOn(outline: Outline, node: Node, call: string): Edit[] {
  const [operand] = node.children;
  if (
    isDereference(node) &&
    (operand.expr.type.kind === "ref" || isGuard(operand.expr.type)) &&
    !isDereference(operand)
  )
    return [...strip(node), insert(node.span.to, call)];
  const needsParentheses = isLoose(node) || (PREFIXED.includes(node.expr.kind) && !isParenthesised(node));
  return needsParentheses ? surround(outline, node, "(", `)${call}`) : surround(outline, node, "", call);
}

/** Leaves only one part of an expression: by default, the operand of its `&` or `*`. */
export function strip(node: Node, kept = node.children[0]): Edit[] {
  return [remove(node.span.from, kept.span.from), remove(kept.span.to, node.span.to)];
}

/** Gives a call's method another name. */
export function renameMethod(call: Node, name: string): Edit[] {
  const { span, text } = call.children[0];
  return [replace(span, text.replace(/\w+(?=(::<.*)?$)/, name))];
}

/** The first of the wishes that the function does not use yet. Failing that, the last with a number. */
export function freshName(outline: Outline, near: Node, ...wishes: string[]): string {
  const code = outline.textOf(near.owner.span).replace(/\/\/.*|(?<!\.)\.\w+/g, "");
  const taken = new Set([...(code.match(/\w+/g) ?? []), ...RESERVED]);
  const numbered = Array.from({ length: taken.size }, (_, index) => `${wishes.at(-1)}${index + 2}`);
  return [...wishes, ...numbered].find((name) => !taken.has(name)) as string;
}

const RESERVED = "as async await box dyn fn for gen if impl in let loop match mod move mut ref self try type use".split(
  " ",
);

/** The last word of a place, to build a name from: `name` for `self.name`. */
export function wordFor(code: string): string {
  return (
    code
      .replace(/\[.*\]/g, "")
      .match(/[a-z_]\w*/gi)
      ?.at(-1) ?? "value"
  );
}

/** Turns the first `&` of a type, or of `&self`, into `&mut`. */
export function mutableType(outline: Outline, span: Span): Edit[] | undefined {
  const reference = /&\s*('\w+\s*)?(mut\b)?/.exec(outline.textOf(span));
  if (!reference) return undefined;
  return reference[2] ? [] : [insert(span.from + reference.index + reference[0].length, "mut ")];
}

/** Turns the first `&mut` of a type or expression into `&`. */
export function withoutMut(outline: Outline, span: Span): Edit[] {
  const reference = /(&\s*(?:'\w+\s*)?)mut\b\s*/.exec(outline.textOf(span));
  if (!reference) return [];
  const start = span.from + reference.index;
  return [remove(start + reference[1].length, start + reference[0].length)];
}

export function listOfNames(named: { name: string }[]): string {
  const names = named.map(({ name }) => `\`${name}\``);
  return names.length > 2 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names.join(" and ");
}

/** Joins the lines of a chain of calls. */
export function onOneLine(code: string): string {
  return code.replace(/\s*\n\s*(?=\.)/g, "");
}

/** For an operand that comes to stand alone. */
export function unparenthesised(node: Node): Edit[] {
  const { from, to } = node.span;
  return isParenthesised(node) && node.expr.kind !== "tuple" ? [remove(from, from + 1), remove(to - 1, to)] : [];
}
