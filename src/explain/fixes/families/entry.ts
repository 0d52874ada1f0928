/** Changing a map: by `insert` or `entry`, since it can be indexed only for reading. */
import type { BorrowError } from "../../../borrowck";
import { spanContains } from "../../../syntax/span";
import type { Variable } from "../../../types/typed-tree";
import { replace } from "../edits";
import { effectsOf, onlyReads, runsOnceIn } from "../effects";
import type { Node, Outline } from "../outline";
import { ancestorsOf, argumentsOf, callsLibrary, isChangingUse, isIndexing, isMap, receiverOf } from "../queries";
import type { Repair } from "../repair";
import { lastHolderOf, type LoanError, nodeOf, variableAt } from "../site";
import { freshName, quote } from "../spelling";
import { insertBefore, separatorAt, type Step, stepOf, stepsAround, stepsOf } from "../steps";

/** Spellings of a key that the map can keep, given one that it is looked up by. */
function ownedKeys(key: Node): string[] {
  if (key.expr.kind === "borrow") return [key.children[0].text, `${key.children[0].text}.clone()`];
  return [key.text, `*${key.text}`, `${key.text}.to_string()`, `${key.text}.clone()`];
}

export function useEntry(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind === "conflict" && error.reason.kind === "promised") return findOrInsert(outline, error);
  if (error.kind === "conflict") return insertFirst(outline, error);
  if (error.kind === "dangling") return insertDefault(outline, lastHolderOf(outline, error));
  if (error.kind !== "immutable") return [];
  const defaulted = insertDefault(outline, variableAt(outline, error.body, error.access.place));
  if (defaulted.length > 0) return defaulted;
  const assignment = ancestorsOf(outline.around(error.access.span)).find(({ children }) =>
    children.some(({ role }) => role === "target"),
  );
  const [value, target] = assignment?.children.toSorted((a, b) => b.span.from - a.span.from) ?? [];
  if (!assignment || !isIndexing(target) || !isMap(target.children[0])) return [];
  const [map, key] = target.children;
  const isStatement = stepOf(outline, assignment)?.isTail === false;
  if (assignment.expr.kind === "assign") {
    const inserting = (owned: string) => `${map.text}.insert(${owned}, ${value.text})`;
    return [
      {
        kind: "pass-on",
        title: "Store the value with `insert`",
        cost: "The key is added if the map does not have it yet.",
        ways: ownedKeys(key).map((owned) => [
          replace(assignment.span, isStatement ? inserting(owned) : `{ ${inserting(owned)}; }`),
        ]),
        completedBy: ["borrow-mutably"],
      },
    ];
  }
  return [
    {
      kind: "entry",
      title: "Reach the value with `entry`",
      cost: "A key that the map does not have yet starts with its type's default value.",
      ways: ownedKeys(key).map((owned) => [replace(target.span, `*${map.text}.entry(${owned}).or_default()`)]),
      completedBy: ["borrow-mutably"],
    },
  ];
}

/** A function that returns what it finds, and else inserts a value and returns that. */
function findOrInsert(outline: Outline, { loan }: LoanError): Repair[] {
  const lookup = nodeOf(outline, loan)?.parent;
  const root = lookup && outline.rootOf(lookup.owner);
  if (!lookup || !root || !callsLibrary(lookup, "get", "get_mut")) return [];
  const [map] = argumentsOf(lookup);
  const start = stepsAround(outline, lookup.span).at(-1);
  const rest = start && { from: start.span.from, to: (stepsOf(root).at(-1) as Step).span.to };
  if (!rest || !isMap(map) || outline.textOf(rest).includes("//")) return [];
  const nodes = outline.within(rest);
  const [insertion, ...more] = nodes.filter(
    (node) => callsLibrary(node, "insert") && receiverOf(node)?.text === map.text,
  );
  if (!insertion || more.length > 0) return [];
  const [, key, value] = argumentsOf(insertion);
  const isPlumbing = (node: Node) =>
    spanContains(insertion.span, node.span) ||
    ["variable", "field", "borrow", "function", "block", "let", "return", "overloadedIndex", "deref"].includes(
      node.expr.kind,
    ) ||
    callsLibrary(node, "get", "get_mut", "unwrap", "expect") ||
    [lookup.parent, lookup.parent?.parent].includes(node);
  if (!nodes.every(isPlumbing) || effectsOf(outline, rest).declares.length > 0) return [];
  const entry = `${map.text}.entry(${key.text})`;
  const isEmpty = callsLibrary(value, "new") && argumentsOf(value).length === 0;
  const filling = isEmpty ? ".or_default()" : `.or_insert_with(|| ${value.text})`;
  return [
    {
      kind: "entry",
      title: "Look up and insert in one go, with `entry`",
      cost: `${quote(key.text)} is now worked out even when the map has the key.`,
      ways: [[replace(rest, entry + filling)]],
    },
  ];
}

/** The value for a missing key cannot be made from the map while `entry` has it. */
function insertFirst(outline: Outline, { loan, access }: LoanError): Repair[] {
  const entry = nodeOf(outline, loan)?.parent;
  const filling = entry?.parent;
  if (!entry || !filling || !callsLibrary(entry, "entry") || !callsLibrary(filling, "or_insert_with")) return [];
  const [map, key] = argumentsOf(entry);
  const [, maker] = argumentsOf(filling);
  const [step] = stepsAround(outline, filling.span);
  const isInMaker = maker.expr.kind === "closure" && spanContains(maker.span, access.span);
  if (!isInMaker || !step || !onlyReads(outline, key) || !runsOnceIn(step.span, filling)) return [];
  const name = freshName(outline, entry, "value", "made");
  const line = separatorAt(outline, step);
  const inner = line === " " ? line : `${line}    `;
  const inserting = (owned: string) =>
    `if !${map.text}.contains_key(&${key.text}) {${inner}let ${name} = ${maker.children[0].text};${inner}${map.text}.insert(${owned}, ${name});${line}}`;
  return [
    {
      kind: "look-twice",
      title: `Work out the missing value before ${quote(map.text)} is borrowed`,
      cost: "The key is looked up more than once.",
      ways: [key.text, `${key.text}.clone()`].map((owned) => [
        insertBefore(outline, step, inserting(owned)),
        replace(filling.span, `${map.text}.get_mut(&${key.text}).unwrap()`),
      ]),
    },
  ];
}

/** A change through `map.get(key).unwrap_or(&start)` was meant for the map, also when the key is new. */
function insertDefault(outline: Outline, variable: Variable | undefined): Repair[] {
  const source = outline.bindingOf(variable)?.source;
  const [lookup, start] = source && callsLibrary(source, "unwrap_or") ? argumentsOf(source) : [];
  const isChanged = variable && outline.usesOf(variable).some(isChangingUse);
  if (!source || !isChanged || !callsLibrary(lookup, "get", "get_mut") || start.expr.kind !== "borrow") return [];
  const [map, key] = argumentsOf(lookup);
  const entryOf = (owned: string) => `${map.text}.entry(${owned}).or_insert(${start.children[0].text})`;
  const ways = ownedKeys(key).map((owned) => [replace(source.span, entryOf(owned))]);
  return [{ kind: "entry", title: "Reach the value with `entry`", cost: "A key that the map lacks is added.", ways }];
}
