import type { ProblemOf } from "./problem";
import type { Span } from "./span";

/** A token is described by its text, and the end of the input by the empty string. */
export interface SyntaxProblems {
  // Tokens
  "unknown-character": [character: string];
  "unknown-prefix": [prefix: string];
  "unterminated-string": [curlyQuote: Span | undefined];
  "unterminated-byte-string": [];
  "unterminated-raw-string": [];
  "unterminated-character": [];
  "unterminated-comment": [];
  "unclosed-delimiter": [open: string, openedAt: Span, shouldCloseAt?: number];
  "mismatched-delimiter": [open: string, close: string, closedAt: Span];
  "unopened-delimiter": [close: string, likelySurplus?: Span];
  "stray-delimiter": [close: string, line: number];
  "dangling-doc-comment": [];
  "misplaced-inner-doc-comment": [];

  // Literals
  "empty-character": [];
  "long-character": [];
  "must-be-escaped": [escape: string];
  "bad-escape": [escape: string];
  "non-ascii-byte": [character: string];
  "no-digits": [];
  "bad-digit": [digit: string, base: number];
  "empty-exponent": [];
  "bad-suffix": [suffix: string];
  "integer-too-large": [];

  // Grammar
  "missing-token": [expected: string];
  "expected-token": [expected: string, found: string];
  "expected-construct": [construct: string, found: string];
  "wrong-token": [found: string, instead: string];
  "missing-keyword": [keyword: string, name: string];
  "unexpected-token": [found: string];
  "keyword-as-name": [keyword: string];
  "foreign-syntax": [found: string, instead: string];
  "foreign-construct": [construct: string, instead: string];
  "statement-outside-function": [found: string];
  "method-not-called": [];
  "chained-comparison": [];
  "comparison-after-cast": [];
  "function-in-struct": [];
  "chained-range": [];
  "left-arrow": [];
  "misplaced-let": [];
  "let-chain-before-2024": [];
  "let-else-after-brace": [];
  "let-else-after-logical": [operator: string];
  "or-pattern-needs-parentheses": [];
  "block-as-operand": [];
  "old-range-pattern": [];
  "misplaced-rest": [];
  "ambiguous-plus": [];
  "missing-dyn": [];
  "misplaced-self": [];
  "self-outside-braces": [];
  "unnamed-import": [keyword: string];
  "glob-of-nothing": [];
  "path-starts-again": [start: string];
  "arguments-in-module-path": [];
  "missing-type": [item: string];
  "missing-body": [item: string];
  "misplaced-item": [container: string];
  "misplaced-qualifier": [qualifier: string];
  "needless-visibility": [];
  "lifetime-after-type": [];
  "dangling-attribute": [];
  "misplaced-inner-attribute": [];
  "malformed-attribute": [name: string];
  "wrong-attribute-input": [name: string];
  "needless-attribute-input": [name: string];
  "attribute-takes-one": [name: string];
  "unknown-cfg-operator": [name: string];
  "not-a-lint": [attribute: string];
  "attribute-needs-unsafe": [name: string];
  "null-in-export-name": [];
  "misplaced-attribute": [name: string, place: string];
  "item-attribute-inside": [name: string];
  "repr-on-other-item": [];
  "repr-on-empty-enum": [];
  "forbidden-lint": [lint: string];
  "unknown-attribute": [name: string];
  "misplaced-test": [];
  "unfit-test": [why: "unsafe" | "result" | "parameters" | "generics"];

  // Files
  "no-module-file": [module: string, candidates: string[]];
  "two-module-files": [module: string, candidates: string[]];
  "no-such-file": [wantedBy: string, candidates: string[]];
  "module-cycle": [files: string[]];
  "path-leaves-package": [path: string];

  // Macros
  "unknown-macro": [name: string, similar: string | undefined];
  "unknown-macro-path": [path: string];
  "macro-not-in-module": [name: string, isExported: boolean];
  "no-rule-matches": [macro: string, found: string];
  "ambiguous-macro-call": [macro: string];
  "malformed-macro": [expected: string];
  "unknown-fragment": [specifier: string];
  "duplicate-metavariable": [name: string];
  "empty-repetition": [];
  "fragment-cannot-be-followed": [fragment: string, follower: string];
  "still-repeating": [name: string];
  "nothing-repeats": [];
  "repetition-counts-differ": [first: string, second: string];
  "semicolon-ends-expression-macro": [macro: string];
  "macro-arguments": [macro: string, expected: string];
  "macro-out-of-place": [macro: string, position: string];
  "fragment-needs-angle-brackets": [];
  "compile-error": [message: string];

  // Format strings
  "format-needs-literal": [macro: string];
  "format-unclosed-brace": [found: string];
  "format-unopened-brace": [];
  "format-unknown-trait": [letters: string];
  "format-missing-argument": [wanted: number, given: number];
  "format-unused-argument": [];
  "format-duplicate-name": [name: string];
  "format-positional-after-named": [];
  "format-cannot-capture": [name: string];

  // Derives
  "unknown-derive": [name: string];
  "misplaced-derive": [];
  "derive-on-union": [trait: string];
  "no-default-variant": [];
  "many-default-variants": [];
  "default-variant-has-fields": [];
}

export type SyntaxProblem = ProblemOf<SyntaxProblems>;

/** Abandons the text or macro call being read. It never leaves this phase. */
export class SyntaxFailure extends Error {
  constructor(readonly problem: SyntaxProblem) {
    super(`${problem.kind} at offset ${problem.span.from}`);
  }
}

export function fail<Kind extends keyof SyntaxProblems>(kind: Kind, span: Span, ...facts: SyntaxProblems[Kind]): never {
  throw new SyntaxFailure({ kind, span, facts } as SyntaxProblem);
}

export function attempt<Result>(work: () => Result): Result | SyntaxProblem {
  try {
    return work();
  } catch (error) {
    if (error instanceof SyntaxFailure) return error.problem;
    throw error;
  }
}
