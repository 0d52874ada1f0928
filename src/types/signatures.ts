/** The types and bounds that items declare, each lowered on first need. */
import type { AliasDef, ConstDef, FieldDef, FnDef, ImplDef, ItemDef, TraitDef, VariantDef } from "../resolve/defs";
import { langTrait } from "../resolve/library";
import { lowerConstArgument } from "./constants";
import { substitute, substituteAll } from "./fold";
import { declaredGenerics, genericsNodeOf, identityArgs, ownerOf, ownParams } from "./generics";
import { boundsWrittenOn, lowerBounds, lowerTraitPath } from "./lower-bounds";
import { TypeLowering } from "./lower-type";
import { Memo, memoize } from "./memo";
import { programOf } from "./program";
import {
  type BoundRegion,
  ERROR,
  type GenericParam,
  implementing,
  makeType,
  type OpaqueDef,
  paramType,
  type Predicate,
  STATIC,
  type TraitPredicate,
  type Type,
  type TypeOf,
  UNSAFE,
} from "./type";

export interface Signature {
  params: Type[];
  result: Type;
  /** The lifetimes that each call chooses, named and elided. */
  binds: BoundRegion[];
  opaques: OpaqueDef[];
}

export const signatureOf = memoize((def: FnDef): Signature => {
  const { params, result, hasSelf } = def.item;
  const opaques: OpaqueDef[] = [];
  const types = params.map(({ type }) => type);
  const lowered = new TypeLowering(def).signature(types, result, hasSelf, opaques);
  const binds = [...declaredGenerics(def).lateBound, ...lowered.elided];
  return { params: lowered.params, result: lowered.result, binds, opaques };
});

export const fieldType = memoize((field: FieldDef): Type => new TypeLowering(field.variant.adt).lower(field.node.type));

export function fieldTypesOf(variant: VariantDef, args: Type[]): Type[] {
  return variant.fields.map((field) => substitute(fieldType(field), args));
}

/** The signature of a function or constructor as a function pointer type, not yet normalised. */
export function signatureOfItem({ def, args }: TypeOf<"fnItem">): TypeOf<"fnPointer"> {
  if (def.kind === "variant") {
    return makeType("fnPointer", undefined, [...fieldTypesOf(def, args), makeType("adt", def.adt, args)], []);
  }
  const { params, result, binds } = signatureOf(def);
  const parts = substituteAll([...params, result], args);
  return makeType("fnPointer", def.item.isUnsafe ? UNSAFE : undefined, parts, binds);
}

export const constType = memoize((def: ConstDef): Type => {
  const lowering = new TypeLowering(def);
  lowering.elision = () => STATIC;
  return anonymousConstTypes.get(def) ?? lowering.lower(def.item.type);
});

/** The types of the unnamed constants in array lengths, generic arguments and discriminants. */
export const anonymousConstTypes = new Memo<ConstDef, Type>();

export const aliasType = memoize(
  (def: AliasDef): Type => {
    const lowering = new TypeLowering(def);
    if (def.owner) lowering.elisionProblem = "elided-in-associated-type";
    return def.item.type ? lowering.lower(def.item.type) : ERROR;
  },
  (def) => {
    programOf(def).report("cycle", def.item.type?.span ?? def.span, def.name);
    return ERROR;
  },
);

export function constParamType(def: ItemDef, { node }: GenericParam): Type {
  // Any other type is reported with the declaration, and might mention the parameter itself.
  const isPlain =
    node?.kind === "const" && node.type.kind === "path" && !node.type.path.segments.some(({ args }) => args);
  return isPlain ? new TypeLowering(def).lower(node.type) : ERROR;
}

const isLoweringDefault = new WeakSet<GenericParam>();

