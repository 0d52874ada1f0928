/**
 * "Can this line be reached?" is asked of a copy of the program that panics there. The verifier and the machine then
 * agree on what reaching it means: a statement, a block's last expression or a branch that starts on it begins to run.
 */
import type { Instruction } from "../cfg/body";
import { walkSyntax } from "../resolve/walk";
import type { Block, Expr } from "../syntax/ast";
import { type Span, spanContains } from "../syntax/span";
import { functionsOf } from "./spec/contracts";
import type { Subject } from "./subject";

export const REACHED = "the line has been reached";

const PANIC = `panic!("${REACHED}")`;
const STATEMENT = `if true { ${PANIC} }; `;
const OPENING = `{/*marker*/ ${STATEMENT}`;
const CLOSING = " /*marker*/}";

interface Start {
  span: Span;
  /** It is not in a block, so it needs one around it to hold the marker. */
  isBare: boolean;
}

function startsIn(node: Record<string, unknown>): Start[] {
  if ("statements" in node) {
    const { statements, tail } = node as unknown as Block;
    const parts = [...statements.filter(({ kind }) => kind === "let" || kind === "expr"), ...(tail ? [tail] : [])];
    return parts.map(({ span }) => ({ span, isBare: false }));
  }
  const expr = node as Expr;
  const bare = ({ span }: Expr): Start => ({ span, isBare: true });
  if (expr.kind === "match") return expr.arms.map(({ body }) => bare(body));
  if (expr.kind === "if" && expr.otherwise) return [bare(expr.otherwise)];
  return expr.kind === "closure" ? [bare(expr.body)] : [];
}

/** The source with the markers in it. Nothing if no code starts on the line. */
export function withMarkers({ types, lines }: Subject, line: number): string | undefined {
  const starts: Start[] = [];
  for (const { item } of functionsOf(types.program)) {
    walkSyntax(item.body?.(), (node) => {
      const isOutermost = ({ span }: Start) => !starts.some((outer) => spanContains(outer.span, span));
      starts.push(...startsIn(node).filter((start) => lines.lineOf(start.span.from) === line && isOutermost(start)));
    });
  }
  let { source } = lines;
  for (const { span, isBare } of starts.sort((a, b) => b.span.from - a.span.from)) {
    const code = source.slice(span.from, span.to);
    source =
      source.slice(0, span.from) + (isBare ? OPENING + code + CLOSING : STATEMENT + code) + source.slice(span.to);
  }
  return starts.length > 0 ? source : undefined;
}

export function withoutMarkers(source: string): string {
  return source.replaceAll(OPENING, "").replaceAll(CLOSING, "").replaceAll(STATEMENT, "");
}

export function isMarker(source: string, { span }: Instruction): boolean {
  return span.macro !== undefined && source.startsWith(PANIC, span.from);
}
