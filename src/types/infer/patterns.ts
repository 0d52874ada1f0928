/** Patterns, with default binding modes made explicit. */
import { isOpenEnded, isVisible, type VariantDef } from "../../resolve/defs";
import { lookupName } from "../../resolve/lookup";
import type { Ident, Pattern } from "../../syntax/ast";
import type { Span } from "../../syntax/span";
import { displayType } from "../display";
import { substitute } from "../fold";
import { constType, fieldTypesOf } from "../signatures";
import { isUnknown, shallow } from "../traits/table";
import { arrayOf, ERROR, isUnion, lastArg, makeType, refTo, tupleOf, type Type } from "../type";
import type { FieldPattern, TypedPattern, Variable } from "../typed-tree";
import { constantPattern, literalPattern, rangePattern } from "./constant-patterns";
import type { Inference } from "./context";
import { resolveValuePath, type ValueItem } from "./paths";
import { checkFieldVisible, resolveStructPath } from "./structs";

type Syntax<Kind extends Pattern["kind"]> = Pattern & { kind: Kind };
/** How a plain name binds: by value, or by reference once the pattern has looked through one. */
type Mode = "shared" | "mutable" | undefined;

/** Checks a pattern and brings its variables into scope. */
export function checkPattern(cx: Inference, pattern: Pattern, type: Type): TypedPattern {
  const checker = new PatternChecker(cx);
  const typed = checker.check(pattern, type, undefined);
  for (const { ident, variable } of checker.bound) cx.variables.declare(ident, variable, cx.lowering.scope);
  return typed;
}

/** The parameters of one function are like one pattern, in that no two may bind the same name. */
export function checkParameters(cx: Inference, patterns: Pattern[], types: Type[]): TypedPattern[] {
  const checker = new PatternChecker(cx, "duplicate-parameter");
  const typed = patterns.map((pattern, index) => checker.check(pattern, types[index], undefined));
  for (const { ident, variable } of checker.bound) cx.variables.declare(ident, variable, cx.lowering.scope);
  return typed;
}

/** `Red =>` where `Colour::Red =>` was meant binds a new variable, and so matches everything. */
function lintVariantName(cx: Inference, { name, span }: Ident, matched: Type): void {
  let type = shallow(matched);
  while (type.kind === "ref") type = shallow(lastArg(type));
  if (type.kind !== "adt" || type.def.kind !== "enum") return;
  if (type.def.variants.some((variant) => variant.name === name && variant.shape === "unit")) {
    cx.program.lint("bindings_with_variant_name", "binding-named-as-variant", span, name, type.def.name);
  }
}

function writtenType({ adt }: VariantDef, { written }: ValueItem): Type | undefined {
  return written && makeType("adt", adt, written);
}

function sameName(a: Ident, b: Ident): boolean {
  return a.name === b.name && a.hygiene === b.hygiene;
}

class PatternChecker {
  bound: { ident: Ident; variable: Variable }[] = [];
  /** The variables of earlier alternatives of the enclosing `|`s, which later ones bind again. */
  private earlier: { ident: Ident; variable: Variable }[] = [];

  constructor(
    private readonly cx: Inference,
    private readonly repeatedName: "bound-twice" | "duplicate-parameter" = "bound-twice",
  ) {}

  check(pattern: Pattern, type: Type, mode: Mode): TypedPattern {
    const { span } = pattern;
    switch (pattern.kind) {
      case "wild":
        return { kind: "wild", type, span };
      case "rest":
        this.cx.report("misplaced-rest", span);
        return { kind: "wild", type, span };
      case "binding":
        return this.nameOrConstant(pattern, type, mode);
      case "ref":
        return this.reference(pattern, type, mode);
      case "or":
        return this.alternatives(pattern, type, mode);
      case "literal": {
        // A string is itself a reference, so it looks through none.
        const { value } = pattern;
        const check = (inner: Type) => literalPattern(this.cx, value, inner);
        const isReference = value.kind === "literal" && ["string", "bytes"].includes(value.literal.kind);
        return isReference ? check(this.cx.current(type)) : this.throughReferences(type, mode, span, check);
      }
      case "path":
        return this.item(resolveValuePath(this.cx, pattern.path, "pattern"), type, mode, span);
      default:
        return this.throughReferences(type, mode, span, (inner, innerMode) =>
          this.structure(pattern, inner, innerMode),
        );
    }
  }

