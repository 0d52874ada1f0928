/** A body after inference. Every borrow, dereference, coercion and overloaded operator is explicit in it. */
import type { ConstDef, FnDef, HasMemos, ItemDef, VariantDef } from "../resolve/defs";
import type { ArithmeticOperator, BinaryOperator, FormatPiece } from "../syntax/ast";
import type { Span } from "../syntax/span";
import type { Findings } from "./infer/findings";
import type { Type, TypeOf } from "./type";

export interface Variable {
  name: string;
  mutable: boolean;
  type: Type;
  span: Span;
  /** The closure that declares it, if one does. */
  closure?: ClosureDef;
}

/** Integers, chars and bools are bigints, floats are numbers, and a byte string is an array. */
export type LiteralValue = bigint | number | string | number[];

/** The value of a constant. An array or tuple is variant 0, and so is a reference, whose one field is its target. */
export type ConstValue = bigint | number | string | { variant: number; fields: ConstValue[] };

export type CastKind =
  // Between numbers, chars, bools and field-less enums: the two types say how.
  | "numeric"
  // From `&[T; N]` to `&[T]` or from `Box<T>` to `Box<dyn Trait>`, and the like.
  | "unsize"
  // From a function item, or a closure that captures nothing, to a function pointer.
  | "reify"
  // Between raw pointers, functions and addresses.
  | "pointer";

/** The target of a `break` or `continue`. */
export interface JumpTarget {
  label?: string;
}

export interface TypedArm {
  pattern: TypedPattern;
  guard?: TypedExpr;
  body: TypedExpr;
}

export interface TypedBlock {
  statements: TypedStatement[];
  tail?: TypedExpr;
  /** The items that the block declares. */
  items: ItemDef[];
  span: Span;
}

export type TypedExpr = { type: Type; span: Span } & (
  | { kind: "literal"; value: LiteralValue }
  // Its type says which function. `written` holds the generic arguments as far as the user spelled them.
  | { kind: "function"; written?: Type }
  | { kind: "constant"; def: ConstDef; args: Type[]; written?: Type[] }
  | { kind: "constParam"; param: Type }
  | { kind: "static"; def: ConstDef }
  | { kind: "variable"; variable: Variable }
  | { kind: "field"; base: TypedExpr; index: number }
  | { kind: "deref"; base: TypedExpr }
  | { kind: "index"; base: TypedExpr; index: TypedExpr }
  // These two call `Deref` and `Index`, or their `Mut` forms where the place is used mutably.
  | { kind: "overloadedDeref"; base: TypedExpr }
  | { kind: "overloadedIndex"; base: TypedExpr; index: TypedExpr }
  // With `raw`, it makes a raw pointer. That is implicit where a reference is coerced to one.
  | { kind: "borrow"; place: TypedExpr; mutable: boolean; implicit: boolean; twoPhase: boolean; raw?: boolean }
  | { kind: "unary"; operator: "-" | "!"; operand: TypedExpr }
  | { kind: "binary"; operator: BinaryOperator; left: TypedExpr; right: TypedExpr }
  | { kind: "logical"; operator: "&&" | "||"; left: TypedExpr; right: TypedExpr }
  | { kind: "assign"; target: TypedExpr; value: TypedExpr }
  | { kind: "compoundAssign"; operator: ArithmeticOperator; target: TypedExpr; value: TypedExpr }
  | { kind: "cast"; how: CastKind; operand: TypedExpr }
  // A value of type `!` used at another type.
  | { kind: "diverge"; operand: TypedExpr }
  | { kind: "ascribe"; operand: TypedExpr; written: Type }
  // With `spread`, the callee is a method of an `Fn` trait, and the arguments after the first form its tuple.
  | { kind: "call"; callee: TypedExpr; args: TypedExpr[]; spread?: boolean; methodAt?: number }
  | { kind: "tuple" | "array"; elements: TypedExpr[] }
  | { kind: "repeat"; element: TypedExpr }
  | { kind: "construct"; variant: VariantDef; fields: FieldValue[]; base?: TypedExpr; written?: Type }
  | { kind: "closure"; def: ClosureDef }
  | { kind: "format"; pieces: FormatPiece[]; args: TypedExpr[] }
  | { kind: "block"; block: TypedBlock; target?: JumpTarget; isUnsafe?: boolean; isConst?: boolean }
  | { kind: "if"; condition: TypedExpr; then: TypedExpr; otherwise?: TypedExpr }
  | { kind: "let"; pattern: TypedPattern; scrutinee: TypedExpr }
  | { kind: "match"; scrutinee: TypedExpr; arms: TypedArm[]; origin: "match" | "try" }
  | { kind: "loop"; condition?: TypedExpr; body: TypedExpr; target: JumpTarget }
  // `iterator` is the call of `into_iter`, and `next` the function to call on it.
  | { kind: "for"; pattern: TypedPattern; iterator: TypedExpr; next: TypedExpr; body: TypedExpr; target: JumpTarget }
  | { kind: "break"; target: JumpTarget; value?: TypedExpr }
  | { kind: "continue"; target: JumpTarget }
  | { kind: "return"; value?: TypedExpr }
  | { kind: "error" }
);

