/** Borrowing two parts of one slice at once, with the methods that prove them apart. */
import type { BorrowError } from "../../../borrowck";
import { type Edit, replace } from "../edits";
import type { Node, Outline } from "../outline";
import { ancestorsOf, callsLibrary, isIndexing } from "../queries";
import type { Repair } from "../repair";
import { freshName, quote } from "../spelling";
import { commonSteps, insertBefore, removeCode } from "../steps";

/** `&mut slice[from..to]`, or one element, which has no `to` and is not a range. */
interface Part {
  borrow: Node;
  slice: string;
  from: string;
  to: string;
  isRange: boolean;
}

function partAt(node: Node | undefined): Part | undefined {
  const element = [node?.children[0], ...ancestorsOf(node).slice(0, 2)].find(isIndexing);
  if (!element) return undefined;
  const borrow = element.parent?.expr.kind === "borrow" ? element.parent : element;
  const [slice, index] = element.children;
  if (index.text.includes("..=")) return undefined;
  const [from, to] = index.text.split("..").map((bound) => bound.trim());
  return { borrow, slice: slice.text, from, to: to ?? "", isRange: to !== undefined };
}

export function splitBorrow(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "conflict") return [];
  const [first, second] = [error.loan, error.access].map(({ span }) => partAt(outline.at(span)));
  if (!first || !second || first.slice !== second.slice) return [];
  const { slice } = first;
  const { parent } = first.borrow;
  if (parent && parent === second.borrow.parent && callsLibrary(parent, "swap") && !first.isRange) {
    const way = [replace(parent.span, `${slice}.swap(${first.from}, ${second.from})`)];
    return [
      {
        kind: "split",
        title: `Use the \`swap\` method of ${quote(slice)}`,
        cost: "None: it does the same, and allows the two indices to be equal.",
        ways: [way],
      },
    ];
  }

  const [low, high] = comesBefore(first, second) ? [first, second] : [second, first];
  const step = commonSteps(outline, first.borrow.span, second.borrow.span)?.[0];
  if (!step || !comesBefore(low, high)) return [];
  const split = `${slice}.split_at_mut(${high.from})`;
  const left = freshName(outline, low.borrow, "left", "before");
  const right = freshName(outline, low.borrow, "right", "after");
  const isWholeLeft = low.isRange && Number(low.from) === 0 && low.to === high.from;
  const withHalves = [
    insertBefore(outline, step, `let (${left}, ${right}) = ${split};`),
    replace(low.borrow.span, isWholeLeft ? left : low.borrow.text.replace(`${slice}[`, `${left}[`)),
    replace(high.borrow.span, shifted(high, right)),
  ];
  const areHalves = isWholeLeft && high.isRange && high.to === "";
  return [
    {
      kind: "split",
      title: `Split ${quote(slice)} in two with \`split_at_mut\``,
      cost: "It panics if the split lies past the end, as the index would have.",
      ways: [areHalves ? splitDirectly(outline, low.borrow, high.borrow, split) : undefined, withHalves],
    },
  ];
}

/** The two halves may be a tuple already, or the values of two `let`s in a row. */
function splitDirectly(outline: Outline, low: Node, high: Node, split: string): Edit[] | undefined {
  const { parent } = low;
  if (parent?.expr.kind === "tuple" && parent.children.length === 2 && parent.children[1] === high)
    return [replace(parent.span, split)];
  const [left, right] = [low, high].map((half) =>
    outline.bindings.find(({ source, isWhole }) => source === half && isWhole),
  );
  const steps = commonSteps(outline, low.span, high.span)?.sort((a, b) => a.index - b.index);
  if (!left?.statement || !right?.statement || !steps || steps[1].index !== steps[0].index + 1) return undefined;
  const names = [left, right].map(({ pattern }) => outline.textOf(pattern.span));
  return [replace(steps[0].span, `let (${names.join(", ")}) = ${split};`), removeCode(outline, steps[1])];
}

/** Whether the text alone shows that one part ends before the other begins. */
function comesBefore(low: Part, high: Part): boolean {
  if (high.from === "") return false;
  if (low.isRange) return low.to !== "" && (low.to === high.from || Number(low.to) <= Number(high.from));
  return Number(low.from) < Number(high.from) || high.from === `${low.from} + 1` || low.from === `${high.from} - 1`;
}

/** The part as seen in the right half, which begins with it. */
function shifted({ borrow, from, to, isRange }: Part, half: string): string {
  const operator = /^&(mut )?/.exec(borrow.text)?.[0] ?? "";
  if (!isRange) return `${operator}${half}[0]`;
  if (to === "") return half;
  const length = Number(to) - Number(from);
  return `${operator}${half}[..${Number.isNaN(length) ? `${to} - (${from})` : length}]`;
}
