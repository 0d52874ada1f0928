/** Constants that types depend on: array lengths, const arguments and discriminants. */
import { freshId } from "../resolve/crate";
import type { AdtDef, ConstDef } from "../resolve/defs";
import { walkSyntax } from "../resolve/walk";
import type { Expr, Ident, Path } from "../syntax/ast";
import { displayType } from "./display";
import { ownerOf } from "./generics";
import { passesConstRules } from "./items/const-rules";
import { TypeLowering } from "./lower-type";
import { memoize } from "./memo";
import { programOf } from "./program";
import { anonymousConstTypes, constParamType, implHeader } from "./signatures";
import {
  type Type,
  ERROR,
  HAS_ERROR,
  HAS_PARAM,
  ISIZE,
  PRIMITIVES,
  integerRange,
  makeType,
  paramType,
  sameType,
} from "./type";

const evaluated = new WeakMap<Expr, Type>();

function genericParamIn(lowering: TypeLowering, expr: Expr): string | undefined {
  // In a body, rustc lets it pass if the value does not depend on the parameters.
  const owner = lowering.infer ? undefined : ownerOf(lowering.owner);
  const isSelfGeneric = owner?.kind === "impl" && (implHeader(owner).selfType.flags & HAS_PARAM) !== 0;
  let found: string | undefined;
  walkSyntax(expr, ({ name }) => {
    if (typeof name === "string" && (lowering.paramNamed(name) || (name === "Self" && isSelfGeneric))) found = name;
  });
  return found;
}

function variableIn(lowering: TypeLowering, expr: Expr): Ident | undefined {
  let found: Ident | undefined;
  walkSyntax(expr, (node) => {
    const segments = node.kind === "path" ? (node.path as Path).segments : [];
    if (segments.length === 1 && lowering.isVariable?.(segments[0].ident)) found ??= segments[0].ident;
    // A block may declare variables of its own.
    return node.kind !== "block";
  });
  return found;
}

export function lowerConstArgument(lowering: TypeLowering, expr: Expr, type: Type): Type {
  if (expr.kind === "underscore") return lowering.inferred(expr.span, true);
  if (expr.kind === "block" && expr.block.tail && expr.block.statements.length === 0) {
    return lowerConstArgument(lowering, expr.block.tail, type);
  }
  if (expr.kind === "literal" && expr.literal.kind === "int" && !expr.literal.suffix && type.kind === "int") {
    if (expr.literal.value <= integerRange(type.def).max) return makeType("constant", expr.literal.value);
  }
  if (expr.kind === "path" && expr.path.segments.length === 1 && !expr.path.qualifier) {
    const param = lowering.paramNamed(expr.path.segments[0].ident.name);
    const declared = param?.kind === "const" ? constParamType(lowering.owner, param) : undefined;
    if (param && declared && !sameType(declared, type) && !((declared.flags | type.flags) & HAS_ERROR)) {
      lowering.report("constant-of-other-type", expr.span, param.name, displayType(type));
    }
    if (param && declared) return paramType(param);
  }
  const variable = variableIn(lowering, expr);
  if (variable) {
    lowering.report("variable-in-constant", variable.span);
    return ERROR;
  }
  const generic = genericParamIn(lowering, expr);
  if (generic) {
    lowering.report("generic-in-constant", expr.span, generic);
    return ERROR;
  }
  if (!evaluated.has(expr)) {
    // A constant that needs its own value meets this stand-in.
    evaluated.set(expr, ERROR);
    const def = anonymousConst(lowering, expr, type);
    const value = def.crate.library || passesConstRules(def) ? programOf(def).valueOf(def, []) : undefined;
    if (typeof value === "bigint") evaluated.set(expr, makeType("constant", value));
  }
  return evaluated.get(expr) as Type;
}

export function anonymousConst({ owner, scope }: TypeLowering, value: Expr, type: Type): ConstDef {
  const { span } = value;
  const parent = ownerOf(owner) ?? owner;
  const def: ConstDef = {
    kind: "const",
    id: freshId(),
    name: "_",
    span,
    crate: owner.crate,
    scope,
    owner: parent.kind === "impl" ? parent : undefined,
    item: {
      kind: "const",
      ident: { name: "_", span },
      mutable: false,
      type: { kind: "infer", span },
      value,
      visibility: "private",
      attributes: [],
      span,
    },
  };
  anonymousConstTypes.set(def, type);
  return def;
}

export function discriminantType(adt: AdtDef): Type {
  const reprs = adt.item.attributes.flatMap((attribute) => (attribute.name === "repr" ? attribute.list : []));
  return reprs.map((name) => PRIMITIVES[name]).find(Boolean) ?? ISIZE;
}

export const discriminantsOf = memoize((adt: AdtDef): bigint[] => {
  let next = 0n;
  return adt.variants.map(({ node }) => {
    const written =
      node.discriminant && lowerConstArgument(new TypeLowering(adt), node.discriminant, discriminantType(adt));
    if (written?.kind === "constant") next = written.def;
    return next++;
  });
});
