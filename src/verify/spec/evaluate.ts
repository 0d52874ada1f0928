/**
 * The meaning of a specification. Its integers have no bounds, and references are looked through. A condition is false
 * where it has no value, as when it divides by zero or indexes out of bounds.
 */
import { isComparison } from "../../machine/state/arithmetic";
import type { FnDef } from "../../resolve/defs";
import type { Block, Expr, Literal } from "../../syntax/ast";
import type { Span } from "../../syntax/span";
import { CHAR, PRIMITIVES, tupleOf, type Type } from "../../types/type";
import { calculate, LONGEST_SHIFT, minus, plus } from "../logic/arithmetic";
import {
  and,
  atMost,
  below,
  equal,
  forAll,
  implies,
  integer,
  not,
  or,
  type Term,
  TRUE,
  truth,
  uniqueName,
  within,
} from "../logic/term";
import { equalValues } from "../symbolic/equality";
import { plainValue } from "../symbolic/memory";
import { cast, compare, complement, logical } from "../symbolic/operators";
import { Path } from "../symbolic/path";
import { partOf } from "../symbolic/sequences";
import type { Types } from "../symbolic/types";
import {
  boolean,
  type Compound,
  compound,
  listOf,
  merge,
  outside,
  scalar,
  type Sequence,
  type Value,
} from "../symbolic/values";
import { type Clause, SpecError } from "./comments";
import { callFunction, callMethod } from "./functions";
import { construct, valueOfPath } from "./names";
import { matchPattern } from "./patterns";

export interface Scope {
  types: Types;
  /** The function whose module the other names are looked up in. */
  def: FnDef;
  variables: Map<string, () => Value>;
  /** How things were when the function was called. A precondition has neither this nor a `time`. */
  old?: Scope;
  time?: Term;
}

/** The nominal type of a number that a specification computes. */
const WHOLE_NUMBER = PRIMITIVES.i128;

export function number(term: Term): Value {
  return scalar(WHOLE_NUMBER, term);
}

export function describe(value: Value): string {
  if (value.kind === "scalar") return value.term.isBoolean ? "a `bool`" : "a number";
  if (value.kind === "sequence") return "a sequence";
  if (value.kind !== "compound") return outside("a specification about floats or text");
  return value.type.kind === "adt"
    ? `a value of type \`${value.type.def.name}\``
    : `a tuple of ${value.variants[0]?.length}`;
}

/** The first parts of the two that are of different kinds. */
function mismatch(left: Value | undefined, right: Value | undefined): string | undefined {
  if (!left || !right) return undefined;
  if (describe(left) !== describe(right)) return `${describe(left)} and ${describe(right)}`;
  if (left.kind === "sequence" && right.kind === "sequence") return mismatch(left.at(integer(0)), right.at(integer(0)));
  if (left.kind !== "compound" || right.kind !== "compound") return undefined;
  const parts = left.variants.flatMap((fields = [], variant) =>
    fields.map((field, index) => mismatch(field, right.variants[variant]?.[index])),
  );
  return parts.find((found) => found !== undefined);
}

export class Evaluator {
  /** What must hold for the expression to have a value. */
  needs: Term[] = [];
  /** The variables that the specification itself introduces. */
  bound = new Map<string, Value>();

  constructor(
    private readonly clause: Clause,
    public scope: Scope,
  ) {}

  fail(message: string, { from, to }: Span): never {
    const { offset, span } = this.clause;
    const isInside = from + offset >= span.from && to + offset <= span.to;
    throw new SpecError(message, isInside ? { from: from + offset, to: to + offset } : span);
  }

  /** Runs `evaluate` with variables of its own, and returns what it needs apart from the rest. */
  apart<Result>(evaluate: () => Result): { result: Result; needs: Term } {
    const { needs, bound, scope } = this;
    Object.assign(this, { needs: [], bound: new Map(bound) });
    const outcome = { result: evaluate(), needs: and(...this.needs) };
    Object.assign(this, { needs, bound, scope });
    return outcome;
  }

  /** For a part that is evaluated only if the condition holds. */
  when<Result>(condition: Term, evaluate: () => Result): Result {
    const { result, needs } = this.apart(evaluate);
    this.needs.push(implies(condition, needs));
    return result;
  }

  forAll(start: Term, end: Term, evaluate: (index: Term) => Term): Term {
    this.needs.push(forAll(start, end, (index) => this.apart(() => evaluate(index)).needs));
    return forAll(start, end, (index) => this.apart(() => evaluate(index)).result);
  }

  /** Stands in for a value that does not exist, so that evaluation can go on. */
  placeholder(type: Type): Value {
    return plainValue(new Path(), this.scope.types.unknown(type, uniqueName("nothing")));
  }

  elementOf(sequence: Sequence, index: Term): Value {
    return sequence.at(index) ?? this.placeholder(sequence.element);
  }

