/**
 * A body as a control-flow graph of small instructions over places. The borrow checker and the machine both read it,
 * so they cannot differ on the order of evaluation, on temporaries or on drops. An instruction's index is its "point".
 */
import type { ConstDef, FnDef, HasMemos, ItemDef, VariantDef } from "../resolve/defs";
import type { BinaryOperator, FormatPiece } from "../syntax/ast";
import type { Span } from "../syntax/span";
import type { Type } from "../types/type";
import type { CastKind, ClosureDef, LiteralValue } from "../types/typed-tree";

export interface Local {
  index: number;
  /**
   * - `variable`: named by the user; lives from its `declare` to its `release`.
   * - `temporary`: like a variable but unnamed. It holds a value that the program uses as a place.
   * - `value`: an intermediate result in the k cell. It is never borrowed and has no `declare` or `release`.
   *   Using it as an operand consumes it, and any `drop` of it is unconditional. It begins a longer place only
   *   when it is a pointer, or the enum that a `for` or `?` tests and empties.
   * - `static`: stands for the item `def`, and takes no room in the frame.
   */
  role: "variable" | "temporary" | "value" | "static";
  type: Type;
  name?: string;
  mutable: boolean;
  /** Its declaration, or the expression whose result it holds. */
  span: Span;
  def?: ConstDef;
  /** For a variable that a parameter declares: that parameter's index in `Body.params`. */
  parameter?: number;
  /** For a value that points at a place, such as the result of `v[i]`'s call of `index`: that place's source. */
  standsFor?: "deref" | "index" | "guard";
  /** With `standsFor`: the place that was dereferenced, indexed or bound. */
  source?: Place;
}

/** `type` is the type of the place after this step. */
export type Projection = { type: Type } & (
  | { kind: "deref"; through: "shared" | "mutable" | "box" | "raw" }
  // `variant` is 0 for a struct, tuple or closure.
  | { kind: "field"; variant: number; index: number; name: string; inUnion?: boolean }
  // Its bounds have been checked.
  | { kind: "index"; index: Local }
  // From a pattern. With `fromEnd`, offset 1 is the last element. Arrays always count from the start.
  | { kind: "element"; offset: number; fromEnd: boolean; minLength: number }
  // All but the first `from` and the last `toEnd` elements.
  | { kind: "subslice"; from: number; toEnd: number }
);

export interface Place {
  local: Local;
  projections: Projection[];
}

/** A constant with no `value` is `()` or a function item, which its type names. */
export type Operand =
  { kind: "value"; local: Local } | { kind: "constant"; type: Type; value?: LiteralValue; written?: Type; span: Span };

/** `twoPhase` is only reserved until its call. A `fake` borrow guards a match's scrutinee and makes no pointer. */
export type BorrowMode = "shared" | "mutable" | "twoPhase" | "unique" | "fake";

export type Rvalue =
  | { kind: "use"; operand: Operand }
  // `span` is the place's own, where the instruction's may be a whole statement. `capture` is its use in a closure.
  // With `reborrows`, it copies a shared reference, which the checker takes for the `&*place` that it stands for.
  | { kind: "copy" | "move"; place: Place; span: Span; capture?: Span; scrutinee?: Span; reborrows?: boolean }
  // With `raw`, it makes a raw pointer: it needs what a borrow does, but issues no loan.
  | { kind: "borrow"; place: Place; mode: BorrowMode; implicit: boolean; span: Span; capture?: Span; raw?: boolean }
  // Both sides are scalars. Comparisons also take two `&str`, for patterns.
  | { kind: "binary"; operator: BinaryOperator; left: Operand; right: Operand }
  | { kind: "unary"; operator: "-" | "!"; operand: Operand }
  | { kind: "cast"; how: CastKind; operand: Operand }
  // A tuple, array, closure, struct or variant, as the destination's type says. Fields are in declaration order.
  // A union has only one, whose index is `member`.
  | { kind: "aggregate"; variant?: VariantDef; fields: Operand[]; written?: Type; member?: number }
  // The destination's type gives the count. The element is `Copy`, unless `constant` says to evaluate it each time.
  | { kind: "repeat"; element: Operand; constant: boolean }
  | { kind: "namedConstant"; def: ConstDef; args: Type[]; written?: Type[] }
  | { kind: "constParam"; param: Type }
  // Moves the operand to a location that lasts for ever, and gives a reference to it: `&5`.
  | { kind: "promote"; operand: Operand }
  // `args` are references. `formatters[i]` is the function item that formats the placeholder `pieces[i]`.
  // `list` matters only to the checker: it borrows the temporary in which rustc keeps the arguments.
  | { kind: "format"; pieces: FormatPiece[]; args: Operand[]; formatters: (Type | undefined)[]; list?: Operand };

/** What a pattern asks of a place. */
export type Test =
  | { kind: "variant"; variant: VariantDef }
  | { kind: "length"; length: number; exact: boolean }
  | { kind: "range"; low?: bigint | number; high?: bigint | number; inclusive: boolean }
  | { kind: "string"; value: string };

/** The constructs that enclose an instruction, innermost first: what the k cell still holds behind its front. */
export interface Context {
  kind: "expression" | "statement" | "loop";
  span: Span;
  /** For a statement: all those of its block, with the tail expression, and its own index among them. */
  siblings?: { spans: Span[]; index: number; block: Span };
  parent?: Context;
}

