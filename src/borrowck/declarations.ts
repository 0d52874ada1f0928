/** Lifetimes in declarations: fields and associated types must make sense, and an impl must keep its trait's promises. */
import type { AliasDef, AssocDef, ConstDef, FnDef, ImplDef, ItemDef } from "../resolve/defs";
import type { Span } from "../syntax/span";
import { boundRegionChooser, substitute, substitutePredicate } from "../types/fold";
import { identityArgs, ownParams } from "../types/generics";
import { spanOfBound } from "../types/lower-bounds";
import { type Program, programOf } from "../types/program";
import {
  aliasType,
  assocTypeBounds,
  constType,
  fieldType,
  implHeader,
  ownPredicates,
  signatureOf,
} from "../types/signatures";
import { elaborate, environmentOf } from "../types/traits/environment";
import { type Predicate, type TraitPredicate, type Type, HAS_ERROR, makeType, paramType } from "../types/type";
import { Assumptions, codeForShortType } from "./regions/assumptions";
import { wellFormedness } from "./regions/components";
import { type Cause, type Constraint, RegionGraph, type Universal } from "./regions/graph";
import { Relations } from "./regions/relations";
import { CONTRAVARIANT, COVARIANT } from "./regions/variance";

type Shortfall = { longer: Universal; shorter: Universal; path: Constraint[] } | { longer: Type; shorter: Universal };

export type DeclarationError = { code: string | null; span: Span; name: string } & (
  | { kind: "too-short"; longer: Universal | Type; shorter: Universal }
  | { kind: "differs-from-trait" | "stricter-than-trait" | "other-lifetime-parameters" | "stricter-than-type" }
);

/** A place to require things under an item's assumptions. */
class Trial {
  readonly graph = new RegionGraph();
  readonly relations: Relations;
  readonly assumptions: Assumptions;
  readonly cause: Cause;

  constructor(item: ItemDef, bounds = environmentOf(item)) {
    this.cause = { category: "bound", span: item.span, point: 0 };
    this.relations = new Relations(this.graph, programOf(item), bounds);
    this.assumptions = new Assumptions(this.graph, this.relations, this.cause);
    this.assumptions.enter(item, "signature", bounds);
  }

  normalize(type: Type): Type {
    return this.relations.normalize(type, this.cause);
  }

  prove(goals: Predicate[]): Shortfall | undefined {
    this.relations.prove(goals, this.cause);
    return this.shortfall();
  }

  wellFormed(type: Type): Shortfall | undefined {
    this.relations.wellFormed(this.normalize(type), this.cause);
    return this.shortfall();
  }

  /** The first thing required so far that the assumptions do not give. */
  shortfall(): Shortfall | undefined {
    const { graph, assumptions } = this;
    for (const longer of graph.universals.values()) {
      const shorter = graph
        .universalsAmong(graph.outlivedBy(longer.id))
        .find(({ id }) => !assumptions.promises(longer.id, id));
      if (shorter) return { longer, shorter, path: graph.pathTo(longer.id, (region) => region === shorter.id) ?? [] };
    }
    for (const { type, region } of this.relations.typeTests) {
      const [shorter] = assumptions.unmetBy(type, region);
      if (shorter) return { longer: type, shorter };
    }
    return undefined;
  }
}

function tooShort(
  shortfall: Shortfall | undefined,
  code: string,
  span: Span,
  name: string,
): DeclarationError | undefined {
  if (!shortfall) return undefined;
  const { longer, shorter } = shortfall;
  return {
    kind: "too-short",
    code: "path" in shortfall ? code : codeForShortType(shorter),
    span,
    name,
    longer,
    shorter,
  };
}

/** The trait's item takes the impl's own parameters, kind for kind. Nothing if their lifetimes differ in number. */
function argsFor(own: AssocDef, declared: AssocDef, trait: TraitPredicate): Type[] | undefined {
  const lifetimes = ownParams(own).filter(({ kind }) => kind === "lifetime");
  const others = ownParams(own).filter(({ kind }) => kind !== "lifetime");
  const params = ownParams(declared).map(({ kind }) => (kind === "lifetime" ? lifetimes : others).shift());
  if (lifetimes.length > 0 || params.includes(undefined)) return undefined;
  return [...trait.args, ...params.flatMap((param) => (param ? paramType(param) : []))];
}

