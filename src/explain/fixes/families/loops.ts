/** Loops that change the collection that they run over, rewritten to go by index. */
import type { BorrowError } from "../../../borrowck";
import { spanContains } from "../../../syntax/span";
import type { Variable } from "../../../types/typed-tree";
import { type Edit, replace, together } from "../edits";
import { effectsOf, jumpsOutOf } from "../effects";
import {
  callsOnCollection,
  callsReaching,
  isIndexed,
  isShiftedByPosition,
  type Loop,
  partialLoopOf,
  shiftsByIndex,
  SHRINKING,
  variablesOfPattern,
} from "../loop-shape";
import type { Node, Outline } from "../outline";
import { adaptUse } from "../owning";
import { ancestorsOf, implementsTrait, isLibraryType, isMap, rootVariableOf, targetOf } from "../queries";
import type { Repair } from "../repair";
import { freshName, quote, rewrite, spellOut, wordFor } from "../spelling";
import { insertBefore, prepend, stepsAround } from "../steps";
import { loopsAround } from "../writes";

/** Whoever adds to a list of such a name means to come to the new entries too. */
const WORKLIST = /queue|work|todo|to_?(do|visit|process|check|explore)|pending|frontier|stack|open|agenda|reach/i;

export function rewriteLoop(outline: Outline, error: BorrowError): Repair[] {
  const loop = error.kind === "conflict" ? partialLoopOf(outline, error.loan) : undefined;
  if (loop && !loop.skipped && isMap(loop.collection)) return byKey(outline, loop);
  if (!loop || !isIndexed(loop) || (!loop.index && isShiftedByPosition(outline, loop.collection))) return [];
  if (shiftsByIndex(outline, loop).length > 0) return loop.skipped ? [] : backwards(outline, loop);
  if (callsReaching(outline, loop, ...SHRINKING).length > 0) return [];
  const grows = callsReaching(outline, loop, "push", "push_back", "extend").length > 0;
  const lookingUp = "Each use looks the element up anew, and so sees what earlier rounds have changed.";
  if (!grows) return [byIndex(outline, loop, lookingUp)];
  const fixed = byIndex(outline, loop, "The length is taken once, so the loop does not come to what it adds.");
  const growing = worklist(outline, loop);
  return isWorklist(outline, loop) ? [growing, fixed] : [fixed, { ...growing, kind: "worklist" }];
}

/** By its name or type, or because the loop adds what each entry leads to, as a search of a graph does. */
function isWorklist(outline: Outline, loop: Loop): boolean {
  if (WORKLIST.test(wordFor(loop.collection.text)) || isLibraryType(loop.type, "VecDeque")) return true;
  // Neither a test for what is known already nor a way out would be needed for one pass.
  const breaks = outline
    .within(loop.body.span)
    .some((node) => node.expr.kind === "break" && jumpsOutOf(loop.body.span, node));
  if (breaks || callsOnCollection(outline, loop, "contains").length > 0) return true;
  const entries = variablesOfPattern(outline, loop.element);
  const followsEntry = ({ expr, children: [iterable], span }: Node) =>
    expr.kind === "for" &&
    spanContains(loop.body.span, span) &&
    !iterable.text.includes("..") &&
    effectsOf(outline, iterable.span).mentions.some((each) => entries.includes(each));
  return callsReaching(outline, loop, "push").some(
    (push) => loopsAround(push).some(followsEntry) || stepsTowardsBound(push),
  );
}

/** As in `if n > 1 { list.push(n / 2) }`, where the test is there to end a recursion. */
function stepsTowardsBound(push: Node): boolean {
  const condition = ancestorsOf(push).find(({ expr }) => expr.kind === "if")?.children[0];
  const [, measure] = /^\*?([\w.]+) [<>]=? \w+$/.exec(condition?.text ?? "") ?? [];
  return measure !== undefined && new RegExp(`\\b${measure.replaceAll(".", "\\.")} [-+*/] `).test(push.text);
}

