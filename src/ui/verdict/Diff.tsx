import { diffLines, diffWordsWithSpace } from "diff";
import type { ReactNode } from "react";

/** The lines between two changes are shown if they are few, which is what makes a moved line clear. */
const MOST_CONTEXT = 3;
const ELEMENTS = { "+": "ins", "−": "del", " ": "div" } as const;

interface Line {
  sign: "+" | "−" | " ";
  /** In the old text for a removed line, and in the new for an added one. */
  number: number;
  content: ReactNode;
}

/** The words that a changed line has gained stand out. */
function markChanges(before: string | undefined, after: string): ReactNode {
  if (before === undefined) return after;
  return diffWordsWithSpace(before, after).map(({ added, removed, value }, index) => {
    if (removed) return null;
    return added ? <b key={index}>{value}</b> : value;
  });
}

function changedLines(before: string, after: string): Line[] {
  const lines: Line[] = [];
  const next = { old: 1, new: 1 };
  let replaced: string[] = [];
  const parts = diffLines(before, after);
  for (const [position, { added, removed, value, count }] of parts.entries()) {
    const isBetweenChanges = !added && !removed && position > 0 && position < parts.length - 1;
    const texts = value.replace(/\n$/, "").split("\n");
    texts.forEach((text, index) => {
      if (removed) lines.push({ sign: "−", number: next.old + index, content: text });
      if (isBetweenChanges && count <= MOST_CONTEXT) lines.push({ sign: " ", number: next.new + index, content: text });
      if (!added) return;
      const counterpart = replaced.length === texts.length ? replaced[index] : undefined;
      lines.push({ sign: "+", number: next.new + index, content: markChanges(counterpart, text) });
    });
    replaced = removed ? texts : [];
    if (!added) next.old += count;
    if (!removed) next.new += count;
  }
  return lines;
}

export function Diff({ before, after }: { before: string; after: string }) {
  return (
    <div className="diff">
      {changedLines(before, after).map(({ sign, number, content }, index) => {
        const Change = ELEMENTS[sign];
        return (
          <Change key={index}>
            <span className="margin">
              {number} {sign}
            </span>
            <span>{content}</span>
          </Change>
        );
      })}
    </div>
  );
}