  /** Looks through the references in the matched type. */
  private throughReferences(
    type: Type,
    mode: Mode,
    span: Span,
    check: (type: Type, mode: Mode) => TypedPattern,
  ): TypedPattern {
    const top = this.cx.current(type);
    if (top.kind !== "ref") return check(top, mode);
    const innerMode = top.def.mutable && mode !== "shared" ? "mutable" : "shared";
    return {
      kind: "deref",
      target: this.throughReferences(lastArg(top), innerMode, span, check),
      type,
      span,
    };
  }

  private structure(
    pattern: Syntax<"range" | "tuple" | "slice" | "tupleStruct" | "struct">,
    type: Type,
    mode: Mode,
  ): TypedPattern {
    switch (pattern.kind) {
      case "range":
        return rangePattern(this.cx, pattern, type);
      case "tuple":
        return this.tuple(pattern, type, mode);
      case "slice":
        return this.slice(pattern, type, mode);
      case "tupleStruct":
        return this.tupleStruct(pattern, type, mode);
      case "struct":
        return this.struct(pattern, type, mode);
    }
  }

  private nameOrConstant(pattern: Syntax<"binding">, type: Type, mode: Mode): TypedPattern {
    const { ident, span } = pattern;
    const def = lookupName(this.cx.lowering.scope, ident.name, "values")?.def;
    if (!def || def.kind === "fn" || span.macro) return this.binding(pattern, type, mode);
    const isPlain = !pattern.mutable && !pattern.byRef && !pattern.subpattern;
    if (isPlain && (def.kind === "const" || (def.kind === "variant" && def.shape !== "tuple"))) {
      return this.check({ kind: "path", path: { segments: [{ ident }], global: false, span }, span }, type, mode);
    }
    this.cx.report("binding-shadows-item", span, ident.name);
    return this.binding(pattern, type, mode);
  }

  private binding(pattern: Syntax<"binding">, matched: Type, mode: Mode): TypedPattern {
    const { cx } = this;
    const { ident, mutable, span } = pattern;
    if (mode && (mutable || pattern.byRef)) this.refuseInDefaultMode(span);
    const byRef = pattern.byRef ?? (mutable ? undefined : mode);
    const type = byRef ? refTo(matched, byRef === "mutable") : matched;
    if (this.bound.some((other) => sameName(other.ident, ident))) cx.report(this.repeatedName, span, ident.name);
    let variable = this.earlier.find((other) => sameName(other.ident, ident))?.variable;
    if (variable && variable.mutable !== mutable) cx.report("bound-differently", span, ident.name);
    if (variable) cx.expect(variable.type, type, span);
    else if (!byRef) cx.requireSized(type, span);
    variable ??= { name: ident.name, mutable, type, span, closure: cx.frame.closure };
    this.bound.push({ ident, variable });
    const inner = pattern.subpattern;
    if (!inner && !mutable && !pattern.byRef && /^[A-Z]/.test(ident.name)) {
      cx.afterInference.push(() => lintVariantName(cx, ident, matched));
    }
    return {
      kind: "binding",
      variable,
      byRef,
      subpattern: inner && this.check(inner, matched, mode),
      type: matched,
      span,
    };
  }

  private refuseInDefaultMode(span: Span): void {
    if (this.cx.program.edition >= 2024 && !this.cx.inLibrary && !span.macro && !this.cx.isTainted)
      this.cx.report("modifier-in-default-mode", span);
  }

  private reference({ target, mutable, span }: Syntax<"ref">, type: Type, mode: Mode): TypedPattern {
    const top = this.cx.current(type);
    const inner = top.kind === "ref" && top.def.mutable === mutable ? lastArg(top) : this.cx.table.fresh(span);
    const fits = this.cx.table.unify(top, refTo(inner, mutable));
    if (!fits) this.cx.mismatch(top, refTo(inner, mutable), span);
    else if (mode) this.refuseInDefaultMode(span);
    else if (target.kind === "binding" && !target.byRef && this.cx.current(inner).kind === "dyn")
      this.cx.report("object-in-pattern", span);
    return {
      kind: "deref",
      target: this.check(target, fits && top.kind !== "error" ? inner : ERROR, undefined),
      type,
      span,
    };
  }

