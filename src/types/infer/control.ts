/** Blocks, `let`, `if`, `match`, `return` and `?`. */
import { langAdt, langTrait } from "../../resolve/library";
import { walkSyntax } from "../../resolve/walk";
import type { Block, Expr, Pattern, Statement } from "../../syntax/ast";
import { type Span, endOf, writtenBy } from "../../syntax/span";
import { traitMethod } from "../program";
import { projectionOf } from "../traits/solver";
import { shallow } from "../traits/table";
import { type Type, BOOL, NEVER, UNIT, isUnit, makeType } from "../type";
import type { TypedArm, TypedExpr, TypedPattern, TypedStatement, Variable } from "../typed-tree";
import { visitExpr } from "../visit";
import { requireWellFormed } from "../well-formed";
import { coerce, tryCoerce } from "./coerce";
import { type Breakable, type Inference, errorAt, functionAt } from "./context";
import { type Syntax, checkCoerced, checkExpr } from "./expressions";
import { Joiner } from "./join";
import { checkPattern } from "./patterns";
import { isPlace } from "./places";

export function checkBlockExpr(cx: Inference, { block, label, modifier }: Syntax<"block">, expected?: Type): TypedExpr {
  const result = label ? Joiner.ofBreaks(cx, expected, block.span) : Joiner.expecting(cx, expected, block.span);
  const breakable: Breakable | undefined = label && {
    kind: "block",
    label,
    target: { label: label.name },
    result,
    isLeft: false,
  };
  const outerVariables = modifier === "const" ? new Set(cx.variables.all) : undefined;
  if (breakable) cx.frame.breakables.push(breakable);
  const typed = checkBlock(cx, block, expected, { result, breakable });
  if (breakable) cx.frame.breakables.pop();
  if (modifier === "unsafe" && typed.kind === "block") typed.isUnsafe = true;
  if (outerVariables && typed.kind === "block") noteConstBlock(cx, typed, outerVariables);
  return typed;
}

/** It is held to the rules of a constant, though it runs where it stands. */
function noteConstBlock(cx: Inference, block: TypedExpr & { kind: "block" }, outerVariables: Set<Variable>): void {
  block.isConst = true;
  cx.constBlocks.push(block);
  visitExpr(block, (expr) => {
    if (expr.kind === "variable" && outerVariables.has(expr.variable)) cx.report("variable-in-constant", expr.span);
  });
}

interface BlockOptions {
  result?: Joiner;
  breakable?: Breakable;
  /** Where to report that the block has no value: a function's return type. */
  missingValueAt?: Span;
}

export function checkBlock(cx: Inference, block: Block, expected?: Type, options: BlockOptions = {}): TypedExpr {
  const { span } = block;
  const { result = Joiner.expecting(cx, expected, span), breakable, missingValueAt = span } = options;
  const outer = cx.lowering.scope;
  const scope = (cx.lowering.scope = cx.owner.crate.scopeOf(block, outer));
  const divergedBefore = cx.diverges;
  cx.diverges = false;
  const [statements, tail] = cx.variables.scoped(() => {
    const typed = block.statements
      .map((statement) => checkStatement(cx, statement))
      .filter((each) => each !== undefined);
    const value = block.tail && checkExpr(cx, block.tail, expected);
    // A function's last expression answers for itself, whatever its `return`s did.
    if (result === cx.frame.result) result.isSpoilt = false;
    return [typed, value && result.add(value)] as const;
  });
  if (!tail && !cx.diverges && !result.addUnit()) {
    cx.mismatch(result.type, UNIT, missingValueAt);
    result.isSpoilt = true;
  }
  cx.diverges = divergedBefore || (cx.diverges && !breakable?.isLeft);
  cx.lowering.scope = outer;
  const items = scope === outer ? [] : scope.items;
  return {
    kind: "block",
    block: { statements, tail, items, span },
    target: breakable?.target,
    type: result.finish(),
    span,
  };
}

function checkStatement(cx: Inference, statement: Statement): TypedStatement | undefined {
  const { span } = statement;
  switch (statement.kind) {
    case "item":
      return undefined;
    case "macroDefinition":
      cx.variables.defineMacro(statement.id);
      return undefined;
    case "expr":
      return {
        kind: "expr",
        expr: statement.semicolon ? checkExpr(cx, statement.expr) : checkCoerced(cx, statement.expr, UNIT),
        span,
      };
    case "let":
      return checkLetStatement(cx, statement);
  }
}

