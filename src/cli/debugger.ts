/** The debugger's commands: each takes a line that the user typed and gives the text to print. */
import { CELL_NAMES, type CellName, cellNotation } from "../machine/view/cell";
import type { Session } from "../session";
import type { Move, RuleView, Snapshot } from "../session/snapshot";
import { Reporter } from "./diagnostics";
import type { SourceFile } from "./input";
import { type Paint, printable } from "./style";

const HELP = `step [N], s      take N steps (default 1)
back [N], b      go back N steps
line, l          run to the next line
next, n          run to the next line of this function
out, o           run until this function returns
continue, c      run to a breakpoint or the end
goto N           go to step N
break [LINE]     set a breakpoint, or list them; in a package, FILE:LINE
delete [LINE]    remove one breakpoint, or all
print [CELL…], p print cells in K notation (default: all)
rule, r          show the last rule with its premises
help, quit       An empty line repeats the last command.
`;

const SHORT: Record<string, string> = {
  s: "step",
  b: "back",
  l: "line",
  n: "next",
  o: "out",
  c: "continue",
  p: "print",
  r: "rule",
  h: "help",
};

/** Steps between looks at the keyboard, so that Ctrl+C can stop a long move. */
const SLICE = 200_000;
/** `step N` names each rule, up to this many. */
const MOST_LISTED = 200;

class BadCommand extends Error {}

function numberFrom(word: string | undefined, otherwise?: number): number {
  if (word === undefined && otherwise !== undefined) return otherwise;
  if (!/^\d{1,15}$/.test(word ?? "")) throw new BadCommand(`expected a whole number${word ? `, not "${word}"` : ""}`);
  return Number(word);
}

export class Debugger {
  isInterrupted = false;
  private readonly reporter: Reporter;
  private readonly breakpoints = new Set<number>();
  private printed = { stdout: 0, stderr: 0 };

  constructor(
    private readonly session: Session,
    file: SourceFile,
    private readonly paint: Paint,
    private readonly json: boolean,
  ) {
    this.reporter = new Reporter(file, paint);
  }

  async execute(line: string): Promise<string> {
    const [word, ...args] = line.trim().split(/\s+/);
    this.isInterrupted = false;
    try {
      const text = await this.dispatch(Object.hasOwn(SHORT, word) ? SHORT[word] : word, args);
      return this.json
        ? `${JSON.stringify({ ...this.session.snapshot(), breakpoints: [...this.breakpoints] })}\n`
        : text;
    } catch (error) {
      if (!(error instanceof BadCommand)) throw error;
      return this.json
        ? `${JSON.stringify({ error: error.message })}\n`
        : `${this.paint("error", "error")}: ${printable(error.message)}\n`;
    }
  }

  private async dispatch(command: string, args: string[]): Promise<string> {
    const { step } = this.session;
    const breakpoints = [...this.breakpoints];
    switch (command) {
      case "step":
        return this.stepListing(numberFrom(args[0], 1));
      case "back":
        return this.move({ kind: "step", to: Math.max(0, step - numberFrom(args[0], 1)) });
      case "goto":
        return this.move({ kind: "step", to: numberFrom(args[0]) });
      case "line":
      case "out":
        return this.move({ kind: command, breakpoints });
      case "next":
        return this.move({ kind: "over", breakpoints });
      case "continue":
        return this.move({ kind: "run", breakpoints });
      case "break":
        return this.addBreakpoints(args);
      case "delete":
        for (const line of args.length > 0 ? args.map((arg) => this.lineFrom(arg)) : breakpoints)
          this.breakpoints.delete(line);
        return this.addBreakpoints([]);
      case "print":
        return this.cells(args);
      case "rule":
        return this.rule(this.session.snapshot().rule);
      case "help":
        return HELP;
      default:
        throw new BadCommand(`there is no command "${command}"; type help`);
    }
  }

  /** The line in the whole text that `12` or `src/lib.rs:12` means. A bare number is in the file that runs next. */
  private lineFrom(word: string): number {
    const { lines } = this.session.analysis;
    const colon = word.lastIndexOf(":");
    const path = colon < 0 ? this.session.snapshot().next?.file : word.slice(0, colon);
    const file = path === undefined ? lines.files[0] : lines.fileNamed(path);
    if (!file) throw new BadCommand(`there is no file "${path}"`);
    const line = numberFrom(word.slice(colon + 1));
    const lastLine = lines.source.slice(file.from, file.to).trimEnd().split("\n").length;
    if (line < 1 || line > lastLine) throw new BadCommand(`the lines are 1 to ${lastLine}`);
    return lines.overallLineOf(file.from) + line - 1;
  }

