/** Source text to an AST with every macro expanded. */
import type { Crate, Edition } from "./ast";
import { Context, type CrateState } from "./context";
import type { SyntaxProblem } from "./errors";
import { lowerCrate } from "./lower/items";
import { Survey, surveyCrate } from "./macros/survey";
import { placeOfFile, tokensOf, withModuleFiles } from "./module-files";
import { CannotJudge } from "./problem";
import { type SourceFile, SourceMap } from "./source-map";
import { NO_SPAN } from "./span";
import type { TokenTree } from "./tokens";

export type { Survey } from "./macros/survey";
export type { SyntaxProblem, SyntaxProblems } from "./errors";

export interface ParseOptions {
  edition: Edition;
  /** The source is a module of our standard library. */
  library?: boolean;
  name?: string;
  /** In a package: the file that the crate starts from. */
  root?: SourceFile;
  test?: boolean;
  features?: string[];
  /** The crates that it depends on, with their macros. */
  externs?: Map<string, () => Survey>;
  /** The crates that it takes from a registry. */
  outside?: Set<string>;
  environment?: Record<string, string>;
  /** Its tokens, where they are not simply those of its root file. */
  tokens?: () => TokenTree[];
}

/** When there are problems, the crate is incomplete. Throws `CannotJudge` for what the AST cannot express. */
export function parseCrate(
  source: string | SourceMap,
  options: ParseOptions,
): { crate: Crate; problems: SyntaxProblem[]; survey: () => Survey } {
  const map = typeof source === "string" ? new SourceMap(source) : source;
  const { name = "main", root = map.files[0], test, features = [], externs = new Map() } = options;
  let trees: TokenTree[] = [];
  let survey: Survey | undefined;
  const state: CrateState = {
    map,
    name,
    root,
    flags: [...(test ? ["test"] : []), ...features.map((feature) => `feature=${feature}`)],
    hasTestCode: false,
    filesRead: 0,
    externs,
    outside: options.outside,
    environment: options.environment,
    edition: options.edition,
    library: options.library ?? false,
    survey: () => (survey ??= surveyCrate(withModuleFiles(map, trees, placeOfFile(root)), new Survey(name, externs))),
    problems: [],
    lintLevels: [],
    definitions: new Map(),
    expandedTokens: 0,
  };
  const context = new Context(state);
  let crate: Crate = { items: [], attributes: [], lintLevels: [], macroNames: [], hasTestCode: false };
  try {
    crate = context.recover(() => {
      trees = options.tokens?.() ?? tokensOf(map, root);
      return lowerCrate(context, context.parse(trees, "items", NO_SPAN));
    }, crate);
  } catch (error) {
    // A program with a syntax error is rejected, whatever else it uses.
    if (!(error instanceof CannotJudge) || state.problems.length === 0) throw error;
  }
  return { crate, problems: withoutRepeats(state.problems), survey: state.survey };
}

/** A fault in a macro's body is met once for each call. */
function withoutRepeats(problems: SyntaxProblem[]): SyntaxProblem[] {
  return [...new Map(problems.map((problem) => [`${problem.kind} ${problem.span.from}`, problem])).values()];
}
