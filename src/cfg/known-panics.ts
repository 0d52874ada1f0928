/** rustc refuses code that is sure to overflow, divide by zero or index past an array's end. This finds the same. */
import type { BinaryOperator } from "../syntax/ast";
import { fitLiteral } from "../types/infer/literals";
import { type Program, programOf } from "../types/program";
import { type Type, HAS_PARAM } from "../types/type";
import {
  type Body,
  type Instruction,
  type Local,
  type Operand,
  type Rvalue,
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

/** As in rustc, a local that is ever borrowed is never known, and one assigned twice only until the next jump or check. */
class Propagation {
  private readonly known = new Map<Local, bigint>();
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
    }
  }

  run(): void {
    const { instructions } = this.body;
    const joins = new Set(
      instructions.flatMap((each) =>
        each.kind === "goto" ? [each.target] : each.kind === "branch" ? [each.otherwise] : [],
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
    return successorsOf(instruction, point);
  }

  private operand(operand: Operand): bigint | undefined {
    if (operand.kind === "value") return this.known.get(operand.local);
    return typeof operand.value === "bigint" ? operand.value : undefined;
  }

  private visit(instruction: Instruction): void {
    if (instruction.kind === "checkBounds") {
      const length = typeOfPlace(instruction.place).args[1];
      const index = this.known.get(instruction.index);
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

  private evaluate(value: Rvalue, type: Type, at: Instruction): bigint | undefined {
    switch (value.kind) {
      case "use":
        return this.operand(value.operand);
      case "copy":
        return value.place.projections.length === 0 ? this.known.get(value.place.local) : undefined;
      case "namedConstant": {
        if (type.kind !== "int" || value.args.some((arg) => arg.flags & HAS_PARAM)) return undefined;
        const { def, args } = this.program.resolveConstant(
          value.def,
          value.args.map((arg) => this.program.concrete(arg, [])),
        );
        return this.program.valueOf(def, args) as bigint | undefined;
      }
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

export function lintKnownPanics(body: Body): void {
  const item = body.owner.kind === "closure" ? body.owner.owner : body.owner;
  const canPanic = (each: Instruction) =>
    each.kind === "checkBounds" || (each.kind === "assign" && each.unwind !== undefined);
  if (item.kind === "fn" && body.instructions.some(canPanic)) new Propagation(body, programOf(item)).run();
}
