import type { LoanBar } from "../../explain";

const LIST = new Intl.ListFormat("en-GB");

export function formatCount(count: number): string {
  return count.toLocaleString("en");
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function withoutBackticks(text: string): string {
  return text.replaceAll("`", "");
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function describeLines(lines: number[]): string {
  const [first, last] = [lines[0], lines[lines.length - 1]];
  return first === last ? `line ${first}` : `lines ${first}–${last}`;
}

export function describeLoan({ mutable, place, holders }: LoanBar): string {
  const heldBy = holders.length > 0 ? `, held by ${LIST.format(holders.map((name) => `\`${name}\``))}` : "";
  return `The loan \`${mutable ? "&mut " : "&"}${place}\`${heldBy}`;
}

export function formatMoment(time: number): string {
  return new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}

/** "line 12" in a lone file, and "shapes.rs:12" in a package. */
export function placeOf({ file, line }: { file?: string; line: number }): string {
  return file === undefined ? `line ${line}` : `${file.replace(/^src\//, "")}:${line}`;
}
