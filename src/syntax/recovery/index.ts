/** Reads a whole file in spite of its syntax errors, so that each is reported and the rest keeps its meaning. */
import type { CrateState } from "../context";
import { explainFailure } from "../diagnose";
import { SyntaxFailure, type SyntaxProblem } from "../errors";
import { lex, lexLeniently } from "../lexer";
import { tokensOf } from "../module-files";
import { Outline } from "../outline";
import { parseBlock } from "../parse";
import type { SourceFile } from "../source-map";
import { type Span, spanContains } from "../span";
import { is, isGroup, spanOfTrees, type TokenTree } from "../tokens";
import { nodesOf, tryParse, type Node } from "../tree";
import { pairByIndentation, type Pairing } from "./brackets";
import { faultSite } from "./fault-site";
import { hasLineBreak } from "./layout";
import { gapAt, repaired, tokenAt } from "./repairs";

export { MISSING_NAME } from "./repairs";

/** Each repair costs a parse of the file, so the number of them is bounded, and so is all the text parsed. */
const MAX_REPAIRS = 30;
const MAX_REPARSED_LENGTH = 500_000;

/** A file's tokens, and the items that they form. */
export function readFile(crate: CrateState, file: SourceFile): { trees: TokenTree[]; nodes: Node[] } {
  const { source } = crate.map;
  const trees = attempt(() => tokensOf(crate.map, file));
  if (!Array.isArray(trees)) {
    const tokens = lexLeniently(source.slice(0, file.to), file.from, !trees.kind.endsWith("delimiter"));
    const pairing = pairByIndentation(source, tokens);
    crate.parseProblems.push(blamedByIndentation(trees, pairing));
    // What follows a fault in the tokens or brackets is all a guess, so nothing more is said of it.
    crate.guesses.push(file);
    return { trees: pairing.trees, nodes: parseRepairing({ ...crate, parseProblems: [] }, file, pairing.trees) };
  }
  const nodes = parseInParts(crate, file, trees);
  if (nodes) return { trees, nodes };
  // Other crates share the file's tokens, so the repairs are made in a copy.
  return { trees, nodes: parseRepairing(crate, file, lex(source.slice(0, file.to), file.from)) };
}

/** Nothing if any part has a syntax error. */
function parseInParts({ plainBodies, blocks }: CrateState, file: Span, trees: TokenTree[]): Node[] | undefined {
  const bodies = plainBodies.all.filter(({ span }) => spanContains(file, span));
  const outline = new Outline(trees, new Set(bodies.map(({ span }) => span.to)));
  const tree = tryParse(outline.text, "items");
  if (typeof tree === "number") return undefined;
  for (const body of bodies.filter(({ span }) => !plainBodies.sound.has(span.to))) {
    const block = parseBlock(body);
    if (!block) return undefined;
    blocks.set(body, block);
  }
  return nodesOf(tree, outline);
}

function attempt<Result>(work: () => Result): Result | SyntaxProblem {
  try {
    return work();
  } catch (error) {
    if (error instanceof SyntaxFailure) return error.problem;
    throw error;
  }
}

function blamedByIndentation(problem: SyntaxProblem, { unclosed: [first], surplus }: Pairing): SyntaxProblem {
  if (problem.kind === "unclosed-delimiter" && first) {
    return { ...problem, facts: [first.bracket, first.openedAt, first.endsAt] };
  }
  if (problem.kind === "unopened-delimiter" && surplus[0]?.from < problem.span.from) {
    return { ...problem, facts: [problem.facts[0], surplus[0]] };
  }
  return problem;
}

/** Each statement or item that does not parse is reported once, and repaired in `trees`. */
function parseRepairing(crate: CrateState, file: Span, trees: TokenTree[]): Node[] {
  const { source } = crate.map;
  /** The starts of what has been repaired once, and of what may be only the rest of that. */
  const suspects = new Set<number | undefined>();
  let lastGuess: number | undefined;
  for (let round = 1; round <= MAX_REPAIRS; round++) {
    const outline = new Outline(trees, crate.plainBodies.sound);
    const result = tryParse(outline.text, "items");
    if (typeof result !== "number") return nodesOf(result, outline);

    const problem = attempt(() => explainFailure(source, outline, "items", result, file));
    const site = faultSite(source, trees, outline, result);
    const [list, fault] = [site.path[0].trees, site.path[site.path.length - 1]];
    const broken = list.slice(site.start, site.end);
    const span = spanOfTrees(broken, problem.span);
    const isOnSameLine = lastGuess !== undefined && !hasLineBreak(source, lastGuess, problem.span.from);
    const isFollowOn = isOnSameLine || suspects.has(span.from);
    if (!isFollowOn) crate.parseProblems.push(problem);
    if (round * (file.to - file.from) > MAX_REPARSED_LENGTH) break;

    if (problem.kind === "missing-token" && !isFollowOn) {
      fault.trees.splice(fault.index, 0, tokenAt(problem.facts[0], gapAt(fault)));
      const lacksValue = is(broken[0], "let") && !broken.some((tree) => is(tree, "="));
      if (lacksValue) crate.guesses.push(span);
      continue;
    }
    const next = list.at(site.end);
    list.splice(site.start, broken.length, ...(suspects.has(span.from) ? [] : repaired(site, problem)));
    crate.guesses.push(span);
    suspects.add(span.from);
    const isFinished = is(broken.at(-1), ";") || isGroup(broken.at(-1), "{");
    if (!isFinished && !is(next, "let")) suspects.add(next?.span.from);
    lastGuess = problem.span.from;
  }
  crate.guesses.push(file);
  return [];
}
