/** Tables of one-line programs by error code, in which `»` marks where the error is. */
import { expect } from "vitest";
import { check } from "../index";

export function rowsOf(table: Record<string, string[]>): [code: string, source: string][] {
  return Object.entries(table).flatMap(([code, sources]) => sources.map((source): [string, string] => [code, source]));
}

/** The code "none" stands for an error that rustc gives no code. */
export function expectFirstError(marked: string, code: string): void {
  const { verdict, diagnostics } = check(marked.replace("»", ""));
  const [first] = diagnostics;
  expect(verdict, first?.message).toBe("rejected");
  expect([first.code ?? "none", first.from], first.message).toEqual([code, marked.indexOf("»")]);
}
