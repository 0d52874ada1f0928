/**
 * Lezer parses text, but macros make tokens. An outline is the text that stands for some tokens: names and literals
 * become one letter, and macro arguments become empty brackets. Each offset leads back to its token.
 */
import type { Span } from "./span";
import { CLOSERS, is, isGroup, isName, KEYWORDS, unwrap, type Fragment, type Located, type TokenTree } from "./tokens";

const WEAK_KEYWORDS = new Set(["union", "raw", "safe"]);
/** Fragments that parse as one name, which keeps their precedence. The other kinds are written out. */
const OPAQUE_FRAGMENTS = new Set(["expr", "expr_2021", "literal", "ty", "pat", "pat_param", "path"]);
const BLOCK_STARTS = new Set(["{", "if", "match", "loop", "while", "for", "unsafe"]);

export function isOpaque(tree: TokenTree | undefined): tree is Fragment {
  return tree?.kind === "fragment" && OPAQUE_FRAGMENTS.has(tree.text);
}

export class Outline {
  text = "";
  /** For each character of the text, the tree that it stands for. */
  readonly owners: TokenTree[] = [];
  /** Where each of the outermost trees starts. */
  readonly starts: number[] = [];

  /** A group that ends at one of the offsets in `hollow` is written empty. */
  constructor(
    trees: TokenTree[],
    private readonly hollow?: Set<number>,
  ) {
    for (let index = 0; index < trees.length; index++) {
      this.starts.push(this.text.length);
      this.writeTree(trees, index);
    }
  }

  /** The token at an offset. A bracket, or one half of a token such as `>>`, is located by itself. */
  locate(from: number, to: number): Located {
    const owner = this.owners[from];
    const { span, site } = owner;
    if (owner.kind === "group") {
      const start = this.text[from] === owner.text ? span.from : span.to - 1;
      return { span: { from: start, to: start + 1 }, site };
    }
    if (owner.kind !== "punctuation" || to - from >= owner.text.length) return owner;
    const start = this.owners[from - 1] === owner ? span.from + 1 : span.from;
    return { span: { from: start, to: start + to - from }, site };
  }

  /** The first token at or after an offset: its text as the user wrote it, and its place. */
  tokenFrom(offset: number): { text: string; span: Span; tree: TokenTree; offset: number } | undefined {
    const start = this.text[offset] === " " ? offset + 1 : offset;
    const tree = this.owners[start];
    if (tree === undefined) return undefined;
    const text = tree.kind === "group" ? this.text[start] : tree.kind === "fragment" ? `$…:${tree.text}` : tree.text;
    return { text, span: this.locate(start, start + text.length).span, tree, offset: start };
  }

  private write(text: string, owner: TokenTree): void {
    this.text += text + " ";
    for (let count = 0; count <= text.length; count++) this.owners.push(owner);
  }

  private writeAll(trees: TokenTree[]): void {
    for (let index = 0; index < trees.length; index++) this.writeTree(trees, index);
  }

  private writeTree(trees: TokenTree[], index: number): void {
    const tree = trees[index];
    switch (tree.kind) {
      case "word":
        return this.write(KEYWORDS.has(tree.text) || WEAK_KEYWORDS.has(tree.text) ? tree.text : "x", tree);
      case "lifetime":
        return this.write("'a", tree);
      case "number":
      case "character":
        return this.write("0", tree);
      case "string":
        return this.write('""', tree);
      case "punctuation":
        return this.write(tree.text, tree);
      case "group":
        this.write(tree.text, tree);
        if (!holdsPlainTokens(trees, index) && !this.hollow?.has(tree.span.to)) this.writeAll(tree.trees);
        return this.write(CLOSERS[tree.text], tree);
      case "fragment":
        if (OPAQUE_FRAGMENTS.has(tree.text)) this.write("x", tree);
        else this.writeAll(tree.trees);
        if (needsSemicolon(tree, trees[index - 1], trees[index + 1])) this.write(";", tree);
    }
  }
}

/** Whether the group belongs to an attribute, a macro call or a macro definition. */
function holdsPlainTokens(trees: TokenTree[], index: number): boolean {
  const before = trees[index - 1];
  if (is(before, "#")) return true;
  if (!is(before, "!")) return is(trees[index - 2], "!") && is(trees[index - 3], "macro_rules");
  const name = trees[index - 2];
  return isName(name) || isOpaque(name) || is(name, "#");
}

/** A `stmt` fragment is a whole statement without its semicolon, and so is an `expr` that ends in a block. */
function needsSemicolon(fragment: Fragment, previous: TokenTree | undefined, next: TokenTree | undefined): boolean {
  const [first] = unwrap(fragment.trees);
  if (fragment.text === "stmt") return next === undefined ? is(first, "let") : !is(next, ";");
  if (!fragment.text.startsWith("expr") || !BLOCK_STARTS.has(first.text)) return false;
  const startsStatement = !previous || is(previous, ";") || isGroup(previous, "{") || previous.kind === "fragment";
  return startsStatement && (next?.kind === "fragment" || (next?.kind === "word" && next.text !== "as"));
}