function hasRefBinding(pattern: Pattern): boolean {
  let found = false;
  if (pattern.kind === "binding" && !pattern.subpattern) return pattern.byRef !== undefined;
  walkSyntax(pattern, (node) => void (found ||= node.kind === "binding" && node.byRef !== undefined));
  return found;
}

function checkLetStatement(cx: Inference, statement: Statement & { kind: "let" }): TypedStatement {
  const { span } = statement;
  const declared = statement.type && cx.lowering.lower(statement.type);
  const type = declared ? cx.normalize(declared, span) : cx.table.fresh(statement.pattern.span);
  const annotation = declared && cx.annotation(declared);
  if (declared && statement.type) requireWellFormed(cx.obligations, type, statement.type.span);
  let value = statement.value && checkExpr(cx, statement.value, type);
  // A `ref` binding borrows the very place, so nothing may be coerced in between.
  if (value && hasRefBinding(statement.pattern)) cx.expect(type, value.type, value.span);
  else if (value) value = coerce(cx, value, type);
  const otherwise = statement.otherwise && checkElseBlock(cx, statement.otherwise);
  const pattern = checkPattern(cx, statement.pattern, type);
  if (!declared) cx.mayAnnotate("variable", statement.pattern.span, [type]);
  const written = annotation && statement.type && { type: annotation, span: statement.type.span };
  return { kind: "let", pattern, written, value, otherwise, span };
}

function checkElseBlock(cx: Inference, block: Block): TypedExpr {
  const { diverges } = cx;
  const checked = checkBlock(cx, block);
  const typed = tryCoerce(cx, checked, NEVER) ?? errorAt(block.span);
  // The fault is that the block ends at all, whatever its last line is.
  if (typed.kind === "error") cx.mismatch(NEVER, checked.type, block.span);
  cx.diverges = diverges;
  return typed;
}

/** What never gives a value, such as `todo!()`, takes its type from the patterns. */
function checkScrutinee(cx: Inference, syntax: Expr): TypedExpr {
  const scrutinee = checkExpr(cx, syntax);
  const diverges = shallow(scrutinee.type).kind === "never" && !isPlace(scrutinee);
  return diverges ? coerce(cx, scrutinee, cx.table.fresh(syntax.span)) : scrutinee;
}

export function checkLet(cx: Inference, { pattern, scrutinee: syntax, span }: Syntax<"let">): TypedExpr {
  const scrutinee = checkScrutinee(cx, syntax);
  return { kind: "let", scrutinee, pattern: checkPattern(cx, pattern, scrutinee.type), type: BOOL, span };
}

export function checkLogical(cx: Inference, expr: Syntax<"logical">): TypedExpr {
  const left = checkCoerced(cx, expr.left, BOOL);
  const { diverges } = cx;
  const right = checkCoerced(cx, expr.right, BOOL);
  cx.diverges = diverges;
  return { kind: "logical", operator: expr.operator, left, right, type: BOOL, span: expr.span };
}

/** A branch is not steered by a type that is still unknown, or the first would dictate to the rest. */
function branchHint(expected: Type | undefined): Type | undefined {
  return expected && shallow(expected).kind !== "infer" ? expected : undefined;
}

export function checkIf(cx: Inference, expr: Syntax<"if">, expected?: Type): TypedExpr {
  const { span } = expr;
  const result = Joiner.expecting(cx, expected, span);
  let conditionDiverges = false;
  const [condition, then] = cx.variables.scoped(() => {
    const test = checkCoerced(cx, expr.condition, BOOL);
    conditionDiverges = cx.diverges;
    cx.diverges = false;
    return [test, result.add(checkBlock(cx, expr.then, branchHint(expected)))];
  });
  const thenDiverges = cx.diverges;
  cx.diverges = false;
  const otherwise = expr.otherwise && result.add(checkExpr(cx, expr.otherwise, branchHint(expected)));
  cx.diverges = conditionDiverges || (thenDiverges && cx.diverges);
  if (!otherwise && !result.addUnit() && !result.isSpoilt) {
    cx.report("missing-else", span, result.type);
    return errorAt(span);
  }
  return { kind: "if", condition, then, otherwise, type: result.finish(), span };
}