function checkMethod(own: FnDef, declared: FnDef, args: Type[]): DeclarationError | undefined {
  const { span, name } = own;
  const promised = elaborate(ownPredicates(declared).map((bound) => substitutePredicate(bound, args)));
  const trial = new Trial(own, [...environmentOf(own.owner as ImplDef), ...promised]);
  const partsOf = (def: FnDef) => [...signatureOf(def).params, signatureOf(def).result];
  const forAnyCaller = boundRegionChooser((region) => trial.assumptions.declare(region, "signature"));
  const wanted = partsOf(declared).map((type) =>
    trial.assumptions.assumeWellFormed(forAnyCaller(substitute(type, args))),
  );
  const stricter = ownPredicates(own).find((bound) => trial.prove([bound]));
  if (stricter) return { kind: "stricter-than-trait", code: "E0276", span: spanOfBound.get(stricter) ?? span, name };

  const given = partsOf(own).map(boundRegionChooser(() => trial.graph.fresh()));
  given.forEach((type, index) => {
    const variance = index < given.length - 1 ? CONTRAVARIANT : COVARIANT;
    trial.relations.relate(trial.normalize(type), wanted[index], variance, trial.cause);
  });
  const shortfall = trial.shortfall();
  if (!shortfall) return undefined;
  const isDirect = "path" in shortfall && shortfall.path.length === 1;
  return { kind: "differs-from-trait", code: isDirect ? "E0308" : null, span, name };
}

function checkAssociatedType(own: AliasDef, declared: AliasDef, args: Type[]): DeclarationError | undefined {
  const span = own.item.type?.span ?? own.span;
  const bounds = assocTypeBounds(declared).map((bound) => substitutePredicate(bound, args));
  const trial = new Trial(own);
  return (
    tooShort(trial.wellFormed(aliasType(own)), "E0491", span, own.name) ??
    tooShort(trial.prove(bounds), "E0477", span, own.name)
  );
}

function checkConstant(own: ConstDef, declared: ConstDef, args: Type[]): DeclarationError | undefined {
  const trial = new Trial(own);
  trial.relations.flow(
    trial.normalize(constType(own)),
    trial.normalize(substitute(constType(declared), args)),
    trial.cause,
  );
  return trial.shortfall() && { kind: "differs-from-trait", code: "E0308", span: own.span, name: own.name };
}

function checkMember(own: AssocDef, trait: TraitPredicate): DeclarationError | undefined {
  const declared = trait.trait.items.find(({ name, kind }) => name === own.name && kind === own.kind);
  if (!declared) return undefined;
  const args = argsFor(own, declared, trait);
  if (!args) return { kind: "other-lifetime-parameters", code: "E0195", span: own.span, name: own.name };
  if (own.kind === "fn") return checkMethod(own, declared as FnDef, args);
  return own.kind === "type"
    ? checkAssociatedType(own, declared as AliasDef, args)
    : checkConstant(own, declared as ConstDef, args);
}

function checkHeader(impl: ImplDef, trait: TraitPredicate): DeclarationError | undefined {
  const [self] = trait.args;
  if (trait.trait.lang === "drop" && self.kind === "adt") {
    const ofType = elaborate(ownPredicates(self.def).map((bound) => substitutePredicate(bound, self.args)));
    const shortfall = new Trial(impl, ofType).prove(ownPredicates(impl));
    return shortfall && { kind: "stricter-than-type", code: "E0367", span: impl.span, name: self.def.name };
  }
  const bounds = ownPredicates(trait.trait).map((bound) => substitutePredicate(bound, trait.args));
  return tooShort(new Trial(impl).prove(bounds), "E0478", impl.item.selfType.span, trait.trait.name);
}

function checkItem(item: ItemDef): (DeclarationError | undefined)[] {
  if (item.kind === "struct" || item.kind === "enum") {
    const fields = item.variants
      .flatMap((variant) => variant.fields)
      .filter((field) => wellFormedness(fieldType(field)).length > 0);
    return fields.map((field) => {
      const trial = new Trial(item);
      // Whatever the fields need of the type's own lifetimes is implied, but nothing about `'static` is.
      trial.assumptions.assumeWellFormed(makeType("adt", item, identityArgs(item)));
      return tooShort(trial.wellFormed(fieldType(field)), "E0491", field.node.type.span, field.name);
    });
  }
  const trait = item.kind === "impl" && !item.item.derived ? implHeader(item).trait : undefined;
  if (item.kind !== "impl" || !trait || trait.args.some(({ flags }) => flags & HAS_ERROR)) return [];
  return [checkHeader(item, trait), ...item.items.map((member) => checkMember(member, trait))];
}

/** For a program whose declarations have no other errors. */
export function checkDeclarations(program: Program): DeclarationError[] {
  return program.crate.items.flatMap(checkItem).filter((error) => error !== undefined);
}
