/** Makes a broken statement or item parse, keeping as much of it as can be kept. */
import type { SyntaxProblem } from "../errors";
import type { Span } from "../span";
import { is, makeGroup, type Token, type TokenTree } from "../tokens";
import { isComplete, type Cursor, type FaultSite } from "./fault-site";

/** Stands where a name or an expression is missing. Nothing can be declared under it, so its type is an error. */
export const MISSING_NAME = "{missing}";

/** Gives the trees that take the place of those from the token at fault to the end of their list. */
type Edit = (rest: TokenTree[]) => TokenTree[];

export function tokenAt(text: string, span: Span): Token {
  return { kind: /^[\w{]/.test(text) ? "word" : "punctuation", text, span, joined: false };
}

/** The empty span after the token before a cursor. */
export function gapAt({ trees, index, group }: Cursor): Span {
  const at = index > 0 ? trees[index - 1].span.to : (group?.span.from ?? -1) + 1;
  return { from: at, to: at };
}

/** The statement or item after the first repair that makes it parse, or nothing. */
export function repaired(site: FaultSite, problem: SyntaxProblem): TokenTree[] {
  const gap = gapAt(site.path[site.path.length - 1]);
  const name = tokenAt(MISSING_NAME, gap);
  const restOfArm = [tokenAt("=>", gap), name, tokenAt(",", gap)];
  const keeping: Edit[] = [
    ...editsAdvisedBy(problem, gap),
    (rest) => [name, ...rest],
    (rest) => [...restOfArm, ...rest],
  ];
  const cutting: Edit[] = [() => [name], () => []];
  for (const edit of [...keeping, ...cutting]) {
    const changed = new Set<TokenTree>();
    const trees = edited(site, 0, edit, cutting.includes(edit), changed);
    if (trees.length === 0) continue;
    const end = gapAt({ trees, index: trees.length });
    const endings = is(trees.at(-1), ";")
      ? [[]]
      : [[], [tokenAt(";", end)], [makeGroup("{", [], end)], [tokenAt(">", end), tokenAt(";", end)]];
    const ending = endings.find((each) => isComplete([...trees, ...each], site.goal, changed));
    if (ending) return [...trees, ...ending];
  }
  return [];
}

function editsAdvisedBy({ kind, facts, span }: SyntaxProblem, gap: Span): Edit[] {
  if (kind === "expected-token") return [(rest) => [tokenAt(facts[0], gap), ...rest]];
  if (kind === "wrong-token" && !facts[0].includes(" ")) return [(rest) => [tokenAt(facts[1], span), ...rest.slice(1)]];
  return [];
}

/** A copy of the trees at one depth of the site. With `cuts`, what follows the fault is left out at each depth. */
function edited(site: FaultSite, depth: number, edit: Edit, cuts: boolean, changed: Set<TokenTree>): TokenTree[] {
  const { trees, index } = site.path[depth];
  const [start, end] = depth === 0 ? [site.start, site.end] : [0, trees.length];
  const before = trees.slice(start, index);
  if (depth === site.path.length - 1) return [...before, ...edit(trees.slice(index, end))];
  const { text, span } = trees[index];
  const group = makeGroup(text, edited(site, depth + 1, edit, cuts, changed), span);
  changed.add(group);
  return [...before, group, ...(cuts ? [] : trees.slice(index + 1, end))];
}
