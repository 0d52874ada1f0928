/** The methods that each derive writes. Code about one field has that field's span, so its errors point there. */
import type {
  AdtItem,
  Arm,
  Block,
  Expr,
  FieldNode,
  FnItem,
  Ident,
  Path,
  Pattern,
  Statement,
  TypeNode,
  VariantNode,
} from "../ast";
import { fail } from "../errors";
import { Builder } from "./builder";
import { copyOf } from "./copy";

export interface Derivation {
  item: AdtItem;
  build: Builder;
  /** The variants marked `#[default]`. */
  defaults: VariantNode[];
  /** `Copy` is derived too. */
  isCopy: boolean;
}

export const DERIVABLE = new Map<string, { path: string; methods: (derivation: Derivation) => FnItem[] }>([
  ["Debug", { path: "fmt::Debug", methods: deriveDebug }],
  ["Clone", { path: "clone::Clone", methods: deriveClone }],
  ["Copy", { path: "marker::Copy", methods: () => [] }],
  ["PartialEq", { path: "cmp::PartialEq", methods: derivePartialEq }],
  ["Eq", { path: "cmp::Eq", methods: deriveEq }],
  ["PartialOrd", { path: "cmp::PartialOrd", methods: (derivation) => deriveOrdering(derivation, true) }],
  ["Ord", { path: "cmp::Ord", methods: (derivation) => deriveOrdering(derivation, false) }],
  ["Hash", { path: "hash::Hash", methods: deriveHash }],
  ["Default", { path: "default::Default", methods: deriveDefault }],
]);

/** One field of the variant at hand. */
interface FieldView {
  name: string;
  type: TypeNode;
  build: Builder;
  /** The field itself, in `self` (side 0) or in `other` (side 1). */
  place(side: number): Expr;
  reference(side: number): Expr;
}

function method(
  { build }: Derivation,
  name: string,
  params: [Ident, TypeNode][],
  result: TypeNode | undefined,
  body: () => Block,
): FnItem {
  const { span } = build;
  let block: Block | undefined;
  return {
    kind: "fn",
    visibility: "private",
    attributes: [],
    span,
    ident: build.ident(name),
    generics: { params: [], where: [] },
    params: params.map(([ident, type]) => ({ pattern: build.binding(ident), type, span })),
    hasSelf: params[0]?.[0].name === "self",
    result,
    isConst: false,
    isUnsafe: false,
    body: () => (block ??= body()),
  };
}

function selfType(build: Builder): TypeNode {
  return build.type(build.path("Self"));
}

/** A parameter of type `&Self`. */
function borrowedSelf(build: Builder, ident: Ident): [Ident, TypeNode] {
  return [ident, build.referenceType(selfType(build))];
}

function variantPath({ item, build }: Derivation, variant: VariantNode): Path {
  return build.path(item.kind === "enum" ? `Self::${variant.ident.name}` : "Self");
}

function builderFor(field: FieldNode): Builder {
  return new Builder(field.span, "derive");
}

/**
 * Runs `visit` on the fields of whichever variant the subjects are. With two subjects, `otherwise` gives the result
 * when their variants differ or have no fields.
 */
function byVariant(
  derivation: Derivation,
  subjects: Ident[],
  visit: (variant: VariantNode, fields: FieldView[]) => Expr,
  otherwise?: () => Expr,
): Expr {
  const { item, build } = derivation;
  if (item.kind === "struct")
    return visit(
      item.variants[0],
      item.variants[0].fields.map((field) => structField(field, subjects)),
    );
  if (item.variants.length === 0) return build.match(build.deref(build.variable(subjects[0])), []);

  const variants = otherwise ? item.variants.filter((variant) => variant.fields.length > 0) : item.variants;
  if (otherwise && variants.length === 0) return otherwise();
  const arms = variants.map((variant): Arm => {
    const names = subjects.map(({ name }) =>
      variant.fields.map((field) => builderFor(field).fresh(`__${name}_${field.ident.name}`)),
    );
    const patterns = names.map((bindings) => variantPattern(derivation, variant, bindings));
    const fields = variant.fields.map((field, index) =>
      boundField(
        field,
        names.map((bindings) => bindings[index]),
      ),
    );
    return build.arm(patterns.length === 1 ? patterns[0] : build.tuplePattern(patterns), visit(variant, fields));
  });
  if (otherwise && item.variants.length > 1) arms.push(build.arm(build.wildcard(), otherwise()));
  const values = subjects.map((subject) => build.variable(subject));
  return build.match(values.length === 1 ? values[0] : build.tuple(values), arms);
}

function structField(field: FieldNode, subjects: Ident[]): FieldView {
  const build = builderFor(field);
  const place = (side: number) => build.field(build.variable(subjects[side]), field.ident.name);
  return { name: field.ident.name, type: field.type, build, place, reference: (side) => build.borrow(place(side)) };
}

function boundField(field: FieldNode, bindings: Ident[]): FieldView {
  const build = builderFor(field);
  const reference = (side: number) => build.variable(bindings[side]);
  return { name: field.ident.name, type: field.type, build, place: (side) => build.deref(reference(side)), reference };
}

