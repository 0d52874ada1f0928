/** Patterns: first all their tests, then their bindings. */
import { type AdtDef, attributeOf } from "../resolve/defs";
import { pastLimit } from "../syntax/problem";
import type { Span } from "../syntax/span";
import { refTo } from "../types/type";
import type { TypedPattern } from "../types/typed-tree";
import { subpatternsOf, visitPattern } from "../types/visit";
import { type Local, type Operation, type Place, placeOf, project, type Rvalue, type Test } from "./body";
import type { Builder, Label, Scope } from "./builder";
import { derefOf, fieldOf } from "./lower-place";
import { consume } from "./lower-value";

const MOST_ALTERNATIVES = 1024;

type PatternOf<Kind extends TypedPattern["kind"]> = TypedPattern & { kind: Kind };

export interface Binding {
  pattern: PatternOf<"binding">;
  place: Place;
}

/** Makes a local for each variable of a pattern, to end with `scope`. */
export function declareVariables(b: Builder, pattern: TypedPattern, scope: Scope): Local[] {
  const locals: Local[] = [];
  const visit = (part: TypedPattern): void => {
    if (part.kind === "or") return visit(part.alternatives[0]);
    if (part.kind === "binding") {
      const { name, type, span, mutable } = part.variable;
      const local = span.macro ? b.local("temporary", type, span) : b.local("variable", type, span, name, mutable);
      b.variables.set(part.variable, placeOf(local));
      b.schedule(local, scope);
      locals.push(local);
    }
    subpatternsOf(part).forEach(visit);
  };
  visit(pattern);
  return locals;
}

/** The subpatterns, each with the part of the place that it matches. */
function partsOf(pattern: TypedPattern, place: Place): [TypedPattern, Place][] {
  switch (pattern.kind) {
    case "fields":
      return pattern.fields.map(({ index, pattern: field }) => [
        field,
        fieldOf(place, index, field.type, pattern.variant?.index),
      ]);
    case "deref":
      return [[pattern.target, derefOf(place)]];
    case "slice":
      return elementsOf(pattern, place);
    default:
      return subpatternsOf(pattern).map((inner) => [inner, place]);
  }
}

function elementsOf({ before, rest, after, type }: PatternOf<"slice">, place: Place): [TypedPattern, Place][] {
  const minLength = before.length + after.length;
  const length = type.kind === "array" ? Number(type.args[1].def) : undefined;
  const element = (pattern: TypedPattern, offset: number, fromEnd: boolean): [TypedPattern, Place] => [
    pattern,
    project(place, { kind: "element", offset, fromEnd, minLength, type: pattern.type }),
  ];
  const middle =
    rest && project(place, { kind: "subslice", from: before.length, toEnd: after.length, type: rest.type });
  return [
    ...before.map((pattern, index) => element(pattern, index, false)),
    ...(rest && middle ? [[rest, middle] as [TypedPattern, Place]] : []),
    ...after.map((pattern, index) =>
      length === undefined
        ? element(pattern, after.length - index, true)
        : element(pattern, length - after.length + index, false),
    ),
  ];
}

/** An enum that is `non_exhaustive` may come to have more, so its one variant is tested too. */
function hasOtherVariants(adt: AdtDef): boolean {
  return adt.variants.length > 1 || (adt.kind === "enum" && attributeOf(adt, "non_exhaustive") !== undefined);
}

function testOf(pattern: TypedPattern): Test | undefined {
  switch (pattern.kind) {
    case "fields":
      return pattern.variant && hasOtherVariants(pattern.variant.adt)
        ? { kind: "variant", variant: pattern.variant }
        : undefined;
    case "range":
      return { kind: "range", low: pattern.low, high: pattern.high, inclusive: pattern.inclusive };
    case "string":
      return { kind: "string", value: pattern.value };
    case "slice": {
      const length = pattern.before.length + pattern.after.length;
      const isVacuous = pattern.type.kind === "array" || (length === 0 && pattern.rest);
      return isVacuous ? undefined : { kind: "length", length, exact: !pattern.rest };
    }
    default:
      return undefined;
  }
}

type TestOperation = Omit<Operation & { kind: "test" }, "kind" | "then">;

export function emitTest(b: Builder, test: TestOperation, span: Span): void {
  const then = b.label();
  b.emit({ kind: "test", ...test, then }, span);
  b.mark(then);
}

/** Goes on if the place matches, and jumps to `mismatch` if not. A test is blamed on `scrutinee`. */
export function testPattern(b: Builder, pattern: TypedPattern, place: Place, scrutinee: Span, mismatch: Label): void {
  if (pattern.kind === "or") {
    return tryInTurn(b, pattern.alternatives, mismatch, pattern.span, (alternative, next) =>
      testPattern(b, alternative, place, scrutinee, next),
    );
  }
  const test = testOf(pattern);
  if (test) emitTest(b, { place, test, otherwise: mismatch, origin: "pattern", scrutinee }, pattern.span);
  for (const [part, at] of partsOf(pattern, place)) testPattern(b, part, at, scrutinee, mismatch);
}

