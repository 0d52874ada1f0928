/** Reads a file in spite of its syntax errors, so that each is reported and the rest keeps its meaning. */
import type { CrateState } from "../context";
import { explainFailure } from "../diagnose";
import { attempt, type SyntaxProblem } from "../errors";
import { lexLeniently } from "../lexer";
import { Outline } from "../outline";
import type { ReadFile } from "../read-file";
import type { Span } from "../span";
import { is, isGroup, spanOfTrees, type TokenTree } from "../tokens";
import { nodesOf, tryParse, type Node } from "../tree";
import { pairByIndentation, type Pairing } from "./brackets";
import { faultSite } from "./fault-site";
import { hasLineBreak } from "./layout";
import { gapAt, repaired, tokenAt } from "./repairs";

export { explainFailure };

/** Each repair costs a parse of the file, so the number of them is bounded, and so is all the text parsed. */
const MAX_REPAIRS = 30;
const MAX_REPARSED_LENGTH = 500_000;

/** For a file that has a problem in its tokens or brackets. */
export function readLeniently(crate: CrateState, file: Span, problem: SyntaxProblem): ReadFile {
  const { source } = crate.map;
  const tokens = lexLeniently(source.slice(0, file.to), file.from, !problem.kind.endsWith("delimiter"));
  const pairing = pairByIndentation(source, tokens);
  crate.parseProblems.push(blamedByIndentation(problem, pairing));
  // What follows a fault in the tokens or brackets is all a guess, so nothing more is said of it.
  crate.guesses.push(file);
  return { trees: pairing.trees, nodes: parseRepairing({ ...crate, parseProblems: [] }, file, pairing.trees) };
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
export function parseRepairing(crate: CrateState, file: Span, trees: TokenTree[]): Node[] {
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