function variantPattern(derivation: Derivation, variant: VariantNode, bindings: Ident[]): Pattern {
  const { build } = derivation;
  const path = variantPath(derivation, variant);
  const elements = bindings.map((binding) => build.binding(binding));
  if (variant.shape === "unit") return { kind: "path", path, span: build.span };
  if (variant.shape === "tuple") return { kind: "tupleStruct", path, elements, span: build.span };
  const fields = variant.fields.map(({ ident }, index) => ({ ident, pattern: elements[index] }));
  return { kind: "struct", path, fields, hasRest: false, span: build.span };
}

function construct(derivation: Derivation, variant: VariantNode, values: Expr[]): Expr {
  const { build } = derivation;
  const path = variantPath(derivation, variant);
  if (variant.shape === "unit") return build.value(path);
  if (variant.shape === "tuple") return build.call(path, values);
  const fields = variant.fields.map(({ ident }, index) => ({ ident, value: values[index] }));
  return { kind: "struct", path, fields, hasRest: false, span: build.span };
}

function discriminant(build: Builder, subject: Ident): Expr {
  return build.callStd("rt::discriminant", build.variable(subject));
}

function leaveWith(build: Builder, value: Expr): Expr {
  return { kind: "return", value, span: build.span };
}

// Each method handles one field to a statement, so that a type with many fields does not make a deep tree.

function deriveDebug(derivation: Derivation): FnItem[] {
  const { build } = derivation;
  const self = build.ident("self");
  const formatter = build.fresh("__formatter");
  const show = (variant: VariantNode, fields: FieldView[]): Expr => {
    const start = (name: string) =>
      build.callStd(`fmt::Formatter::${name}`, build.variable(formatter), build.string(variant.ident.name));
    if (fields.length === 0) return start("write_str");
    const isNamed = variant.shape === "named";
    const helper = build.fresh("__helper");
    // By its path, since a method of the user's own traits could have the same name.
    const onHelper = (at: Builder, name: string, ...args: Expr[]) =>
      at.callStd(
        `fmt::${isNamed ? "DebugStruct" : "DebugTuple"}::${name}`,
        at.borrow(at.variable(helper), true),
        ...args,
      );
    const statements = fields.map(({ name, build, reference }, index) => {
      // Only a struct's last field can be unsized, and then only a reference to it can become a `dyn Debug`.
      const mayBeUnsized = derivation.item.kind === "struct" && index === fields.length - 1;
      const value = mayBeUnsized ? build.borrow(reference(0)) : reference(0);
      return build.statement(onHelper(build, "field", ...(isNamed ? [build.string(name)] : []), value));
    });
    const declaration = build.let(helper, start(isNamed ? "debug_struct" : "debug_tuple"), true);
    return build.blockExpression([declaration, ...statements], onHelper(build, "finish"));
  };
  const formatterType = build.referenceType(build.type(build.stdPath("fmt::Formatter")), true);
  const params: [Ident, TypeNode][] = [borrowedSelf(build, self), [formatter, formatterType]];
  const result = build.type(build.stdPath("fmt::Result"));
  return [method(derivation, "fmt", params, result, () => build.block([], byVariant(derivation, [self], show)))];
}

function deriveClone(derivation: Derivation): FnItem[] {
  const { build, item, isCopy } = derivation;
  const self = build.ident("self");
  const clone = (variant: VariantNode, fields: FieldView[]) =>
    construct(
      derivation,
      variant,
      fields.map((field) => field.build.callStd("clone::Clone::clone", field.reference(0))),
    );
  const isBitwise = item.isUnion || (isCopy && item.generics.params.every((param) => param.kind !== "type"));
  const body = () =>
    build.block([], isBitwise ? build.deref(build.variable(self)) : byVariant(derivation, [self], clone));
  return [method(derivation, "clone", [borrowedSelf(build, self)], selfType(build), body)];
}

/** rustc compares such fields before the others, going by how their types are written. */
function looksScalar(type: TypeNode): boolean {
  if (type.kind === "ref") return !type.mutable && looksScalar(type.target);
  if (type.kind === "tuple") return type.elements.length === 0;
  if (type.kind !== "path") return type.kind === "pointer";
  const { segments } = type.path;
  return segments.length === 1 && /^([iu](8|16|32|64|128|size)|f32|f64|bool|char)$/.test(segments[0].ident.name);
}

