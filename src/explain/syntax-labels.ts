/** The other places that a syntax error points to. */
import type { SyntaxProblem } from "../syntax";
import type { Span } from "../syntax/span";

export function syntaxLabels(problem: SyntaxProblem): { span: Span; message: string }[] {
  switch (problem.kind) {
    case "unclosed-delimiter": {
      const [open, openedAt, end] = problem.facts;
      const opener = { span: openedAt, message: `this \`${open}\` is never closed` };
      if (end === undefined || end <= openedAt.to) return [opener];
      return [
        opener,
        { span: { from: end - 1, to: end }, message: "going by the indentation, it should end after this" },
      ];
    }
    case "unopened-delimiter":
      return problem.facts[1]
        ? [
            {
              span: problem.facts[1],
              message: "going by the indentation, this is the one too many, or its opening bracket is missing",
            },
          ]
        : [];
    case "mismatched-delimiter":
      return [{ span: problem.facts[2], message: `this \`${problem.facts[1]}\` comes first` }];
    case "unterminated-string":
      return problem.facts[0] ? [{ span: problem.facts[0], message: "this is a curly quote" }] : [];
    default:
      return [];
  }
}