export type ExprOf<Kind extends TypedExpr["kind"]> = TypedExpr & { kind: Kind };

export interface FieldValue {
  index: number;
  value: TypedExpr;
}

export type TypedStatement =
  | { kind: "expr"; expr: TypedExpr; span: Span }
  | {
      kind: "let";
      pattern: TypedPattern;
      /** The annotation, with erased lifetimes and error types where it left things open. */
      written?: { type: Type; span: Span };
      value?: TypedExpr;
      otherwise?: TypedExpr;
      span: Span;
    };

export interface FieldPattern {
  index: number;
  pattern: TypedPattern;
}

/** `type` is that of the matched value. Default binding modes are spelled out as `deref` and `byRef`. */
export type TypedPattern = { type: Type; span: Span } & (
  | { kind: "wild" }
  | { kind: "binding"; variable: Variable; byRef?: "shared" | "mutable"; subpattern?: TypedPattern }
  // A tuple has no variant. `written` is the type as the path spells it, if that names a lifetime.
  | { kind: "fields"; variant?: VariantDef; fields: FieldPattern[]; written?: Type }
  | { kind: "deref"; target: TypedPattern }
  // One value when `low` equals `high`. An open end is absent.
  | { kind: "range"; low?: bigint | number; high?: bigint | number; inclusive: boolean }
  // Matches a `&str`.
  | { kind: "string"; value: string }
  | { kind: "slice"; before: TypedPattern[]; rest?: TypedPattern; after: TypedPattern[] }
  | { kind: "or"; alternatives: TypedPattern[] }
);

export type ClosureKind = "fn" | "fn_mut" | "fn_once";

/** A step from a captured variable: a field's index, or a dereference. `type` is the type after the step. */
export interface CaptureStep {
  step: number | "deref";
  type: Type;
}

export interface Capture {
  variable: Variable;
  path: CaptureStep[];
  /** As the user would write the place: "point.x". */
  name: string;
  /** `unique` writes through a `&mut` that is itself not declared `mut`. */
  mode: "shared" | "unique" | "mutable" | "value";
  /** Whether the captured place may be changed. */
  mutable: boolean;
  /** The use in the body that decided the mode. */
  span: Span;
}

export interface TypedParam {
  pattern: TypedPattern;
  span: Span;
}

export interface ClosureDef extends HasMemos {
  kind: "closure";
  id: number;
  owner: FnDef | ConstDef;
  parent?: ClosureDef;
  /** The `|a, b|`. */
  head: Span;
  span: Span;
  move: boolean;
  type: TypeOf<"closure">;
  /** Known once the whole enclosing body has been inferred, unless a bound dictates it. */
  closureKind?: ClosureKind;
  /** The signature as annotated, if that names a lifetime. What it leaves open is an error type or erased. */
  written?: Type;
  params: TypedParam[];
  body: TypedExpr;
  captures: Capture[];
}

export interface TypedBody {
  params: TypedParam[];
  value: TypedExpr;
  /** Inner closures come before those that contain them. */
  closures: ClosureDef[];
  constBlocks: TypedExpr[];
  /** A body with an error has no meaning to borrow-check or run. */
  hasErrors: boolean;
  findings?: Findings;
}
