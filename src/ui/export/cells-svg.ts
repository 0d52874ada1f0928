/** One step as a picture for a slide: the verdict, the code, the rule and the cells. */
import type { CheckResult } from "../../explain/diagnostic";
import type { Lesson } from "../../link";
import { cellNotation, type CellName } from "../../machine/view/cell";
import type { Snapshot } from "../../session/snapshot";
import { placeOf, withoutBackticks } from "../common/words";
import { MAIN_CELLS, OTHER_CELLS, STATE_WORDS } from "../machine/cell-words";
import { describeMoment, describeVerdict } from "../verdict/describe";
import { escapeMarkup } from "./markup";
import { withFileOpen } from "../state/open-file";

export const EXPORT_FONTS = "Menlo, 'DejaVu Sans Mono', 'Liberation Mono', 'Courier New', monospace";

const COLUMN = 540;
const GAP = 12;
const PADDING = 12;
const LINE = 20;
/** A character of a 14px monospace font is at most this wide. */
const CHARACTER = 8.5;
const MAX_ROWS = 60;
const COLOURS = { ink: "#1e2330", border: "#d5d3cc", marked: "#fdf0c8", good: "#17663a", bad: "#b3261e" };

interface Row {
  text: string;
  marked?: boolean;
}

interface Box {
  title: string;
  rows: Row[];
  colour?: string;
}

export interface Drawing {
  svg: string;
  width: number;
  height: number;
}

function wrap(row: Row): Row[] {
  const perLine = Math.floor((COLUMN - 2 * PADDING) / CHARACTER);
  const pieces = new RegExp(`.{1,${perLine}}(?: |$)|.{1,${perLine}}`, "gu");
  return row.text.split("\n").flatMap((line) => (line.match(pieces) ?? [""]).map((text) => ({ ...row, text })));
}

function drawColumn(boxes: Box[], x: number): { markup: string; height: number } {
  const parts: string[] = [];
  let y = GAP;
  for (const box of boxes) {
    const title = wrap({ text: box.title }).slice(0, 3);
    const all = box.rows.flatMap(wrap);
    const rows = all.length > MAX_ROWS ? [...all.slice(0, MAX_ROWS), { text: "…" }] : all;
    const height = (title.length + rows.length) * LINE + PADDING * 1.5;
    const stroke = box.colour ?? COLOURS.border;
    parts.push(`<rect x="${x}" y="${y}" width="${COLUMN}" height="${height}" rx="8" fill="none" stroke="${stroke}"/>`);
    [...title, ...rows].forEach(({ text, marked }, index) => {
      const top = y + PADDING * 0.75 + index * LINE;
      const style = index < title.length ? ` font-weight="bold" fill="${box.colour ?? COLOURS.ink}"` : "";
      if (marked) {
        parts.push(`<rect x="${x + 1}" y="${top}" width="${COLUMN - 2}" height="${LINE}" fill="${COLOURS.marked}"/>`);
        parts.push(`<circle cx="${x + 6}" cy="${top + LINE / 2}" r="2.5"/>`);
      }
      parts.push(`<text x="${x + PADDING}" y="${top + 15}" xml:space="preserve"${style}>${escapeMarkup(text)}</text>`);
    });
    y += height + GAP;
  }
  return { markup: parts.join("\n"), height: y };
}

function cellBox(name: CellName, { cells, changed }: Snapshot): Box {
  const rows = cells[name].map((entry) => {
    const gloss = [entry.note, entry.state && STATE_WORDS[entry.state]].filter(Boolean).join(", ");
    const text = cellNotation(name, [entry]) + (gloss && `  (${withoutBackticks(gloss)})`);
    return { text, marked: name !== "k" && changed[name]?.includes(entry.id) };
  });
  return { title: name, rows: rows.length > 0 ? rows : [{ text: cellNotation(name, []) }] };
}

function sourceBox(lesson: Lesson, { rule }: Snapshot): Box {
  const { code, file, title } = withFileOpen(lesson, rule?.at.file);
  const lines = code.trimEnd().split("\n");
  const rows = lines.map((line, index) => ({
    text: `${String(index + 1).padStart(3)}  ${line.replaceAll("\t", "    ")}`,
    marked: index + 1 === rule?.at.line,
  }));
  const first = rows.length > MAX_ROWS ? Math.max(0, (rule?.at.line ?? 0) - MAX_ROWS / 2) : 0;
  return { title: file || title || "Program", rows: rows.slice(first) };
}

function verdictBox(report: CheckResult, lesson: Lesson): Box {
  const { verdict, diagnostics } = report;
  const rows = diagnostics.map(({ code, line, file, message }) => ({
    text: `${code ?? "error"}, ${placeOf({ file, line })}: ${withoutBackticks(message)}`,
  }));
  const title = describeVerdict(report, lesson);
  return { title, rows, colour: verdict === "accepted" ? COLOURS.good : COLOURS.bad };
}

function ruleBox(snapshot: Snapshot, report: CheckResult, { anyway }: Lesson): Box {
  const { step, rule } = snapshot;
  if (!rule) return { title: "Before the first step", rows: [] };
  const failed = rule.premises.find((premise) => !premise.holds);
  const words = describeMoment(snapshot, report, anyway);
  const lines = [rule.sentence, `<k> ${rule.before} => ${rule.after} ...</k>`];
  if (words) lines.push(`${words.title}. ${words.text}`);
  if (failed) lines.push(`Needs: ${failed.needs}`, `Found: ${failed.found ?? "that is not so"}`);
  return { title: `Step ${step}: ${rule.name}`, rows: lines.map((line) => ({ text: withoutBackticks(line) })) };
}

export function drawCells(lesson: Lesson, report: CheckResult, snapshot: Snapshot): Drawing {
  const names = [...MAIN_CELLS, ...OTHER_CELLS.filter((name) => lesson.panels.includes(name))];
  const cells = names.map((name) => cellBox(name, snapshot));
  if (snapshot.stdout) cells.push({ title: "out", rows: [{ text: snapshot.stdout.slice(0, 10_000).trimEnd() }] });
  const left = drawColumn(
    [verdictBox(report, lesson), sourceBox(lesson, snapshot), ruleBox(snapshot, report, lesson)],
    GAP,
  );
  const right = drawColumn(cells, COLUMN + 2 * GAP);
  const width = 2 * COLUMN + 3 * GAP;
  const height = Math.max(left.height, right.height);
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`,
    ` font-family="${EXPORT_FONTS}" font-size="14" fill="${COLOURS.ink}">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    left.markup,
    right.markup,
    "</svg>",
  ].join("\n");
  return { svg, width, height };
}
