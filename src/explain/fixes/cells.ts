/** Reaching a value that has been put in a `RefCell` or a `Mutex`. */
import { filesIn } from "../../syntax/source-map";
import { type Span, spanContains } from "../../syntax/span";
import { type Edit, editedText, insert, replace } from "./edits";
import { runsOnceIn } from "./effects";
import type { Node, Outline } from "./outline";
import { ancestorsOf, isChangingUse, isPlainValue } from "./queries";
import { callOn, freshName, isLookedThrough, rewrite, surround } from "./spelling";
import { insertBefore, type Step, stepsAround } from "./steps";

export interface Cell {
  pointer: string;
  name: string;
  module: string;
  read: string;
  write: string;
  cost: string;
}

export const REF_CELL: Cell = {
  pointer: "Rc",
  name: "RefCell",
  module: "cell",
  read: ".borrow()",
  write: ".borrow_mut()",
  cost: "The borrows are now checked as the program runs, and a conflict is a panic.",
};

export const MUTEX: Cell = {
  pointer: "Arc",
  name: "Mutex",
  module: "sync",
  read: ".lock().unwrap()",
  write: ".lock().unwrap()",
  cost: "Each use takes a lock, and taking it twice at once waits for ever.",
};

/** Imports those of the names that the file of `near` lacks, beside its other imports. */
export function importOf({ source }: Outline, near: Span, module: string, ...names: string[]): Edit[] {
  const file = filesIn(source).findLast(({ from }) => from <= near.from) as Span;
  const text = source.slice(file.from, file.to);
  const missing = names.filter((name) => !new RegExp(String.raw`\buse\b[^;]*\b${name}\b`).test(text));
  if (missing.length === 0) return [];
  const listOf = (all: string[]) => (all.length > 1 ? `{${all.toSorted().join(", ")}}` : all[0]);
  const imports = [
    ...text.slice(0, near.from - file.from).matchAll(/^([ \t]*)use std::(\w+)(?:::(\w+|\{[\w, ]+\}))?.*;\r?\n/gm),
  ];
  const sibling = imports.find((match) => match[2] === module && match[0].includes(`::${match[3]};`));
  if (sibling) {
    const from = file.from + sibling.index + sibling[0].lastIndexOf(sibling[3]);
    return [replace({ from, to: from + sibling[3].length }, listOf([...(sibling[3].match(/\w+/g) ?? []), ...missing]))];
  }
  const [next, last] = [imports.find((match) => match[2] > module), imports.at(-1)];
  const line = `${(next ?? last)?.[1] ?? ""}use std::${module}::${listOf(missing)};\n`;
  if (last) return [insert(file.from + (next?.index ?? last.index + last[0].length), line)];
  const innerAttributes = /^(\s*(#!\[.*\]|\/\/!.*)\r?\n)*/.exec(text)?.[0].length ?? 0;
  return [insert(file.from + innerAttributes, `${line}\n`)];
}

/**
 * Makes each use go through the cell. They are uses of the `value` itself, or of a `handle` that points to it. A guard
 * lasts to the end of its statement, so one that uses the value twice is taken apart.
 */
export function throughCell(outline: Outline, uses: Node[], cell: Cell, usesOf: "value" | "handle"): Edit[] {
  const through = (use: Node) => {
    const access = isChangingUse(use) ? cell.write : cell.read;
    const needsStar = usesOf === "value" && !isLookedThrough(use);
    return needsStar ? surround(outline, use, "*", access) : callOn(outline, use, access);
  };
  const statements = new Map<Span | undefined, Node[]>();
  for (const use of uses) {
    const key = statementOf(outline, use)?.span;
    statements.set(key, [...(statements.get(key) ?? []), use]);
  }
  return [...statements.values()].flatMap((group) => {
    const edits = group.flatMap(through);
    const step = statementOf(outline, group[0]);
    const conflicts = group.length > 1 && (cell === MUTEX || group.some(isChangingUse));
    if (!step || !conflicts || !group.every((use) => runsOnceIn(step.span, use))) return edits;
    const values = group.filter((use) => !isChangingUse(use)).map((use) => plainValueAround(use, group, step));
    const distinct = [...new Set(values)].filter((value) => value !== undefined);
    const names = distinct.map(
      (value, index) => `${freshName(outline, value, "value")}${distinct.length > 1 ? index + 1 : ""}`,
    );
    const hoists = distinct.flatMap((value, index) => [
      insertBefore(outline, step, `let ${names[index]} = ${editedText(outline.source, value.span, edits)};`),
      ...rewrite(outline, value, names[index]),
    ]);
    return [...hoists, ...edits.filter((edit) => !distinct.some(({ span }) => spanContains(span, edit)))];
  });
}

function statementOf(outline: Outline, use: Node): Step | undefined {
  return stepsAround(outline, use.span).at(0);
}

/** The smallest expression around a use that gives a value of its own. */
function plainValueAround(use: Node, group: Node[], step: Step): Node | undefined {
  const isAlone = ({ span }: Node) => !group.some((other) => other !== use && spanContains(span, other.span));
  return ancestorsOf(use).find((node) => spanContains(step.span, node.span) && isAlone(node) && isPlainValue(node));
}
