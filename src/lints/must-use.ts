/** Statements that compute a value and throw it away. */
import { attributeOf, type TraitDef } from "../resolve/defs";
import { walkSyntax } from "../resolve/walk";
import type { Expr, Statement } from "../syntax/ast";
import type { Span } from "../syntax/span";
import { type Type, isLang, isUnit } from "../types/type";
import type { TypedExpr } from "../types/typed-tree";
import type { Findings, Note } from "./findings";
import { GUARDS, isMustUseInLibrary, LAZY_ITERATORS } from "./must-use-table";
import { type BodyDef, calleeOf, contentsOf, syntaxOf } from "./subject";

type Reason = Findings["unused-value"][1];

const OPERATORS: Partial<Record<Expr["kind"], string>> = { deref: "*", borrow: "&" };

export function lintDiscardedValues(def: BodyDef, note: Note): void {
  const written = new Map<Span, Expr>();
  walkSyntax(syntaxOf(def), (node) => {
    const statement = node as Statement;
    if (statement.kind === "expr" && statement.semicolon) written.set(statement.span, statement.expr);
    return node.kind !== "item";
  });
  for (const block of contentsOf(def).expressions) {
    if (block.kind !== "block" || block.span.macro) continue;
    for (const statement of block.block.statements) {
      const syntax = written.get(statement.span);
      if (statement.kind === "expr" && syntax) checkDiscarded(statement.expr, syntax, note);
    }
  }
}

function checkDiscarded(expr: TypedExpr, syntax: Expr, note: Note): void {
  const { span, type } = expr;
  if (syntax.kind === "block" && syntax.block.tail && expr.kind === "block" && expr.block.tail && !span.macro) {
    return checkDiscarded(expr.block.tail, syntax.block.tail, note);
  }
  if (syntax.kind === "path") note("path-statement", span);
  const reason = reasonToUse(type);
  if (reason) return note("unused-value", span, type, reason);
  if (span.macro) return span.macro === "format" ? note("unused-call", span, "format!", undefined) : undefined;

  const operator = "operator" in syntax && syntax.kind !== "compoundAssign" ? syntax.operator : OPERATORS[syntax.kind];
  if (operator && !isUnit(type))
    return note("unused-operation", span, operator, syntax.kind === "binary" ? syntax.operatorSpan : undefined);
  const callee = syntax.kind === "call" || syntax.kind === "methodCall" ? calleeOf(expr) : undefined;
  if (callee && (callee.crate.library ? isMustUseInLibrary(callee) : attributeOf(callee, "must_use"))) {
    const leavesReceiver = syntax.kind === "methodCall" && expr.kind === "call" && isUnchangeable(expr.args[0].type);
    note("unused-call", span, callee.name, leavesReceiver && callee.crate.library ? syntax.receiver.span : undefined);
  }
}

function isUnchangeable(type: Type): boolean {
  const target = type.kind === "ref" && !type.def.mutable ? type.args[1] : type;
  return ["int", "float", "char", "str"].includes(target.kind);
}

function reasonToUse(type: Type): Reason | undefined {
  switch (type.kind) {
    case "closure":
      return "closure";
    case "tuple":
      return type.args.map(reasonToUse).find(Boolean);
    case "dyn":
      return type.def.principal && reasonOfTrait(type.def.principal);
    case "opaque":
      return (
        type.def.bounds.map((bound) => bound.kind === "trait" && reasonOfTrait(bound.trait)).find(Boolean) || undefined
      );
    case "adt": {
      const { def, args } = type;
      if (isLang(type, "box")) return reasonToUse(args[0]);
      if (!def.crate.library) return attributeOf(def, "must_use") && "marked";
      if (def.name === "Result") return isImpossible(args[1]) ? undefined : "result";
      const isOfSlice = def.name.startsWith("Iter") && def.scope.name === "slice";
      const isLazy = isOfSlice || (LAZY_ITERATORS.has(def.name) && def.scope.name !== "io");
      return isLazy ? "iterator" : GUARDS.has(def.name) ? "guard" : undefined;
    }
    default:
      return undefined;
  }
}

function isImpossible(error: Type): boolean {
  return error.kind === "never" || (error.kind === "adt" && error.def.variants.length === 0);
}

function reasonOfTrait(trait: TraitDef): Reason | undefined {
  if (!trait.crate.library) return attributeOf(trait, "must_use") && "marked";
  return trait.name === "Iterator" ? "iterator" : /^Fn(Mut|Once)?$/.test(trait.name) ? "closure" : undefined;
}
