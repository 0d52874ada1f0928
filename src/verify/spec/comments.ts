/** Finds the `//@` comments and parses each as a Rust expression. */
import { syntaxDiagnostic } from "../../explain/problems";
import { walkSyntax } from "../../resolve/walk";
import { parseCrate } from "../../syntax";
import type { Expr } from "../../syntax/ast";
import { lex } from "../../syntax/lexer";
import { CannotJudge } from "../../syntax/problem";
import { LineMap, type Span } from "../../syntax/span";
import type { TokenTree } from "../../syntax/tokens";

/** A mistake in a specification. */
export class SpecError extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

const KEYWORDS = ["requires", "ensures", "invariant"] as const;

export interface Clause {
  keyword: (typeof KEYWORDS)[number];
  /** The condition on one line, and where it is written. */
  text: string;
  span: Span;
  /** Its spans count from `offset` in the source. */
  expr: Expr;
  offset: number;
  mentionsTime: boolean;
}

/** One clause's comments, and where the code after them starts. */
export interface SpecComment {
  span: Span;
  next: number;
}

interface Token {
  span: Span;
  /** Part of an attribute or a doc comment, which may stand between a specification and its function. */
  isAttribute: boolean;
}

function flatten(trees: TokenTree[], inAttribute = false): Token[] {
  return trees.flatMap((tree, index) => {
    const isAttribute = inAttribute || tree.text === "#" || trees[index - 1]?.text === "#";
    if (!("trees" in tree)) return [{ span: tree.span, isAttribute }];
    const { from, to } = tree.span;
    const bracket = (at: number): Token => ({ span: { from: at, to: at + 1 }, isAttribute });
    return [bracket(from), ...flatten(tree.trees, isAttribute), bracket(to - 1)];
  });
}

/** The `//@` lines in a stretch that holds nothing but space and comments. */
function linesIn(source: string, from: number, to: number): Span[] {
  const gap = source.slice(from, to);
  const landmark = /\/\/|\/\*|\*\//g;
  const lines: Span[] = [];
  let depth = 0;
  for (let match = landmark.exec(gap); match; match = landmark.exec(gap)) {
    if (match[0] !== "//") {
      depth += match[0] === "/*" ? 1 : -1;
    } else if (depth > 0) {
      landmark.lastIndex--;
    } else {
      const [line] = gap.slice(match.index).split(/\r?\n/, 1);
      if (line.startsWith("//@")) lines.push({ from: from + match.index, to: from + match.index + line.length });
      landmark.lastIndex = match.index + line.length;
    }
  }
  return lines;
}

/** A line goes on from the one before if either has an operator or bracket at the break. */
function continues(previous: string, line: string): boolean {
  if (KEYWORDS.some((keyword) => new RegExp(`^//@\\s*${keyword}\\b`).test(line))) return false;
  return /^\/\/@\s*[^\w\s]/.test(line) || /[-+*/%&|^=<>,({[]\s*$/.test(previous.replace(/\/\/(?!@).*$/, ""));
}

export function findSpecComments(source: string): SpecComment[] {
  if (!source.includes("//@")) return [];
  const tokens = [...flatten(lex(source)), { span: { from: source.length, to: source.length }, isAttribute: false }];
  const comments: SpecComment[] = [];
  let end = 0;
  tokens.forEach(({ span }, index) => {
    const lines = linesIn(source, end, span.from);
    end = Math.max(end, span.to);
    lines.forEach((line, position) => {
      const last = position > 0 ? comments[comments.length - 1] : undefined;
      if (last && continues(source.slice(last.span.from, last.span.to), source.slice(line.from, line.to))) {
        last.span.to = line.to;
      } else {
        const code = tokens.find((token, at) => at >= index && !token.isAttribute) as Token;
        comments.push({ span: line, next: code.span.from });
      }
    });
  });
  return comments;
}

const PREFIX = "fn clause() { let _ = ";

/** Rust has no implication. `=` has the precedence that one should, so it stands in for `==>`. */
export const IMPLIES = "==>";

function parseCondition(text: string, span: Span): Expr {
  const wrapped = `${PREFIX}${text.replaceAll(IMPLIES, " = ")}\n; }`;
  try {
    const { crate, problems } = parseCrate(wrapped, { edition: 2024 });
    if (problems.length > 0) {
      const { from, message } = syntaxDiagnostic(new LineMap(wrapped), problems[0]);
      const at = span.from + from - PREFIX.length;
      if (at < span.from || at >= span.to) throw new SpecError("this condition is not a complete expression", span);
      throw new SpecError(message, { from: at, to: at + 1 });
    }
    const [item] = crate.items;
    const [statement, ...others] = (item.kind === "fn" && item.body?.().statements) || [];
    if (statement?.kind === "let" && statement.value && others.length === 0) return statement.value;
    throw new SpecError("a specification is one expression", span);
  } catch (error) {
    if (error instanceof CannotJudge) throw new SpecError(`a specification cannot use ${error.feature}`, span);
    throw error;
  }
}

export function parseClause(source: string, comment: SpecComment): Clause {
  const whole = source.slice(comment.span.from, comment.span.to).replaceAll("//@", "   ");
  const [head, word] = /^\s*(\w*)\s*/.exec(whole) as RegExpExecArray;
  const keyword = KEYWORDS.find((each) => each === word);
  if (!keyword) throw new SpecError("a `//@` comment begins with `requires`, `ensures` or `invariant`", comment.span);
  const condition = whole
    .slice(head.length)
    .replace(/\/\/.*/g, (remark) => " ".repeat(remark.length))
    .replace(/[\s;]+$/, "");
  if (condition === "") throw new SpecError(`\`${keyword}\` needs a condition after it`, comment.span);

  const from = comment.span.from + head.length;
  const span = { from, to: from + condition.length };
  const expr = parseCondition(condition, span);
  let mentionsTime = false;
  walkSyntax(expr, (node) => {
    mentionsTime ||= node.name === "time";
    if (node.kind !== "assign") return;
    const { target, value } = node as Expr & { kind: "assign" };
    if (condition.slice(target.span.to - PREFIX.length, value.span.from - PREFIX.length).includes(IMPLIES)) return;
    throw new SpecError("a specification cannot assign; to compare, write `==`", span);
  });
  return { keyword, text: condition.replace(/\s+/g, " "), span, expr, offset: from - PREFIX.length, mentionsTime };
}

const KEYWORD = `(?:${KEYWORDS.join("|")})\\b`;

/** The ways in which a comment looks meant as a clause, or as the rest of one. Each captures the comment. */
const LOOKALIKES = [
  // A sign and about the right word: `// @ ensures`, `//# Ensure`.
  /(?<!\/)(?!\/\/@)(\/[/*][/*! \t]*[@#][ \t]*(?:requir|ensur|invarian).*)/gi,
  // No sign, but a keyword and then code.
  new RegExp(`^[ \\t]*(/[/*][/*! \\t]*${KEYWORD}(?:.*(?:[<>=]|\\.\\w+\\()| !?result\\s*$).*)`, "gm"),
  // An operator at the start of the line after a clause.
  /\/\/@.*\r?\n[ \t]*(\/\/[ \t]*(?:&&|\|\||==>).*)/g,
];

export function findMistypedClauses(source: string): Span[] {
  const matches = LOOKALIKES.flatMap((lookalike) => [...source.matchAll(lookalike)]);
  const byEnd = new Map(matches.map(({ index, 0: whole, 1: comment }) => [index + whole.length, comment.length]));
  return [...byEnd].sort(([a], [b]) => a - b).map(([to, length]) => ({ from: to - length, to }));
}
