/** Helpers for tests of Rust programs, over the public library. */
import { expect } from "vitest";
import { check, type CheckResult, type Diagnostic, type Options, run, type RunOptions } from "../index";

/** A program whose `main` is `body`, with the same line numbers. */
export function inMain(body: string): string {
  return `fn main() { ${body}\n}`;
}

function inWords({ verdict, diagnostics }: CheckResult): string {
  const lines = diagnostics.map(({ line, code, message }) => `\n  line ${line}: ${code ?? "error"}: ${message}`);
  return `KRust says ${verdict}${lines.join("")}\n`;
}

function markedErrors(source: string): string[] {
  return source.split("\n").flatMap((text, index) => {
    const marks = /\/\/ (error\b.*)$/.exec(text)?.[1] ?? "";
    return [...marks.matchAll(/\berror\b(?: (E\d{4}))?/g)].map(([, code]) => `line ${index + 1}: ${code ?? "no code"}`);
  });
}

/**
 * Expects exactly the errors that the program's comments mark: `// error E0382`, or `// error` for one with no code.
 * A line with two errors reads `// error E0499, error E0502`.
 */
export function expectErrors(source: string, options?: Options): Diagnostic[] {
  const expected = markedErrors(source);
  if (expected.length === 0) throw new Error("no line is marked with `// error`; use expectAccepted");
  const result = check(source, options);
  const found = result.diagnostics.map(({ line, code }) => `line ${line}: ${code ?? "no code"}`);
  expect(result.verdict, inWords(result)).toBe("rejected");
  expect(found.sort(), inWords(result)).toEqual(expected.sort());
  return result.diagnostics;
}

export function expectAccepted(source: string, options?: Options): void {
  const result = check(source, options);
  expect(result.verdict, inWords(result)).toBe("accepted");
}

/** Expects the verdict `unsupported`, with a message that names the feature or the limit. */
export function expectUnsupported(source: string, feature: string | RegExp, options?: Options): void {
  const result = check(source, options);
  expect(result.verdict, inWords(result)).toBe("unsupported");
  expect(result.diagnostics[0].message).toMatch(feature);
}

function runTo(outcome: "finished" | "panicked", source: string, options?: RunOptions) {
  const result = run(source, options);
  if (result.outcome === outcome) return result;
  const details = `${result.message ?? ""}\n${result.stderr}${inWords(check(source, options))}`;
  throw new Error(`expected the outcome ${outcome}, not ${result.outcome}: ${details}`);
}

/** What a program prints. It must finish. */
export function outputOf(source: string, options?: RunOptions): string {
  return runTo("finished", source, options).stdout;
}

/** What a program writes to standard error. It must panic. */
export function panicOf(source: string, options?: RunOptions): string {
  return runTo("panicked", source, options).stderr;
}
