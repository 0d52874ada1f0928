/** The functions and methods that a specification may call. */
import { spellPath } from "../../resolve/lookup";
import type { Expr } from "../../syntax/ast";
import type { Span } from "../../syntax/span";
import { langAdt } from "../../resolve/library";
import { makeType } from "../../types/type";
import { absolute, asInteger, calculate, larger, LONGEST_SHIFT, minus, plus, smaller } from "../logic/arithmetic";
import { and, atMost, below, choose, equal, exists, integer, not, type Term, TRUE, within } from "../logic/term";
import {
  boolean,
  type Compound,
  isVariant,
  merge,
  optional,
  type Sequence,
  type Value,
  variantIndex,
} from "../symbolic/values";
import { describe, type Evaluator, number } from "./evaluate";
import { asVariant, definitionOf, variantValue } from "./names";
import { matchPattern } from "./patterns";

const ZERO = integer(0);

interface Invocation {
  evaluator: Evaluator;
  args: Expr[];
  span: Span;
}

/** Each is listed with the number of its arguments after the receiver. */
type Methods<Receiver> = Record<
  string,
  [count: number, meaning: (receiver: Receiver, invocation: Invocation) => Value]
>;

function numeric(meaning: (receiver: Term, ...args: Term[]) => Term) {
  return (receiver: Term, { evaluator, args }: Invocation) =>
    number(meaning(receiver, ...args.map((arg) => evaluator.integer(arg))));
}

function euclideanRemainder(dividend: Term, { evaluator, args }: Invocation): Term {
  const divisor = evaluator.integer(args[0]);
  evaluator.needs.push(not(equal(divisor, ZERO)));
  const remainder = calculate("%", dividend, divisor);
  return choose(below(remainder, ZERO), plus(remainder, absolute(divisor)), remainder);
}

function power(base: Term, { evaluator, args: [written], span }: Invocation): Value {
  const exponent = evaluator.integer(written);
  evaluator.needs.push(within(exponent, { min: 0n, max: LONGEST_SHIFT }));
  if (base.value === 2n) return number(calculate("<<", integer(1), exponent));
  if (written.kind !== "literal" && base.value === undefined)
    evaluator.fail("`pow` needs a constant base or a literal exponent", span);
  let product = integer(1);
  let chosen = product;
  for (let count = 1n; count <= LONGEST_SHIFT && count <= (exponent.range?.max ?? count); count++) {
    product = calculate("*", product, base);
    chosen = choose(equal(exponent, integer(count)), product, chosen);
  }
  return number(chosen);
}

const OF_NUMBERS: Methods<Term> = {
  abs: [0, numeric(absolute)],
  unsigned_abs: [0, numeric(absolute)],
  signum: [0, numeric((value) => minus(asInteger(below(ZERO, value)), asInteger(below(value, ZERO))))],
  min: [1, numeric(smaller)],
  max: [1, numeric(larger)],
  abs_diff: [1, numeric((value, other) => absolute(minus(value, other)))],
  clamp: [2, numeric((value, low, high) => larger(low, smaller(value, high)))],
  pow: [1, power],
  rem_euclid: [1, (value, invocation) => number(euclideanRemainder(value, invocation))],
  div_euclid: [
    1,
    (value, invocation) => {
      const multiple = minus(value, euclideanRemainder(value, invocation));
      return number(calculate("/", multiple, invocation.evaluator.integer(invocation.args[0])));
    },
  ],
};

/** `all` or `any`, over the items from `start` up to `end`. */
function quantify(
  isAll: boolean,
  [start, end]: Term[],
  itemAt: (index: Term) => Value,
  { evaluator, args: [test] }: Invocation,
): Value {
  if (test.kind !== "closure" || test.params.length !== 1) {
    return evaluator.fail("a closure of one parameter is needed here, such as `|i| v[i] > 0`", test.span);
  }
  const everywhere = evaluator.forAll(start, end, (index) => {
    evaluator.needs.push(matchPattern(evaluator, test.params[0].pattern, itemAt(index)));
    const holds = evaluator.condition(test.body);
    return isAll ? holds : not(holds);
  });
  return boolean(isAll ? everywhere : not(everywhere));
}

const OF_RANGES: Methods<Term[]> = {
  all: [1, (bounds, invocation) => quantify(true, bounds, number, invocation)],
  any: [1, (bounds, invocation) => quantify(false, bounds, number, invocation)],
  contains: [
    1,
    ([start, end], { evaluator, args }) => {
      const value = evaluator.integer(args[0]);
      return boolean(and(atMost(start, value), below(value, end)));
    },
  ],
};

function quantifyElements(isAll: boolean) {
  return (sequence: Sequence, invocation: Invocation): Value =>
    quantify(isAll, [ZERO, sequence.length], (index) => invocation.evaluator.elementOf(sequence, index), invocation);
}

function lookUp(sequence: Sequence, index: Term, { evaluator }: Invocation): Value {
  const type = makeType("adt", langAdt("option"), [sequence.element]);
  return optional(type, and(atMost(ZERO, index), below(index, sequence.length)), evaluator.elementOf(sequence, index));
}

