/** The values of right-hand sides, and the conditions of patterns' tests. */
import type { Rvalue, Test } from "../../cfg/body";
import { someType } from "../../types/fold";
import type { Type } from "../../types/type";
import { asInteger } from "../logic/arithmetic";
import { and, atMost, below, equal, integer, type Term, TRUE } from "../logic/term";
import type { Frame } from "./frame";
import { read, share, targetOf } from "./memory";
import { binary, cast, type Require, unary } from "./operators";
import type { Path } from "./path";
import { sequenceOf } from "./sequences";
import { constantOf, isMutableReference, type Types } from "./types";
import { asSequence, compound, isVariant, listOf, OPAQUE, outside, scalar, termOf, type Value } from "./values";

export interface Evaluation {
  types: Types;
  frame: Frame;
  path: Path;
  require: Require;
}

/** Printing is ignored, which is right only if it can neither panic nor make a call. */
function format({ types, frame }: Evaluation, { pieces, formatters }: Rvalue & { kind: "format" }): Value {
  const counts = pieces.flatMap((piece) => (typeof piece === "string" ? [] : [piece.width, piece.precision]));
  if (counts.some((count) => count && "argument" in count)) outside("a format whose width is an argument");
  const runsUserCode = pieces.some((piece, index) => {
    return typeof piece !== "string" && types.mayRunUserCode(frame.concrete(formatters[index] as Type), piece.trait);
  });
  if (runsUserCode) outside("formatting with the program's own `fmt`");
  return OPAQUE;
}

function convert(operand: Value, { how }: Rvalue & { kind: "cast" }, type: Type): Value {
  if (how === "numeric") return cast(operand, type);
  if (how !== "unsize") outside(how === "reify" ? "function pointers" : "raw pointers");
  return someType(type, (part) => part.kind === "dyn") ? outside("trait objects") : operand;
}

/** `type` is that of the destination. */
export function evaluate(evaluation: Evaluation, rvalue: Rvalue, type: Type): Value {
  const { types, frame, path, require } = evaluation;
  switch (rvalue.kind) {
    case "use":
      return frame.take(path, rvalue.operand);
    case "copy":
    case "move": {
      const value = read(path, frame.locate(path, rvalue.place));
      return value.kind === "scalar" ? scalar(value.type, path.settle(value.term)) : value;
    }
    case "borrow": {
      if (rvalue.raw) outside("raw pointers");
      if (rvalue.mode === "fake") return OPAQUE;
      const reference = frame.locate(path, rvalue.place);
      return rvalue.mode === "shared" ? share(path, reference) : { kind: "mutable", target: targetOf(reference) };
    }
    case "binary":
      return binary(rvalue.operator, frame.take(path, rvalue.left), frame.take(path, rvalue.right), require);
    case "unary":
      return unary(rvalue.operator, frame.take(path, rvalue.operand), require);
    case "cast":
      return convert(frame.take(path, rvalue.operand), rvalue, type);
    case "aggregate": {
      const fields = rvalue.fields.map((field) => frame.take(path, field));
      types.admit(type);
      return type.kind === "array" ? listOf(type.args[0], fields) : compound(type, fields, rvalue.variant?.index);
    }
    case "repeat": {
      const element = frame.take(path, rvalue.element);
      return sequenceOf(type.args[0], integer(type.args[1].def as bigint), () => element);
    }
    case "namedConstant":
      return types.valueOfItem(
        rvalue.def,
        rvalue.args.map((arg) => frame.concrete(arg)),
        type,
      );
    case "constParam":
      return constantOf(type, frame.concrete(rvalue.param).def as bigint);
    case "promote":
      if (isMutableReference(type)) outside("a mutable reference to a constant");
      return { kind: "shared", value: frame.take(path, rvalue.operand) };
    case "format":
      return format(evaluation, rvalue);
  }
}

export function passes(value: Value, test: Test): Term {
  switch (test.kind) {
    case "variant":
      return value.kind === "compound"
        ? isVariant(value, test.variant.index)
        : outside("the insides of this library type");
    case "length": {
      const { length } = asSequence(value);
      return test.exact ? equal(length, integer(test.length)) : atMost(integer(test.length), length);
    }
    case "range": {
      const { low, high, inclusive } = test;
      const term = asInteger(termOf(value));
      if (low !== undefined && low === high && inclusive) return equal(term, integer(low));
      const isUnder = inclusive ? atMost : below;
      return and(
        low === undefined ? TRUE : atMost(integer(low), term),
        high === undefined ? TRUE : isUnder(term, integer(high)),
      );
    }
    case "string":
      return outside("working with text");
  }
}
