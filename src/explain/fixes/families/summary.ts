/** A loop that changes each element by a summary of them all, such as their sum, which was meant to stay as it began. */
import type { BorrowError } from "../../../borrowck";
import { spanContains } from "../../../syntax/span";
import { effectsOf, onlyReads } from "../effects";
import { fieldNameOf, fieldsReached } from "../lookups";
import { type Loop, loopOf, variablesOfPattern } from "../loop-shape";
import type { Node, Outline } from "../outline";
import {
  ancestorsOf,
  calleeOf,
  callsLibrary,
  holdsReference,
  isChangingUse,
  isDereference,
  userCalleeOf,
  variableOf,
} from "../queries";
import type { Repair } from "../repair";
import { nodeOf } from "../site";
import { freshName, quote, rewrite } from "../spelling";
import { insertBefore, stepsAround } from "../steps";

const SUMMARIES = ["sum", "product", "fold", "max", "min", "max_by", "min_by", "max_by_key", "min_by_key"];

function isSummary(call: Node): boolean {
  return userCalleeOf(call) !== undefined || callsLibrary(call, ...SUMMARIES);
}

/** Whether the use is of the collection, or lends its owner to a method that reads it. */
function reads(outline: Outline, use: Node, { collection }: Loop): boolean {
  const field = fieldNameOf(collection);
  const isOfOwner = field !== undefined && use.role === "receiver" && use.text === collection.children[0].text;
  return use.text.endsWith(collection.text) || (isOfOwner && fieldsReached(outline, use)?.includes(field) === true);
}

/** A summary that is only shown, or held against a limit, follows the loop's progress. One for the elements does not. */
function meetsElement(outline: Outline, value: Node, loop: Loop): boolean {
  const elements = variablesOfPattern(outline, loop.element);
  const [step] = stepsAround(outline, value.span);
  const { declares } = effectsOf(outline, step.span);
  const isOuter = ({ expr, span }: Node) =>
    ["if", "format", "logical"].includes(expr.kind) || !spanContains(step.span, span);
  const whole = ancestorsOf(value).find(({ parent }) => !parent || isOuter(parent)) as Node;
  if (effectsOf(outline, whole.span).mentions.some((each) => elements.includes(each))) return true;
  return declares.flatMap((each) => outline.usesOf(each)).some((use) => meetsElement(outline, use, loop));
}

export function summariseFirst(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "conflict" || error.access.kind !== "borrow") return [];
  const [loop, access] = [loopOf(outline, error.loan), nodeOf(outline, error.access)];
  if (loop?.by !== "iter_mut" || !access || !reads(outline, access, loop)) return [];
  const call = ancestorsOf(access).find((node) => spanContains(loop.body.span, node.span) && isSummary(node));
  const value = call?.role === "receiver" && callsLibrary(call.parent, "unwrap", "expect") ? call.parent : call;
  if (!value || !onlyReads(outline, value) || !meetsElement(outline, value, loop)) return [];
  const needed = fieldsReached(outline, access);
  const isOfOtherField = (use: Node) =>
    variableOf(use) === variableOf(access) &&
    needed &&
    fieldsReached(outline, use)?.every((field) => !needed.includes(field));
  const changes = outline
    .within(loop.body.span)
    .filter((use) => variableOf(use) && isChangingUse(use) && !isOfOtherField(use))
    .map(variableOf);
  const varies = effectsOf(outline, value.span).mentions.some(
    (each) =>
      !spanContains(value.span, each.span) && (spanContains(loop.node.span, each.span) || changes.includes(each)),
  );
  if (varies) return [];
  const name = freshName(outline, value, calleeOf(call)?.name.replace(/_by.*/, "") ?? "summary", "summary");
  const star = holdsReference(value.expr.type) ? "*" : "";
  const use = star && isDereference(value.parent) ? value.parent : value;
  const declaration = insertBefore(
    outline,
    stepsAround(outline, loop.node.span)[0],
    `let ${name} = ${star}${value.text};`,
  );
  return [
    {
      kind: "bind",
      title: `Compute ${quote(value.text)} once, before the loop changes ${quote(loop.collection.text)}`,
      cost: "Every round uses the value from before the loop.",
      ways: [[declaration, ...rewrite(outline, use, name)]],
      differsFromRunAnyway: true,
    },
  ];
}
