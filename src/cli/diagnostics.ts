/** Diagnostics as text, with excerpts of the source. */
import type { CheckResult, Diagnostic, SourceRange, Warning } from "../explain/diagnostic";
import type { Ending, RunStory } from "../session/snapshot";
import { SourceMap } from "../syntax/source-map";
import { previewOf, runsDiffer } from "./fixes";
import type { SourceFile } from "./input";
import { type Paint, printable } from "./style";

const WIDEST_LINE = 160;
const MOST_DIAGNOSTICS = 50;
const TESTS_LEFT_OUT = "note: its tests were left out. `krust check --test` checks them, and `krust test` runs them.\n";

const STORY_HEADINGS: Record<RunStory["kind"], string> = {
  refcell: "cause of the panic",
  deadlock: "deadlock",
  cycle: "leak",
  changed: "changed value",
  owners: "two owners",
  harmless: "note",
  unknown: "note",
  undefined: "undefined behaviour",
  clean: "note",
};

/** Unicode's tables take milliseconds to load, so ASCII does without them. */
function widthOfCharacter(character: string): number {
  if (character < "\u0080") return 1;
  const wide =
    /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60]|\p{Emoji_Presentation}/u;
  return /\p{Mark}/u.test(character) ? 0 : wide.test(character) ? 2 : 1;
}

function widthOf(text: string): number {
  let width = 0;
  for (const character of printable(text)) width += widthOfCharacter(character);
  return width;
}

interface Mark extends SourceRange {
  message: string;
}

/** An excerpt shows lines in the order of the file, so numbers give the order of the story. */
function marksOf(diagnostic: SourceRange & Pick<Diagnostic, "labels">): Mark[] {
  const story = diagnostic.labels.filter((label) => label.role !== "note");
  const marks = diagnostic.labels.map((label): Mark => {
    const number = story.length > 1 ? story.indexOf(label) + 1 : 0;
    return number > 0 ? { ...label, message: `(${number}) ${label.message}` } : label;
  });
  return marks.some((mark) => isAt(mark, diagnostic)) ? marks : [{ ...diagnostic, message: "" }, ...marks];
}

function isAt(mark: SourceRange, place: SourceRange): boolean {
  return mark.from === place.from && mark.to === place.to;
}

export class Reporter {
  private readonly lines: SourceMap;

  constructor(
    private readonly file: SourceFile,
    private readonly paint: Paint,
  ) {
    this.lines = new SourceMap(file.text);
  }

  report({ verdict, testsLeftOut, diagnostics }: CheckResult): string {
    const kind = verdict === "unsupported" ? "unsupported" : "error";
    const shown = diagnostics.slice(0, MOST_DIAGNOSTICS).map((diagnostic) => `${this.diagnostic(diagnostic, kind)}\n`);
    const count = diagnostics.length;
    const summary = {
      accepted: `${this.paint("good", "ok")}: ${this.file.name} compiles`,
      rejected: `${this.file.name} does not compile: ${count} ${count === 1 ? "error" : "errors"}`,
      unsupported: `KRust cannot judge ${this.file.name}, which may well be valid Rust`,
    };
    const note = testsLeftOut && verdict === "accepted" ? TESTS_LEFT_OUT : "";
    return `${shown.join("")}${summary[verdict]}\n${note}`;
  }

  warnings(warnings: Warning[]): string {
    const shown = warnings.slice(0, MOST_DIAGNOSTICS);
    const rest = warnings.length > shown.length ? `and ${warnings.length - shown.length} more warnings\n` : "";
    return shown.map((warning) => `${this.diagnostic(warning, "warning", warning.lint)}\n`).join("") + rest;
  }

  diagnostic(diagnostic: Diagnostic, kind = "error", code = diagnostic.code): string {
    const { message, why, fixes, advice } = diagnostic;
    const heading = this.paint(kind === "error" ? "error" : "warning", code ? `${kind}[${code}]` : kind);
    return [
      `${heading}: ${this.paint("bold", printable(message))}\n`,
      this.excerpt(diagnostic, marksOf(diagnostic)),
      why ? this.note("why", why) : "",
      advice ? this.note("help", advice) : "",
      ...fixes.flatMap((fix, index) => [
        this.note("fix", fix.cost ? `${fix.title}. ${fix.cost}` : fix.title),
        // Of the others, only a run that differs from the best one's is news.
        kind === "error" && (index === 0 || runsDiffer(fix, fixes[0]))
          ? previewOf(this.file.text, fix, this.paint)
          : "",
      ]),
    ].join("");
  }

