/** The examples in doc comments, read where they stand, so that an error or a step in one points into its comment. */
import { lex } from "./lexer";
import type { SourceFile } from "./source-map";
import type { Span } from "./span";
import { is, isGroup, makeGroup, placedAt, type TokenTree } from "./tokens";

export interface DocExample {
  /** The whole comment, and whether it is the `//!` kind, which describes what it is in. */
  comment: Span;
  isInner: boolean;
  /** From the opening fence to the closing one. */
  span: Span;
  /** The words after the fence, such as `should_panic`. */
  tags: string[];
  /** Each line's code, without the `///` or the `#` that hides it. */
  lines: Span[];
}

const COMMENT = /^[ \t]*\/\/(\/(?!\/)|!).*(?:\r?\n[ \t]*\/\/(?=\1)(?:\/(?!\/)|!).*)*/gm;
const BLOCK_COMMENT = /^[ \t]*\/\*(\*(?![*/])|!)[^]*?\*\//gm;
const FENCE = /^\s*(`{3,}|~{3,})([^`]*)$/;
const LIST_ITEM = /^\s*([-*+]|\d+[.)])\s/;
const RUST_TAGS = /^(rust|ignore(-.*)?|should_panic|no_run|compile_fail|standalone_crate|edition\d+|E\d{4})$/;

interface Line extends Span {
  text: string;
}

function linesOf(comment: string, start: number): Line[] {
  return Array.from(comment.matchAll(/^([ \t]*\/\/.)(.*)/gm), ({ 1: marker, 2: text, index }) => {
    const from = start + index + marker.length;
    return { from, to: from + text.length, text };
  });
}

/** The stars that begin every line are no part of the text. */
function linesOfBlock(comment: string, start: number): Line[] {
  const opening = comment.indexOf("/*") + "/**".length;
  const lines = [...comment.slice(opening, -"*/".length).matchAll(/^.*/gm)];
  const isStarred = lines.slice(1).every(([text]) => /^\s*(\*|$)/.test(text));
  return lines.map(({ 0: whole, index }) => {
    const text = isStarred && index > 0 ? whole.replace(/^\s*\*/, "") : whole;
    const to = start + opening + index + whole.length;
    return { from: to - text.length, to, text };
  });
}

function codeOf({ from, to, text }: Line): Span {
  return { from: from + (/^\s*#(?=[ #]|$)/.exec(text)?.[0].length ?? 0), to };
}

const isBlank = ({ text }: Line) => text.trim() === "";
const indentOf = ({ text }: Line) => text.length - text.trimStart().length;

/** Markdown's code blocks: between fences, or indented by four spaces outside a list. */
function blocksOf(lines: Line[]): Pick<DocExample, "span" | "tags" | "lines">[] {
  const blocks = [];
  const margin = Math.min(...lines.filter((line) => !isBlank(line)).map(indentOf));
  const isIndented = (line: Line) => !isBlank(line) && indentOf(line) >= margin + 4;
  let isInList = false;
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at];
    const endWhere = (ends: (line: Line) => boolean) => {
      const found = lines.findIndex((other, index) => index > at && ends(other));
      return found < 0 ? lines.length : found;
    };
    const [, fence, info] = FENCE.exec(line.text) ?? [];
    if (fence) {
      const end = endWhere(({ text }) => text.trim().startsWith(fence) && /^[`~]+$/.test(text.trim()));
      const span = { from: line.from + indentOf(line), to: (lines[end] ?? lines[end - 1]).to };
      blocks.push({ span, tags: info.split(/[\s,]+/).filter(Boolean), lines: lines.slice(at + 1, end).map(codeOf) });
      at = end;
    } else if (isIndented(line) && !isInList && (at === 0 || isBlank(lines[at - 1]))) {
      const end = endWhere((other) => !isBlank(other) && !isIndented(other));
      blocks.push({
        span: { from: line.from, to: lines[end - 1].to },
        tags: [],
        lines: lines.slice(at, end).map(codeOf),
      });
      at = end - 1;
    } else if (!isBlank(line)) {
      isInList = LIST_ITEM.test(line.text) || (isInList && indentOf(line) > margin);
    }
  }
  return blocks;
}

function examplesIn(lines: Line[]): ReturnType<typeof blocksOf> {
  return blocksOf(lines).filter(({ tags }) => tags.includes("rust") || tags.every((tag) => RUST_TAGS.test(tag)));
}

export function docExamplesIn(source: string, file: SourceFile): DocExample[] {
  const code = source.slice(file.from, file.to);
  return [...code.matchAll(COMMENT), ...code.matchAll(BLOCK_COMMENT)].flatMap(({ 0: text, 1: kind, index }) => {
    const comment = { from: file.from + index, to: file.from + index + text.length };
    const read = text.trimStart().startsWith("//") ? linesOf : linesOfBlock;
    return examplesIn(read(text, comment.from)).map((block) => ({ ...block, comment, isInner: kind === "!" }));
  });
}

/** Those of a Markdown file that a `#[doc]` at `comment` includes. */
export function markdownExamplesIn(source: string, file: SourceFile, comment: Span, isInner: boolean): DocExample[] {
  const lines = Array.from(source.slice(file.from, file.to).matchAll(/^.*/gm), ({ 0: text, index }) => {
    const from = file.from + index;
    return { from, to: from + text.length, text };
  });
  return examplesIn(lines).map((block) => ({ ...block, comment, isInner }));
}

/** The example as a program. Unless it has a `main`, it is the body of one, which may end in `Ok::<(), E>(())`. */
export function tokensOfExample(source: string, { span, lines }: DocExample): TokenTree[] {
  let text = " ".repeat(span.from);
  for (const { from, to } of lines) text = `${text}${" ".repeat(from - text.length)}${source.slice(from, to)}\n`;
  const trees = lex(text, span.from);
  if (trees.some((tree, at) => is(tree, "fn") && is(trees[at + 1], "main"))) return trees;

  let attributes = 0;
  while (is(trees[attributes], "#") && is(trees[attributes + 1], "!") && isGroup(trees[attributes + 2], "["))
    attributes += 3;
  const result = text.trimEnd().endsWith("(())") ? "-> ::std::result::Result<(), impl ::std::fmt::Debug>" : "";
  const heading = lex(`fn main() ${result}`).map((tree) => placedAt(tree, { from: span.from, to: span.from + 1 }));
  return [...trees.slice(0, attributes), ...heading, makeGroup("{", trees.slice(attributes), span)];
}