  private addBreakpoints(args: string[]): string {
    const { lines } = this.session.analysis;
    for (const word of args) this.breakpoints.add(this.lineFrom(word));
    const places = [...this.breakpoints].sort((a, b) => a - b).map((line) => lines.positionOf(lines.startOf(line)));
    return `breakpoints: ${places.map(({ file, line }) => (file ? `${file}:${line}` : line)).join(", ") || "none"}\n`;
  }

  private async stepListing(count: number): Promise<string> {
    const to = this.session.step + count;
    let text = "";
    while (count <= MOST_LISTED && this.session.step < to - 1) {
      await this.arrive({ kind: "step", to: this.session.step + 1 });
      const snapshot = this.session.snapshot();
      if (snapshot.ending) break;
      text += this.summary(snapshot);
    }
    return text + (await this.move({ kind: "step", to }));
  }

  private async arrive(move: Move): Promise<void> {
    this.session.begin(move);
    while (!this.session.advance(SLICE) && !this.isInterrupted) await new Promise((resolve) => setImmediate(resolve));
  }

  private async move(move: Move): Promise<string> {
    await this.arrive(move);
    const snapshot = this.session.snapshot();
    const { ending, next, step, rule } = snapshot;
    const summary = this.summary(snapshot);
    if (!ending) return summary + (next ? this.reporter.excerpt(next, [{ ...next, message: "next" }]) : "");
    if (ending.outcome === "stuck" && ending.diagnostic)
      return summary + this.premises(rule) + this.reporter.diagnostic(ending.diagnostic);
    return (
      summary +
      (this.reporter.ending(ending, step, snapshot.story) || `The program ${ending.outcome} after ${step} steps.\n`)
    );
  }

  /** The last step, and what the program has printed since the last summary. */
  private summary({ step, rule, stdout, stderr }: Snapshot): string {
    const output = stdout.slice(this.printed.stdout) + stderr.slice(this.printed.stderr);
    this.printed = { stdout: stdout.length, stderr: stderr.length };
    const shown = output && !output.endsWith("\n") ? `${output}\n` : output;
    if (!rule) return "step 0: the run has not begun\n";
    return `${shown}step ${step}, ${rule.at.file ? `${rule.at.file}:` : "line "}${rule.at.line}: ${this.paint("name", rule.name)}\n  ${printable(rule.sentence)}\n`;
  }

  private premises(rule: RuleView | undefined): string {
    const describe = ({ holds, needs, found }: RuleView["premises"][number]): string =>
      holds
        ? `  ${this.paint("good", "holds")}: ${needs}\n`
        : `  ${this.paint("error", "fails")}: ${needs}; but ${found}\n`;
    return rule?.premises.map(describe).join("") ?? "";
  }

  private rule(rule: RuleView | undefined): string {
    if (!rule) return "No rule has fired yet.\n";
    const cells = [{ cell: "k", text: `${rule.before} => ${rule.after} ...` }, ...rule.cells];
    const lines = cells.map(({ cell, text }) => `  <${cell}> ${printable(text)} </${cell}>\n`);
    return `rule ${this.paint("name", rule.name)}\n${lines.join("")}${rule.when ? `  when ${rule.when}\n` : ""}${this.premises(rule)}`;
  }

  private cells(names: string[]): string {
    const unknown = names.find((name) => !CELL_NAMES.includes(name as CellName));
    if (unknown) throw new BadCommand(`there is no cell "${unknown}"; the cells are ${CELL_NAMES.join(", ")}`);
    const { cells } = this.session.snapshot();
    const show = (name: CellName): string => {
      const notation = cellNotation(name, cells[name]);
      const text = printable(name === "out" ? JSON.stringify(notation) : notation);
      const [open, close] = [this.paint("margin", `<${name}>`), this.paint("margin", `</${name}>`)];
      return text.includes("\n")
        ? `${open}\n  ${text.replaceAll("\n", "\n  ")}\n${close}\n`
        : `${open} ${text} ${close}\n`;
    };
    return (names.length > 0 ? (names as CellName[]) : CELL_NAMES).map(show).join("");
  }
}