/** Targets are points. An instruction that names none goes on to the next one. */
export type Operation =
  // With `declares`, it is also the `declare` of the place's local: `let x = V;`.
  // `origin` tells a plain `=` from the write of a `+=`, a pattern's binding and the writing of a result.
  | { kind: "assign"; place: Place; value: Rvalue; declares?: boolean; origin?: "assignment" | "compound" | "binding" }
  // The local comes into scope, uninitialised.
  | { kind: "declare"; local: Local }
  // The local's scope ends. It may never have been declared on this path.
  | { kind: "release"; local: Local }
  // Drops whatever parts of the place are still initialised. With `replacing`, an assignment to it comes next.
  | { kind: "drop"; place: Place; replacing?: boolean }
  // With `spread`, the arguments after the first form the tuple that a method of an `Fn` trait takes.
  // A panic names `blamedAt`, which is a method's name or an index's bracket, in place of the start of the span.
  | { kind: "call"; callee: Operand; args: Operand[]; destination: Local; spread?: boolean; blamedAt?: number }
  // Panics unless `index` is within the array or slice.
  | { kind: "checkBounds"; place: Place; index: Local }
  | { kind: "goto"; target: number; reason?: "break" | "continue" | "repeat" | "return" }
  // `negated` says that the condition is written with `!`.
  | { kind: "branch"; condition: Operand; then: number; otherwise: number; origin: BranchOrigin; negated?: boolean }
  // Its span is the pattern's, while the checker blames the `scrutinee`.
  | {
      kind: "test";
      place: Place;
      test: Test;
      then: number;
      otherwise: number;
      origin: "pattern" | "for" | "try";
      scrutinee?: Span;
    }
  // Goes on to the next point. The checker must also reckon with `imaginary`.
  | { kind: "falseEdge"; imaginary: number }
  // Does nothing at run time. The checker counts it as a use of the local, and with `read` as a read of the place.
  | { kind: "mention"; place: Place; read: boolean }
  // Does nothing at run time. The place's type is `written`, or with `covariant` a subtype of it.
  | { kind: "ascribe"; place: Place; written: Type; covariant: boolean }
  // The items of a block, defined on entering it.
  | { kind: "define"; items: ItemDef[] }
  | { kind: "return" }
  // The end of unwinding in this frame.
  | { kind: "resume" }
  | { kind: "unreachable" };

export type BranchOrigin = "if" | "while" | "&&" | "||" | "guard";

export type Instruction = Operation & {
  span: Span;
  context?: Context;
  /** Where to go on if it panics: a chain of drops that ends in `resume`. Absent within such a chain. */
  unwind?: number;
  /** Part of such a chain. */
  cleanup?: boolean;
};

export type InstructionOf<Kind extends Operation["kind"]> = Instruction & { kind: Kind };

export interface Body extends HasMemos {
  owner: FnDef | ConstDef | ClosureDef;
  locals: Local[];
  /** The `value` local that `return` hands back. */
  result: Local;
  /**
   * The `value` locals that receive the arguments; the first instructions move them into variables.
   * A closure's first is the closure itself: `&` to it, `&mut` to it or by value, as its `closureKind` says.
   */
  params: Local[];
  /** For a closure: the variable that its first argument moves into. Its fields are the `captures`, in order. */
  environment?: Local;
  instructions: Instruction[];
  span: Span;
}

export function placeOf(local: Local): Place {
  return { local, projections: [] };
}

export function project(place: Place, projection: Projection): Place {
  return { local: place.local, projections: [...place.projections, projection] };
}

export function typeOfPlace(place: Place): Type {
  return place.projections.at(-1)?.type ?? place.local.type;
}

export function typeOfOperand(operand: Operand): Type {
  return operand.kind === "value" ? operand.local.type : operand.type;
}

export function borrowedByFormat({ args, list }: Rvalue & { kind: "format" }): Operand[] {
  return list ? [...args, list] : args;
}

export function operandsOf(instruction: Instruction): Operand[] {
  if (instruction.kind === "call") return [instruction.callee, ...instruction.args];
  if (instruction.kind === "branch") return [instruction.condition];
  if (instruction.kind !== "assign") return [];
  const { value } = instruction;
  switch (value.kind) {
    case "use":
    case "unary":
    case "cast":
    case "promote":
      return [value.operand];
    case "binary":
      return [value.left, value.right];
    case "aggregate":
      return value.fields;
    case "repeat":
      return [value.element];
    case "format":
      return borrowedByFormat(value);
    default:
      return [];
  }
}

/** The locals among an instruction's operands. */
export function valuesUsedBy(instruction: Instruction): Local[] {
  const locals: Local[] = [];
  for (const operand of operandsOf(instruction)) if (operand.kind === "value") locals.push(operand.local);
  return locals;
}

/** The points that may come next as the checker sees it: with imaginary edges and unwinding. */
export function successorsOf(instruction: Instruction, point: number): number[] {
  switch (instruction.kind) {
    case "goto":
      return [instruction.target];
    case "branch":
    case "test":
      return [instruction.then, instruction.otherwise];
    case "falseEdge":
      return [point + 1, instruction.imaginary];
    case "return":
    case "resume":
    case "unreachable":
      return [];
    default:
      return instruction.unwind === undefined ? [point + 1] : [point + 1, instruction.unwind];
  }
}
