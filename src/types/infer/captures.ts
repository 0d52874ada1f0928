/** What a closure captures, how, and so which `Fn` traits it has. */
import { attributesOf } from "../../resolve/defs";
import type { Span } from "../../syntax/span";
import { componentsOf, dropImplOf, isCopy } from "../properties";
import { CLOSURE_KINDS } from "../traits/built-in";
import { resolved } from "../traits/table";
import { closureCaptures, isLang, isUnion, refTo, tupleOf, type Type } from "../type";
import type { Capture, CaptureStep, ClosureDef, ClosureKind, TypedExpr, TypedPattern, Variable } from "../typed-tree";
import { bindsMutably, childrenOf, subpatternsOf } from "../visit";
import type { Inference } from "./context";
import { allowsMutableAccess, isPlace } from "./places";

type Mode = Capture["mode"];
const STRENGTH: Mode[] = ["shared", "unique", "mutable", "value"];

/** A place that starts at a variable. Once it is `closed`, as within an enum, further steps are not recorded. */
interface Origin {
  variable: Variable;
  path: CaptureStep[];
  closed?: boolean;
}

interface Use extends Origin {
  mode: Mode;
  span: Span;
}

function typeBefore({ variable, path }: Origin, position: number): Type {
  return resolved(position === 0 ? variable.type : path[position - 1].type);
}

function extend(origin: Origin | undefined, step: CaptureStep["step"], type: Type): Origin | undefined {
  return !origin || origin.closed ? origin : { ...origin, path: [...origin.path, { step, type }] };
}

function close(origin: Origin | undefined): Origin | undefined {
  return origin && { ...origin, closed: true };
}

/** Collects the uses that a closure's body makes of outer variables. */
class UseFinder {
  readonly uses: Use[] = [];

  constructor(
    private readonly cx: Inference,
    private readonly closure: ClosureDef,
  ) {}

  private record(origin: Origin | undefined, mode: Mode, span: Span): void {
    if (origin && origin.variable.closure !== this.closure) this.uses.push({ ...origin, mode, span });
  }

  private consume(origin: Origin | undefined, type: Type, span: Span): void {
    if (origin) this.record(origin, isCopy(this.cx.solver, resolved(type)) ? "shared" : "value", span);
  }

  /** The variable and path that a place expression starts from. Whatever else it evaluates is visited. */
  private origin(expr: TypedExpr, mutably: boolean): Origin | undefined {
    switch (expr.kind) {
      case "variable":
        return { variable: expr.variable, path: [] };
      case "field":
        return extend(this.origin(expr.base, mutably), expr.index, expr.type);
      case "deref":
        return extend(this.origin(expr.base, mutably), "deref", expr.type);
      // rustc does not yet know that an index is built in, so any indexing borrows its base.
      case "index":
      case "overloadedIndex":
      case "overloadedDeref": {
        const isMutable = mutably && (expr.kind === "index" || allowsMutableAccess(this.cx.solver, expr));
        this.record(this.origin(expr.base, isMutable), isMutable ? "mutable" : "shared", expr.base.span);
        if (expr.kind !== "overloadedDeref") this.value(expr.index);
        return undefined;
      }
      default:
        if (expr.kind !== "static") this.value(expr);
        return undefined;
    }
  }

  /** An `if let` or `while let` borrows all of its scrutinee, whereas a `match` takes only what its patterns need. */
  private matched(scrutinee: TypedExpr, patterns: TypedPattern[], borrowsAll = false): void {
    const origin = this.origin(scrutinee, patterns.some(bindsMutably));
    if (borrowsAll || this.cx.program.edition < 2021) this.record(origin, "shared", scrutinee.span);
    for (const pattern of patterns) this.pattern(pattern, origin, scrutinee.span);
  }