  contentsOf({ type, variants }: Compound, variant: number, span: Span): Value[] {
    const fields = variants[variant];
    if (fields) return fields;
    if (type.kind === "adt" && type.args.length < type.def.item.generics.params.length)
      this.fail("the value is never of this variant", span);
    return this.scope.types.program.fieldTypes(type, variant).map((field) => this.placeholder(field));
  }

  expect(value: Value, wanted: "a number" | "a `bool`", span: Span): Term {
    if (value.kind === "scalar" && describe(value) === wanted) return value.term;
    return this.fail(`${wanted} is needed here, but this is ${describe(value)}`, span);
  }

  integer(expr: Expr): Term {
    return this.expect(this.value(expr), "a number", expr.span);
  }

  condition(expr: Expr): Term {
    return this.expect(this.value(expr), "a `bool`", expr.span);
  }

  /** Gives back `left`, once it is known to be of the same kind as `right`. */
  alike(left: Value, right: Value, span: Span): Value {
    const found = mismatch(left, right);
    return found ? this.fail(`the two sides must be of one kind, but they hold ${found}`, span) : left;
  }

  /** As `==`, which would mean something else in Rust if a part has an `eq` of its own. */
  areEqual(left: Value, right: Value, span: Span): Term {
    const custom = this.partWithOwnEquality(left) ?? this.partWithOwnEquality(right);
    if (custom) outside(`a specification that compares ${describe(custom)}, whose \`PartialEq\` is hand-written`);
    return equalValues(this.alike(left, right, span), right);
  }

  private partWithOwnEquality(value: Value | undefined): Value | undefined {
    const { ownEquality } = this.scope.types;
    if (ownEquality.size === 0) return undefined;
    if (value?.kind === "sequence") return this.partWithOwnEquality(value.at(integer(0)));
    if (value?.kind !== "compound") return undefined;
    if (ownEquality.has(value.type.def)) return value;
    const parts = value.variants.flatMap((fields = []) => fields.map((field) => this.partWithOwnEquality(field)));
    return parts.find((part) => part !== undefined);
  }

  /** The first value of a range, and the one after its last. */
  bounds({ low, high, inclusive, span }: Expr & { kind: "range" }, length?: Term): [Term, Term] {
    const end = high ? plus(this.integer(high), Number(inclusive)) : length;
    if (!end || (!low && !length)) this.fail("this range needs both its ends", span);
    return [low ? this.integer(low) : integer(0), end];
  }

  value(expr: Expr): Value {
    switch (expr.kind) {
      case "literal":
        return this.literal(expr.literal);
      case "path":
        return valueOfPath(this, expr.path);
      case "deref":
      case "borrow":
        return this.value(expr.operand);
      case "unary": {
        if (expr.operator === "-") return number(minus(integer(0), this.integer(expr.operand)));
        const operand = this.value(expr.operand);
        return operand.kind === "scalar"
          ? complement(operand)
          : this.fail(`\`!\` cannot take ${describe(operand)}`, expr.span);
      }
      case "binary":
        return this.binary(expr);
      case "logical": {
        const left = this.condition(expr.left);
        const right = this.when(expr.operator === "&&" ? left : not(left), () => this.condition(expr.right));
        return boolean(expr.operator === "&&" ? and(left, right) : or(left, right));
      }
      case "assign": {
        const premise = this.condition(expr.target);
        return boolean(
          implies(
            premise,
            this.when(premise, () => this.condition(expr.value)),
          ),
        );
      }
      case "cast":
        return this.cast(expr);
      case "field":
        return this.field(expr);
      case "index":
        return this.index(expr);
      case "call":
        return callFunction(this, expr);
      case "methodCall":
        return callMethod(this, expr);
      case "tuple":
        return compound(
          tupleOf([]),
          expr.elements.map((element) => this.value(element)),
        );
      case "array": {
        const items = expr.elements.map((element) => this.value(element));
        return listOf(
          WHOLE_NUMBER,
          items.map((item) => this.alike(item, items[0], expr.span)),
        );
      }
      case "struct":
        return construct(this, expr);
      case "block":
        return this.block(expr.block);
      case "let":
        return boolean(matchPattern(this, expr.pattern, this.value(expr.scrutinee)));
      case "if":
        return this.conditional(expr);
      case "match":
        return this.match(expr);
      default:
        return this.fail("a specification cannot use this kind of expression", expr.span);
    }
  }

  private literal(literal: Literal): Value {
    if (literal.kind === "bool") return boolean(truth(literal.value));
    if (literal.kind === "char") return scalar(CHAR, integer(literal.value));
    if (literal.kind !== "int") outside("a specification about floats or text");
    return scalar(PRIMITIVES[literal.suffix ?? ""] ?? WHOLE_NUMBER, integer(literal.value));
  }

