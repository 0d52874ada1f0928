/** The program after macro expansion. No macro call, derive or disabled `#[cfg]` item is left in it. */
import type { Span } from "./span";

/** Only a manifest can ask for 2015 or 2018. */
export type Edition = 2015 | 2018 | 2021 | 2024;

/** Marks an identifier that a `macro_rules!` body wrote. Marks of one expansion and one parent are the same object. */
export interface Hygiene {
  /** The `id` of the macro's definition. */
  macro: number;
  /** The mark that the identifier had in that definition. */
  parent?: Hygiene;
}

/** A name without `r#`. A lifetime's or label's name includes its quote. */
export interface Ident {
  name: string;
  span: Span;
  hygiene?: Hygiene;
}

/** `#[lang = "box"]` has the `value` "box"; `#[allow(a, b)]` has the `list` ["a", "b"]. */
export interface Attribute {
  name: string;
  value?: string;
  list: string[];
  /** The `expected = "…"` of `#[should_panic]`. */
  expected?: string;
  span: Span;
}

/** The first segment of a path that a built-in macro wrote. It names the standard library in every scope. */
export const STD_ROOT = "$std";

/** Before a crate's name, it is the `$crate` of a macro from that crate. */
export const MACRO_HOME = "$crate:";

/** `self`, `Self`, `super` and `crate` are ordinary segments. */
export interface Path {
  segments: PathSegment[];
  /** Written with a leading `::`. */
  global: boolean;
  /** The `<Type as Trait>` or `<Type>` before the segments. */
  qualifier?: { type: TypeNode; trait?: Path };
  span: Span;
}

export interface PathSegment {
  ident: Ident;
  args?: GenericArgs;
}

/** `Fn(A, B) -> C` arrives as `Fn<(A, B), Output = C>` with `parenthesized` set. */
export interface GenericArgs {
  args: GenericArg[];
  constraints: AssocConstraint[];
  parenthesized: boolean;
  span: Span;
}

/** A bare name that means a constant arrives as a type. */
export type GenericArg =
  { kind: "lifetime"; lifetime: Ident } | { kind: "type"; type: TypeNode } | { kind: "const"; value: Expr };

/** `Item = T` or `Item: Bound`. */
export interface AssocConstraint {
  ident: Ident;
  args?: GenericArgs;
  type?: TypeNode;
  bounds: Bound[];
}

export interface TraitBound {
  kind: "trait";
  path: Path;
  /** The lifetimes of `for<'a>`. */
  binder: Ident[];
  /** Written `?Sized`. */
  relaxed: boolean;
  span: Span;
}

export type Bound = TraitBound | { kind: "lifetime"; lifetime: Ident } | { kind: "use"; captured: Ident[]; span: Span };

export type GenericParamNode =
  | { kind: "lifetime"; ident: Ident; bounds: Bound[] }
  | { kind: "type"; ident: Ident; bounds: Bound[]; default?: TypeNode; attributes: Attribute[] }
  | { kind: "const"; ident: Ident; type: TypeNode; default?: Expr };

export type WhereClause =
  | { kind: "type"; binder: Ident[]; type: TypeNode; bounds: Bound[] }
  | { kind: "lifetime"; lifetime: Ident; bounds: Bound[] };

export interface GenericsNode {
  params: GenericParamNode[];
  where: WhereClause[];
}

/** Parentheses around a type leave no node. */
export type TypeNode = { span: Span } & (
  | { kind: "path"; path: Path }
  | { kind: "ref"; lifetime?: Ident; mutable: boolean; target: TypeNode }
  | { kind: "pointer"; mutable: boolean; target: TypeNode }
  | { kind: "tuple"; elements: TypeNode[] }
  | { kind: "array"; element: TypeNode; length: Expr }
  | { kind: "slice"; element: TypeNode }
  | { kind: "fn"; binder: Ident[]; params: TypeNode[]; result?: TypeNode; isUnsafe?: boolean }
  | { kind: "dyn"; bounds: Bound[] }
  | { kind: "impl"; bounds: Bound[] }
  | { kind: "never" }
  | { kind: "infer" }
);

/** `b'a'` arrives as an int with the suffix "u8", and `1f32` as a float. A float's text is fit for `Number()`. */
export type Literal =
  | { kind: "int"; value: bigint; suffix?: string }
  | { kind: "float"; text: string; suffix?: string }
  | { kind: "bool"; value: boolean }
  | { kind: "char"; value: number }
  | { kind: "string"; value: string }
  | { kind: "bytes"; value: number[] };