/** Goes on after the first alternative whose `lower` does not jump to its `next`. */
export function tryInTurn<Last extends Label | undefined>(
  b: Builder,
  alternatives: TypedPattern[],
  mismatch: Last,
  span: Span,
  lower: (alternative: TypedPattern, next: Label | Last) => void,
): void {
  const matched = b.label();
  alternatives.forEach((alternative, index) => {
    if (index === alternatives.length - 1) return lower(alternative, mismatch);
    const next = b.label();
    lower(alternative, next);
    b.goto(matched, span);
    b.mark(next);
  });
  b.mark(matched);
}

export function testedPlaces(pattern: TypedPattern, place: Place): Place[] {
  return [
    ...(testOf(pattern) ? [place] : []),
    ...partsOf(pattern, place).flatMap(([part, at]) => testedPlaces(part, at)),
  ];
}

/** In `name @ inner`, the inner bindings come first, so that they may copy from what `name` then moves. */
export function bindingsOf(pattern: TypedPattern, place: Place): Binding[] {
  const inner = partsOf(pattern, place).flatMap(([part, at]) => bindingsOf(part, at));
  return pattern.kind === "binding" ? [...inner, { pattern, place }] : inner;
}

function hasPart(pattern: TypedPattern, kind: TypedPattern["kind"]): boolean {
  let found = false;
  visitPattern(pattern, (part) => (found ||= part.kind === kind));
  return found;
}

function combinations(parts: TypedPattern[], all: boolean): TypedPattern[][] {
  return parts.reduce<TypedPattern[][]>(
    (rows, part) => {
      const options = alternativesOf(part, all);
      if (rows.length * options.length > MOST_ALTERNATIVES)
        pastLimit(`a pattern of over ${MOST_ALTERNATIVES} alternatives`, part.span);
      return rows.flatMap((row) => options.map((option) => [...row, option]));
    },
    [[]],
  );
}

/** Multiplies out each `|` that binds, since its sides bind different places. With `all`, the others too. */
export function alternativesOf(pattern: TypedPattern, all = false): TypedPattern[] {
  if (pattern.kind === "or") {
    return all || hasPart(pattern, "binding")
      ? pattern.alternatives.flatMap((each) => alternativesOf(each, all))
      : [pattern];
  }
  const rows = combinations(subpatternsOf(pattern), all);
  return rows.length === 1 ? [pattern] : rows.map((parts) => withSubpatterns(pattern, parts));
}

function withSubpatterns(pattern: TypedPattern, parts: TypedPattern[]): TypedPattern {
  switch (pattern.kind) {
    case "binding":
      return { ...pattern, subpattern: parts[0] };
    case "deref":
      return { ...pattern, target: parts[0] };
    case "fields":
      return { ...pattern, fields: pattern.fields.map(({ index }, position) => ({ index, pattern: parts[position] })) };
    case "slice": {
      const count = pattern.before.length;
      return {
        ...pattern,
        before: parts.slice(0, count),
        rest: pattern.rest && parts[count],
        after: parts.slice(count + 1),
      };
    }
    default:
      return pattern;
  }
}

export function bind(b: Builder, { pattern, place }: Binding, scrutinee: Span): void {
  const { span, byRef, variable } = pattern;
  const value: Rvalue = byRef
    ? { kind: "borrow", place, mode: byRef, implicit: true, span }
    : Object.assign(consume(b, place, span), { scrutinee });
  b.emit({ kind: "assign", place: b.variables.get(variable) as Place, value, declares: true, origin: "binding" }, span);
}

/** A guard may look at a binding but not change or take it, so it sees it through a shared reference. */
export function lendToGuard(b: Builder, { variable, span }: PatternOf<"binding">, source: Place): Place {
  const { local } = b.compute(
    { kind: "borrow", place: source, mode: "shared", implicit: true, span },
    refTo(variable.type),
    span,
  );
  Object.assign(local, { standsFor: "guard", name: variable.name });
  return derefOf(placeOf(local));
}

/** A path in a pattern may spell out lifetimes, as `Self { .. }` does. */
export function ascribePattern(b: Builder, pattern: TypedPattern, place: Place): void {
  const written = pattern.kind === "fields" ? pattern.written : undefined;
  if (written) b.emit({ kind: "ascribe", place, written, covariant: true }, pattern.span);
  for (const [part, at] of partsOf(pattern, place)) ascribePattern(b, part, at);
}

/** Tests and binds. Without `mismatch`, the pattern is known to match. */
export function matchPattern(b: Builder, pattern: TypedPattern, place: Place, scrutinee: Span, mismatch?: Label): void {
  ascribePattern(b, pattern, place);
  tryInTurn(b, alternativesOf(pattern), mismatch, pattern.span, (alternative, next) => {
    if (next !== undefined) testPattern(b, alternative, place, scrutinee, next);
    else if (hasPart(alternative, "or")) {
      // It cannot fail, but choosing among its alternatives still reads the place.
      const tested = b.label();
      testPattern(b, alternative, place, scrutinee, tested);
      b.mark(tested);
    }
    for (const binding of bindingsOf(alternative, place)) bind(b, binding, scrutinee);
  });
}
