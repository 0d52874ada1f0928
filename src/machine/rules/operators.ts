/** Operators and casts. `state/arithmetic.ts` says what each one means. */
import type { Value } from "../state/address";
import type { Operation, Rule } from "./rule";

const group = "Operators";

interface Binary {
  operation: Operation;
  left: Value;
  right: Value;
}

interface Unary {
  operation: Operation;
  operand: Value;
}

export const arithmetic: Rule<Binary> = {
  name: "Arithmetic",
  group,
  before: "$V1 $OP $V2",
  after: "$V",
  sentence: "`$V1 $OP $V2` is `$V`.",
  apply({ operation, left, right }, cells) {
    cells.k.produce(cells.calculate(operation, left, right));
  },
};

export const comparison: Rule<Binary> = {
  name: "Comparison",
  group,
  before: "$V1 $OP $V2",
  after: "$V",
  sentence: "`$V1 $OP $V2` is `$V`.",
  apply({ operation, left, right }, cells) {
    cells.k.produce(cells.calculate(operation, left, right));
  },
};

export const unaryOperator: Rule<Unary> = {
  name: "Unary-Operator",
  group,
  before: "$OP($V1)",
  after: "$V",
  sentence: "`$OP` applied to `$V1` is `$V`.",
  apply({ operation, operand }, cells) {
    cells.k.produce(cells.calculate(operation, operand));
  },
};

export const cast: Rule<Unary> = {
  name: "Cast",
  group,
  before: "$V1 as $T",
  after: "$V",
  sentence: "`$V1` as `$T` is `$V`.",
  apply({ operation, operand }, cells) {
    cells.k.produce(cells.calculate(operation, operand));
  },
};
