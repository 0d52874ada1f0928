/** The statements of a block, and how to add to them or move them without spoiling the layout. */
import { sameSpan, type Span, spanContains } from "../../syntax/span";
import { type Edit, editedText, insert, remove, replace } from "./edits";
import type { Node, Outline } from "./outline";
import { ancestorsOf } from "./queries";

/** A statement, or the expression that ends a block. */
export interface Step {
  span: Span;
  index: number;
  block: Node;
  isTail: boolean;
}

export function stepsOf(block: Node): Step[] {
  if (block.expr.kind !== "block" || block.span.macro) return [];
  const { statements, tail } = block.expr.block;
  const parts = tail ? [...statements, tail] : statements;
  return parts.map(({ span }, index) => ({ span, index, block, isTail: index === statements.length }));
}

/** Innermost first. */
export function stepsAround(outline: Outline, span: Span): Step[] {
  const blocks = ancestorsOf(outline.around(span));
  return blocks.flatMap((block) => stepsOf(block).find((step) => spanContains(step.span, span)) ?? []);
}

/** The steps that hold two spans, in the innermost block that has both. */
export function commonSteps(outline: Outline, first: Span, second: Span): [Step, Step] | undefined {
  const others = stepsAround(outline, second);
  for (const step of stepsAround(outline, first)) {
    const other = others.find(({ block }) => block === step.block);
    if (other) return [step, other];
  }
  return undefined;
}

function lineStart(source: string, offset: number): number {
  return offset === 0 ? 0 : source.lastIndexOf("\n", offset - 1) + 1;
}

function beginsLine(source: string, { from }: Span): boolean {
  return source.slice(lineStart(source, from), from).trim() === "";
}

function endsLine(source: string, { to }: Span): boolean {
  return /^[ \t]*\r?\n/.test(source.slice(to));
}

export function indentAt(source: string, offset: number): string {
  return /^[ \t]*/.exec(source.slice(lineStart(source, offset), offset))?.[0] ?? "";
}

/** What goes between this step and a new neighbour. */
export function separatorAt({ source }: Outline, { span }: Step): string {
  return beginsLine(source, span) ? `\n${indentAt(source, span.from)}` : " ";
}

/** A step with the comments on the lines above it and at the end of its line. */
export function withComments({ source }: Outline, { span }: Step): Span {
  const trailing = /^[ \t]*;?([ \t]*\/\/[^\r\n]*)?/.exec(source.slice(span.to))?.[0].trimEnd() ?? "";
  return { from: withLinesAbove(source, span, /^[ \t]*(?=\/\/|#\[.*\]\s*$)/), to: span.to + trailing.length };
}

/** An item with its attributes and doc comments. */
export function withAttributes(source: string, span: Span): Span {
  return { from: withLinesAbove(source, span, /^[ \t]*(?=\/\/\/|#\[.*\]\s*$)/), to: span.to };
}

/** Where a span begins together with the lines above it that match. The pattern takes up only their indentation. */
function withLinesAbove(source: string, span: Span, pattern: RegExp): number {
  let { from } = span;
  while (beginsLine(source, span) && lineStart(source, from) > 0) {
    const above = lineStart(source, lineStart(source, from) - 1);
    const lead = pattern.exec(source.slice(above, lineStart(source, from)));
    if (!lead) break;
    from = above + lead[0].length;
  }
  return from;
}

/** Code that began at one indentation, for use at another. A string over several lines must stay as it is. */
export function reindent(code: string, from: string, to: string): string {
  const hasOpenString = code.split("\n").some((line) => line.replace(/\\.|'"'/g, "").split('"').length % 2 === 0);
  return hasOpenString ? code : code.replace(new RegExp(`\n${from}(?![\r\n])`, "g"), `\n${to}`);
}

export function insertBefore(outline: Outline, step: Step, code: string): Edit {
  return insert(withComments(outline, step).from, code + separatorAt(outline, step));
}

export function insertAfter(outline: Outline, step: Step, code: string): Edit {
  const { to } = withComments(outline, step);
  const endsInComment = to > step.span.to + 1;
  const separator = endsInComment ? `\n${indentAt(outline.source, step.span.from)}` : separatorAt(outline, step);
  return insert(to, separator + code);
}

/** The step's code and comments, laid out to stand beside another step. */
export function codeOf(outline: Outline, step: Step, beside: Step): string {
  const { source } = outline;
  const span = withComments(outline, step);
  // A comment at its end must not swallow the rest of a line that it comes to share.
  const sharesLine = !beginsLine(source, beside.span) || !endsLine(source, withComments(outline, beside));
  const code = outline.textOf(span) + (sharesLine && span.to > step.span.to + 1 ? "\n" : "");
  return reindent(code, indentAt(source, step.span.from), indentAt(source, beside.span.from));
}

/** Takes out a step with its comments, and the space before it. */
export function removeStep(outline: Outline, step: Step): Edit {
  const { source } = outline;
  const { from, to } = withComments(outline, step);
  const isAlone = beginsLine(source, step.span) && endsLine(source, { from, to });
  if (!isAlone) return remove(from, to + (/^[ \t]*/.exec(source.slice(to))?.[0].length ?? 0));
  const start = lineStart(source, from);
  const end = source.indexOf("\n", to) + 1;
  // A step that stood apart would leave two blank lines, or one at the start of its block.
  const standsApart = /(\n[ \t]*|\{)\r?\n$/.test(source.slice(Math.max(0, start - 200), start));
  const blank = standsApart ? (/^[ \t]*\r?\n/.exec(source.slice(end))?.[0].length ?? 0) : 0;
  return remove(start, end + blank);
}

/** Takes out a step, but leaves its comments. */
export function removeCode(outline: Outline, step: Step): Edit {
  const hasComments = !sameSpan(withComments(outline, step), step.span);
  return hasComments ? remove(step.span.from, step.span.to) : removeStep(outline, step);
}

/** Puts a run of steps between `open` and `close`, one level further in, with the edits made that lie in them. */
export function wrapSteps(outline: Outline, steps: Step[], open: string, close: string, edits: Edit[] = []): Edit {
  const [first] = steps;
  const span = { from: withComments(outline, first).from, to: withComments(outline, steps[steps.length - 1]).to };
  const code = editedText(outline.source, span, edits);
  if (separatorAt(outline, first) === " ") return replace(span, `${open} ${code} ${close}`);
  const outer = indentAt(outline.source, first.span.from);
  const inner = outer + (outer.slice(indentAt(outline.source, first.block.span.from).length) || "    ");
  return replace(span, `${open}\n${inner}${reindent(code, outer, inner)}\n${outer}${close}`);
}

/** Adds statements at the start of a block. */
export function prepend(outline: Outline, block: Node, ...lines: string[]): Edit[] | undefined {
  const [first] = stepsOf(block);
  return first && [insertBefore(outline, first, lines.join(separatorAt(outline, first)))];
}

/** The step that the expression is all of. */
export function stepOf(outline: Outline, node: Node): Step | undefined {
  const [step] = stepsAround(outline, node.span);
  return step && step.block === node.parent && step.span.from === node.span.from ? step : undefined;
}
