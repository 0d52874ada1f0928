/** Loops that change the collection that they run over: by `retain`, or by index. */
import type { BorrowError } from "../../../borrowck";
import type { TypedPattern } from "../../../types/typed-tree";
import { replace } from "../edits";
import { effectsOf, onlyReads } from "../effects";
import type { Node, Outline } from "../outline";
import {
  ancestorsOf,
  argumentsOf,
  callsLibrary,
  isLibraryType,
  rootVariableOf,
  targetOf,
  variableOf,
} from "../queries";
import type { Repair } from "../repair";
import { nodeOf } from "../site";
import { freshName, quote, spellOut } from "../spelling";

const OPPOSITES: Record<string, string> = { "==": "!=", "!=": "==", "<": ">=", ">": "<=", "<=": ">", ">=": "<" };

/** `for element in &collection`, or with `enumerate` and an `index`. */
interface Loop {
  node: Node;
  collection: Node;
  element: TypedPattern;
  index?: TypedPattern;
}

export function rewriteLoop(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "conflict") return [];
  const loop = loopAt(ancestorsOf(nodeOf(outline, error.loan)).find(({ role }) => role === "iterable"));
  const call = nodeOf(outline, error.access)?.parent;
  if (!loop) return [];
  if (callsLibrary(call, "remove")) return retain(outline, loop, call as Node);
  const mayShrink = callsLibrary(call, "pop", "clear", "truncate", "drain", "retain", "swap_remove", "insert", "dedup");
  return mayShrink ? [] : byIndex(outline, loop);
}

function loopAt(iterable: Node | undefined): Loop | undefined {
  const node = iterable?.parent;
  if (!iterable || node?.expr.kind !== "for") return undefined;
  const { pattern } = node.expr;
  const isCounted = callsLibrary(iterable, "enumerate");
  const items = isCounted ? argumentsOf(iterable)[0] : iterable;
  let collection = items.expr.kind === "borrow" ? items.children[0] : undefined;
  if (callsLibrary(items, "iter", "iter_mut")) [collection] = argumentsOf(items);
  if (!collection || !rootVariableOf(collection)) return undefined;
  if (!isCounted) return { node, collection, element: pattern };
  if (pattern.kind !== "fields" || pattern.fields.length !== 2) return undefined;
  return { node, collection, index: pattern.fields[0].pattern, element: pattern.fields[1].pattern };
}

/** For a loop whose whole body is `if condition { collection.remove(this one); }`. */
function retain(outline: Outline, { node, collection, element, index }: Loop, removal: Node): Repair[] {
  const body = node.children[1];
  const [choice] = body.children;
  const [condition, then, otherwise] = choice.children;
  const isFilter = choice.expr.kind === "if" && !otherwise && body.children.length === 1 && then.children.length === 1;
  if (!isFilter || then.children[0] !== removal || !onlyReads(outline, condition) || node.text.includes("//"))
    return [];
  const isMap = !index && element.kind === "fields";
  const current = isMap ? element.fields[0]?.pattern : (index ?? element);
  const [target, key] = argumentsOf(removal);
  if (target.text !== collection.text || current?.kind !== "binding" || variableOf(key) !== current.variable) return [];

  const { mentions } = effectsOf(outline, condition.span);
  const parts = isMap ? element.fields.map(({ pattern }) => pattern) : [element];
  const isUnused = (part: TypedPattern) => part.kind === "binding" && !mentions.includes(part.variable);
  const parameters = parts.map((part) => (isUnused(part) ? "_" : outline.textOf(part.span))).join(", ");
  return [
    {
      kind: "loop",
      title: "Filter with `retain`",
      cost: "None: it looks at each element once, and keeps their order.",
      ways: [[replace(node.span, `${collection.text}.retain(|${parameters}| ${negation(condition)});`)]],
    },
  ];
}

function negation({ text, expr, children }: Node): string {
  if (expr.kind === "unary") return children[0].text;
  const [left, right] = children.filter(({ role }) => role === "operand");
  if (!right) return expr.kind === "logical" ? `!(${text})` : `!${text}`;
  const operator = text.slice(left.text.length, text.length - right.text.length).trim();
  // Among floats, "not less" is not the same as "at least".
  const opposite =
    left.expr.type.kind === "int" || operator === "==" || operator === "!=" ? OPPOSITES[operator] : undefined;
  return opposite ? `${left.text} ${opposite} ${right.text}` : `!(${text})`;
}

function byIndex(outline: Outline, { node, collection, element, index }: Loop): Repair[] {
  const type = targetOf(collection.expr.type) ?? collection.expr.type;
  const isIndexed = isLibraryType(type, "Vec", "VecDeque") || type.kind === "slice" || type.kind === "array";
  if (!isIndexed || element.kind !== "binding" || node.expr.kind !== "for") return [];
  const name = index?.kind === "binding" ? index.variable.name : freshName(outline, node, "i", "index");
  const uses = outline.usesOf(element.variable).flatMap((use) => spellOut(outline, use, `${collection.text}[${name}]`));
  const head = [replace(node.expr.pattern.span, name), replace(node.children[0].span, `0..${collection.text}.len()`)];
  return [
    {
      kind: "loop",
      title: `Loop over the indices of ${quote(collection.text)}`,
      cost: "The length is taken once: the loop skips what is added meanwhile, and panics if elements are removed.",
      ways: [[...head, ...uses]],
      completedBy: ["bind"],
    },
  ];
}
