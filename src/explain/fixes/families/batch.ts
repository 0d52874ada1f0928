/** A list or text that is filled, handed on and filled again, and must start each time with nothing in it. */
import type { BorrowError } from "../../../borrowck";
import { spanContains } from "../../../syntax/span";
import type { Variable } from "../../../types/typed-tree";
import { onlyReads } from "../effects";
import { ADDING } from "../handing-over";
import type { Node, Outline } from "../outline";
import { callsLibrary, isChangingUse, variableOf } from "../queries";
import type { Repair } from "../repair";
import { codeOf, insertBefore, removeStep, stepsAround, stepsOf } from "../steps";
import { loopsOver, usesIn } from "../writes";
import { isEmptying, refillRightAfter, soleMoveOf, taking } from "./take";

export function startAfresh(outline: Outline, error: BorrowError): Repair[] {
  const node = error.kind === "moved" ? soleMoveOf(outline, error) : undefined;
  if (!node || !variableOf(node)) return [];
  const variable = variableOf(node) as Variable;
  const [loop] = loopsOver(variable, node);
  const { source, statement } = outline.bindingOf(variable) ?? {};
  const title = `Hand over the contents of \`${variable.name}\` with \`mem::take\``;
  const cost = `\`${variable.name}\` is empty afterwards, and starts anew.`;
  const handing: Repair = { kind: "hand-over", title, cost, ways: taking(outline, node) };
  const [refill] = refillRightAfter(outline, node) ?? [];
  if (refill && isEmptying(refill)) return [handing];
  if (!loop || !source || !statement || !isBatch(outline, variable, node, loop)) return [];

  const body = loop.children.at(-1) as Node;
  const [declaration] = stepsAround(outline, statement.span);
  const isLocal = outline.usesOf(variable).every(({ span }) => spanContains(body.span, span));
  const isEachRound = stepsAround(outline, node.span)[0].block === body;
  const [first] = stepsOf(body);
  const inside: Repair = {
    kind: "hand-over",
    title: `Declare \`${variable.name}\` inside the loop`,
    cost: `Each round starts with a new \`${variable.name}\`.`,
    ways: [[removeStep(outline, declaration), insertBefore(outline, first, codeOf(outline, declaration, first))]],
  };
  const startsEmpty = callsLibrary(source, "new", "with_capacity") || source.text === "vec![]";
  return [...(isLocal && isEachRound && onlyReads(outline, source) ? [inside] : []), ...(startsEmpty ? [handing] : [])];
}

/** It is only ever added to, and handed on after several additions. One that goes on after each is a history. */
function isBatch(outline: Outline, variable: Variable, moved: Node, loop: Node): boolean {
  const changes = usesIn(outline, variable, loop).filter(isChangingUse);
  const isAdding = ({ parent }: Node) =>
    callsLibrary(parent, ...ADDING, "clear") || parent?.text.startsWith(`${variable.name} +=`);
  const blockOf = ({ span }: Node) => stepsAround(outline, span)[0]?.block;
  const isStored = moved.role === "argument" || moved.role === "field";
  return isStored && changes.every(isAdding) && changes.some((change) => blockOf(change) !== blockOf(moved));
}
