/** Readers for a stranger's JSON. Each gives a value of its type, whatever it is handed. */
import { normaliseCode, type Position, type Sources } from "./lesson";

const MAX_LIST_LENGTH = 1000;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isWhole(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function isCount(value: unknown): value is number {
  return isWhole(value) && value >= 1;
}

export function readText(value: unknown): string {
  return typeof value === "string" ? value : "";
}

export function readWhole(value: unknown): number | null {
  return isWhole(value) ? value : null;
}

export function readList(value: unknown): unknown[] {
  return Array.isArray(value) ? value.slice(0, MAX_LIST_LENGTH) : [];
}

export function readLines(value: unknown): number[] {
  return readList(value).filter(isCount);
}

export function readTexts(value: unknown): string[] {
  return readList(value).filter((item) => typeof item === "string");
}

export function readPosition(value: unknown): Position {
  if (value === "end" || value === "failure") return value;
  if (!isObject(value)) return "start";
  const { from, to, line, occurrence, rule, repeat } = value;
  if (isWhole(from) && isWhole(to) && from <= to && isCount(occurrence)) {
    return { from, to, occurrence, ...(typeof rule === "string" && { rule }), ...(isWhole(repeat) && { repeat }) };
  }
  if (isCount(line)) return isCount(occurrence) ? { line, occurrence } : { line };
  return "start";
}

export function readFiles(value: unknown): Record<string, string> {
  const files = Object.entries(isObject(value) ? value : {}).filter(([, text]) => typeof text === "string");
  return Object.fromEntries(files.map(([path, text]) => [path, normaliseCode(text as string)]));
}

export function readSources(value: unknown): Sources | null {
  if (typeof value === "string") return normaliseCode(value);
  const files = readFiles(value);
  return Object.keys(files).length > 0 ? files : null;
}
