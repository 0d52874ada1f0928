/** What lowering carries along: the macros in scope, the problems so far, and how much of each limit is used. */
import { type Crate, type Edition, type Ident, type Import, MACRO_HOME } from "./ast";
import { fail, SyntaxFailure, type SyntaxProblem, type SyntaxProblems } from "./errors";
import { MAX_EXPANDED_TOKENS, MAX_TREE_DEPTH } from "./limits";
import type { Macro } from "./macros/definition";
import type { Survey } from "./macros/survey";
import { type ModulePlace, placeOfFile } from "./module-files";
import { parse } from "./parse";
import type { PlainBodies } from "./plain-bodies";
import { pastLimit } from "./problem";
import type { SourceFile, SourceMap } from "./source-map";
import type { Span } from "./span";
import { nameOf, RESERVED_WORDS, sizeOf, type TokenTree } from "./tokens";
import type { Goal, Node } from "./tree";

/** The `macro_rules!` definitions so far, latest first. */
export interface MacroScope {
  macro: Macro;
  outer?: MacroScope;
}

/** What all of a crate's code shares. */
export interface CrateState {
  map: SourceMap;
  name: string;
  root: SourceFile;
  /** What `#[cfg]` finds besides the facts of the target: `test`, and `feature=name`. */
  flags: string[];
  testConditions: Span[];
  filesRead: number;
  /** The crates that it depends on, and those that it takes from a registry. */
  externs: Map<string, () => Survey>;
  outside?: Set<string>;
  environment?: Record<string, string>;
  edition: Edition;
  library: boolean;
  survey: () => Survey;
  problems: SyntaxProblem[];
  /** Those of reading its files, which come before the others. */
  parseProblems: SyntaxProblem[];
  /** Where a repair may not be what was meant. */
  guesses: Span[];
  lintLevels: Crate["lintLevels"];
  /** Each definition is read once, however it is reached. */
  definitions: Map<TokenTree, Macro>;
  expandedTokens: number;
  plainBodies: PlainBodies;
  /** The bodies that were parsed apart from their files. */
  blocks: Map<TokenTree, Node>;
  readsOwnText: boolean;
}

export class Context {
  macros?: MacroScope;
  modulePath: string[];
  place: ModulePlace;
  /** The macro calls being expanded, outermost first. */
  calls: Span[] = [];
  /** The imports of macros so far, each with how many modules are around it. */
  readonly macroImports: { leaf: Import; depth: number }[] = [];
  private depth = 0;

  constructor(readonly crate: CrateState) {
    this.modulePath = [crate.name];
    this.place = placeOfFile(crate.root);
  }

  parse(trees: TokenTree[], goal: Goal, whole: Span): Node[] {
    return parse(this.crate.map.source, trees, goal, whole);
  }

  /** For lowering the code at hand later. */
  snapshot(): Context {
    const { macros, modulePath, place } = this;
    return Object.assign(new Context(this.crate), { macros, modulePath, place });
  }

  /** Notes a problem that need not stop the lowering. */
  report<Kind extends keyof SyntaxProblems>(kind: Kind, span: Span, ...facts: SyntaxProblems[Kind]): void {
    this.crate.problems.push({ kind, span, facts } as SyntaxProblem);
  }

  /** Runs `attempt`. If it fails, notes the problem and goes on with `fallback`. */
  recover<Result>(attempt: () => Result, fallback: Result): Result {
    const { depth, calls, macros, modulePath, place } = this;
    try {
      return attempt();
    } catch (error) {
      if (!(error instanceof SyntaxFailure)) throw error;
      Object.assign(this, { depth, calls, macros, modulePath, place });
      this.crate.problems.push(error.problem);
      return fallback;
    }
  }

  /** Goes some levels down the tree being built. Each call is paired with `ascend`. */
  descend(span: Span, levels = 1): void {
    this.depth += levels;
    if (this.depth > MAX_TREE_DEPTH) pastLimit(`code nested or chained deeper than ${MAX_TREE_DEPTH} levels`, span);
  }

  ascend(levels = 1): void {
    this.depth -= levels;
  }

  /** Counts tokens that a macro makes or parses against the limit on expansion. */
  spend(trees: TokenTree[], span: Span): void {
    if (this.crate.library) return;
    this.crate.expandedTokens += sizeOf(trees);
    if (this.crate.expandedTokens > MAX_EXPANDED_TOKENS) {
      pastLimit("macros that expand to more than 250,000 tokens", this.calls[0] ?? span);
    }
  }

  ident({ token }: { token: TokenTree }): Ident {
    const { text, span } = token;
    if (token.kind === "fragment") fail("expected-construct", token.site?.span ?? span, "a name", `$…:${text}`);
    if (RESERVED_WORDS.has(text) || (text === "gen" && this.crate.edition === 2024)) {
      this.report("keyword-as-name", span, text);
    }
    if (token.kind === "word" && token.home) return { name: MACRO_HOME + token.home, span };
    const name = token.kind === "lifetime" ? text.replace("r#", "") : nameOf(token);
    return token.kind !== "group" && token.hygiene ? { name, span, hygiene: token.hygiene } : { name, span };
  }

  /** Lifetimes, unlike labels, are not hygienic. */
  lifetime(node: Node): Ident {
    return { name: this.ident(node).name, span: node.span };
  }
}
