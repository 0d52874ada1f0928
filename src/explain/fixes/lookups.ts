/** Expressions that only find a place, and whether they would find the same one later. */
import type { FnDef } from "../../resolve/defs";
import { type Span, spanContains } from "../../syntax/span";
import type { Variable } from "../../types/typed-tree";
import { onlyReads } from "./effects";
import type { Binding, Node, Outline } from "./outline";
import {
  ancestorsOf,
  argumentsOf,
  callsLibrary,
  holdsReference,
  isChangingUse,
  isIndexing,
  isMap,
  isProjection,
  userCalleeOf,
  variableOf,
  widestPlace,
} from "./queries";
import { receiversOf } from "./writes";

const BY_KEY = "get get_mut unwrap expect ok_or ok_or_else as_ref as_mut as_deref as_deref_mut".split(" ");
const BY_SEARCH =
  "first_mut last_mut front_mut back_mut iter_mut values_mut find nth next rev max_by_key min_by_key max min".split(
    " ",
  );
/** These leave each element at its index, or under its key. */
const GROWING = ["push", "push_back", "extend", "extend_from_slice", "entry", "reserve"];

export interface Lookup {
  /** The variable that it begins with. */
  root: Node;
  /** A `place` is a variable or field, which is always the same one. */
  by: "place" | "key" | "search";
}

export function lookupOf(outline: Outline, node: Node): Lookup | undefined {
  if (variableOf(node)) return { root: node, by: "place" };
  const isCall = node.expr.kind === "call";
  const [base, ...keys] = isCall ? argumentsOf(node) : node.children;
  if (!base || !keys.every((key) => onlyReads(outline, key))) return undefined;
  let by: Lookup["by"] | undefined;
  if (node.expr.kind === "borrow" || isProjection(node)) by = keys.length > 0 ? "key" : "place";
  if (callsLibrary(node, ...BY_KEY)) by = "key";
  if (callsLibrary(node, ...BY_SEARCH) || isAccessor(outline, userCalleeOf(node))) by = "search";
  const inner = by && lookupOf(outline, base);
  if (!by || !inner) return undefined;
  return { root: inner.root, by: by === "place" || inner.by === "search" ? inner.by : by };
}

/** A function whose whole body is a lookup. */
function isAccessor(outline: Outline, def: FnDef | undefined): boolean {
  const root = def && outline.rootOf(def);
  if (root?.children.length !== 1 || outline.within(root.span).some(userCalleeOf)) return false;
  return holdsReference(root.expr.type) && lookupOf(outline, root.children[0]) !== undefined;
}

export function fieldNameOf(node: Node | undefined): string | undefined {
  return node?.expr.kind === "field" ? /\w+(?=\)*$)/.exec(node.text)?.[0] : undefined;
}

/** The fields that a use of a variable reaches, also through the functions that it is lent to. Nothing stands for all. */
export function fieldsReached(
  outline: Outline,
  use: Node,
  onlyChanged = false,
  seen = new Set<Variable>(),
): string[] | undefined {
  if (onlyChanged && !isChangingUse(use)) return [];
  const field = fieldNameOf(use.parent);
  if (field) return [field];
  const [parameter] = userCalleeOf(use.parent) ? receiversOf(outline, use) : [];
  if (!parameter) return undefined;
  if (seen.has(parameter)) return [];
  seen.add(parameter);
  const inner = outline.usesOf(parameter).map((each) => fieldsReached(outline, each, onlyChanged, seen));
  return inner.every((fields) => fields !== undefined) ? inner.flat() : undefined;
}

/** Whether the lookup still finds the same place once the code in the span has run. */
export function findsSamePlace(outline: Outline, source: Node, span: Span): boolean {
  const lookup = lookupOf(outline, source);
  if (!lookup) return false;
  const isInput = ({ expr }: Node) => expr.kind === "variable" && !spanContains(source.span, expr.variable.span);
  const inputs = outline.within(source.span).filter(isInput);
  const isHidden = ({ variable }: Binding) =>
    spanContains(span, variable.span) && inputs.some(({ text }) => text === variable.name);
  if (outline.bindings.some(isHidden)) return false;
  if (lookup.by === "place") return true;
  const changes = outline.within(span).filter((node) => variableOf(node) && isChangingUse(node));
  const disturbs = (change: Node, input: Node) => {
    if (variableOf(change) !== variableOf(input) || leavesPlaces(outline, change, lookup)) return false;
    const [changed, needed] = [fieldsReached(outline, change, true), fieldsReached(outline, input)];
    return !changed || !needed || changed.some((field) => needed.includes(field));
  };
  return !changes.some((change) => inputs.some((input) => disturbs(change, input)));
}

/** Whether a change leaves every element where it is. */
function leavesPlaces(outline: Outline, change: Node, { by }: Lookup): boolean {
  const place = widestPlace(change);
  const given = place.parent?.expr.kind === "borrow" ? place.parent : place;
  const call = given.role === "receiver" || given.role === "argument" ? given.parent : undefined;
  const isOfElement = ancestorsOf(change).some((node) => spanContains(place.span, node.span) && isIndexing(node));
  if (isOfElement || (call && lookupOf(outline, call))) return true;
  return by === "key" && isGrowing(place);
}

/** Whether the collection is the receiver of a call that adds to it, and leaves the rest where it is. */
export function isGrowing(collection: Node): boolean {
  const call = collection.role === "receiver" ? collection.parent : undefined;
  return callsLibrary(call, ...GROWING) || (isMap(collection) && callsLibrary(call, "insert"));
}