  private pattern(pattern: TypedPattern, origin: Origin | undefined, span: Span): void {
    if (!origin) return;
    switch (pattern.kind) {
      case "binding":
        if (pattern.byRef) this.record(origin, pattern.byRef, span);
        else this.consume(origin, pattern.type, span);
        break;
      case "fields": {
        const isTested = (pattern.variant?.adt.variants.length ?? 1) > 1;
        if (isTested) this.record(origin, "shared", span);
        for (const { index, pattern: field } of pattern.fields) {
          this.pattern(
            field,
            pattern.variant?.adt.kind === "enum" && isTested ? close(origin) : extend(origin, index, field.type),
            span,
          );
        }
        return;
      }
      case "deref":
        return this.pattern(pattern.target, extend(origin, "deref", pattern.target.type), span);
      case "range":
      case "string":
        return this.record(origin, "shared", span);
      case "slice":
        if (
          resolved(pattern.type).kind === "slice" &&
          (pattern.before.length + pattern.after.length > 0 || !pattern.rest)
        ) {
          this.record(origin, "shared", span);
        }
        for (const element of subpatternsOf(pattern)) this.pattern(element, close(origin), span);
        return;
    }
    for (const inner of subpatternsOf(pattern)) this.pattern(inner, origin, span);
  }

  value(expr: TypedExpr): void {
    if (isPlace(expr)) return this.consume(this.origin(expr, false), expr.type, expr.span);
    switch (expr.kind) {
      case "borrow":
        return this.record(this.origin(expr.place, expr.mutable), expr.mutable ? "mutable" : "shared", expr.place.span);
      case "assign":
      case "compoundAssign":
        this.record(this.origin(expr.target, true), "mutable", expr.target.span);
        return this.value(expr.value);
      case "let":
        return this.matched(expr.scrutinee, [expr.pattern], true);
      case "match":
        this.matched(
          expr.scrutinee,
          expr.arms.map(({ pattern }) => pattern),
        );
        return childrenOf(expr)
          .slice(1)
          .forEach((child) => this.value(child));
      case "block":
        for (const statement of expr.block.statements) {
          if (statement.kind === "expr") this.value(statement.expr);
          else if (statement.value) this.matched(statement.value, [statement.pattern]);
          if (statement.kind === "let" && statement.otherwise) this.value(statement.otherwise);
        }
        return expr.block.tail && this.value(expr.block.tail);
      case "construct":
        for (const { value } of expr.fields) this.value(value);
        return (
          expr.base &&
          this.remainingFields(
            expr.base,
            expr.fields.map(({ index }) => index),
          )
        );
      case "closure":
        for (const capture of expr.def.captures) {
          if (capture.mode === "value") this.consume(capture, typeBefore(capture, capture.path.length), capture.span);
          else this.record(capture, capture.mode, capture.span);
        }
        return;
      default:
        for (const child of childrenOf(expr)) this.value(child);
    }
  }

  private remainingFields(base: TypedExpr, given: number[]): void {
    const origin = this.origin(base, false);
    componentsOf(resolved(base.type)).forEach((field, index) => {
      const type = this.cx.solver.normalizeFully(field);
      if (!given.includes(index)) this.consume(extend(origin, index, type), type, base.span);
    });
  }
}

function derefsOf(use: Use, test: (pointer: Type) => boolean): number[] {
  return use.path.flatMap(({ step }, position) =>
    step === "deref" && test(typeBefore(use, position)) ? [position] : [],
  );
}

const isMutableRef = (type: Type) => type.kind === "ref" && type.def.mutable;
const isSharedRef = (type: Type) => type.kind === "ref" && !type.def.mutable;

/** Cuts a use's path. Writing through a `&mut` that is cut off needs only unique access to the reference. */
function truncate(use: Use, length: number): Use {
  const losesMutableRef = derefsOf(use, isMutableRef).some((position) => position >= length);
  return {
    ...use,
    path: use.path.slice(0, length),
    mode: use.mode === "mutable" && losesMutableRef ? "unique" : use.mode,
  };
}

function isPacked(type: Type): boolean {
  return (
    type.kind === "adt" &&
    attributesOf(type.def, "repr").some(({ list }) => list.some((hint) => hint.startsWith("packed")))
  );
}