  private note(name: string, text: string): string {
    return `  ${this.paint("margin", "=")} ${this.paint("bold", name)}: ${printable(text)}\n`;
  }

  private story({ kind, message, labels, why }: RunStory): string {
    const primary = labels.findLast(({ role }) => role === "conflict") ?? labels.at(0);
    return [
      `${this.paint(kind === "undefined" ? "error" : "warning", STORY_HEADINGS[kind])}: ${printable(message)}\n`,
      primary ? this.excerpt(primary, marksOf({ ...primary, labels })) : "",
      why ? this.note("why", why) : "",
    ].join("");
  }

  /** What to say of a run that began, beyond its own output and the checker's report. */
  ending({ outcome, cause, message = "", at }: Ending, steps: number, story?: RunStory): string {
    if (story && story.kind !== "clean" && outcome !== "rejected") return this.story(story);
    const headings: Partial<Record<Ending["outcome"], string>> = {
      stuck: `stuck at step ${steps}`,
      rejected: "note",
      undefined: `undefined behaviour at step ${steps}`,
      unsupported: "unsupported",
      limit: "stopped",
    };
    const heading = cause === "deadlock" ? "deadlock" : headings[outcome];
    if (!heading) return "";
    const excerpt = at ? this.excerpt(at, [{ ...at, message: "" }]) : "";
    return `${this.paint(outcome === "stuck" || outcome === "undefined" ? "error" : "warning", heading)}: ${printable(message.replace(/^deadlock: /, ""))}\n${excerpt}`;
  }

  /** The primary mark's file comes first. */
  excerpt(primary: SourceRange, marks: Mark[]): string {
    const files = [...new Set([primary, ...marks].map(({ file }) => file))];
    const groups = files.map((file) => marks.filter((mark) => mark.file === file)).filter((group) => group.length > 0);
    return groups.map((group) => this.excerptOfFile(primary, group)).join("");
  }

  private excerptOfFile(primary: SourceRange, marks: Mark[]): string {
    const numbers = [...new Set(marks.map((mark) => mark.line))].sort((a, b) => a - b);
    const linesBefore = this.lines.overallLineOf(this.lines.fileAt(marks[0].from).from) - 1;
    const width = String(numbers.at(-1)).length;
    const margin = (number = ""): string => this.paint("margin", `${number.padStart(width)} |`);
    const [arrow, { file = this.file.name, line, column }] =
      marks[0].file === primary.file ? ["-->", primary] : [":::", marks[0]];
    const rows = [`${" ".repeat(width)}${this.paint("margin", arrow)} ${printable(file)}:${line}:${column}`, margin()];
    numbers.forEach((number, index) => {
      const gap = index === 0 ? 0 : number - numbers[index - 1] - 1;
      if (gap === 1)
        rows.push(
          `${margin(String(number - 1))} ${printable(this.lines.textOf(linesBefore + number - 1).slice(0, WIDEST_LINE))}`,
        );
      if (gap > 1) rows.push(this.paint("margin", "..."));
      const onLine = marks.filter((mark) => mark.line === number);
      const [code, ...underlines] = this.markedLine(linesBefore + number, onLine, primary);
      rows.push(`${margin(String(number))} ${code}`, ...underlines.map((underline) => `${margin()} ${underline}`));
    });
    return rows.map((row) => `${row.trimEnd()}\n`).join("");
  }

  /** The line, cut to the part around its first mark if it is very long, and one underline for each mark. */
  private markedLine(number: number, marks: Mark[], primary: SourceRange): string[] {
    const lineStart = this.lines.startOf(number);
    const whole = this.lines.textOf(number);
    const leftmost = Math.min(...marks.map((mark) => mark.from));
    const skipped = whole.length > WIDEST_LINE ? Math.max(0, leftmost - lineStart - WIDEST_LINE / 4) : 0;
    const text = whole.slice(skipped, skipped + WIDEST_LINE);
    const start = lineStart + skipped;
    const underlines = marks.map((mark) => {
      const { from, to, message } = mark;
      const isPrimary = isAt(mark, primary);
      const underline = (isPrimary ? "^" : "-").repeat(Math.max(1, widthOf(text.slice(from - start, to - start))));
      const indent = " ".repeat(widthOf(text.slice(0, from - start)));
      return indent + this.paint(isPrimary ? "error" : "margin", `${underline} ${printable(message)}`.trimEnd());
    });
    return [printable(text), ...underlines];
  }
}