export function checkMatch(cx: Inference, expr: Syntax<"match">, expected?: Type): TypedExpr {
  const scrutinee = expr.arms.length > 0 ? checkScrutinee(cx, expr.scrutinee) : checkExpr(cx, expr.scrutinee);
  const scrutineeDiverges = cx.diverges;
  // Where `()` is wanted, the arms need only agree with one another, and the whole `match` takes the blame.
  const result = Joiner.expecting(cx, expected && isUnit(shallow(expected)) ? undefined : expected, expr.span);
  let allDiverge = true;
  const arms = expr.arms.map((arm) =>
    cx.variables.scoped((): TypedArm => {
      const pattern = checkPattern(cx, arm.pattern, scrutinee.type);
      const guard = arm.guard && checkCoerced(cx, arm.guard, BOOL);
      cx.diverges = false;
      const body = result.add(checkExpr(cx, arm.body, branchHint(expected)));
      allDiverge &&= cx.diverges;
      return { pattern, guard, body };
    }),
  );
  cx.diverges = scrutineeDiverges || allDiverge;
  return { kind: "match", scrutinee, arms, origin: "match", type: result.finish(), span: expr.span };
}

export function checkReturn(cx: Inference, { value: syntax, span }: { value?: Expr; span: Span }): TypedExpr {
  const { result, closure } = cx.frame;
  if (cx.owner.kind !== "fn" && !closure) cx.report("return-outside-function", span);
  const value = syntax && result.add(checkExpr(cx, syntax, result.type));
  if (!value && !result.addUnit()) cx.report("return-without-value", span, result.type);
  return { kind: "return", value, type: NEVER, span };
}

/** `e?` is a match on `Try::branch(e)`: go on with its value, or return what is left, converted. */
export function checkTry(cx: Inference, expr: Syntax<"try">): TypedExpr {
  const { span } = expr;
  const operand = checkExpr(cx, expr.operand);
  const source = cx.current(operand.type);
  if (source.kind === "error") return errorAt(span);
  const [output, residual] = ["Output", "Residual"].map((name) =>
    cx.normalize(projectionOf(langTrait("try"), name, [source]), span),
  );
  const returned = cx.frame.result.type;
  cx.diverging.push(output);
  cx.obligations.require("try", span, source);
  cx.obligations.require("from_residual", endOf(span), returned, residual);

  const flow = langAdt("control_flow");
  const flowType = makeType("adt", flow, [residual, output]);
  const inner = writtenBy("?", span);
  const arm = (index: number, type: Type, use: (value: TypedExpr) => TypedExpr): TypedArm => {
    const variable: Variable = {
      name: index === 0 ? "value" : "residual",
      mutable: false,
      type,
      span: inner,
      closure: cx.frame.closure,
    };
    cx.variables.all.push(variable);
    const binding: TypedPattern = { kind: "binding", variable, type, span: inner };
    const pattern: TypedPattern = {
      kind: "fields",
      variant: flow.variants[index],
      fields: [{ index: 0, pattern: binding }],
      type: flowType,
      span,
    };
    return { pattern, body: use({ kind: "variable", variable, type, span: inner }) };
  };
  const call = (callee: Type, arg: TypedExpr, type: Type): TypedExpr => ({
    kind: "call",
    callee: functionAt(callee, inner),
    args: [arg],
    type,
    span: inner,
  });
  const leave = (value: TypedExpr): TypedExpr => {
    const converted = cx.frame.result.add(
      call(traitMethod("from_residual", "from_residual", [returned, residual]), value, returned),
    );
    return { kind: "diverge", operand: { kind: "return", value: converted, type: NEVER, span }, type: output, span };
  };
  const scrutinee = call(traitMethod("try", "branch", [source]), operand, flowType);
  return {
    kind: "match",
    scrutinee,
    arms: [arm(0, output, (value) => value), arm(1, residual, leave)],
    origin: "try",
    type: output,
    span,
  };
}
