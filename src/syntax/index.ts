/** Source text to an AST with every macro expanded. */
import type { Crate, Edition, LintLevel } from "./ast";
import { Context, type CrateState } from "./context";
import type { SyntaxProblem } from "./errors";
import { turnsOff } from "./lower/attributes";
import { lowerCrate } from "./lower/items";
import { Survey, surveyCrate } from "./macros/survey";
import { placeOfFile, withModuleFiles } from "./module-files";
import type { PlainBodies } from "./plain-bodies";
import { CannotJudge } from "./problem";
import { readFile } from "./read-file";
import { type SourceFile, SourceMap } from "./source-map";
import { NO_SPAN, type Span } from "./span";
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
  /** The levels that lints start from. */
  lints?: [name: string, level: LintLevel][];
  environment?: Record<string, string>;
  /** Its tokens, where they are not simply those of its root file. */
  tokens?: () => TokenTree[];
  plainBodies?: PlainBodies;
}

export interface Parsed {
  crate: Crate;
  problems: SyntaxProblem[];
  /** Where the crate may not be what was meant, because of those problems. A missing `;` or `,` leaves no doubt. */
  guesses: Span[];
  survey: () => Survey;
}

/** When there are problems, the crate is a repaired one. Throws `CannotJudge` for what the AST cannot express. */
export function parseCrate(source: string | SourceMap, options: ParseOptions): Parsed {
  const map = typeof source === "string" ? new SourceMap(source) : source;
  const { name = "main", root = map.files[0], test, features = [], externs = new Map() } = options;
  let trees: TokenTree[] = [];
  let survey: Survey | undefined;
  const isOff = (attribute: TokenTree): boolean => turnsOff(attribute, state.flags);
  const state: CrateState = {
    map,
    name,
    root,
    flags: [...(test ? ["test"] : []), ...features.map((feature) => `feature=${feature}`)],
    testConditions: [],
    filesRead: 0,
    externs,
    outside: options.outside,
    environment: options.environment,
    edition: options.edition,
    library: options.library ?? false,
    survey: () =>
      (survey ??= surveyCrate(
        withModuleFiles(map, trees, placeOfFile(root), isOff),
        new Survey(name, externs, options.outside),
        isOff,
      )),
    problems: [],
    parseProblems: [],
    guesses: [],
    lintLevels: (options.lints ?? []).map(([lint, level]) => ({ lint, level, span: root })),
    definitions: new Map(),
    expandedTokens: 0,
    plainBodies: options.plainBodies ?? { all: [], sound: new Set() },
    blocks: new Map(),
    readsOwnText: false,
  };
  const context = new Context(state);
  let crate: Crate = {
    items: [],
    attributes: [],
    lintLevels: [],
    macroNames: [],
    hasTestCode: false,
    testConditions: [],
    readsOwnText: false,
  };
  let isWhole = true;
  try {
    crate = context.recover(() => {
      if (options.tokens) return lowerCrate(context, context.parse((trees = options.tokens()), "items", NO_SPAN));
      const file = readFile(state, root);
      trees = file.trees;
      return lowerCrate(context, file.nodes);
    }, crate);
  } catch (error) {
    // A program with a syntax error is rejected, whatever else it uses.
    if (!(error instanceof CannotJudge) || state.problems.length + state.parseProblems.length === 0) throw error;
    isWhole = false;
  }
  const followsFromGuess = ({ span }: SyntaxProblem) =>
    state.guesses.some(({ from, to }) => from <= span.from && span.from <= to);
  const problems = withoutRepeats([
    ...state.parseProblems,
    ...state.problems.filter((each) => !followsFromGuess(each)),
  ]);
  const inDoubt = problems
    .filter((each) => each.kind !== "missing-token" || !state.parseProblems.includes(each))
    .map(({ span }) => span);
  return { crate, problems, guesses: [...state.guesses, ...inDoubt, ...(isWhole ? [] : [root])], survey: state.survey };
}

/** A fault in a macro's body is met once for each call. */
function withoutRepeats(problems: SyntaxProblem[]): SyntaxProblem[] {
  return [...new Map(problems.map((problem) => [`${problem.kind} ${problem.span.from}`, problem])).values()];
}
