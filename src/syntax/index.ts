/** Source text to an AST with every macro expanded. */
import type { Crate, Edition } from "./ast";
import { Context, type CrateState } from "./context";
import type { SyntaxProblem } from "./errors";
import { lex } from "./lexer";
import { MAX_SOURCE_LENGTH } from "./limits";
import { lowerCrate } from "./lower/items";
import { surveyCrate, type Survey } from "./macros/survey";
import { CannotJudge, pastLimit } from "./problem";
import { NO_SPAN } from "./span";
import type { TokenTree } from "./tokens";

export type { SyntaxProblem, SyntaxProblems } from "./errors";

export interface ParseOptions {
  edition: Edition;
  /** The source is a module of our standard library. */
  library?: boolean;
}

/** When there are problems, the crate is incomplete. Throws `CannotJudge` for what the AST cannot express. */
export function parseCrate(source: string, options: ParseOptions): { crate: Crate; problems: SyntaxProblem[] } {
  if (source.length > MAX_SOURCE_LENGTH) pastLimit("a program larger than 1 MB", NO_SPAN);
  let trees: TokenTree[] = [];
  let survey: Survey | undefined;
  const state: CrateState = {
    source,
    edition: options.edition,
    library: options.library ?? false,
    survey: () => (survey ??= surveyCrate(trees)),
    problems: [],
    lintLevels: [],
    definitions: new Map(),
    expandedTokens: 0,
  };
  const context = new Context(state);
  let crate: Crate = { items: [], attributes: [], lintLevels: [], macroNames: [] };
  try {
    crate = context.recover(() => {
      trees = lex(source);
      return lowerCrate(context, context.parse(trees, "items", NO_SPAN));
    }, crate);
  } catch (error) {
    // A program with a syntax error is rejected, whatever else it uses.
    if (!(error instanceof CannotJudge) || state.problems.length === 0) throw error;
  }
  return { crate, problems: withoutRepeats(state.problems) };
}

/** A fault in a macro's body is met once for each call. */
function withoutRepeats(problems: SyntaxProblem[]): SyntaxProblem[] {
  return [...new Map(problems.map((problem) => [`${problem.kind} ${problem.span.from}`, problem])).values()];
}