const OF_SEQUENCES: Methods<Sequence> = {
  len: [0, ({ length }) => number(length)],
  is_empty: [0, ({ length }) => boolean(equal(length, ZERO))],
  all: [1, quantifyElements(true)],
  any: [1, quantifyElements(false)],
  first: [0, (sequence, invocation) => lookUp(sequence, ZERO, invocation)],
  last: [0, (sequence, invocation) => lookUp(sequence, minus(sequence.length, 1), invocation)],
  get: [1, (sequence, invocation) => lookUp(sequence, invocation.evaluator.integer(invocation.args[0]), invocation)],
  contains: [
    1,
    (sequence, { evaluator, args, span }) => {
      const wanted = evaluator.value(args[0]);
      const isAt = (index: Term) => evaluator.areEqual(evaluator.elementOf(sequence, index), wanted, span);
      return boolean(exists(ZERO, sequence.length, isAt));
    },
  ],
  is_sorted: [
    0,
    (sequence, { evaluator, span }) => {
      const at = (index: Term) => evaluator.expect(evaluator.elementOf(sequence, index), "a number", span);
      // Said of every pair, since the solver cannot get there from neighbours by induction.
      const precedesRest = (first: Term) =>
        evaluator.forAll(first, sequence.length, (second) => atMost(at(first), at(second)));
      return boolean(evaluator.forAll(ZERO, sequence.length, precedesRest));
    },
  ],
};

function variantNamed(value: Compound, names: string[], { evaluator, span }: Invocation): number {
  const variant = names.map((name) => variantIndex(value.type, name)).find((index) => index >= 0);
  return variant ?? evaluator.fail(`${describe(value)} has no variant \`${names[0]}\``, span);
}

function testing(name: string): Methods<Compound>[string] {
  return [0, (value, invocation) => boolean(isVariant(value, variantNamed(value, [name], invocation)))];
}

function unwrapping(names: string[], count = 0): Methods<Compound>[string] {
  const meaning = (value: Compound, invocation: Invocation): Value => {
    const { evaluator, args, span } = invocation;
    const variant = variantNamed(value, names, invocation);
    const [content] = evaluator.contentsOf(value, variant, span);
    if (!content) evaluator.fail(`\`${names[0]}\` holds nothing here`, span);
    if (count > 0)
      return merge(
        isVariant(value, variant),
        evaluator.alike(content, evaluator.value(args[0]), span),
        evaluator.value(args[0]),
      );
    evaluator.needs.push(isVariant(value, variant));
    return content;
  };
  return [count, meaning];
}

const OF_ENUMS: Methods<Compound> = {
  is_some: testing("Some"),
  is_none: testing("None"),
  is_ok: testing("Ok"),
  is_err: testing("Err"),
  unwrap: unwrapping(["Some", "Ok"]),
  unwrap_err: unwrapping(["Err"]),
  unwrap_or: unwrapping(["Some", "Ok"], 1),
};

/** These change only how a value is held, which a specification does not see. */
const TRANSPARENT = new Set(["iter", "clone", "cloned", "copied", "as_ref", "as_slice", "to_vec"]);

function invoke<Receiver>(
  methods: Methods<Receiver>,
  name: string,
  receiver: Receiver,
  invocation: Invocation,
): Value | undefined {
  if (!Object.hasOwn(methods, name)) return undefined;
  const [count, meaning] = methods[name];
  const { evaluator, args, span } = invocation;
  if (args.length !== count) evaluator.fail(`\`${name}\` is given the wrong number of arguments`, span);
  return meaning(receiver, invocation);
}

function methodOfValue(name: string, value: Value, invocation: Invocation): Value | undefined {
  if (TRANSPARENT.has(name) && invocation.args.length === 0) return value;
  if (value.kind === "sequence") return invoke(OF_SEQUENCES, name, value, invocation);
  if (value.kind === "compound") return invoke(OF_ENUMS, name, value, invocation);
  return value.kind === "scalar" && !value.term.isBoolean
    ? invoke(OF_NUMBERS, name, value.term, invocation)
    : undefined;
}

export function callMethod(
  evaluator: Evaluator,
  { receiver, method, args, span }: Expr & { kind: "methodCall" },
): Value {
  const { name } = method.ident;
  const invocation = { evaluator, args, span };
  const missing = (owner: string) =>
    evaluator.fail(`a specification cannot call \`${name}\` on ${owner}`, method.ident.span);
  if (receiver.kind === "range")
    return invoke(OF_RANGES, name, evaluator.bounds(receiver), invocation) ?? missing("a range");
  const value = evaluator.value(receiver);
  return methodOfValue(name, value, invocation) ?? missing(describe(value));
}

/** The function's own variables keep their present values inside `old`, as in `old(items[i])`. */
function evaluateOld(evaluator: Evaluator, args: Expr[], span: Span): Value {
  const { old, variables } = evaluator.scope;
  if (!old) evaluator.fail("`old` has a meaning only in `ensures` and `invariant`, and not inside itself", span);
  if (args.length !== 1) evaluator.fail("`old` takes one argument", span);
  return evaluator.when(TRUE, () => {
    evaluator.scope = { ...old, variables: new Map([...variables, ...old.variables]) };
    return evaluator.value(args[0]);
  });
}

export function callFunction(evaluator: Evaluator, { callee, args, span }: Expr & { kind: "call" }): Value {
  if (callee.kind !== "path") evaluator.fail("a specification can call only a function by its name", callee.span);
  const name = callee.path.segments[callee.path.segments.length - 1].ident.name;
  if (name === "old") return evaluateOld(evaluator, args, span);
  if (name === "vec_from_array") return evaluator.value(args[0]);
  const variant = asVariant(definitionOf(evaluator, callee.path));
  if (variant)
    return variantValue(
      evaluator,
      variant,
      args.map((arg) => evaluator.value(arg)),
      span,
    );
  if (["min", "max", "abs"].includes(name) && args.length > 0) {
    return invoke(OF_NUMBERS, name, evaluator.integer(args[0]), { evaluator, args: args.slice(1), span }) as Value;
  }
  const allowed = "only `old`, `min`, `max`, `abs` and constructors";
  return evaluator.fail(`a specification cannot call \`${spellPath(callee.path)}\`: it has ${allowed}`, callee.span);
}
