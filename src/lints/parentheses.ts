/** Parentheses where none are ever needed. They leave no node in the tree, so they are found in the text. */
import { walkSyntax } from "../resolve/walk";
import type { Block, Expr, Pattern, Statement } from "../syntax/ast";
import { type Span, spanContains } from "../syntax/span";
import type { Note } from "./findings";
import { type BodyDef, syntaxOf } from "./subject";

const BLOCK_LIKE = new Set(["block", "if", "match", "loop", "while", "for"]);

/** The expression that another starts with. */
function leftmostIn(expr: Expr): Expr | undefined {
  if (expr.kind === "cast" || expr.kind === "try") return expr.operand;
  if (expr.kind === "field" || expr.kind === "index") return expr.base;
  if (expr.kind === "assign" || expr.kind === "compoundAssign") return expr.target;
  if (expr.kind === "call") return expr.callee;
  if (expr.kind === "methodCall") return expr.receiver;
  return expr.kind === "range" ? expr.low : "left" in expr ? expr.left : undefined;
}

/** At the start of a statement, such an expression would end after its first block. */
function startsWithBlock(expr: Expr): boolean {
  const first = leftmostIn(expr);
  return first !== undefined && (BLOCK_LIKE.has(first.kind) || startsWithBlock(first));
}

/** Before a block, such an expression could take the block's brace for its own. */
function mayTakeBlock(expr: Expr): boolean {
  let found = expr.kind === "range" && !expr.high;
  walkSyntax(expr, ({ kind }) => void (found ||= ["struct", "return", "break", "closure"].includes(kind as string)));
  return found && (expr.kind !== "methodCall" || mayTakeBlock(expr.receiver)) && expr.kind !== "call";
}

export function lintParentheses(source: string, def: BodyDef, note: Note): void {
  const isWritten = (span: Span) => spanContains(def.span, span) && !source.slice(span.from, span.to).includes("$");

  function check(expr: Expr | undefined, around: string, parent: Span): void {
    if (!expr || source[expr.span.from] !== "(" || expr.kind === "tuple" || startsWithBlock(expr)) return;
    const { span } = expr;
    const first = leftmostIn(expr);
    const isOwn = (!first || first.span.from > span.from) && (expr.kind !== "range" || expr.low !== undefined);
    if (isOwn && !span.macro && spanContains(parent, span) && isWritten(parent))
      note("unused-parentheses", span, around);
  }

  function checkPattern({ kind, span }: Pattern, parent: Span): void {
    const isWrapped = source[span.from - 1] === "(" && source[span.to] === ")" && source[span.from - 2] !== "!";
    if (isWrapped && kind !== "or" && kind !== "range" && spanContains(parent, span) && isWritten(parent)) {
      note("unused-parentheses", { from: span.from - 1, to: span.to + 1 }, "a pattern");
    }
  }

  function checkHead(expr: Expr, around: string, parent: Span): void {
    if (source[expr.span.from] === "(" && !mayTakeBlock(expr)) check(expr, around, parent);
  }

  function checkNode(node: Expr | Statement): void {
    const { span } = node;
    switch (node.kind) {
      case "if":
      case "while":
        return checkHead(node.condition, "a condition", span);
      case "for":
        checkPattern(node.pattern, span);
        return checkHead(node.iterable, "what a `for` loops over", span);
      case "match":
        for (const arm of node.arms) {
          checkPattern(arm.pattern, span);
          check(arm.body, "an arm's value", span);
        }
        return checkHead(node.scrutinee, "what a `match` looks at", span);
      case "let":
        checkPattern(node.pattern, span);
        if (!("scrutinee" in node)) return check(node.otherwise ? undefined : node.value, "an assigned value", span);
        if (["logical", "range", "assign", "compoundAssign"].includes(node.scrutinee.kind)) return;
        return checkHead(node.scrutinee, "what a `let` looks at", span);
      case "assign":
      case "compoundAssign":
        return check(node.value, "an assigned value", span);
      case "return":
        return check(node.value, "a returned value", span);
      case "closure":
        return check(node.body, "a closure's body", span);
      case "index":
        return check(node.index, "an index", span);
      case "call":
      case "methodCall":
        for (const arg of node.args) check(arg, "an argument", span);
    }
  }

  if (def.kind !== "fn") check(def.item.value, "an assigned value", def.span);
  walkSyntax(syntaxOf(def), (node) => {
    const span = node.span as Span | undefined;
    if (!span || span.macro) return true;
    if ("statements" in node) check((node as unknown as Block).tail, "a block's value", span);
    else checkNode(node as Expr | Statement);
    return node.kind !== "item";
  });
}