/** Parentheses around a pattern leave no node. A lone name is a `binding`, even when it names a constant. */
export type Pattern = { span: Span } & (
  | { kind: "wild" }
  | { kind: "rest" }
  | { kind: "binding"; ident: Ident; mutable: boolean; byRef?: "shared" | "mutable"; subpattern?: Pattern }
  // A `literal` expression, or the negation of one.
  | { kind: "literal"; value: Expr }
  | { kind: "range"; low?: Expr; high?: Expr; inclusive: boolean }
  | { kind: "path"; path: Path }
  | { kind: "tupleStruct"; path: Path; elements: Pattern[] }
  | { kind: "struct"; path: Path; fields: { ident: Ident; pattern: Pattern }[]; hasRest: boolean }
  | { kind: "tuple"; elements: Pattern[] }
  | { kind: "slice"; elements: Pattern[] }
  | { kind: "ref"; mutable: boolean; target: Pattern }
  | { kind: "or"; alternatives: Pattern[] }
);

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type BinaryOperator = ArithmeticOperator | ComparisonOperator;

export type FormatTrait =
  "Display" | "Debug" | "LowerHex" | "UpperHex" | "Binary" | "Octal" | "LowerExp" | "UpperExp" | "Pointer";

/** A width or precision: written out, or taken from the argument with this index. */
export type FormatCount = { literal: number } | { argument: number };

export interface FormatPlaceholder {
  argument: number;
  trait: FormatTrait;
  fill: string;
  align?: "<" | "^" | ">";
  plus: boolean;
  alternate: boolean;
  zero: boolean;
  /** The `x` or `X` of `{:x?}`. */
  debugHex?: "x" | "X";
  width?: FormatCount;
  precision?: FormatCount;
}

export type FormatPiece = string | FormatPlaceholder;

export interface Block {
  statements: Statement[];
  tail?: Expr;
  span: Span;
}

export interface Arm {
  pattern: Pattern;
  guard?: Expr;
  body: Expr;
  span: Span;
}

/** Parentheses leave no node: they only widen the span of the expression inside. */
export type Expr = { span: Span } & (
  | { kind: "literal"; literal: Literal }
  | { kind: "path"; path: Path }
  | { kind: "unary"; operator: "-" | "!"; operand: Expr }
  | { kind: "deref"; operand: Expr }
  | { kind: "borrow"; mutable: boolean; operand: Expr; raw?: boolean }
  | { kind: "binary"; operator: BinaryOperator; left: Expr; right: Expr; operatorSpan: Span }
  | { kind: "logical"; operator: "&&" | "||"; left: Expr; right: Expr }
  | { kind: "assign"; target: Expr; value: Expr }
  | { kind: "compoundAssign"; operator: ArithmeticOperator; target: Expr; value: Expr }
  | { kind: "cast"; operand: Expr; type: TypeNode }
  | { kind: "call"; callee: Expr; args: Expr[] }
  | { kind: "methodCall"; receiver: Expr; method: PathSegment; args: Expr[] }
  // A tuple field's name is its number.
  | { kind: "field"; base: Expr; field: Ident }
  | { kind: "index"; base: Expr; index: Expr }
  | { kind: "range"; low?: Expr; high?: Expr; inclusive: boolean }
  | { kind: "tuple"; elements: Expr[] }
  | { kind: "array"; elements: Expr[] }
  | { kind: "repeat"; element: Expr; count: Expr }
  // `hasRest` with no `base` is the `..` of a destructuring assignment.
  | { kind: "struct"; path: Path; fields: { ident: Ident; value: Expr }[]; base?: Expr; hasRest: boolean }
  | { kind: "block"; block: Block; label?: Ident; modifier?: "unsafe" | "const" }
  | { kind: "if"; condition: Expr; then: Block; otherwise?: Expr }
  // Only in a condition or guard, alone or joined by `&&`.
  | { kind: "let"; pattern: Pattern; scrutinee: Expr }
  | { kind: "match"; scrutinee: Expr; arms: Arm[] }
  | { kind: "loop"; body: Block; label?: Ident }
  | { kind: "while"; condition: Expr; body: Block; label?: Ident }
  | { kind: "for"; pattern: Pattern; iterable: Expr; body: Block; label?: Ident }
  | { kind: "break"; label?: Ident; value?: Expr }
  | { kind: "continue"; label?: Ident }
  | { kind: "return"; value?: Expr }
  | { kind: "try"; operand: Expr }
  // `head` spans `move |a, b|` and any return type.
  | { kind: "closure"; move: boolean; params: ClosureParam[]; result?: TypeNode; body: Expr; head: Span }
  // `format_args!`. Names captured by the string are appended to `args`, with their spans inside the string.
  | { kind: "format"; pieces: FormatPiece[]; args: Expr[] }
  // The `_` of a destructuring assignment, or of an inferred array length.
  | { kind: "underscore" }
);

export interface ClosureParam {
  pattern: Pattern;
  type?: TypeNode;
}

