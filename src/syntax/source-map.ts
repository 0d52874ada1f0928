/**
 * A package is one text, in which its files lie end to end, each after a line that names it. So a span stays two
 * numbers, and whatever slices, edits or stores a lone file's text does the same for a package.
 */
import { LineMap, type Position, type Span } from "./span";
import type { TokenTree } from "./tokens";

/** The text of each file, by its path from the package's root. */
export type Files = Record<string, string>;

/** A lone file, or a Cargo package. */
export type Source = string | { files: Files };

/** A file's range of offsets. A lone file has no path. */
export interface SourceFile extends Span {
  path?: string;
}

/** Starts the line that names a file: a comment to any parser, with ASCII's file separator so that nobody types it. */
const HEADING = "//\u001c";

export function isPackageText(text: string): boolean {
  return text.startsWith(HEADING);
}

/** Whether a file can be told from its neighbours in a package's text. */
export function canJoin(path: string, text: string): boolean {
  return !path.includes("\n") && !`\n${text}`.includes(`\n${HEADING}`);
}

/** In the order of their paths, so that the same files always get the same offsets. */
export function joinFiles(files: Files): string {
  const paths = Object.keys(files).sort();
  return paths.map((path) => `${HEADING}${path}\n${files[path]}`).join("\n");
}

export function filesIn(text: string): SourceFile[] {
  if (!isPackageText(text)) return [{ from: 0, to: text.length }];
  let at = 0;
  return `\n${text}`
    .split(`\n${HEADING}`)
    .slice(1)
    .map((part) => {
      const [path] = part.split("\n", 1);
      const to = at + HEADING.length + part.length;
      const from = Math.min(to, at + HEADING.length + path.length + 1);
      at = to + 1;
      return { path, from, to };
    });
}

export function splitFiles(text: string): Files {
  return Object.fromEntries(filesIn(text).map(({ path = "src/main.rs", from, to }) => [path, text.slice(from, to)]));
}

/** Lines count from the top of their own file, and a position in a package names that file. */
export class SourceMap extends LineMap {
  readonly files: SourceFile[];
  /** Where `tokensOf` keeps its answers. */
  readonly lexed = new Map<SourceFile, TokenTree[]>();
  memos?: unknown[];

  constructor(source: string) {
    super(source);
    this.files = filesIn(source);
  }

  get isPackage(): boolean {
    return isPackageText(this.source);
  }

  fileAt(offset: number): SourceFile {
    return this.files.findLast(({ from }) => from <= offset) ?? this.files[0];
  }

  fileNamed(path: string): SourceFile | undefined {
    return this.files.find((file) => file.path === path);
  }

  /** The line in the whole text, which tells the lines of different files apart. */
  overallLineOf(offset: number): number {
    return super.lineOf(offset);
  }

  override lineOf(offset: number): number {
    return Math.max(1, super.lineOf(offset) - super.lineOf(this.fileAt(offset).from) + 1);
  }

  override positionOf(offset: number): Position {
    const { path, from, to } = this.fileAt(offset);
    if (path === undefined) return super.positionOf(offset);
    const within = Math.min(Math.max(offset, from), to);
    const { line, column } = super.positionOf(within);
    const byteOrderMark = line === 1 && within > from && this.source[from] === "\uFEFF" ? 1 : 0;
    return { line, column: column - byteOrderMark, file: path };
  }
}