export function paramDefault(def: ItemDef, param: GenericParam): Type | undefined {
  const { node } = param;
  if (isLoweringDefault.has(param)) {
    programOf(def).report("cycle", param.span, def.name);
    return ERROR;
  }
  if (node?.kind === "type") {
    isLoweringDefault.add(param);
    const type = node.default && new TypeLowering(def).lower(node.default);
    isLoweringDefault.delete(param);
    return type;
  }
  if (node?.kind !== "const" || !node.default) return undefined;
  return lowerConstArgument(new TypeLowering(def), node.default, constParamType(def, param));
}

export interface ImplHeader {
  selfType: Type;
  trait?: TraitPredicate;
}

const selfTypesSoFar = new Memo<ImplDef, Type>();

export const implHeader = memoize(
  (def: ImplDef): ImplHeader => {
    const lowering = new TypeLowering(def);
    const { params } = declaredGenerics(def);
    lowering.elision = (span, isHidden) => {
      if (isHidden) lowering.report("hidden-lifetime-in-impl", span);
      params.push({ kind: "lifetime", name: "'_", index: params.length, span });
      return paramType(params[params.length - 1]);
    };
    const selfType = lowering.lower(def.item.selfType);
    selfTypesSoFar.set(def, selfType);
    return { selfType, trait: def.item.trait && lowerTraitPath(lowering, def.item.trait, selfType) };
  },
  // `impl Add<Self> for Point` mentions `Self` before its header is complete.
  (def): ImplHeader => ({ selfType: selfTypesSoFar.get(def) ?? ERROR }),
);

/** The bounds that an item itself declares. `Sized` bounds come last, since they rarely decide anything. */
export const ownPredicates = memoize(
  (def: ItemDef): Predicate[] => {
    const lowering = new TypeLowering(def);
    const predicates: Predicate[] = [];
    const sized: Predicate[] = [];
    for (const param of ownParams(def)) {
      const self = paramType(param);
      const isSelf = def.kind === "trait" && param.index === 0;
      const inline = param.node && "bounds" in param.node ? param.node.bounds : (param.implTrait?.bounds ?? []);
      lowering.elisionProblem = param.implTrait ? "elided-in-impl-trait" : "elided-in-bound";
      predicates.push(...lowerBounds(lowering, self, isSelf ? def.item.supertraits : inline));
      const isRelaxed = isSelf || boundsWrittenOn(def, param).some((bound) => bound.relaxed);
      if (param.kind === "type" && !isRelaxed) sized.push(implementing(langTrait("sized"), self));
    }
    lowering.elisionProblem = "elided-in-bound";
    for (const clause of genericsNodeOf(def).where) {
      lowering.underBinder(clause.kind === "type" ? clause.binder : [], () => {
        const self =
          clause.kind === "type"
            ? lowering.lower(clause.type)
            : lowering.lifetime(clause.lifetime, clause.lifetime.span);
        predicates.push(...lowerBounds(lowering, self, clause.bounds));
      });
    }
    return [...predicates, ...sized];
  },
  () => [],
);

/** What every use of an item must prove. */
export const predicatesOf = memoize((def: ItemDef): Predicate[] => {
  const owner = ownerOf(def);
  if (!owner) return ownPredicates(def);
  const inherited = owner.kind === "trait" ? [implementing(owner, ...identityArgs(owner))] : ownPredicates(owner);
  return [...inherited, ...ownPredicates(def)];
});

function subjectOf(predicate: Predicate): Type {
  if (predicate.kind === "outlives") return predicate.longer;
  return predicate.kind === "trait" ? predicate.args[0] : predicate.projection.args[0];
}

/** What holds of every type that implements a trait: its bounds on `Self`. */
export function superPredicates(trait: TraitDef): Predicate[] {
  return ownPredicates(trait).filter((predicate) => {
    let subject = subjectOf(predicate);
    while (subject.kind === "projection") subject = subject.args[0];
    return subject.kind === "param" && subject.def.index === 0;
  });
}

/** The bounds that a trait declares on its associated type. */
export const assocTypeBounds = memoize((def: AliasDef): Predicate[] =>
  lowerBounds(new TypeLowering(def), makeType("projection", def, identityArgs(def)), def.item.bounds, true),
);
