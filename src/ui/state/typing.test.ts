import { expect, test } from "vitest";
import { Session } from "../../session";
import { mayShowAtOnce, strokeOf } from "./typing";

const START = 'fn main() {\n    let name = String::from("a");\n    let other = name;\n    ';

/** Types a line, and gives each text at which the verdict on show changes, with its codes. */
function shownWhileTyping(line: string): string[] {
  const textAt = (length: number): string => `${START}${line.slice(0, length)}\n}`;
  let shown = new Session(textAt(0)).report;
  const changes: string[] = [];
  for (let length = 1; length <= line.length; length++) {
    const { report, runnable } = new Session(textAt(length));
    if (!mayShowAtOnce(strokeOf(textAt(length - 1), textAt(length)), report, runnable, shown)) continue;
    if (report.verdict !== shown.verdict) changes.push(`${line.slice(0, length)} ${report.diagnostics[0]?.code}`);
    shown = report;
  }
  return changes;
}

test.each([
  ["let size = other.len();", []],
  ['println!("{other}; {}", 1);', []],
  ["if other.is_empty() { return; }", []],
  ["let size: bool = other.len();", ["let size: bool = other.len(); E0308"]],
  ["drop(name);", ["drop(name) E0382"]],
])("typing %j shows no error before it is sure", (line, changes) => {
  expect(shownWhileTyping(line)).toEqual(changes);
});