/** A loop that changes the values of a map can go over a copy of its keys alone. */
function byKey(outline: Outline, { node, body, collection, element, by }: Loop): Repair[] {
  const [key, value] = element.kind === "fields" ? element.fields.map(({ pattern }) => pattern) : [];
  if (by !== "iter_mut" || key?.kind !== "binding" || value?.kind !== "binding") return [];
  const keys = freshName(outline, node, "keys");
  const lookup = `${collection.text}.get_mut(${key.variable.name}).unwrap()`;
  const way = [
    insertBefore(
      outline,
      stepsAround(outline, node.span)[0],
      `let ${keys}: Vec<_> = ${collection.text}.keys().cloned().collect();`,
    ),
    replace({ from: element.span.from, to: body.span.from }, `${key.variable.name} in &${keys} `),
    ...outline.usesOf(value.variable).flatMap((use) => rewrite(outline, use, lookup)),
  ];
  const cost = "The keys are copied, and each use of the value looks it up anew.";
  return [
    {
      kind: "clone",
      title: `Loop over the keys of ${quote(collection.text)}`,
      cost,
      ways: [way],
      completedBy: ["bind"],
    },
  ];
}

/** Gives the element's pattern a value of its own, where it had a reference. */
function copyOfElement(outline: Outline, { collection, element, by }: Loop, index: string): [string, Edit[]][] {
  if (by !== "iter") return [];
  const pattern = outline.textOf(element.span);
  const isCopy = implementsTrait(collection.owner, targetOf(element.type) ?? element.type, "copy");
  const value = `${collection.text}[${index}]${isCopy ? "" : ".clone()"}`;
  if (pattern.startsWith("&")) return [[`let ${pattern.slice(1)} = ${value};`, []]];
  const uses = variablesOfPattern(outline, element).flatMap((variable) => outline.usesOf(variable));
  return [
    [`let ${pattern} = ${value};`, uses.flatMap((use) => adaptUse(outline, use))],
    [`let ${pattern} = &${isCopy ? `{ ${value} }` : value};`, []],
  ];
}

function waysByIndex(outline: Outline, loop: Loop, range: string): Repair["ways"] {
  const { node, body, collection, element, index } = loop;
  const name = index?.name ?? freshName(outline, node, "i", "j", "index");
  const head = replace(
    { from: node.span.from + node.text.indexOf("for"), to: body.span.from },
    `for ${name} in ${range} `,
  );
  const uses = element.kind === "binding" ? outline.usesOf(element.variable) : undefined;
  const inPlace = uses?.flatMap((use) => spellOut(outline, use, `${collection.text}[${name}]`));
  const copies = copyOfElement(outline, loop, name).map(([line, edits]) =>
    together(prepend(outline, body, line), edits),
  );
  // An element that is read after the list has shifted would be another.
  const ways = shiftsByIndex(outline, loop).length > 0 ? copies : [inPlace, ...copies];
  return ways.map((way) => together([head], way));
}

function byIndex(outline: Outline, loop: Loop, cost: string): Repair {
  return {
    kind: "loop",
    title: `Loop over the indices of ${quote(loop.collection.text)}`,
    cost,
    ways: waysByIndex(outline, loop, `${loop.skipped?.text ?? 0}..${loop.collection.text}.len()`),
    completedBy: ["bind"],
  };
}

/** From the end, an insertion or removal shifts only the elements that are done. */
function backwards(outline: Outline, loop: Loop): Repair[] {
  const { body, collection } = loop;
  const { prints, jumps, changes } = effectsOf(outline, body.span);
  const isOwn = (each: Variable) => each === rootVariableOf(collection) || spanContains(loop.node.span, each.span);
  if (prints || jumps || !changes.every(isOwn)) return [];
  return [
    {
      kind: "look-twice",
      title: `Loop over the indices of ${quote(collection.text)}, from the last to the first`,
      cost: "Each insertion or removal shifts the later elements, which is slow in a long list.",
      ways: waysByIndex(outline, loop, `(0..${collection.text}.len()).rev()`),
    },
  ];
}

function worklist(outline: Outline, loop: Loop): Repair {
  const { node, body, collection, index } = loop;
  const next = freshName(outline, node, "next", "cursor");
  const start = [
    insertBefore(outline, stepsAround(outline, node.span)[0], `let mut ${next} = ${loop.skipped?.text ?? 0};`),
    replace(
      { from: node.span.from + node.text.indexOf("for"), to: body.span.from },
      `while ${next} < ${collection.text}.len() `,
    ),
  ];
  const position = index ? [`let ${index.name} = ${next};`] : [];
  return {
    kind: "loop",
    title: `Work through ${quote(collection.text)} by index, including what is added on the way`,
    cost: "The loop ends only once it stops adding.",
    ways: copyOfElement(outline, loop, next).map(([line, edits]) =>
      together(start, prepend(outline, body, ...position, line, `${next} += 1;`), edits),
    ),
  };
}
