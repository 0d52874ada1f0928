/** rustc refuses code that is sure to overflow, divide by zero or index past an array's end. This finds the same. */
import type { VariantDef } from "../resolve/defs";
import type { BinaryOperator } from "../syntax/ast";
import { fitLiteral } from "../types/infer/literals";
import { type Program, programOf } from "../types/program";
import { type Type, HAS_PARAM } from "../types/type";
import {
  type Body,
  type Instruction,
  type Local,
  type Operand,
  type Place,
  type Rvalue,
  type Test,
  successorsOf,
  typeOfOperand,
  typeOfPlace,
} from "./body";

const OPERATIONS: Record<BinaryOperator, (a: bigint, b: bigint) => bigint | boolean> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** A number, or a tuple, array, struct or variant with the numbers in it. rustc looks no deeper, nor into a copy. */
type Known = bigint | { variant?: VariantDef; parts: (bigint | undefined)[] };

/** rustc follows no value of a kilobyte or more. */
const MOST_PARTS = 64;

function numberOf(known: Known | undefined): bigint | undefined {
  return typeof known === "bigint" ? known : undefined;
}

function passes(known: Known | undefined, test: Test): boolean | undefined {
  if (typeof known === "object") return test.kind === "variant" ? known.variant === test.variant : undefined;
  if (known === undefined || test.kind !== "range") return undefined;
  const { low = known, high, inclusive } = test;
  return low <= known && (high === undefined || (inclusive ? known <= high : known < high));
}

/** As in rustc, a local that is ever borrowed or dropped is never known, and one assigned twice only until the next jump or check. */
class Propagation {
  private readonly known = new Map<Local, Known>();
  private readonly writes = new Map<Local, number>();
  private readonly borrowed = new Set<Local>();
  private fleeting: Local[] = [];

  constructor(
    private readonly body: Body,
    private readonly program: Program,
  ) {
    for (const instruction of body.instructions) {
      const written =
        instruction.kind === "call"
          ? instruction.destination
          : instruction.kind === "assign" && instruction.place.local;
      if (written) this.writes.set(written, (this.writes.get(written) ?? 0) + 1);
      if (instruction.kind === "assign" && instruction.value.kind === "borrow")
        this.borrowed.add(instruction.value.place.local);
      if (instruction.kind === "drop") this.borrowed.add(instruction.place.local);
    }
  }

  run(): void {
    const { instructions } = this.body;
    const joins = new Set(
      instructions.flatMap((each) =>
        each.kind === "goto" ? [each.target] : each.kind === "branch" || each.kind === "test" ? [each.otherwise] : [],
      ),
    );
    const visited = new Set<number>();
    const pending = [0];
    for (let point = pending.pop(); point !== undefined; point = pending.pop()) {
      const instruction = instructions[point];
      if (visited.has(point) || instruction.cleanup) continue;
      visited.add(point);
      if (joins.has(point)) this.endBlock();
      this.visit(instruction);
      const next = this.successors(instruction, point);
      if (next.length !== 1 || next[0] !== point + 1) this.endBlock();
      pending.push(...next.reverse());
    }
  }

  private endBlock(): void {
    for (const local of this.fleeting) this.known.delete(local);
    this.fleeting = [];
  }

  private successors(instruction: Instruction, point: number): number[] {
    const condition = instruction.kind === "branch" ? this.operand(instruction.condition) : undefined;
    if (instruction.kind === "branch" && condition !== undefined)
      return [condition ? instruction.then : instruction.otherwise];
    const passed = instruction.kind === "test" ? passes(this.place(instruction.place), instruction.test) : undefined;
    if (instruction.kind === "test" && passed !== undefined) return [passed ? instruction.then : instruction.otherwise];
    return instruction.kind === "falseEdge" ? [point + 1] : successorsOf(instruction, point);
  }

  private whole(operand: Operand): Known | undefined {
    if (operand.kind === "value") return this.known.get(operand.local);
    return typeof operand.value === "bigint" ? operand.value : undefined;
  }

  private operand(operand: Operand): bigint | undefined {
    return numberOf(this.whole(operand));
  }

  private place({ local, projections }: Place): Known | undefined {
    let known = this.known.get(local);
    for (const step of projections) {
      if (typeof known !== "object" || known.variant?.adt.kind === "enum") return undefined;
      if (step.kind === "field" && !step.inUnion) known = known.parts[step.index];
      else known = step.kind === "index" ? known.parts[Number(this.known.get(step.index))] : undefined;
    }
    return known;
  }

