/** What may be done only inside `unsafe`, and what rustc refuses even there because it is surely undefined. */
import type { ConstDef, FnDef } from "../../resolve/defs";
import type { Span } from "../../syntax/span";
import { type Program, programOf } from "../program";
import { hasInteriorMutability } from "../properties";
import { environmentOf } from "../traits/environment";
import { Solver } from "../traits/solver";
import { isUnion, lastArg, type Type, UNSAFE } from "../type";
import type { ExprOf, TypedBody, TypedExpr, TypedPattern, Variable } from "../typed-tree";
import { childrenOf, patternsOf, subpatternsOf } from "../visit";

function isRawDeref(expr: TypedExpr): expr is ExprOf<"deref"> {
  return expr.kind === "deref" && expr.base.type.kind === "pointer";
}

function isUnionField(expr: TypedExpr): boolean {
  return expr.kind === "field" && isUnion(expr.base.type);
}

function calleeOf(expr: TypedExpr): FnDef | undefined {
  const type = expr.kind === "call" ? expr.callee.type : undefined;
  return type?.kind === "fnItem" && type.def.kind === "fn" ? type.def : undefined;
}

/** What makes the expression itself unsafe, in words. */
function unsafeOperation(expr: TypedExpr): string | undefined {
  if (isRawDeref(expr)) return "the target of a raw pointer";
  if (isUnionField(expr)) return "a union's field";
  if (expr.kind === "static") return expr.def.item.mutable ? `the mutable static \`${expr.def.name}\`` : undefined;
  if (expr.kind !== "call") return undefined;
  const { type } = expr.callee;
  if (type.kind === "fnPointer") return type.def === UNSAFE ? "a pointer to an unsafe function" : undefined;
  const def = calleeOf(expr);
  return def?.item.isUnsafe ? `the unsafe function \`${def.name}\`` : undefined;
}

/** Most bodies have no such expression, and need no closer look. */
export function mayBeUnsafe(expr: TypedExpr): boolean {
  return (
    isUnion(expr.type) ||
    (expr.kind === "block" && expr.isUnsafe === true) ||
    unsafeOperation(expr) !== undefined ||
    patternsOf(expr).some((pattern) => unionReads(pattern).length > 0)
  );
}

function unionReads(pattern: TypedPattern): Span[] {
  if (pattern.kind !== "fields" || !isUnion(pattern.type)) return subpatternsOf(pattern).flatMap(unionReads);
  return pattern.fields.flatMap(({ pattern: inner }) => (inner.kind === "wild" ? [] : inner.span));
}

function isLibraryCall(expr: TypedExpr, ...names: string[]): expr is ExprOf<"call"> {
  const def = calleeOf(expr);
  return def !== undefined && def.crate.library && names.includes(def.name);
}

/** Looks through casts, and through the blocks that only give their last expression. */
function uncast(expr: TypedExpr): TypedExpr {
  if (expr.kind === "cast" || expr.kind === "ascribe") return uncast(expr.operand);
  if (expr.kind === "block" && expr.block.tail && expr.block.statements.length === 0) return uncast(expr.block.tail);
  return isLibraryCall(expr, "cast", "cast_mut", "cast_const") ? uncast(expr.args[0]) : expr;
}

function isNullPointer(expr: TypedExpr): boolean {
  const origin = uncast(expr);
  return origin.kind === "literal" ? origin.value === 0n : isLibraryCall(origin, "null", "null_mut");
}

/** The methods that a raw pointer to a slice has too, or that only find an element, so that no reference is needed. */
function needsNoReference({ name, owner, crate }: FnDef): boolean {
  const type = crate.library && owner?.kind === "impl" ? owner.item.selfType : undefined;
  if (type?.kind === "slice") return /^(len|is_empty|get(_unchecked)?(_mut)?)$/.test(name);
  return (
    type?.kind === "path" && /^(str|String)$/.test(type.path.segments[0].ident.name) && /^(len|is_empty)$/.test(name)
  );
}

/** The place that Rust borrows unasked to evaluate this, where that is easily overlooked. */
function implicitlyBorrowed(expr: TypedExpr): TypedExpr | undefined {
  if (expr.kind === "overloadedIndex") return expr.base;
  if (expr.kind === "field" && expr.base.kind === "overloadedDeref" && expr.base.span === expr.base.base.span)
    return expr.base.base;
  const def = calleeOf(expr);
  const receiver = def && expr.kind === "call" && needsNoReference(def) ? expr.args[0] : undefined;
  if (receiver?.kind !== "borrow" || !receiver.implicit) return undefined;
  return receiver.place.kind === "overloadedDeref" ? receiver.place.base : receiver.place;
}

function isBehindRawPointer(place: TypedExpr): boolean {
  if (place.kind === "field" || place.kind === "index" || place.kind === "overloadedIndex")
    return isBehindRawPointer(place.base);
  return isRawDeref(place);
}