/** A statement's span includes its semicolon. */
export type Statement = { span: Span } & (
  | { kind: "let"; pattern: Pattern; type?: TypeNode; value?: Expr; otherwise?: Block }
  | { kind: "expr"; expr: Expr; semicolon: boolean }
  | { kind: "item"; item: Item }
  // Where a `macro_rules!` stood, since its body sees the variables declared before it.
  | { kind: "macroDefinition"; id: number }
);

/** `pub(crate)`, `pub(super)` and `pub(in path)` carry their path. */
export type Visibility = "private" | "public" | Path;

export interface ItemBase {
  visibility: Visibility;
  attributes: Attribute[];
  /** From the visibility or keyword on, without attributes. */
  span: Span;
}

export interface Param {
  pattern: Pattern;
  type: TypeNode;
  span: Span;
}

export interface FnItem extends ItemBase {
  kind: "fn";
  ident: Ident;
  generics: GenericsNode;
  /** With `hasSelf`, the first is `self`, spelled out: `&'a mut self` arrives as `self: &'a mut Self`. */
  params: Param[];
  hasSelf: boolean;
  result?: TypeNode;
  isConst: boolean;
  isUnsafe: boolean;
  /** A function, so that the standard library's bodies stay packed until they are needed. Always the same block. */
  body?: () => Block;
  /** The body declares nothing, and is parsed only when it is asked for. */
  isDeferred?: boolean;
}

/** A tuple field's name is its number. */
export interface FieldNode {
  ident: Ident;
  type: TypeNode;
  visibility: Visibility;
  span: Span;
}

export interface VariantNode {
  ident: Ident;
  shape: "named" | "tuple" | "unit";
  fields: FieldNode[];
  discriminant?: Expr;
  span: Span;
}

/** A struct has one variant, which has the struct's name. */
export interface AdtItem extends ItemBase {
  /** A union is a struct whose fields share their bytes. */
  isUnion?: boolean;
  kind: "struct" | "enum";
  ident: Ident;
  generics: GenericsNode;
  variants: VariantNode[];
}

export interface ConstItem extends ItemBase {
  kind: "const" | "static";
  ident: Ident;
  mutable: boolean;
  type: TypeNode;
  value?: Expr;
}

export interface TypeAliasItem extends ItemBase {
  kind: "type";
  ident: Ident;
  generics: GenericsNode;
  bounds: Bound[];
  type?: TypeNode;
}

export type AssocItem = FnItem | ConstItem | TypeAliasItem;

/** What the packed library tells of a trait or impl without unpacking it. */
export interface Summary {
  /** The last segment of the trait that it implements. */
  traitName?: string;
  /** If it implements none: the names of its items, each with a space on either side. */
  memberNames?: string;
  /** What `headOf` gives for an impl's type. */
  selfHead?: string;
}

export interface TraitItem extends ItemBase, Summary {
  kind: "trait";
  ident: Ident;
  generics: GenericsNode;
  supertraits: Bound[];
  isUnsafe: boolean;
  items: AssocItem[];
}

export interface ImplItem extends ItemBase, Summary {
  kind: "impl";
  generics: GenericsNode;
  trait?: Path;
  selfType: TypeNode;
  /** `impl !Send for T`, which only the standard library may write. */
  negative: boolean;
  isUnsafe: boolean;
  /** Written by `#[derive]`. */
  derived: boolean;
  items: AssocItem[];
}

export interface ModItem extends ItemBase {
  kind: "mod";
  ident: Ident;
  items: Item[];
  /** The text that holds its items: its own span, or its file. */
  extent: Span;
}

/** One leaf of a `use` tree: `use a::{self, b as c, d::*}` has the paths `a`, `a::b` and `a::d`. */
export interface Import {
  path: Path;
  /** The name that it binds, which may be `_`. A glob has none. */
  binds?: Ident;
  /** Written as `self` in braces, which imports only the module or type. */
  typeOnly: boolean;
}

export interface UseItem extends ItemBase {
  kind: "use";
  imports: Import[];
}

export type Item = FnItem | AdtItem | ConstItem | TypeAliasItem | TraitItem | ImplItem | ModItem | UseItem;

/** `expect` counts as `allow`. */
export type LintLevel = "allow" | "warn" | "deny" | "forbid";

export interface Crate {
  items: Item[];
  /** The `#![...]` attributes. */
  attributes: Attribute[];
  /** Every lint that an `allow`, `warn`, `expect`, `deny` or `forbid` attribute names, with the code that it covers. */
  lintLevels: { lint: string; level: LintLevel; span: Span }[];
  /** Of its `macro_rules!`, for the error on a call that lacks the `!`. */
  macroNames: string[];
  /** Some of its code is there only in a build of the tests. */
  hasTestCode: boolean;
  /** Each attribute or `cfg!` that asks whether this is a build of tests. */
  testConditions: Span[];
  /** It has a macro such as `line!` or `include_str!`, whose value may change with an edit elsewhere. */
  readsOwnText: boolean;
}