  private binary({ operator, left: first, right: second, span }: Expr & { kind: "binary" }): Value {
    const [left, right] = [this.value(first), this.value(second)];
    if (operator === "==" || operator === "!=") {
      const areEqual = this.areEqual(left, right, span);
      return boolean(operator === "==" ? areEqual : not(areEqual));
    }
    if (
      ["&", "|", "^"].includes(operator) &&
      left.kind === "scalar" &&
      left.term.isBoolean &&
      !isComparison(operator)
    ) {
      return boolean(logical(operator, left.term, this.expect(right, "a `bool`", second.span)));
    }
    const [a, b] = [this.expect(left, "a number", first.span), this.expect(right, "a number", second.span)];
    if (isComparison(operator)) return boolean(compare(operator, a, b));
    if (operator === "/" || operator === "%") this.needs.push(not(equal(b, integer(0))));
    if (operator === "<<" || operator === ">>") this.needs.push(within(b, { min: 0n, max: LONGEST_SHIFT }));
    // The type matters only to a `!` on the result.
    return scalar(left.kind === "scalar" ? left.type : WHOLE_NUMBER, calculate(operator, a, b));
  }

  private cast({ operand, type: written, span }: Expr & { kind: "cast" }): Value {
    const name = written.kind === "path" ? written.path.segments[0].ident.name : "";
    const type = Object.hasOwn(PRIMITIVES, name) ? PRIMITIVES[name] : undefined;
    const value = this.value(operand);
    const isEnum = value.kind === "compound" && value.type.kind === "adt" && value.type.def.kind === "enum";
    if (type?.kind === "float") outside("a specification about floats or text");
    if (type?.kind !== "int") this.fail("a specification can cast only to an integer type", written.span);
    return value.kind === "scalar" || isEnum ? cast(value, type) : this.fail(`${describe(value)} cannot be cast`, span);
  }

  private field({ base, field: { name, span } }: Expr & { kind: "field" }): Value {
    const value = this.value(base);
    if (value.kind === "compound") {
      const { type, variants } = value;
      const isStruct = type.kind === "adt" && type.def.kind === "struct";
      const index = isStruct ? type.def.variants[0].fields.findIndex((field) => field.name === name) : Number(name);
      const found = isStruct || type.kind === "tuple" ? variants[0]?.[index] : undefined;
      if (found) return found;
    }
    return this.fail(`${describe(value)} has no field \`${name}\``, span);
  }

  private index({ base, index }: Expr & { kind: "index" }): Value {
    const sequence = this.value(base);
    if (sequence.kind !== "sequence") this.fail(`${describe(sequence)} cannot be indexed`, base.span);
    if (index.kind === "range") {
      const [start, end] = this.bounds(index, sequence.length);
      this.needs.push(atMost(integer(0), start), atMost(start, end), atMost(end, sequence.length));
      return partOf(sequence, start, minus(end, start));
    }
    const position = this.integer(index);
    this.needs.push(atMost(integer(0), position), below(position, sequence.length));
    return this.elementOf(sequence, position);
  }

  private block({ statements, tail, span }: Block): Value {
    return this.when(TRUE, () => {
      for (const statement of statements) {
        if (statement.kind !== "let" || !statement.value)
          this.fail("a block in a specification holds only `let`s", statement.span);
        this.needs.push(matchPattern(this, statement.pattern, this.value(statement.value)));
      }
      return tail ? this.value(tail) : this.fail("this block needs a value", span);
    });
  }

  private conditional({ condition, then, otherwise, span }: Expr & { kind: "if" }): Value {
    if (!otherwise) this.fail("an `if` in a specification needs an `else`", span);
    const { test, value } = this.when(TRUE, () => {
      const test = this.condition(condition);
      return { test, value: this.when(test, () => this.block(then)) };
    });
    const other = this.when(not(test), () => this.value(otherwise));
    return merge(test, this.alike(value, other, span), other);
  }

  private match({ scrutinee, arms, span }: Expr & { kind: "match" }): Value {
    const subject = this.value(scrutinee);
    let isUnmatched = TRUE;
    const cases = arms.map(({ pattern, guard, body }) => {
      const { test, value } = this.when(isUnmatched, () => {
        const fits = matchPattern(this, pattern, subject);
        const test = guard
          ? and(
              fits,
              this.when(fits, () => this.condition(guard)),
            )
          : fits;
        return { test, value: this.when(test, () => this.value(body)) };
      });
      isUnmatched = and(isUnmatched, not(test));
      return { test, value };
    });
    this.needs.push(not(isUnmatched));
    const last = cases.at(-1)?.value ?? this.fail("this `match` needs an arm", span);
    return cases.reduceRight((later, { test, value }) => merge(test, this.alike(value, later, span), later), last);
  }
}

export function holds(clause: Clause, scope: Scope): Term {
  const evaluator = new Evaluator(clause, scope);
  const condition = evaluator.condition(clause.expr);
  return and(...evaluator.needs, condition);
}
