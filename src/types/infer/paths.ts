/** Paths that name values. */
import type { ConstDef, FnDef, Scope, VariantDef } from "../../resolve/defs";
import { lookupMember, resolvePath } from "../../resolve/lookup";
import type { Ident, Path, PathSegment } from "../../syntax/ast";
import type { Span } from "../../syntax/span";
import { substitute } from "../fold";
import { genericsOf } from "../generics";
import { lowerArgs, refuseLateLifetimes } from "../lower-args";
import { lowerTraitPath, traitFamily } from "../lower-bounds";
import {
  describeDef,
  lowerTypePath,
  refuseArguments,
  refuseConstraints,
  refuseIfRealMember,
  resolveReporting,
  selfTypeOf,
  typeParamNamed,
} from "../lower-path";
import { constParamType, constType, implHeader } from "../signatures";
import { isUnknown, shallow } from "../traits/table";
import { ERROR, type GenericParam, makeType, paramType, type TraitPredicate, tupleOf, type Type } from "../type";
import type { TypedExpr, Variable } from "../typed-tree";
import { reportUnresolved } from "../unresolved";
import { errorAt, type Inference } from "./context";
import { reportFailedLookup } from "./failed-lookup";
import { findMember, instantiateOwner } from "./method-lookup";

export interface ValueItem {
  def: FnDef | ConstDef | VariantDef;
  args: Type[];
  /** The arguments as far as the path spells them, for the lifetimes that it names. */
  written?: Type[];
  /** Found through a type, as in `Self::name`, and not by its path alone. */
  isOfType?: boolean;
}

export function lookupVariable(cx: Inference, ident: Ident): Variable | undefined {
  const declared = cx.variables.lookup(ident);
  for (
    let scope: Scope | undefined = cx.lowering.scope;
    declared && scope && scope !== declared.scope;
    scope = scope.parent
  ) {
    if (lookupMember(scope, ident.name, "values")) return undefined;
  }
  return declared?.variable;
}

export function checkPathExpr(cx: Inference, path: Path, span: Span): TypedExpr {
  if (path.segments.length === 1 && !path.qualifier && !path.global) {
    const { ident } = path.segments[0];
    const variable = lookupVariable(cx, ident);
    if (variable) refuseArguments(cx.lowering, path.segments[0]);
    if (variable) return { kind: "variable", variable, type: variable.type, span };
    const param = cx.lowering.paramNamed(ident.name);
    if (param?.kind === "const")
      return { kind: "constParam", param: paramType(param), type: constParamType(cx.owner, param), span };
  }
  const item = resolveValuePath(cx, path);
  return item ? itemAsExpr(cx, item, span) : errorAt(span);
}

export function itemAsExpr(cx: Inference, { def, args, written }: ValueItem, span: Span): TypedExpr {
  cx.obligations.addBoundsOf(def.kind === "variant" ? def.adt : def, args, span);
  cx.mayAnnotate(
    def.kind === "variant" ? "constructor" : "function",
    span,
    def.kind !== "variant" && def.owner?.kind === "trait" ? args.slice(1) : args,
  );
  if (def.kind === "variant" && def.shape === "named") {
    cx.report("struct-variant-as-value", span, def.name);
    return errorAt(span);
  }
  if (def.kind === "variant" && def.shape === "unit") {
    const type = makeType("adt", def.adt, args);
    return {
      kind: "construct",
      variant: def,
      fields: [],
      written: written && makeType("adt", def.adt, written),
      type,
      span,
    };
  }
  if (def.kind === "variant" || def.kind === "fn") {
    if (def.kind === "fn") checkCallable(cx, def, span);
    return {
      kind: "function",
      written: written && makeType("fnItem", def, written),
      type: makeType("fnItem", def, args),
      span,
    };
  }
  const type = cx.normalize(substitute(constType(def), args), span);
  if (def.kind === "const") return { kind: "constant", def, args, written, type, span };
  return { kind: "static", def, type, span };
}

export function checkCallable(cx: Inference, def: FnDef, span: Span): void {
  if (cx.inLibrary) return;
  if (def.owner?.kind === "trait" && def.owner.lang === "drop") cx.report("explicit-destructor", span);
}

function item(cx: Inference, def: ValueItem["def"], spelled: Type[], span: Span): ValueItem {
  const written = cx.annotation(tupleOf(spelled))?.args;
  return { def, args: spelled.map((arg) => cx.normalize(arg, span)), written };
}

export function resolveValuePath(cx: Inference, path: Path, use: "value" | "pattern" = "value"): ValueItem | undefined {
  const { lowering } = cx;
  const { segments, qualifier, span } = path;
  const last = segments[segments.length - 1];
  const prefix: Path = { segments: segments.slice(0, -1), global: path.global, span, qualifier };
  if (qualifier?.trait && segments.length === 1) {
    refuseConstraints(lowering, qualifier.trait);
    return traitMember(cx, lowerTraitPath(lowering, qualifier.trait, lowering.lower(qualifier.type), true), last);
  }
  if (segments.length === 1 && !qualifier && last.ident.name === "Self") return selfConstructor(cx, span);
  if (qualifier || (segments.length > 1 && typeParamNamed(lowering, path)))
    return typeMember(cx, lowerTypePath(lowering, prefix, true), last);

  const found = resolveReporting(lowering, path, "values");
  if (!found.def && use === "pattern" && last.ident.name !== "self" && found.failedAt === segments.length - 1) {
    const isType = resolvePath(lowering.scope, path, "types").def !== undefined;
    if (isType) cx.report("not-a-tuple-pattern", span, last.ident.name);
    else cx.report("unknown-pattern", last.ident.span, last.ident.name);
    return undefined;
  }
  if (!found.def) return reportNotAValue(cx, path, found.failedAt);
  const { def } = found;
  if (found.next < segments.length) {
    if (def.kind !== "trait") return typeMember(cx, lowerTypePath(lowering, prefix, true), last);
    if (![...traitFamily(def)].some(({ items }) => items.some(({ name }) => name === last.ident.name))) {
      refuseIfRealMember(def, last.ident.name, last);
      cx.report("trait-without-dyn", span, def.name);
      return undefined;
    }
    refuseConstraints(lowering, prefix);
    const self = cx.table.fresh(span);
    cx.traitCalls.push({ self, span });
    return traitMember(cx, lowerTraitPath(lowering, prefix, self, true), last);
  }
  if (def.kind === "variant") return item(cx, def, variantArgs(cx, def, path), span);
  if (def.kind !== "fn" && def.kind !== "const" && def.kind !== "static") return undefined;
  return item(cx, def, lowerArgs(lowering, def, last, [], true), span);
}

