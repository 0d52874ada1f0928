/** From the checker's places and accesses back to what the user wrote. */
import type { BorrowError } from "../../borrowck";
import type { ErrorOf } from "../../borrowck/errors";
import type { Access, Loan } from "../../borrowck/facts";
import type { Body, Local, Place } from "../../cfg/body";
import { captureOf } from "../../cfg/describe";
import { type Span, sameSpan, spanContains } from "../../syntax/span";
import type { Variable } from "../../types/typed-tree";
import type { Binding, Node, Outline } from "./outline";
import { variableOf } from "./queries";

export type LoanError = ErrorOf<"conflict"> | ErrorOf<"dangling">;

export function isLoanError(error: BorrowError): error is LoanError {
  return error.kind === "conflict" || error.kind === "dangling";
}

function variableOfLocal(outline: Outline, { name, span }: Local): Variable | undefined {
  return outline.bindings.find(({ variable }) => variable.name === name && sameSpan(variable.span, span))?.variable;
}

/** The variable that a place begins with. */
export function variableAt(outline: Outline, body: Body, place: Place): Variable | undefined {
  const { local } = place;
  if (local.source) return variableAt(outline, body, local.source);
  return captureOf(body, place)?.capture.variable ?? variableOfLocal(outline, local);
}

/** The expression that makes an access or loan. For a capture, it is the use inside the closure. */
export function nodeOf(outline: Outline, access: Access | Loan): Node | undefined {
  // A two-phase borrow is activated at the call, but written as its receiver.
  if ("kind" in access && access.kind === "activate" && access.loan) return nodeOf(outline, access.loan);
  const scrutinee = "scrutinee" in access ? access.scrutinee : undefined;
  const bound = () => outline.bindings.find(({ pattern }) => sameSpan(pattern.span, access.span))?.source;
  const node = outline.at(scrutinee ?? access.capture ?? access.span) ?? bound();
  // The fields that `..base` gives are taken at the span of the whole literal.
  const isFromBase = node?.expr.kind === "construct" && node.expr.base && access.place.local.role === "variable";
  return isFromBase ? node.children.at(-1) : node;
}

/** The moves that an error complains of. */
export function movesOf(error: BorrowError): Access[] {
  if (error.kind === "moved") return error.moves;
  const isMove = error.kind === "unmovable" || (error.kind === "conflict" && error.access.kind === "move");
  return isMove ? [error.access] : [];
}

/** The variable whose later use keeps the loan alive. */
export function lastHolderOf(outline: Outline, { reason }: LoanError): Variable | undefined {
  return "holder" in reason ? variableOfLocal(outline, reason.holder) : undefined;
}

/** The `let` of one variable whose initialiser takes the loan. */
export function firstHolderOf(outline: Outline, { loan }: LoanError): Binding | undefined {
  const holders = outline.bindings.filter(
    ({ statement, source, isWhole }) => statement && source && isWhole && spanContains(source.span, loan.span),
  );
  return holders.sort((a, b) => b.pattern.span.from - a.pattern.span.from)[0];
}

export function laterUseOf({ body, reason }: LoanError): Span | undefined {
  return reason.kind === "used" ? body.instructions[reason.point].span : undefined;
}

/** A closure can be called only once if its body moves what it has captured. These are the moves. */
export function takenByClosure(outline: Outline, callee: Node): Node[] {
  const closure = outline.bindingOf(variableOf(callee))?.source?.expr;
  const taken = closure?.kind === "closure" ? closure.def.captures.filter(({ mode }) => mode === "value") : [];
  return taken.flatMap(({ span }) => outline.at(span) ?? []).filter(({ role }) => role !== "callee");
}

/** The place that an assignment or a mutable borrow is to change. */
export function changedPlaceOf(outline: Outline, access: Access): Node | undefined {
  const node = nodeOf(outline, access) ?? outline.around(access.span);
  if (node?.expr.kind === "borrow") return node.children[0];
  return node?.expr.kind === "assign" || node?.expr.kind === "compoundAssign" ? node.children[1] : node;
}