function restrict(cx: Inference, original: Use, isMove: boolean): Use {
  // Before edition 2021 a closure captures whole variables.
  if (cx.program.edition < 2021) return { ...truncate(original, 0), ...(isMove && { mode: "value" }) };
  let use = original;
  const [firstRaw] = derefsOf(use, (type) => type.kind === "pointer");
  if (firstRaw !== undefined) use = { ...truncate(use, firstRaw), mode: "shared" };
  // A union's fields overlap, and a reference to a packed struct's field may not be aligned.
  const inWhole = use.path.findIndex(
    (_, position) =>
      isUnion(typeBefore(use, position)) || (use.mode !== "value" && !isMove && isPacked(typeBefore(use, position))),
  );
  if (inWhole >= 0) use = truncate(use, inWhole);
  // Behind a shared reference, one field is as good as the whole.
  const lastDeref = derefsOf(use, () => true).at(-1);
  if (lastDeref !== undefined && isSharedRef(typeBefore(use, lastDeref))) use = truncate(use, lastDeref + 1);
  if (!isMove && use.mode !== "value") return use;
  use = { ...truncate(use, derefsOf(use, () => true)[0] ?? use.path.length), mode: "value" };
  if (isCopy(cx.solver, typeBefore(use, use.path.length))) return use;
  const withDestructor = use.path.findIndex((_, position) => dropImplOf(cx.program, typeBefore(use, position)));
  return withDestructor < 0 ? use : truncate(use, withDestructor);
}

export function startsWith(place: Origin, prefix: Origin): boolean {
  return place.variable === prefix.variable && prefix.path.every(({ step }, index) => place.path[index]?.step === step);
}

/** The fewest places that cover all the uses, each with the strongest mode that any of them needs. */
function minimal(uses: Use[]): Use[] {
  let captures: Use[] = [];
  for (const use of uses) {
    const related = captures.filter((capture) => startsWith(capture, use) || startsWith(use, capture));
    const length = Math.min(...[use, ...related].map(({ path }) => path.length));
    const merged = [...related, use]
      .map((each) => truncate(each, length))
      .reduce((best, each) => (STRENGTH.indexOf(each.mode) > STRENGTH.indexOf(best.mode) ? each : best));
    captures =
      related.length > 0
        ? captures.flatMap((each) => (each === related[0] ? [merged] : related.includes(each) ? [] : [each]))
        : [...captures, use];
  }
  // Captures are dropped in the order of their variables' first use, and within one variable in that of its fields.
  const rank = (capture: Use) => uses.findIndex(({ variable }) => variable === capture.variable);
  const firstDifference = (a: Use, b: Use) =>
    a.path.map(({ step }, index) => Number(step) - Number(b.path[index]?.step)).find(Boolean) ?? 0;
  return captures.sort((a, b) => rank(a) - rank(b) || firstDifference(a, b));
}

function nameOf(use: Use): string {
  return use.path.reduce((name, { step }, position) => {
    if (step === "deref") return position === use.path.length - 1 ? `*${name}` : name;
    const type = typeBefore(use, position);
    return `${name}.${type.kind === "adt" ? type.def.variants[0].fields[step].name : step}`;
  }, use.variable.name);
}

function isMutablePlace(use: Use): boolean {
  if (derefsOf(use, isSharedRef).length > 0) return false;
  return use.variable.mutable || derefsOf(use, (type) => !isLang(type, "box")).length > 0;
}

export function inferCaptures(cx: Inference, closure: ClosureDef): void {
  const finder = new UseFinder(cx, closure);
  finder.value(closure.body);
  // A write through a reference needs no `mut` on the variable that holds the reference.
  const uses = finder.uses.map((use) =>
    use.mode === "mutable" && derefsOf(use, isSharedRef).length > 0 ? { ...use, mode: "unique" as const } : use,
  );
  const kindOf = (use: Use): ClosureKind => {
    if (use.mode === "value") return "fn_once";
    return use.mode === "shared" || derefsOf(use, (type) => type.kind === "pointer").length > 0 ? "fn" : "fn_mut";
  };
  const needed = uses.map(kindOf);
  closure.closureKind ??= CLOSURE_KINDS.findLast((kind) => needed.includes(kind)) ?? "fn";
  closure.captures = minimal(uses.map((use) => restrict(cx, use, closure.move))).map((use) => {
    const { variable, path, mode, span } = use;
    return { variable, path, mode, span, name: nameOf(use), mutable: isMutablePlace(use) };
  });
  const types = closure.captures.map((capture) => {
    const type = typeBefore(capture, capture.path.length);
    return capture.mode === "value" ? type : refTo(type, capture.mode !== "shared");
  });
  cx.table.unify(closureCaptures(closure.type), tupleOf(types));
  for (const settle of cx.pendingCalls.get(closure) ?? []) settle(closure.closureKind);
}
