/** Struct literals, and the paths that they share with struct patterns. */
import { type FieldDef, isOpenEnded, isVisible, type VariantDef } from "../../resolve/defs";
import { resolvePath } from "../../resolve/lookup";
import type { Ident, Path } from "../../syntax/ast";
import { endOf } from "../../syntax/span";
import { describeDef, lowerTypePath, resolveReporting, typeParamNamed } from "../lower-path";
import { fieldTypesOf } from "../signatures";
import { isUnion, makeType, type Type } from "../type";
import type { FieldValue, TypedExpr } from "../typed-tree";
import { reportUnresolved } from "../unresolved";
import { checkWithHint, hintsFromResult } from "./calls";
import { errorAt, type Inference } from "./context";
import { checkCoerced, checkExpr, type Syntax } from "./expressions";
import { variantArgs } from "./paths";

export function resolveStructPath(cx: Inference, path: Path): { variant: VariantDef; type: Type } | undefined {
  const { lowering } = cx;
  const { segments, span } = path;
  const isRelative = path.qualifier !== undefined || typeParamNamed(lowering, path) !== undefined;
  const found = isRelative ? undefined : resolvePath(lowering.scope, path, "types");
  if (found && !found.def) {
    reportUnresolved(lowering, path, found.failedAt, "struct");
    return undefined;
  }
  if (found?.def.kind === "variant") {
    resolveReporting(lowering, path, "types");
    return {
      variant: found.def,
      type: cx.normalize(makeType("adt", found.def.adt, variantArgs(cx, found.def, path)), span),
    };
  }
  if (found && found.next === segments.length && found.def.kind !== "struct" && found.def.kind !== "type") {
    const { name } = segments[segments.length - 1].ident;
    cx.report("not-a-struct", span, name === "self" ? "`self`" : `${describeDef(found.def)} \`${name}\``);
    return undefined;
  }
  const mayNameVariant = found
    ? found.next < segments.length
    : segments.length > (path.qualifier?.trait || !path.qualifier ? 1 : 0);
  if (mayNameVariant) {
    const owner = cx.current(
      cx.normalize(lowerTypePath(lowering, { ...path, segments: segments.slice(0, -1) }, true), span),
    );
    const { ident } = segments[segments.length - 1];
    const variant =
      owner.kind === "adt" && owner.def.kind === "enum" && owner.def.variants.find(({ name }) => name === ident.name);
    if (variant) return { variant, type: owner };
    if (owner.kind === "adt" && found) {
      cx.report("unknown-member", ident.span, ident.name, owner, undefined);
      return undefined;
    }
  }
  const type = cx.current(cx.normalize(lowerTypePath(lowering, path, true), span));
  if (type.kind === "adt" && type.def.kind === "struct") return { variant: type.def.variants[0], type };
  if (type.kind !== "error") cx.report("alias-not-a-struct", span, type);
  return undefined;
}

export function checkFieldVisible(cx: Inference, field: FieldDef, at: Ident): void {
  if (!isVisible(field.visibleIn, cx.lowering.scope))
    cx.program.reportLate("private-field-in-literal", at.span, field.name, field.variant.name);
}

export function checkStruct(cx: Inference, expr: Syntax<"struct">, expected?: Type): TypedExpr {
  const { span } = expr;
  const named = resolveStructPath(cx, expr.path);
  if (!named) {
    for (const { value } of expr.fields) checkExpr(cx, value);
    return errorAt(span);
  }
  const { variant, type } = named;
  if (variant.adt.kind === "struct" && isOpenEnded(variant.adt, cx.owner.crate))
    cx.report("open-ended-literal", span, variant.name);
  const written = cx.annotation(type);
  cx.obligations.addBoundsOf(variant.adt, type.args, expr.path.span);
  const values = variant.fields.map(({ name }) => expr.fields.find(({ ident }) => ident.name === name)?.value);
  cx.obligations.attribute({ def: variant, span: expr.path.span, args: values });
  const types = fieldTypesOf(variant, type.args).map((field) => cx.normalize(field, span));
  const hints = hintsFromResult(cx, types, type, expected);
  const fields: FieldValue[] = [];
  for (const { ident, value } of expr.fields) {
    const field = variant.fields.find(({ name }) => name === ident.name);
    const unknown = variant.adt.kind === "enum" ? "unknown-variant-field" : "unknown-struct-field";
    if (!field) cx.report(unknown, ident.span, ident.name, variant);
    else if (fields.some(({ index }) => index === field.index)) cx.report("field-given-twice", ident.span, ident.name);
    if (field) checkFieldVisible(cx, field, ident);
    if (field)
      fields.push({
        index: field.index,
        value: checkWithHint(cx, value, { type: types[field.index], hint: hints[field.index], twoPhase: false }),
      });
    else checkExpr(cx, value);
  }
  const missing = variant.fields.filter((field) => !fields.some(({ index }) => index === field.index));
  const base = expr.base && checkCoerced(cx, expr.base, type);
  if (base && variant.adt.kind === "enum") cx.report("update-of-variant", base.span);
  if (base) for (const field of missing) checkFieldVisible(cx, field, { name: field.name, span: base.span });
  if (isUnion(type)) {
    if (expr.fields.length !== 1 || expr.hasRest || base) cx.report("union-literal", span);
  } else if (!base && expr.hasRest) {
    cx.report("update-without-base", endOf(span));
  } else if (!base && missing.length > 0 && fields.length === expr.fields.length) {
    const isHidden = missing.some(({ visibleIn }) => !isVisible(visibleIn, cx.lowering.scope));
    if (isHidden) cx.report("private-fields-left-out", expr.path.span, variant.name);
    else cx.report("missing-fields", expr.path.span, missing, variant);
  }
  return { kind: "construct", variant, fields, base, written, type, span };
}