  private visit(instruction: Instruction): void {
    if (instruction.kind === "checkBounds") {
      const length = typeOfPlace(instruction.place).args[1];
      const index = numberOf(this.known.get(instruction.index));
      if (length?.kind === "constant" && index !== undefined && index >= length.def) {
        this.program.lint(
          "unconditional_panic",
          "always-panics",
          instruction.span,
          `the index is ${index}, but the length is ${length.def}`,
        );
      }
    }
    if (instruction.kind !== "assign") return;
    const { local, projections } = instruction.place;
    const value = this.evaluate(instruction.value, typeOfPlace(instruction.place), instruction);
    this.known.delete(local);
    if (value === undefined || projections.length > 0 || this.borrowed.has(local) || local.role === "static") return;
    this.known.set(local, value);
    if (this.writes.get(local) !== 1) this.fleeting.push(local);
  }

  private evaluate(value: Rvalue, type: Type, at: Instruction): Known | undefined {
    switch (value.kind) {
      case "use":
        return this.whole(value.operand);
      case "copy":
      case "move":
        return numberOf(this.place(value.place));
      case "aggregate":
        if (value.fields.length > MOST_PARTS) return undefined;
        return { variant: value.variant, parts: value.fields.map((field) => this.operand(field)) };
      case "namedConstant":
        if (!["int", "bool", "char"].includes(type.kind)) return undefined;
        return valueOfConstant(this.program, value) as bigint | undefined;
      case "cast": {
        const operand = value.how === "numeric" && type.kind === "int" ? this.operand(value.operand) : undefined;
        return operand === undefined ? undefined : fitLiteral(operand, type);
      }
      case "unary": {
        const operand = this.operand(value.operand);
        if (operand === undefined) return undefined;
        if (value.operator === "-") return this.checked(-operand, type, "-", at);
        return type.kind === "bool" ? 1n - operand : fitLiteral(~operand, type);
      }
      case "binary":
        return this.binary(value, type, at);
      default:
        return undefined;
    }
  }

  private checked(result: bigint, type: Type, operator: string, at: Instruction): bigint | undefined {
    if (fitLiteral(result, type) === result) return result;
    this.program.lint("arithmetic_overflow", "always-overflows", at.span, operator);
    return undefined;
  }

  private binary(
    { operator, left, right }: Rvalue & { kind: "binary" },
    type: Type,
    at: Instruction,
  ): bigint | undefined {
    const [a, b] = [this.operand(left), this.operand(right)];
    const operandType = typeOfOperand(left);
    const isShift = operator === "<<" || operator === ">>";
    if (b === undefined) return undefined;
    if (isShift && operandType.kind === "int" && (b < 0n || b >= operandType.def.bits)) {
      this.program.lint("arithmetic_overflow", "always-overflows", at.span, operator);
      return undefined;
    }
    if (
      (operator === "/" || operator === "%") &&
      (b === 0n || (a !== undefined && fitLiteral(a / b, type) !== a / b))
    ) {
      this.program.lint(
        "unconditional_panic",
        "always-panics",
        at.span,
        b === 0n ? "it divides by zero" : "the division overflows",
      );
      return undefined;
    }
    if (a === undefined) return undefined;
    const result = BigInt(OPERATIONS[operator](a, b));
    return isShift ? fitLiteral(result, type) : this.checked(result, type, operator, at);
  }
}

function valueOfConstant(program: Program, constant: Rvalue & { kind: "namedConstant" }): unknown {
  if (constant.args.some((arg) => arg.flags & HAS_PARAM)) return undefined;
  const concrete = constant.args.map((arg) => program.concrete(arg, []));
  const { def, args } = program.resolveConstant(constant.def, concrete);
  return program.valueOf(def, args);
}

/** An associated constant is computed only for the types that it is used with, and may fail for one of them. */
export function evaluateAssociatedConstants({ instructions }: Body, program: Program): void {
  for (const each of instructions) {
    if (each.kind !== "assign" || each.value.kind !== "namedConstant") continue;
    if (each.value.def.owner && !each.value.def.crate.library) valueOfConstant(program, each.value);
  }
}

export function lintKnownPanics(body: Body): void {
  const item = body.owner.kind === "closure" ? body.owner.owner : body.owner;
  const canPanic = (each: Instruction) =>
    each.kind === "checkBounds" || (each.kind === "assign" && each.unwind !== undefined);
  if (item.kind === "fn" && body.instructions.some(canPanic)) new Propagation(body, programOf(item)).run();
}