/** An enum's arguments may stand after its name or after the variant's. */
export function variantArgs(cx: Inference, variant: VariantDef, { segments }: Path): Type[] {
  const last = segments[segments.length - 1];
  const onEnum = variant.adt.kind === "enum" ? segments.at(-2) : undefined;
  if (onEnum?.args) refuseArguments(cx.lowering, last);
  return lowerArgs(cx.lowering, variant.adt, onEnum?.args ? onEnum : last, [], true);
}

const STD_MACRO =
  /^(e?print(ln)?|format|vec|panic|assert(_eq|_ne)?|write(ln)?|todo|dbg|matches|unreachable|unimplemented|stringify|concat)$/;

function reportNotAValue(cx: Inference, path: Path, failedAt: number): undefined {
  const { name } = path.segments[failedAt].ident;
  const other = resolvePath(cx.lowering.scope, path, "types");
  if (name === "self" && path.segments.length === 1) cx.report("self-outside-method", path.span);
  else if (other.def && other.next === path.segments.length)
    cx.report("not-a-value", path.span, describeDef(other.def), name);
  else if (path.segments.length === 1 && (STD_MACRO.test(name) || cx.program.macroNames.includes(name)))
    cx.report("macro-without-bang", path.span, name);
  else reportUnresolved(cx.lowering, path, failedAt, "value");
  return undefined;
}

function selfConstructor(cx: Inference, span: Span): ValueItem | undefined {
  const self = selfTypeOf(cx.owner);
  const type = self && cx.normalize(self, span);
  if (type?.kind === "adt" && type.def.kind === "struct" && type.def.variants[0].shape !== "named") {
    return item(cx, type.def.variants[0], type.args, span);
  }
  if (!type) cx.report("unknown-name", span, "value", "Self");
  else if (type.kind !== "error") cx.report("self-not-constructor", span);
  return undefined;
}

function traitMember(cx: Inference, trait: TraitPredicate | undefined, segment: PathSegment): ValueItem | undefined {
  if (!trait) return undefined;
  const { name, span } = segment.ident;
  const def = trait.trait.items.find((member) => member.name === name && member.kind !== "type");
  if (def && def.kind !== "type") return item(cx, def, lowerArgs(cx.lowering, def, segment, trait.args, true), span);
  const inherited = [...traitFamily(trait.trait)].some(({ items }) => items.some((member) => member.name === name));
  if (!inherited) refuseIfRealMember(trait.trait, name, segment);
  cx.report("not-in-trait", span, name, trait.trait.name);
  return undefined;
}

function typeMember(cx: Inference, written: Type, segment: PathSegment): ValueItem | undefined {
  const { name, span } = segment.ident;
  const self = shallow(cx.normalize(written, span));
  const variant =
    self.kind === "adt" && self.def.kind === "enum" && self.def.variants.find((candidate) => candidate.name === name);
  if (variant) return Object.assign(item(cx, variant, self.args, span), { isOfType: true });
  const lookup = findMember(cx, self, segment.ident);
  if (lookup.kind !== "found") {
    reportFailedLookup(cx, lookup, self, segment.ident, false);
    return undefined;
  }
  const { def } = lookup.candidate;
  const owner = instantiateOwner(cx, lookup.candidate);
  cx.table.unify(owner.self, self);
  // The owner's bounds are raised with the member's, so only what normalising its type asks for is left.
  for (const goal of owner.goals)
    if (goal.kind === "projection" && isUnknown(goal.type)) cx.obligations.add(goal, span);
  // Only a call with a dot may spell out such lifetimes, to no effect.
  if (def.kind === "fn" && def.item.hasSelf) refuseLateLifetimes(cx.lowering, def, segment);
  const args = lowerArgs(cx.lowering, def, segment, owner.args, true);
  return Object.assign(item(cx, def, args, span), { written: writtenArgs(cx, def, self, args), isOfType: true });
}

/** `Self::new` and `Pair::<&'a str>::new` fix the lifetimes of the impl's arguments that the type spells out. */
function writtenArgs(cx: Inference, def: FnDef | ConstDef, self: Type, args: Type[]): Type[] | undefined {
  const spelled = cx.annotation(self);
  const header = def.owner?.kind === "impl" ? implHeader(def.owner).selfType : undefined;
  const written = args.map((arg, index) => (index < genericsOf(def).parentCount ? ERROR : arg));
  if (spelled && !header) written[0] = spelled;
  header?.args.forEach((arg, position) => {
    const isParam = arg.kind === "param" || (arg.kind === "region" && arg.def.kind === "lifetime");
    if (spelled && isParam) written[(arg.def as GenericParam).index] = spelled.args[position];
  });
  return cx.annotation(tupleOf(written))?.args;
}
