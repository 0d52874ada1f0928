/** Loops that remove from the collection that they run over. */
import type { BorrowError } from "../../../borrowck";
import { spanContains } from "../../../syntax/span";
import type { TypedPattern, Variable } from "../../../types/typed-tree";
import { insert, replace, together } from "../edits";
import { jumpsOutOf } from "../effects";
import {
  callsOnCollection,
  continuesOf,
  countersOf,
  endsRound,
  isIndexed,
  type Loop,
  loopOf,
  removingHelpers,
  variablesOfPattern,
} from "../loop-shape";
import { appendAfter } from "../moving";
import type { Node, Outline } from "../outline";
import { argumentsOf, isLibraryType, variableOf } from "../queries";
import type { Repair } from "../repair";
import { freshName } from "../spelling";
import { insertBefore, prepend, removeCode, type Step, stepOf, stepsAround, stepsOf } from "../steps";

const OPPOSITES: Record<string, string> = { "==": "!=", "!=": "==", "<": ">=", ">": "<=", "<=": ">", ">=": "<" };

export function removeWhileLooping(outline: Outline, error: BorrowError): Repair[] {
  const loop = error.kind === "conflict" ? loopOf(outline, error.loan) : undefined;
  if (!loop) return [];
  const removals = callsOnCollection(outline, loop, "remove", "swap_remove");
  if (removals.length === 0) return stayOnRemoval(outline, loop, removingHelpers(outline, loop));
  if (!removals.every((call) => removesCurrent(outline, loop, call))) return [];
  return [...retain(outline, loop, removals), ...stayOnRemoval(outline, loop, removals)];
}

/** The parameters of the closure that `retain` takes: the element, or the key and the value. */
function partsOf({ element, type }: Loop): TypedPattern[] {
  const isPair = isLibraryType(type, "HashMap", "BTreeMap") && element.kind === "fields";
  return isPair ? element.fields.map(({ pattern }) => pattern) : [element];
}

function removesCurrent(outline: Outline, loop: Loop, removal: Node): boolean {
  const [, argument] = argumentsOf(removal);
  const key = variableOf(argument.expr.kind === "borrow" ? argument.children[0] : argument);
  if (!key) return false;
  const isByPosition = isIndexed(loop) || isLibraryType(loop.type, "String");
  if (!isByPosition) return spanContains(partsOf(loop)[0].span, key.span);
  return (
    key === loop.index || (countersOf(outline, loop.node).includes(key) && continuesOf(outline, loop).length === 0)
  );
}

function retain(outline: Outline, loop: Loop, removals: Node[]): Repair[] {
  const { node, body, collection, index, by } = loop;
  const steps = removals.flatMap((call) => stepOf(outline, call) ?? []);
  const continues = continuesOf(outline, loop);
  const leaves = outline.within(body.span).some((each) => !continues.includes(each) && jumpsOutOf(body.span, each));
  if (steps.length < removals.length || leaves) return [];

  const isUsed = (variable: Variable) =>
    outline.usesOf(variable).some(({ span }) => !removals.some((call) => spanContains(call.span, span)));
  const parts = partsOf(loop).map((part) =>
    variablesOfPattern(outline, part).some(isUsed) ? (loop.isCopied ? "&" : "") + outline.textOf(part.span) : "_",
  );
  const method = by === "iter_mut" && isIndexed(loop) ? "retain_mut" : "retain";
  const headOf = (names: string[]) =>
    `${collection.text}.${method}(|${[...names, ...(by === "keys" ? ["_"] : [])].join(", ")}| `;
  // A map lends its values mutably here.
  const heads = [parts, [parts[0], parts[1]?.replace(/^&/, "&mut ")].filter(Boolean)].map(headOf);
  const counter = index && isUsed(index) ? freshName(outline, node, "seen", "position") : undefined;
  // A position in a string counts bytes, which a count of the rounds does not.
  if (counter && node.children[0].text.endsWith("char_indices()")) return [];
  const needless = countersOf(outline, node).filter((each) => outline.usesOf(each).length === removals.length + 1);
  const condition = counter ? undefined : soleCondition(outline, loop, removals[0], needless.length);
  const undeclared = needless.map(({ span }) => removeCode(outline, stepsAround(outline, span)[0]));
  const last = stepsOf(body).at(-1) as Step;
  const [place] = stepsAround(outline, node.span);

  const keep = steps.every((step) => endsRound(outline, loop, step)) ? undefined : freshName(outline, node, "keep");
  const opening = [
    ...(counter ? [`let ${index?.name} = ${counter};`, `${counter} += 1;`] : []),
    ...(keep ? [`let mut ${keep} = true;`] : []),
  ];
  const asBlock = (head: string) =>
    together(
      counter ? [insertBefore(outline, place, `let mut ${counter} = 0;`)] : [],
      [replace({ from: node.span.from, to: body.span.from }, head), insert(body.span.to, ");")],
      opening.length > 0 ? prepend(outline, body, ...opening) : [],
      removals.map(({ span }) => replace(span, keep ? `${keep} = false` : "return false")),
      continues.map(({ span }) => replace(span, `return ${keep ?? "true"}`)),
      appendAfter(outline, last, keep ?? "true"),
    );
  const asCondition = (head: string) =>
    condition && [...undeclared, replace(node.span, `${head}${negation(condition)});`)];
  return [
    {
      kind: "loop",
      title: `Filter with \`${method}\``,
      cost: "None: it looks at each element once, in the order of the loop.",
      ways: heads.map(condition ? asCondition : asBlock),
    },
  ];
}

/** Of a body that is just `if condition { remove this one }`, but for some needless statements at its end. */
function soleCondition(outline: Outline, { node, body }: Loop, removal: Node, needless: number): Node | undefined {
  const [choice, ...rest] = body.children;
  const [condition, then, otherwise] = choice.children;
  if (choice.expr.kind !== "if" || otherwise || rest.length > needless || node.text.includes("//")) return undefined;
  const bindsNothing = outline.within(condition.span).every(({ expr }) => expr.kind !== "let");
  return then.children.length === 1 && then.children[0] === removal && bindsNothing ? condition : undefined;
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

/** Where the removed element is wanted, which `retain` would drop. */
function stayOnRemoval(outline: Outline, loop: Loop, removals: Node[]): Repair[] {
  const { node, body, collection, element, index, by } = loop;
  if (!index || removals.length === 0 || continuesOf(outline, loop).length > 0) return [];
  const ends = removals.map((call) => stepsOf(stepsAround(outline, call.span)[0].block).at(-1) as Step);
  const isOnlyForRemoval = outline.usesOf(index).every(({ parent }) => removals.includes(parent as Node));
  if (!isOnlyForRemoval || !ends.every((end) => end.block !== body && endsRound(outline, loop, end))) return [];
  const { name } = index;
  const current = `let ${outline.textOf(element.span)} = &${by === "iter" ? "" : "mut "}${collection.text}[${name}];`;
  const way = together(
    [insertBefore(outline, stepsAround(outline, node.span)[0], `let mut ${name} = 0;`)],
    [replace({ from: node.span.from, to: body.span.from }, `while ${name} < ${collection.text}.len() `)],
    prepend(outline, body, current),
    ends.flatMap((end) => appendAfter(outline, end, "continue;")),
    appendAfter(outline, stepsOf(body).at(-1) as Step, `${name} += 1;`),
  );
  return [
    {
      kind: "loop",
      title: `Loop by index, and leave \`${name}\` as it is after a removal`,
      cost: "Each removal shifts the later elements, which is slow in a long list.",
      ways: [way],
    },
  ];
}
