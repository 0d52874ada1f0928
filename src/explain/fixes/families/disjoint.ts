/** Two elements of one collection at once: borrowed with `get_disjoint_mut`, or exchanged with `swap`. */
import type { BorrowError } from "../../../borrowck";
import type { Span } from "../../../syntax/span";
import type { Variable } from "../../../types/typed-tree";
import { type Edit, replace } from "../edits";
import { effectsOf, onlyReads } from "../effects";
import { appendAfter } from "../moving";
import type { Node, Outline } from "../outline";
import {
  argumentsOf,
  callsLibrary,
  isIndexing,
  isLibraryType,
  isMutableReference,
  variableOf,
  withoutReferences,
} from "../queries";
import type { Repair } from "../repair";
import { lastHolderOf, type LoanError } from "../site";
import { freshName, isLookedThrough, quote, rewrite } from "../spelling";
import { commonSteps, insertBefore, removeCode, type Step, stepsAround, stepsOf } from "../steps";
import { receiversOf } from "../writes";

/** `&mut list[key]`, `list[key]` or `map.get_mut(key)`. */
interface Element {
  node: Node;
  collection: Node;
  key: string;
  /** The key as written, which the ends of a list lack. */
  written?: Node;
  isMap: boolean;
}

function elementAt(start: Node | undefined): Element | undefined {
  const lookup = [start, start?.children[0], start?.parent].find(
    (node) => isIndexing(node) || callsLibrary(node, "get", "get_mut", "first", "first_mut", "last", "last_mut"),
  );
  if (!lookup) return undefined;
  const [collection, written] = (isIndexing(lookup) ? lookup.children : argumentsOf(lookup)) as [Node, Node?];
  const key = written?.text ?? (callsLibrary(lookup, "first", "first_mut") ? "0" : `${collection.text}.len() - 1`);
  const isMap = isLibraryType(withoutReferences(collection.expr.type), "HashMap");
  const element = { collection, key, written, isMap };
  if (isIndexing(lookup)) {
    const node = lookup.parent?.expr.kind === "borrow" ? lookup.parent : lookup;
    return written?.expr.type.kind === "int" && !isMap ? { ...element, node } : undefined;
  }
  if (isMap) return { ...element, node: lookup };
  const unwrapped = callsLibrary(lookup.parent, "unwrap", "expect") ? lookup.parent : undefined;
  return unwrapped && { ...element, node: unwrapped };
}

export function borrowDisjoint(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "conflict") return [];
  let [first, second] = [error.loan, error.access].map(({ span }) => elementAt(outline.at(span)));
  // In one row of a grid, it is the next index that tells the two apart.
  if (first && second && first.key === second.key && isIndexing(first.node.parent) && isIndexing(second.node.parent))
    [first, second] = [first, second].map(({ node }) => elementAt(node.parent));
  if (!first || !second || first.collection.text !== second.collection.text) return [];
  const steps = commonSteps(outline, first.node.span, second.node.span);
  const isBetween = (variable: Variable) => steps && variable.span.from >= steps[0].span.from;
  const mentions = second.written ? effectsOf(outline, second.written.span).mentions : [];
  if (!steps || first.key === second.key || mentions.some(isBetween)) return [];
  const { changes } = effectsOf(outline, { from: steps[0].span.from, to: second.node.span.from });
  if ((second.written && !onlyReads(outline, second.written)) || mentions.some((each) => changes.includes(each)))
    return [];

  const { collection, isMap } = first;
  if (isLibraryType(withoutReferences(collection.expr.type), "BTreeMap"))
    return takeOutMeanwhile(outline, error, second, steps);
  const both = `${collection.text}.get_disjoint_mut([${first.key}, ${second.key}])`;
  const call = isMap ? both : `${both}.unwrap()`;
  const names = [freshName(outline, first.node, "first", "a"), freshName(outline, first.node, "second", "b")];
  const withNames = (reborrows: boolean) => [
    insertBefore(outline, steps[0], `let [${names.join(", ")}] = ${call};`),
    ...[first, second].flatMap(({ node }, index) => {
      const isPlace = isIndexing(node) && !isLookedThrough(node);
      const isShared = reborrows && node.expr.type.kind === "ref" && !isMutableReference(node.expr.type);
      return rewrite(outline, node, `${isShared ? "&" : ""}${isPlace || isShared ? "*" : ""}${names[index]}`);
    }),
  ];
  return [
    {
      kind: "split",
      title: "Borrow both elements at once with `get_disjoint_mut`",
      cost: [first, second].some(({ written }) => !written || outline.within(written.span).some(variableOf))
        ? `It panics if ${quote(first.key)} and ${quote(second.key)} are ever equal.`
        : "It checks, as the program runs, that the two are not the same.",
      ways: [inOneLet(outline, [first, second], steps, call), withNames(false), withNames(true)],
      completedBy: ["bind"],
    },
  ];
}