/** For the lints that are errors only where the program asks. */
function isDenied(program: Program, lint: string, span: Span): boolean {
  return ["deny", "forbid"].includes(program.lintLevelAt(span, lint) ?? "");
}

class UnsafetyCheck {
  /** What each immutable variable was given by its `let`. */
  private readonly initialisers = new Map<Variable, TypedExpr>();

  constructor(
    private readonly program: Program,
    private readonly solver: Solver,
  ) {}

  visit(expr: TypedExpr, isAllowed: boolean): void {
    const what = isAllowed ? undefined : unsafeOperation(expr);
    if (what) this.program.report("needs-unsafe", expr.span, what);
    this.lint(expr);
    const isAllowedWithin = isAllowed || (expr.kind === "block" && expr.isUnsafe === true);
    const patterns = expr.kind === "closure" ? expr.def.params.map(({ pattern }) => pattern) : patternsOf(expr);
    if (!isAllowedWithin) this.checkPatterns(patterns);
    if (expr.kind === "closure") return this.visit(expr.def.body, isAllowed);
    if (expr.kind === "borrow" && expr.raw && !expr.implicit) return this.visitNamed(expr.place, isAllowed, true);
    if (expr.kind === "assign") {
      this.visit(expr.value, isAllowed);
      return this.visitNamed(expr.target, isAllowed, false);
    }
    for (const child of childrenOf(expr)) this.visit(child, isAllowedWithin);
  }

  checkPatterns(patterns: TypedPattern[]): void {
    for (const span of patterns.flatMap(unionReads)) this.program.report("needs-unsafe", span, "a union's field");
  }

  /** A union's field may be assigned, or have its address taken. So may a `static mut` or a `*p` have, as a whole. */
  private visitNamed(place: TypedExpr, isAllowed: boolean, isAddressOnly: boolean): void {
    if (isAddressOnly && place.kind === "static") return;
    if (isAddressOnly && isRawDeref(place)) return this.visit(place.base, isAllowed);
    let base = place;
    while (base.kind === "field") base = base.base;
    this.visit(base, isAllowed);
  }

  private lint(expr: TypedExpr): void {
    const { program } = this;
    if (expr.kind === "block") {
      if (expr.isUnsafe && isDenied(program, "unsafe_code", expr.span)) program.report("unsafe-denied", expr.span);
      for (const statement of expr.block.statements) {
        if (statement.kind !== "let" || statement.pattern.kind !== "binding" || !statement.value) continue;
        if (!statement.pattern.variable.mutable) this.initialisers.set(statement.pattern.variable, statement.value);
      }
    }
    if (isRawDeref(expr) && isNullPointer(expr.base)) program.lint("deref_nullptr", "null-dereferenced", expr.span);
    if (this.writesThroughShared(expr)) program.lint("invalid_reference_casting", "write-through-shared", expr.span);
    if (
      isLibraryCall(expr, "transmute") &&
      isSharedReference(expr.args[0].type) &&
      expr.type.kind === "ref" &&
      expr.type.def.mutable
    ) {
      program.lint("mutable_transmutes", "write-through-shared", expr.callee.span);
    }
    const borrowed = implicitlyBorrowed(expr);
    if (borrowed && isBehindRawPointer(borrowed))
      program.lint("dangerous_implicit_autorefs", "reference-behind-raw-pointer", expr.span);
  }

  private writesThroughShared(expr: TypedExpr): boolean {
    let pointer: TypedExpr | undefined;
    if (isLibraryCall(expr, "write", "write_volatile", "write_unaligned") && !calleeOf(expr)?.owner)
      pointer = expr.args[0];
    const isAssignment = expr.kind === "assign" || expr.kind === "compoundAssign";
    const place = isAssignment
      ? expr.target
      : expr.kind === "borrow" && expr.mutable && !expr.raw && !expr.implicit
        ? expr.place
        : undefined;
    if (place && isRawDeref(place)) pointer = place.base;
    const origin = pointer && this.originOf(pointer);
    if (origin?.kind !== "borrow" || !origin.implicit || origin.place.kind !== "deref") return false;
    const { type } = origin.place.base;
    return isSharedReference(type) && !hasInteriorMutability(this.solver, lastArg(type));
  }

  private originOf(pointer: TypedExpr): TypedExpr {
    const origin = uncast(pointer);
    const initialiser = origin.kind === "variable" ? this.initialisers.get(origin.variable) : undefined;
    return initialiser ? this.originOf(initialiser) : origin;
  }
}

function isSharedReference(type: Type): boolean {
  return type.kind === "ref" && !type.def.mutable;
}

export function checkUnsafety(def: FnDef | ConstDef, { params, value }: TypedBody): void {
  const isAllowed =
    def.kind === "fn" && def.item.isUnsafe && !isDenied(programOf(def), "unsafe_op_in_unsafe_fn", value.span);
  const check = new UnsafetyCheck(programOf(def), new Solver(programOf(def), environmentOf(def)));
  if (!isAllowed) check.checkPatterns(params.map(({ pattern }) => pattern));
  check.visit(value, isAllowed);
}
