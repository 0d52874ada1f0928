/** A loop that changes each element by a summary of them all, such as their sum, which was meant to stay as it began. */
import type { BorrowError } from "../../../borrowck";
import { spanContains } from "../../../syntax/span";
import { effectsOf, onlyReads } from "../effects";
import { loopOf } from "../loop-shape";
import type { Node, Outline } from "../outline";
import { ancestorsOf, calleeOf, callsLibrary, holdsReference, isDereference, userCalleeOf } from "../queries";
import type { Repair } from "../repair";
import { nodeOf } from "../site";
import { freshName, quote, rewrite } from "../spelling";
import { insertBefore, stepsAround } from "../steps";

const SUMMARIES = ["sum", "product", "fold", "max", "min", "max_by", "min_by", "max_by_key", "min_by_key"];

function isSummary(call: Node): boolean {
  const callee = userCalleeOf(call);
  return callee ? !callee.item.hasSelf : callsLibrary(call, ...SUMMARIES);
}

export function summariseFirst(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "conflict" || error.access.kind !== "borrow") return [];
  const [loop, access] = [loopOf(outline, error.loan), nodeOf(outline, error.access)];
  if (loop?.by !== "iter_mut" || !access?.text.endsWith(loop.collection.text)) return [];
  const call = ancestorsOf(access).find((node) => spanContains(loop.body.span, node.span) && isSummary(node));
  const value = call?.role === "receiver" && callsLibrary(call.parent, "unwrap", "expect") ? call.parent : call;
  if (!value || !onlyReads(outline, value)) return [];
  const { changes } = effectsOf(outline, loop.body.span);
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
