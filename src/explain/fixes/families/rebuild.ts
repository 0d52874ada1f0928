/** A value that is given to a call which gives back the next one, as a builder's methods do. */
import type { BorrowError } from "../../../borrowck";
import { sameType } from "../../../types/type";
import { requireTrait } from "../derives";
import { replace } from "../edits";
import { discardingStep, NAMES_A_SUCCESSOR, rebuildingOf, vainShadow } from "../handling";
import { appendAfter } from "../moving";
import type { Node, Outline } from "../outline";
import { isChangingUse, isLibraryType, rootVariableOf, variableOf, withoutReferences } from "../queries";
import type { Repair } from "../repair";
import { movesOf, nodeOf } from "../site";
import { callOn, quote, surround } from "../spelling";
import { type Step, stepsAround, stepsOf } from "../steps";
import { carrierOf, loopsOver } from "../writes";

export function keepRebuilt(outline: Outline, error: BorrowError): Repair[] {
  const moved = (error.kind === "conflict" ? [] : movesOf(error)).flatMap((move) => nodeOf(outline, move) ?? []);
  return moved
    .flatMap((node) => [keepResult, assignInsteadOfShadow, carryOver].flatMap((repair) => repair(outline, node)))
    .map((repair) => ({ ...repair, completedBy: ["pass-on"] }));
}

/** The call was made for nothing, unless its result is kept. */
function keepResult(outline: Outline, node: Node): Repair[] {
  const step = discardingStep(outline, node);
  const variable = variableOf(node);
  if (!step || !rootVariableOf(node)) return [];
  const isBehindReference = node.expr.type.kind === "ref";
  const isBoxed = isLibraryType(node.expr.type, "Box") && !sameType(node.expr.type, node.adjusted.type);
  const star = isBehindReference || isBoxed ? "*" : "";
  const mayShadow =
    variable && !variable.mutable && !star && stepsAround(outline, variable.span)[0]?.block === step.block;
  const head = { from: step.span.from, to: carrierOf(rebuildingOf(node) as Node).span.from };
  const keeping = replace(head, `${mayShadow ? "let " : ""}${star}${node.text} = `);
  const take = surround(outline, node, `std::mem::take(${isBehindReference ? "" : "&mut "}`, ")");
  const type = withoutReferences(node.expr.type);
  const copy = [...callOn(outline, node, ".clone()"), ...requireTrait(outline, node.owner, type, "Clone")];
  const taking = variable && !isBehindReference ? [] : [take, copy];
  const place = quote(node.text);
  return [
    {
      kind: "pass-on",
      title: `Keep the result in ${place}`,
      cost: `From there on, ${place} is what the call gave back.`,
      ways: [[], ...taking].map((edits) => [keeping, ...edits]),
    },
  ];
}

function assignInsteadOfShadow(outline: Outline, node: Node): Repair[] {
  const { statement, source } = vainShadow(outline, node) ?? {};
  if (!statement || !source) return [];
  return [
    {
      kind: "pass-on",
      title: `Assign to ${quote(node.text)}, instead of declaring another`,
      cost: `The result now lasts beyond the block, in ${quote(node.text)}.`,
      ways: [[replace({ from: statement.span.from, to: source.span.from }, `${node.text} = `)]],
    },
  ];
}

/** Each round makes the next value under another name, and was to leave it for the round after. */
function carryOver(outline: Outline, node: Node): Repair[] {
  const [variable, rebuilt] = [variableOf(node), rebuildingOf(node)];
  const next = outline.bindings.find(({ source, isWhole }) => rebuilt && source === rebuilt && isWhole);
  if (!variable || !next?.statement || loopsOver(variable, node).length === 0) return [];
  const { name } = next.variable;
  const isMeantToChange = variable.mutable || NAMES_A_SUCCESSOR.test(name);
  if (!isMeantToChange || name === variable.name || outline.usesOf(variable).some(isChangingUse)) return [];
  const last = stepsOf(stepsAround(outline, next.statement.span)[0].block).at(-1) as Step;
  return [
    {
      kind: "pass-on",
      title: `Keep \`${name}\` in \`${variable.name}\` for the next round`,
      cost: "Each round now goes on from the result of the one before.",
      ways: [appendAfter(outline, last, `${variable.name} = ${name};`)],
    },
  ];
}
