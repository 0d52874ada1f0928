/** The other places that a syntax error points to. */
import type { SyntaxProblem } from "../syntax";
import type { Span } from "../syntax/span";

export function syntaxLabels(problem: SyntaxProblem): { span: Span; message: string }[] {
  switch (problem.kind) {
    case "unclosed-delimiter":
      return [{ span: problem.facts[1], message: `this \`${problem.facts[0]}\` is still open` }];
    case "mismatched-delimiter":
      return [{ span: problem.facts[2], message: `this \`${problem.facts[1]}\` comes first` }];
    case "unterminated-string":
      return problem.facts[0] ? [{ span: problem.facts[0], message: "this is a curly quote" }] : [];
    default:
      return [];
  }
}