  private alternatives(pattern: Syntax<"or">, type: Type, mode: Mode): TypedPattern {
    const { bound: before, earlier } = this;
    let all: typeof before = [];
    const checked = pattern.alternatives.map((alternative) => {
      this.bound = [...before];
      this.earlier = [...earlier, ...all];
      const typed = this.check(alternative, type, mode);
      const own = this.bound.slice(before.length);
      all = [...all, ...own.filter(({ variable }) => !all.some((other) => other.variable === variable))];
      return { typed, own };
    });
    for (const { typed, own } of checked) {
      const missing = all.find(({ variable }) => !own.some((other) => other.variable === variable));
      if (missing) this.cx.report("not-bound-in-all", typed.span, missing.ident.name);
    }
    this.bound = [...before, ...all];
    this.earlier = earlier;
    return { kind: "or", alternatives: checked.map(({ typed }) => typed), type, span: pattern.span };
  }

  private item(item: ValueItem | undefined, type: Type, mode: Mode, span: Span): TypedPattern {
    const def = item?.def;
    if (item && def?.kind === "const") {
      const isReference = shallow(this.cx.normalize(substitute(constType(def), item.args), span)).kind === "ref";
      const check = (inner: Type) => constantPattern(this.cx, def, item.args, inner, span);
      return isReference ? check(type) : this.throughReferences(type, mode, span, check);
    }
    if (item && def?.kind === "variant" && def.shape === "unit") {
      return this.throughReferences(type, mode, span, (inner) => {
        this.cx.expect(inner, makeType("adt", def.adt, item.args), span);
        return { kind: "fields", variant: def, fields: [], written: writtenType(def, item), type: inner, span };
      });
    }
    if (def?.kind === "variant" && def.shape === "named") this.cx.report("struct-variant-as-value", span, def.name);
    else if (item)
      this.cx.report(item.isOfType ? "member-not-unit-pattern" : "not-a-unit-pattern", span, item.def.name);
    return { kind: "wild", type: ERROR, span };
  }

  /** Pairs elements with positions, skipping those that a `..` covers. Nothing if the counts do not fit. */
  private positional(elements: Pattern[], types: Type[] | undefined, mode: Mode): FieldPattern[] | undefined {
    const restAt = elements.findIndex(({ kind }) => kind === "rest");
    const given = elements.filter((_, index) => index !== restAt);
    const fits = types && (restAt < 0 ? given.length === types.length : given.length <= types.length);
    const fields = given.map((element, position) => {
      const index = types && restAt >= 0 && position >= restAt ? position + types.length - given.length : position;
      return { index, pattern: this.check(element, fits ? types[index] : ERROR, mode) };
    });
    return fits ? fields : undefined;
  }

  private tuple({ elements, span }: Syntax<"tuple">, type: Type, mode: Mode): TypedPattern {
    const { cx } = this;
    const hasRest = elements.some(({ kind }) => kind === "rest");
    const shape = () => tupleOf(elements.flatMap(({ kind }) => (kind === "rest" ? [] : [cx.table.fresh(span)])));
    if (!hasRest && isUnknown(type)) cx.table.unify(type, shape());
    const top = cx.known(type, span);
    const fields = this.positional(elements, top.kind === "tuple" ? top.args : undefined, mode);
    if (!fields) cx.mismatch(top, shape(), span);
    return { kind: "fields", fields: fields ?? [], type, span };
  }

  private fieldTypes(variant: VariantDef, args: Type[], type: Type, span: Span): Type[] {
    const own = makeType("adt", variant.adt, args);
    const fits = this.cx.table.unify(type, own) && type.kind !== "error";
    if (!fits) this.cx.mismatch(type, own, span);
    return fieldTypesOf(variant, args).map((field) => (fits ? this.cx.normalize(field, span) : ERROR));
  }

  private tupleStruct({ path, elements, span }: Syntax<"tupleStruct">, type: Type, mode: Mode): TypedPattern {
    const item = resolveValuePath(this.cx, path, "pattern");
    const variant = item?.def.kind === "variant" && item.def.shape === "tuple" ? item.def : undefined;
    const isMember =
      item?.isOfType || (item?.def.kind === "variant" && item.def.shape === "named" && path.segments.length > 1);
    if (item && !variant)
      this.cx.report(isMember ? "member-not-tuple-pattern" : "not-a-tuple-pattern", path.span, item.def.name);
    const fields = this.positional(elements, item && variant && this.fieldTypes(variant, item.args, type, span), mode);
    if (variant && !fields) this.cx.report("pattern-arity", elements[0]?.span ?? span, variant, elements.length);
    const written = item && variant && writtenType(variant, item);
    return fields ? { kind: "fields", variant, fields, written, type, span } : { kind: "wild", type: ERROR, span };
  }

