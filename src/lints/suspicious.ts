/** Code that is legal, but seldom does what its author hoped. */
import type { BodyFacts } from "../borrowck/facts";
import { successorsOf, typeOfOperand } from "../cfg/body";
import { walkSyntax } from "../resolve/walk";
import type { Expr } from "../syntax/ast";
import type { Span } from "../syntax/span";
import { programOf } from "../types/program";
import { HAS_PARAM, integerRange } from "../types/type";
import type { ExprOf, TypedExpr } from "../types/typed-tree";
import type { Note } from "./findings";
import { asWritten, type BodyDef, calleeOf, contentsOf, syntaxOf } from "./subject";

const MIRRORED: Record<string, string> = { "<": ">", ">": "<", "<=": ">=", ">=": "<=" };

export function lintSuspiciousCode(def: BodyDef, note: Note): void {
  for (const expr of contentsOf(def).expressions) {
    if (expr.span.macro) continue;
    if (expr.kind === "binary") checkComparison(expr, note);
    else if (expr.kind === "call") checkDrop(def, expr, note);
    else if (expr.kind === "for" && expr.iterator.kind === "call") {
      const { type, span } = expr.iterator.args[0];
      const isFallible = type.kind === "adt" && type.def.crate.library && ["Option", "Result"].includes(type.def.name);
      if (isFallible) note("loop-over-fallible", span, type);
    }
  }
  checkLoops(def, note);
}

function checkComparison({ operator, left, right, span }: ExprOf<"binary">, note: Note): void {
  const [literal, relation] = left.kind === "literal" ? [left, MIRRORED[operator]] : [right, operator];
  if (literal.kind !== "literal" || literal.type.kind !== "int" || !(operator in MIRRORED)) return;
  const { min, max } = integerRange(literal.type.def);
  const isAtLimit = relation === "<" || relation === ">=" ? literal.value === min : literal.value === max;
  if (isAtLimit) note("useless-comparison", span, literal.type, relation.endsWith("="));
}

function checkDrop(def: BodyDef, call: ExprOf<"call">, note: Note): void {
  const callee = calleeOf(call);
  if (callee?.name !== "drop" || !callee.crate.library || callee.owner) return;
  const { type } = asWritten(call.args[0]);
  if (isWholeArm(def, call)) return;
  if (type.kind === "ref") note("dropped-reference", call.span);
  else if (!(type.flags & HAS_PARAM) && programOf(def).isCopy(type)) note("dropped-copy", call.span, type);
}

/** `Some(x) => drop(f(x))` is a way to give an arm the type `()`. */
function isWholeArm(def: BodyDef, call: TypedExpr): boolean {
  return contentsOf(def).expressions.some(
    (expr) => expr.kind === "match" && expr.arms.some(({ body }) => body === call),
  );
}

function checkLoops(def: BodyDef, note: Note): void {
  const [declared, used] = [new Map<Span, string>(), new Set<string>()];
  walkSyntax(syntaxOf(def), (node) => {
    const expr = node as Expr;
    if ((expr.kind === "break" || expr.kind === "continue") && expr.label) used.add(expr.label.name);
    else if ("label" in expr && expr.label) declared.set(expr.label.span, expr.label.name);
    if (expr.kind === "while" && expr.condition.kind === "literal" && !expr.condition.span.macro) {
      const { literal, span } = expr.condition;
      const from = expr.label ? undefined : expr.span.from;
      const isInLoop = from !== undefined && from < span.from && span.to < expr.span.to;
      if (isInLoop && literal.kind === "bool" && literal.value) note("while-true", { from, to: span.to });
    }
    return node.kind !== "item";
  });
  for (const [span, name] of declared) if (!used.has(name) && !name.startsWith("'_")) note("unused-label", span, name);
}

/** A function in which every path meets a call of itself before it can return, panic or loop. */
export function lintRecursion({ body }: BodyFacts, note: Note): void {
  const { owner, instructions } = body;
  if (owner.kind !== "fn" || owner.owner?.kind === "trait") return;
  const reached = new Set([0]);
  let recursion: Span | undefined;
  for (const point of reached) {
    const instruction = instructions[point];
    const callee = instruction.kind === "call" ? typeOfOperand(instruction.callee) : undefined;
    if (callee?.def === owner) {
      recursion ??= instruction.span;
      continue;
    }
    const next = successorsOf(instruction, point).filter((each) => each !== instruction.unwind);
    const diverges = instruction.kind === "call" && instruction.destination.type.kind === "never";
    if (instruction.kind === "return" || diverges || next.some((each) => each <= point)) return;
    for (const each of next) reached.add(each);
  }
  if (recursion)
    note("endless-recursion", { from: owner.span.from, to: owner.item.ident.span.to }, owner.name, recursion);
}
