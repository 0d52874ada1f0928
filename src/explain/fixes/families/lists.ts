/** Linked lists: walking one without using it up, and unlinking a node before it is handed on. */
import type { BorrowError } from "../../../borrowck";
import type { ErrorOf } from "../../../borrowck/errors";
import { isLang } from "../../../types/type";
import type { Variable } from "../../../types/typed-tree";
import { insert, replace } from "../edits";
import { lend } from "../lending";
import type { Node, Outline } from "../outline";
import {
  callsLibrary,
  isChangingUse,
  isProjection,
  outcomesOf,
  receiverOf,
  rootVariableOf,
  targetOf,
  variableOf,
  widestPlace,
} from "../queries";
import type { Repair } from "../repair";
import { movesOf, nodeOf, variableAt } from "../site";
import { callOn, freshName, quote, rewrite, wordFor } from "../spelling";
import { commonSteps, insertBefore } from "../steps";
import { carrierOf, receiversOf } from "../writes";

export function walkList(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind === "conflict") return advanceAnew(outline, error);
  const [node] = movesOf(error).flatMap((move) => nodeOf(outline, move) ?? []);
  if (!node) return [];
  return [...walkByReference(outline, node), ...(error.kind === "moved" ? unlinkFirst(outline, error, node) : [])];
}

/** `let mut cursor = list.head;`, with `cursor = node.next;` in a loop. */
function walkByReference(outline: Outline, start: Node): Repair[] {
  const isUnwrapped = start.role === "receiver" && callsLibrary(start.parent, "unwrap", "expect");
  const first = isUnwrapped ? start.parent : start;
  const cursor = outline.bindings.find(({ source, isWhole, statement }) => source === first && isWhole && statement);
  const advances = (cursor ? outline.assignedTo(cursor.variable) : []).flatMap((value) => outcomesOf(outline, value));
  if (!cursor || advances.length === 0) return [];
  const { variable, annotation } = cursor;
  const uses = outline.usesOf(variable);
  const links = uses.flatMap((use) => receiversOf(outline, use));
  const changesNodes = links.some((link) => outline.usesOf(link).some(isChangingUse));
  // What is assigned to the cursor and is no link of the list was meant to be attached where the cursor points.
  const attached = advances.filter(({ expr }) => expr.kind === "construct" && expr.fields.length > 0);
  const changesCursor = attached.length > 0 || uses.some((use) => widestPlace(use) !== use && isChangingUse(use));

  const wayOf = (mutable: boolean) => {
    const view = mutable ? ".as_mut()" : ".as_ref()";
    const unwraps = outline
      .within(start.owner.span)
      .filter((call) => callsLibrary(call, "unwrap", "expect"))
      .flatMap((call) => receiverOf(call) ?? [])
      .filter((option) => [variable, ...links].includes(rootVariableOf(option) as Variable));
    const isMoved = (each: Node) => each.role === "scrutinee" && isProjection(each);
    return [
      ...(isUnwrapped ? callOn(outline, start, view) : lend(outline, start, mutable)),
      ...advances.filter(isProjection).flatMap((link) => lend(outline, link, mutable)),
      ...attached.map((value) => insert((carrierOf(value).parent as Node).span.from, "*")),
      ...(annotation ? [insert(annotation.from, mutable ? "&mut " : "&")] : []),
      ...unwraps.flatMap((option) => callOn(outline, option, view)),
      ...uses
        .map(widestPlace)
        .filter(isMoved)
        .flatMap((link) => lend(outline, link, mutable)),
      ...links
        .filter((link) => link.mutable)
        .map((link) => replace(outline.bindingOf(link)?.pattern.span ?? link.span, link.name)),
    ];
  };
  const reading = `The loop only reads the nodes, and ${quote(start.text)} stays as it is.`;
  const changing = "The changes are made to the nodes where they are.";
  return (changesNodes || changesCursor ? [true] : [false, true]).map((mutable) => ({
    kind: "borrow",
    unless: mutable ? "borrow" : undefined,
    title: `Walk from ${quote(start.text)} by ${mutable ? "mutable " : ""}reference`,
    cost: mutable ? changing : reading,
    ways: [wayOf(mutable)],
    completedBy: mutable ? [] : ["clone"],
  }));
}

/** `node.next = other; keep(node); rest = node.next;` wants the link as it was before it was overwritten. */
function unlinkFirst(outline: Outline, { access }: ErrorOf<"moved">, moved: Node): Repair[] {
  const variable = variableOf(moved);
  const use = nodeOf(outline, access);
  const link = use && widestPlace(use);
  const [step, late] = (link && commonSteps(outline, moved.span, link.span)) ?? [];
  if (!variable || !link || !step || !late || link.expr.kind !== "field" || step.index >= late.index) return [];
  if (!isLang(link.expr.type, "option") || !["assigned", "initialiser"].includes(link.role)) return [];
  const isOverwrite = (place: Node) => place.role === "target" && place.text === link.text;
  const overwrite = outline.usesOf(variable).map(widestPlace).find(isOverwrite);
  const first = (overwrite && commonSteps(outline, overwrite.span, link.span)?.[0]) ?? step;
  const name = freshName(outline, link, wordFor(link.text), "rest");
  return [
    {
      kind: "hand-over",
      title: `Take ${quote(link.text)} out first, before the node is ${overwrite ? "relinked" : "handed on"}`,
      cost: overwrite
        ? `\`${name}\` is the link as it was before it was overwritten.`
        : `The node is handed on without what followed it.`,
      ways: [[insertBefore(outline, first, `let ${name} = ${link.text}.take();`), ...rewrite(outline, link, name)]],
    },
  ];
}

/** `cursor = &mut node.next` makes the borrow in `node` last as long as the cursor, even on a path that relinks there. */
function advanceAnew(outline: Outline, error: ErrorOf<"conflict">): Repair[] {
  const cursor = variableAt(outline, error.body, error.access.place);
  const target = cursor && targetOf(cursor.type);
  if (!cursor || !target || !isLang(target, "option")) return [];
  const nodes = outline.usesOf(cursor).flatMap((use) => receiversOf(outline, use));
  const advances = outline.assignedTo(cursor).flatMap(({ span }) => outline.within(span));
  const uses = advances.filter((use) => nodes.includes(variableOf(use) as Variable));
  return [
    {
      kind: "look-twice",
      title: `Advance \`${cursor.name}\` by a borrow of its own`,
      cost: "The node is looked up twice in each round.",
      ways: [uses.flatMap((use) => rewrite(outline, use, `${cursor.name}.as_mut().unwrap()`))],
    },
  ];
}