  private struct(pattern: Syntax<"struct">, type: Type, mode: Mode): TypedPattern {
    const { cx } = this;
    const { span } = pattern;
    const named = resolveStructPath(cx, pattern.path);
    const types = named ? this.fieldTypes(named.variant, named.type.args, type, span) : [];
    const fields: FieldPattern[] = [];
    for (const { ident, pattern: inner } of pattern.fields) {
      const field = named?.variant.fields.find(({ name }) => name === ident.name);
      const typed = this.check(inner, field ? types[field.index] : ERROR, mode);
      if (named?.variant.shape === "tuple" && !field) cx.report("tuple-variant-with-braces", span, named.variant.name);
      else if (named && !field) cx.report("unknown-pattern-field", ident.span, ident.name, named.variant);
      if (!field) continue;
      if (fields.some(({ index }) => index === field.index)) cx.report("field-matched-twice", ident.span, ident.name);
      checkFieldVisible(cx, field, ident);
      fields.push({ index: field.index, pattern: typed });
    }
    if (!named) return { kind: "wild", type: ERROR, span };
    const missing = named.variant.fields.filter((field) => !fields.some(({ index }) => index === field.index));
    if (isUnion(named.type)) {
      if (pattern.fields.length !== 1 || pattern.hasRest) cx.report("union-pattern", span);
    } else if (
      !pattern.hasRest &&
      named.variant.adt.kind === "struct" &&
      isOpenEnded(named.variant.adt, cx.owner.crate)
    ) {
      cx.report("open-ended-pattern", span, named.variant.name);
    } else if (missing.length > 0 && !pattern.hasRest && fields.length === pattern.fields.length) {
      const visible = missing.filter(({ visibleIn }) => isVisible(visibleIn, cx.lowering.scope));
      if (visible.length === 0) cx.report("pattern-hides-private-fields", span, named.variant.name);
      else
        cx.report(
          "pattern-missing-fields",
          span,
          visible.map(({ name }) => name),
        );
    }
    return { kind: "fields", variant: named.variant, fields, written: cx.annotation(named.type), type, span };
  }

  private slice({ elements, span }: Syntax<"slice">, type: Type, mode: Mode): TypedPattern {
    const { cx } = this;
    const restAt = elements.findIndex(
      (element) => (element.kind === "binding" ? element.subpattern : element)?.kind === "rest",
    );
    const count = elements.length - (restAt < 0 ? 0 : 1);
    if (isUnknown(type) && restAt < 0) cx.table.unify(type, arrayOf(cx.table.fresh(span), count));
    const top = cx.known(type, span);
    const isSequence = top.kind === "array" || top.kind === "slice";
    if (!isSequence && top.kind !== "error") cx.report("not-a-slice", span, top);
    const element = isSequence ? top.args[0] : ERROR;
    const restType = top.kind === "array" ? this.remainderOfArray(top, count, restAt >= 0, span) : top;
    const each = (patterns: Pattern[]) => patterns.map((pattern) => this.check(pattern, element, mode));
    const before = each(restAt < 0 ? elements : elements.slice(0, restAt));
    const restSyntax: Pattern | undefined = elements[restAt];
    const rest =
      restSyntax &&
      this.check(
        restSyntax.kind === "binding" ? { ...restSyntax, subpattern: undefined } : { kind: "wild", span },
        restType,
        mode,
      );
    return { kind: "slice", before, rest, after: restAt < 0 ? [] : each(elements.slice(restAt + 1)), type, span };
  }

  private remainderOfArray(array: Type, count: number, hasRest: boolean, span: Span): Type {
    const { cx } = this;
    if (!hasRest) cx.table.unify(array, arrayOf(array.args[0], count));
    const length = cx.current(array.args[1]);
    if (length.kind === "constant" && (hasRest ? length.def >= count : length.def === BigInt(count))) {
      return arrayOf(array.args[0], Number(length.def) - count);
    }
    if (length.kind === "param" && !hasRest) cx.mismatch(array, arrayOf(array.args[0], count), span);
    else if (length.kind === "param") cx.report("array-pattern-of-open-length", span, length.def.name);
    else if (length.kind !== "error")
      cx.report(hasRest ? "array-pattern-too-long" : "array-pattern-length", span, count, displayType(length));
    return ERROR;
  }
}