function derivePartialEq(derivation: Derivation): FnItem[] {
  const { build } = derivation;
  const subjects = [build.ident("self"), build.fresh("__other")];
  const allOf = (tests: Expr[]): Expr => {
    if (tests.length <= 1) return tests[0] ?? build.bool(true);
    const half = tests.length >> 1;
    return {
      kind: "logical",
      operator: "&&",
      left: allOf(tests.slice(0, half)),
      right: allOf(tests.slice(half)),
      span: build.span,
    };
  };
  const compare = (_: VariantNode, fields: FieldView[]) => {
    // rustc compares an enum's fields through their references, which its error messages show.
    const operand = derivation.item.kind === "struct" ? "place" : "reference";
    const scalarsFirst = fields.toSorted((a, b) => Number(looksScalar(b.type)) - Number(looksScalar(a.type)));
    return allOf(scalarsFirst.map((field) => field.build.binary(field[operand](0), "==", field[operand](1))));
  };
  const sameVariant = () => build.binary(discriminant(build, subjects[0]), "==", discriminant(build, subjects[1]));
  const params = subjects.map((subject) => borrowedSelf(build, subject));
  const body = () => build.block([], byVariant(derivation, subjects, compare, sameVariant));
  return [method(derivation, "eq", params, build.type(build.path("bool")), body)];
}

function deriveEq(derivation: Derivation): FnItem[] {
  const { build, item } = derivation;
  const check = (field: FieldNode): Statement => {
    const at = builderFor(field);
    return at.statement(at.call(at.stdPath("rt::assert_is_eq", [copyOf(field.type)]), []));
  };
  const body = () => build.block(item.variants.flatMap((variant) => variant.fields.map(check)));
  return [method(derivation, "assert_fields_are_eq", [borrowedSelf(build, build.ident("self"))], undefined, body)];
}

function deriveOrdering(derivation: Derivation, isPartial: boolean): FnItem[] {
  const { build } = derivation;
  const { span } = build;
  const subjects = [build.ident("self"), build.fresh("__other")];
  const comparer = isPartial ? "cmp::PartialOrd::partial_cmp" : "cmp::Ord::cmp";
  const equalPattern = (): Pattern => {
    const equal: Pattern = { kind: "path", path: build.stdPath("cmp::Ordering::Equal"), span };
    return isPartial
      ? { kind: "tupleStruct", path: build.stdPath("option::Option::Some"), elements: [equal], span }
      : equal;
  };
  const returnUnlessEqual = (ordering: Expr): Statement => {
    const unequal = build.fresh("__unequal");
    const arms = [
      build.arm(equalPattern(), build.tuple([])),
      build.arm(build.binding(unequal), leaveWith(build, build.variable(unequal))),
    ];
    return build.statement(build.match(ordering, arms));
  };
  const compare = (_: VariantNode, fields: FieldView[]): Expr => {
    const orderings = fields.map((field) => field.build.callStd(comparer, field.reference(0), field.reference(1)));
    const equal = build.value(build.stdPath("cmp::Ordering::Equal"));
    const last = orderings.pop() ?? (isPartial ? build.callStd("option::Option::Some", equal) : equal);
    return build.blockExpression(orderings.map(returnUnlessEqual), last);
  };
  const compareVariants = () =>
    build.callStd(comparer, ...subjects.map((subject) => build.borrow(discriminant(build, subject))));
  const ordering = build.type(build.stdPath("cmp::Ordering"));
  const result = isPartial ? build.type(build.stdPath("option::Option", [ordering])) : ordering;
  const params = subjects.map((subject) => borrowedSelf(build, subject));
  const body = () => build.block([], byVariant(derivation, subjects, compare, compareVariants));
  return [method(derivation, isPartial ? "partial_cmp" : "cmp", params, result, body)];
}

function deriveHash(derivation: Derivation): FnItem[] {
  const { build, item } = derivation;
  const self = build.ident("self");
  const state = build.fresh("__state");
  const feed = (at: Builder, value: Expr) => at.statement(at.callStd("hash::Hash::hash", value, at.variable(state)));
  const hashFields = (_: VariantNode, fields: FieldView[]) =>
    build.blockExpression(fields.map((field) => feed(field.build, field.reference(0))));
  const body = () => {
    const variant = build.callStd("rt::hashed_discriminant", build.variable(self));
    const tag = item.variants.length > 1 ? [feed(build, build.borrow(variant))] : [];
    return build.block(tag, byVariant(derivation, [self], hashFields));
  };
  const stateType = build.referenceType(build.type(build.path("__H")), true);
  const hash = method(derivation, "hash", [borrowedSelf(build, self), [state, stateType]], undefined, body);
  const hasher = {
    kind: "trait" as const,
    path: build.stdPath("hash::Hasher"),
    binder: [],
    relaxed: false,
    span: build.span,
  };
  hash.generics.params.push({ kind: "type", ident: build.ident("__H"), bounds: [hasher], attributes: [] });
  return [hash];
}

function deriveDefault(derivation: Derivation): FnItem[] {
  const { build, item, defaults } = derivation;
  if (item.kind === "enum") {
    if (defaults.length === 0) fail("no-default-variant", build.span);
    if (defaults.length > 1) fail("many-default-variants", build.span);
    if (defaults[0].shape !== "unit") fail("default-variant-has-fields", defaults[0].ident.span);
  }
  const variant = defaults[0] ?? item.variants[0];
  const values = () => variant.fields.map((field) => builderFor(field).callStd("default::Default::default"));
  return [
    method(derivation, "default", [], selfType(build), () => build.block([], construct(derivation, variant, values()))),
  ];
}
