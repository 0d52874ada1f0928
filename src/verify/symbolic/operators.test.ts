/** The verifier's operators, its two encodings of them, and the machine's operators must all agree. */
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  COMPARISONS,
  integerOperation,
  isComparison,
  numericCast,
  unaryOperation,
} from "../../machine/state/arithmetic";
import type { IntegerShape, Layout } from "../../machine/state/layout";
import type { Integer } from "../../machine/state/slots";
import { toInteger } from "../../machine/state/slots";
import { Panic } from "../../machine/state/signals";
import { PRIMITIVES, type TypeOf } from "../../types/type";
import { asInteger } from "../logic/arithmetic";
import { AS_BITS } from "../logic/as-bits";
import { AS_INTEGERS, isApproximated } from "../logic/as-integers";
import { writeScript } from "../logic/encoding";
import { Model } from "../logic/model";
import { and, equal, integer, integerSymbol, not, subterms, type Term } from "../logic/term";
import { nodeBackend } from "../z3-node";
import { binary, cast, type Require, unary } from "./operators";
import { rangeOfType, scalar, termOf, type Value } from "./values";

type IntType = TypeOf<"int">;

const types = fc.constantFrom(...Object.values(PRIMITIVES).filter((type) => type.kind === "int"));

function valuesOf(type: IntType): fc.Arbitrary<bigint> {
  const { min, max } = rangeOfType(type);
  const edges = [min, min + 1n, -1n, 0n, 1n, max / 2n, max].filter((value) => value >= min);
  return fc.oneof(fc.constantFrom(...edges), fc.bigInt({ min, max }), fc.bigInt({ min: 0n, max: 127n }));
}

const OPERATORS = ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", "==", "!=", "<", "<=", ">", ">="] as const;

const examples = types.chain((type) =>
  fc.record({
    type: fc.constant(type),
    operator: fc.constantFrom(...OPERATORS, "negate" as const, "!" as const, "as" as const),
    target: types,
    left: valuesOf(type),
    right: valuesOf(type),
    isLeftKnown: fc.boolean(),
    isRightKnown: fc.boolean(),
  }),
);

type Example = typeof examples extends fc.Arbitrary<infer Each> ? Each : never;

function layoutOf(type: IntType): Layout {
  const { min, max } = rangeOfType(type);
  return {
    kind: "integer",
    type,
    integer: { ...type.def, min: toInteger(min), max: toInteger(max) },
  } as unknown as Layout;
}

/** The result, or the message of the panic. */
function onMachine({ type, operator, target, left, right }: Example): bigint | string {
  const layout = layoutOf(type);
  const [a, b] = [toInteger(left), toInteger(right)];
  const compute = (): Integer | boolean => {
    if (operator === "as") return numericCast(layout, layoutOf(target))(a);
    if (operator === "negate" || operator === "!") return unaryOperation(operator === "!" ? "!" : "-", layout)(a);
    return isComparison(operator)
      ? COMPARISONS[operator](a, b)
      : integerOperation(operator, layout.integer as IntegerShape)(a, b);
  };
  try {
    return BigInt(compute());
  } catch (signal) {
    if (signal instanceof Panic) return signal.message;
    throw signal;
  }
}

function symbolically({ type, operator, target, left, right, isLeftKnown, isRightKnown }: Example) {
  const a = isLeftKnown ? integer(left) : integerSymbol("a", [], rangeOfType(type));
  const b = isRightKnown ? integer(right) : integerSymbol("b", [], rangeOfType(type));
  const checks: { holds: Term; message: string }[] = [];
  const require: Require = (holds, message) => checks.push({ holds, message });
  const compute = (): Value => {
    if (operator === "as") return cast(scalar(type, a), target);
    if (operator === "negate" || operator === "!") return unary(operator === "!" ? "!" : "-", scalar(type, a), require);
    return binary(operator, scalar(type, a), scalar(type, b), require);
  };
  const assignments: [Term, bigint][] = [
    [a, left],
    [b, right],
  ];
  return { result: asInteger(termOf(compute())), checks, assignments };
}

const wellTyped = examples.filter(({ type, operator }) => operator !== "negate" || type.def.signed);

test("terms give the machine's results and panics, within the ranges that they claim", () => {
  const agrees = fc.property(wellTyped, (example) => {
    const { result, checks, assignments } = symbolically(example);
    const model = new Model(assignments);
    const failed = checks.find(({ holds }) => !model.holds(holds));
    expect(failed?.message ?? model.valueOf(result)).toBe(onMachine(example));
    for (const term of failed ? [] : subterms([result])) {
      if (term.range) expect(term.range.min <= model.valueOf(term) && model.valueOf(term) <= term.range.max).toBe(true);
    }
  });
  fc.assert(agrees, { numRuns: 5000 });
});

test.each([
  ["integers", AS_INTEGERS],
  ["bit-vectors", AS_BITS],
])("Z3 gives the machine's results and panics over %s", async (_, encoding) => {
  const agrees = fc.asyncProperty(wellTyped, async (example) => {
    const { result, checks, assignments } = symbolically(example);
    const expected = onMachine(example);
    const given = and(...assignments.map(([term, value]) => equal(term, integer(value))));
    const passes = and(...checks.map(({ holds }) => holds));
    const claim = typeof expected === "string" ? not(passes) : and(passes, equal(result, integer(expected)));
    const verdictOn = async (formula: Term) => {
      const check = "(check-sat-using (then simplify solve-eqs smt))";
      return (await nodeBackend.run(writeScript(encoding, formula, []).text + check, 30_000)).output;
    };
    // An approximation must allow the right result, and anything else must allow no other.
    const isExact = encoding === AS_BITS || !subterms([claim]).some(isApproximated);
    expect(await verdictOn(and(given, isExact ? not(claim) : claim))).toBe(isExact ? "unsat\n" : "sat\n");
  });
  await fc.assert(agrees, { numRuns: 150 });
});
