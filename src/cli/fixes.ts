/** A fix as text: the lines that it changes, and what the program then prints. */
import { structuredPatch } from "diff";
import type { Fix } from "../explain/diagnostic";
import { tellRun } from "../explain/fix-run";
import { splitFiles } from "../syntax/source-map";
import { type Paint, printable } from "./style";

const MOST_CHANGED_LINES = 24;
const WIDEST_LINE = 160;

function changedLines(before: string, after: string): string[] {
  const { hunks } = structuredPatch("", "", before, after, "", "", { context: 0 });
  return hunks.flatMap(({ oldStart, newStart, lines }) => {
    const next = { "-": oldStart, "+": newStart };
    return lines.flatMap((line) => {
      const [sign] = line;
      if (sign !== "-" && sign !== "+") return [];
      return `${String(next[sign]++).padStart(3)} ${sign} ${line.slice(1, WIDEST_LINE).trimEnd()}`;
    });
  });
}

/** `source` is the lone file, or the package as one text. */
function diffOf(source: string, fix: Fix): string[] {
  const before = splitFiles(source);
  const changed = Object.entries(fix.files ?? splitFiles(fix.source)).filter(([path, text]) => before[path] !== text);
  const isPackage = Object.keys(before).length > 1;
  const lines = changed.flatMap(([path, text]) => [
    ...(isPackage ? [path] : []),
    ...changedLines(before[path] ?? "", text),
  ]);
  return lines.length > MOST_CHANGED_LINES ? [...lines.slice(0, MOST_CHANGED_LINES), "    ..."] : lines;
}

/** The rows to put under a fix's title. */
export function previewOf(source: string, fix: Fix, paint: Paint): string {
  const rows = diffOf(source, fix).map((line) => {
    const sign = /^ *\d+ ([-+])/.exec(line)?.[1];
    return paint(sign === undefined ? "dim" : sign === "+" ? "good" : "error", printable(line));
  });
  const { lead, output = [], trouble } = fix.run ? tellRun(fix.run) : { lead: "", trouble: "" };
  if (lead) rows.push(lead);
  rows.push(...output.map((line) => `    ${paint("margin", "|")} ${printable(line)}`));
  if (trouble) rows.push(paint("warning", printable(trouble)));
  return rows.map((row) => `    ${row}\n`).join("");
}

export function runsDiffer({ run }: Fix, { run: other }: Fix): boolean {
  return run?.outcome !== other?.outcome || run?.stdout !== other?.stdout;
}