/** A `BTreeMap` cannot lend two entries at once, but one of them can leave it for a while. */
function takeOutMeanwhile(
  outline: Outline,
  error: LoanError,
  { node, collection, key }: Element,
  [start, own]: Step[],
): Repair[] {
  const holders = [lastHolderOf(outline, error), ...receiversOf(outline, node)];
  const isLast = ({ span }: Step) => effectsOf(outline, span).mentions.some((each) => holders.includes(each));
  const end = stepsOf(own.block).slice(own.index).findLast(isLast) ?? own;
  if (effectsOf(outline, { from: start.span.from, to: end.span.to }).jumps) return [];
  const [name, value] = [freshName(outline, node, "key"), freshName(outline, node, "other", "taken")];
  const lent = isLookedThrough(node) ? value : `&${isMutableReference(node.expr.type) ? "mut " : ""}${value}`;
  const way = [
    insertBefore(outline, start, `let (${name}, ${value}) = ${collection.text}.remove_entry(${key}).unwrap();`),
    ...rewrite(outline, node, lent),
    ...appendAfter(outline, end, `${collection.text}.insert(${name}, ${value});`),
  ];
  return [
    {
      kind: "take",
      title: `Take the entry for ${quote(key)} out of ${quote(collection.text)}, and put it back afterwards`,
      cost: "The map lacks that entry meanwhile, so it panics if the two keys are ever equal.",
      ways: [way],
    },
  ];
}

/** Two `let`s in a row become one. */
function inOneLet(outline: Outline, elements: Element[], steps: Step[], call: string): Edit[] | undefined {
  const isUnwrapped = ({ isMap, node }: Element) => isMap && callsLibrary(node.parent, "unwrap");
  const bindings = elements.map((element) => {
    const value = isUnwrapped(element) ? element.node.parent : element.node;
    return outline.bindings.find(({ source, isWhole, statement }) => source === value && isWhole && statement);
  });
  const areSteps = bindings.every((binding, index) => binding?.statement?.span === steps[index].span);
  if (!areSteps || steps[1].index !== steps[0].index + 1 || elements.some(({ node }) => isIndexing(node))) return;
  const names = bindings.map((binding) => binding?.variable.name).join(", ");
  const value = elements.every(isUnwrapped) ? `${call}.map(Option::unwrap)` : call;
  return [replace(steps[0].span, `let [${names}] = ${value};`), removeCode(outline, steps[1])];
}

/** `let kept = a; a = b; b = kept;` leaves `a` empty for a moment, which `swap` never does. */
export function swapPlaces(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "unmovable" && error.kind !== "conflict") return [];
  const [start] = stepsAround(outline, error.kind === "conflict" ? error.loan.span : error.access.span);
  const pairs = stepsAround(outline, error.access.span).flatMap(({ span }) => {
    const [, a, b] = /^\(([^,]+), ([^,]+)\) = \(\2, \1\);$/.exec(outline.textOf(span)) ?? [];
    return a ? [swapping(a, b, span)] : [];
  });
  if (pairs.length > 0) return pairs;
  const steps = start ? stepsOf(start.block).slice(start.index, start.index + 3) : [];
  const parts = steps.map(({ span }) =>
    /^(?:let\s+(?:mut\s+)?)?([^=]+?)\s*=\s*&?(.+?)\s*;?$/s.exec(outline.textOf(span)),
  );
  const [kept, first, second] = parts;
  // Without the first line, `a = b; b = a;` can have meant nothing else.
  const isBare = kept && first && kept[1] === first[2] && kept[2] === first[1];
  if (isBare) return [swapping(kept[1], kept[2], { from: steps[0].span.from, to: steps[1].span.to })];
  if (!kept || !first || !second) return [];
  const [, name, a] = kept;
  const b = first[2];
  if (first[1] !== a || second[1] !== b || second[2].replace(/^\*/, "") !== name.replace(/:.*/s, "")) return [];
  return [swapping(a, b, { from: steps[0].span.from, to: steps[2].span.to })];
}

function swapping(a: string, b: string, code: Span): Repair {
  const [left, right] = [a, b].map((place) => /^(.*)\[([^[\]]*)\]$/s.exec(place));
  const areElements = left && right && left[1] === right[1];
  const lent = [a, b].map((place) => (place.startsWith("*") ? place.slice(1) : `&mut ${place}`));
  const swap = areElements ? `${left[1]}.swap(${left[2]}, ${right[2]});` : `std::mem::swap(${lent.join(", ")});`;
  return {
    kind: "pass-on",
    title: `Exchange ${quote(a)} and ${quote(b)} with \`swap\``,
    cost: "None: it does what the assignments were to do.",
    ways: [[replace(code, swap)]],
  };
}
