/** A faulty call of `println!` or its like keeps its arguments, so that an editor still knows the names in them. */
import type { Expr } from "../ast";
import type { Context } from "../context";
import { lowerExpression } from "../lower/expressions";
import type { Span } from "../span";
import { splitAtCommas, type TokenTree } from "../tokens";

const TAKES_VALUES = /^(e?print(ln)?|format|write(ln)?|(debug_)?assert(_eq|_ne)?|panic|vec|dbg)$/;

/** The call as a use of each argument that parses, with no type. Its fault has been reported, so theirs are not. */
export function salvageArguments(context: Context, macro: string, trees: TokenTree[], span: Span): Expr | undefined {
  if (!TAKES_VALUES.test(macro) || context.calls.length > 1) return undefined;
  const reported = context.crate.problems.length;
  const args = splitAtCommas(trees).flatMap((argument) =>
    context.recover(() => {
      const nodes = context.parse(argument, "expressions", span).filter(({ type }) => type === "Expression");
      return nodes.map((node) => lowerExpression(context, node));
    }, []),
  );
  context.crate.problems.length = reported;
  return { kind: "call", callee: { kind: "underscore", span }, args, span };
}
