/**
 * Splits a source into its plain function bodies and the rest, its declarations. A body is plain if no code outside it
 * can tell what is in it: it declares nothing, cannot run at compile time and has no `impl Trait` to reveal.
 */
import { SyntaxFailure } from "./errors";
import { tokensOf } from "./module-files";
import { CannotJudge } from "./problem";
import type { SourceMap } from "./source-map";
import { is, isGroup, isName, type TokenTree } from "./tokens";

export interface Split {
  /** Equal for two sources that differ only in their plain bodies, comments and layout. */
  declarations: string;
  bodies: TokenTree[];
}

/** How the parser is to treat the plain bodies. */
export interface PlainBodies {
  /** Each is parsed apart from its file, so that an edit of one leaves the parses of the others good. */
  all: TokenTree[];
  /** Where those end that are known to be sound. They are parsed on first use. */
  sound: Set<number>;
}

/** What may reach beyond a body: items, attributes, and the question whether tests are being built. */
const REACHING = new Set(
  "# cfg const enum extern fn impl macro_rules mod static struct trait type union use".split(" "),
);
const HOLDING_FUNCTIONS = new Set(["impl", "mod", "trait"]);

/** Nothing if some file cannot be read as tokens. */
export function splitAtPlainBodies(map: SourceMap): Split | undefined {
  const splitter = new Splitter(map.source.includes("macro_rules"));
  try {
    for (const file of map.files) {
      splitter.parts.push(JSON.stringify(file.path));
      if (file.path?.endsWith(".rs") ?? true) splitter.readItems(tokensOf(map, file));
      else splitter.parts.push(JSON.stringify(map.source.slice(file.from, file.to)));
    }
  } catch (error) {
    if (error instanceof SyntaxFailure || error instanceof CannotJudge) return undefined;
    throw error;
  }
  return { declarations: splitter.parts.join(" "), bodies: splitter.bodies };
}

class Splitter {
  readonly parts: string[] = [];
  readonly bodies: TokenTree[] = [];

  /** With macros of the user's, any call may declare an item. */
  constructor(private readonly definesMacros: boolean) {}

  readItems(trees: TokenTree[]): void {
    let start = 0;
    for (let at = 0; at < trees.length; at++) {
      const tree = trees[at];
      const hasBraces = isGroup(tree, "{");
      const head = hasBraces && endsItem(trees, at) ? trees.slice(start, at) : [];
      if (hasBraces || is(tree, ";")) start = at + 1;
      const keyword = head.findIndex((each, index) => is(each, "fn") && isName(head[index + 1]));
      if (!hasBraces) this.copy(tree);
      else if (keyword >= 0 && hidesItsBody(head, keyword) && !this.reachesOut(tree.trees)) this.omit(tree);
      else if (keyword < 0 && head.some(({ text }) => HOLDING_FUNCTIONS.has(text))) this.readMembers(tree.trees);
      else this.copy(tree);
    }
  }

  private readMembers(trees: TokenTree[]): void {
    this.parts.push("{");
    this.readItems(trees);
    this.parts.push("}");
  }

  private omit(body: TokenTree): void {
    this.parts.push("{…}");
    this.bodies.push(body);
  }

  private copy(tree: TokenTree): void {
    this.parts.push(tree.text);
    if (tree.kind !== "group") return;
    for (const inner of tree.trees) this.copy(inner);
    this.parts.push("}");
  }

  private reachesOut(trees: TokenTree[]): boolean {
    for (let at = 0; at < trees.length; at++) {
      const tree = trees[at];
      if (tree.kind !== "group") {
        if (REACHING.has(tree.text)) return true;
      } else if ((this.definesMacros && is(trees[at - 1], "!")) || this.reachesOut(tree.trees)) return true;
    }
    return false;
  }
}

/** Other braces belong to a macro, or hold a constant among generic arguments. */
function endsItem(trees: TokenTree[], at: number): boolean {
  const next = trees.at(at + 1);
  const isFollowedByItem = next === undefined || next.kind === "word" || is(next, "#");
  return isFollowedByItem && !is(trees[at - 1], "!") && !is(trees[at - 3], "macro_rules");
}

function hidesItsBody(head: TokenTree[], keyword: number): boolean {
  const arrow = head.findIndex((tree) => is(tree, "->"));
  const isConst = head.slice(0, keyword).some((tree) => is(tree, "const"));
  return !isConst && (arrow < 0 || !head.slice(arrow).some(mayBeOpaque));
}

function mayBeOpaque(tree: TokenTree): boolean {
  return tree.kind === "group" ? tree.trees.some(mayBeOpaque) : is(tree, "impl") || is(tree, "!");
}
