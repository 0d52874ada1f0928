/**
 * Lets the code compiled for one program serve a later version of it, whose declarations are the same. Types and items
 * stay those of the first version. Only a function whose body has changed is taken from a later one.
 */
import type { BodyFacts } from "../../borrowck/facts";
import { itemOf } from "../../borrowck/regions/signature";
import type { Body } from "../../cfg/body";
import type { CrateDefs } from "../../resolve";
import type { AdtDef, FnDef, ItemDef } from "../../resolve/defs";
import type { Span } from "../../syntax/span";
import { signatureOf } from "../../types";
import { type DynShape, makeType, type OpaqueDef, type Type } from "../../types/type";
import type { FactsOf, Revised } from "../state/loader";
import { stopUnsupported } from "../state/signals";

function opaquesIn(type: Type): OpaqueDef[] {
  return type.kind === "opaque" ? [type.def] : type.args.flatMap(opaquesIn);
}

function haveSameItems({ items }: CrateDefs, { items: others }: CrateDefs): boolean {
  const isSame = ({ kind, name }: ItemDef, index: number) => kind === others[index].kind && name === others[index].name;
  return items.length === others.length && items.every(isSame);
}

export class Revisions implements Revised {
  private readonly originals = new WeakMap<ItemDef, ItemDef>();
  private readonly latest = new Map<ItemDef, FnDef>();
  private readonly facts = new WeakMap<CrateDefs, FactsOf>();

  /** By original: where each body that may be edited lies in the version at hand. */
  private readonly places = new Map<ItemDef, Span>();
  /** Whether the run has asked for a position that cannot be found in the version at hand. */
  hasLostPlace = false;

  constructor(private readonly first: CrateDefs[]) {}

  /** Pairs each item of a later version with its original. Returns false if they do not pair up. */
  admit(crates: CrateDefs[], factsOf: FactsOf): boolean {
    const { first } = this;
    if (crates.length !== first.length || !crates.every((crate, index) => haveSameItems(crate, first[index])))
      return false;
    crates.forEach((crate, index) => {
      this.facts.set(crate, factsOf);
      crate.items.forEach((def, place) => this.originals.set(def, first[index].items[place]));
    });
    return true;
  }

  /** From now on, this is the body of its original. */
  replaceWith(def: FnDef): void {
    this.latest.set(this.originalOf(def), def);
  }

  /** The function's body is the last `length` characters of it. */
  place(def: FnDef, length: number): void {
    this.places.set(this.originalOf(def), { from: def.span.to - length, to: def.span.to });
  }

  /** Where an offset in a body has moved to in the version at hand. */
  offsetNow(body: Body, offset: number): number {
    const item = itemOf(body);
    const place = this.places.get(this.originalOf(item));
    const moved = place && offset + place.to - item.span.to;
    if (moved !== undefined && place && place.from <= moved && moved <= place.to) return moved;
    this.hasLostPlace = true;
    return 0;
  }

  originalOf<Def extends ItemDef>(def: Def): Def {
    return (this.originals.get(def) ?? def) as Def;
  }

  latestOf(def: FnDef): FnDef {
    return this.latest.get(def) ?? def;
  }

  factsOf(body: Body): BodyFacts | undefined {
    return this.facts.get(itemOf(body).crate)?.(body);
  }

  /** A closure keeps its own identity, as no code outside its function can name it. */
  originalType(type: Type): Type {
    const args = type.args.map((arg) => this.originalType(arg));
    const def = this.originalHead(type);
    const isSame = def === type.def && args.every((arg, index) => arg === type.args[index]);
    return isSame ? type : makeType(type.kind, def, args, type.binds);
  }

  private originalHead(type: Type): Type["def"] {
    switch (type.kind) {
      case "adt":
      case "projection":
        return this.originalOf(type.def);
      case "fnItem":
        if (type.def.kind !== "variant") return this.originalOf(type.def);
        return this.originalOf<AdtDef>(type.def.adt).variants[type.def.index];
      case "dyn":
        return this.originalShape(type.def);
      case "opaque":
        return this.originalOpaque(type.def);
      default:
        return type.def;
    }
  }

  private originalShape(shape: DynShape): DynShape {
    const principal = shape.principal && this.originalOf(shape.principal);
    if (principal === shape.principal) return shape;
    const key = shape.key.replace(/^\d+/, String(principal?.id));
    return { key, principal, autos: shape.autos, assocs: shape.assocs.map((assoc) => this.originalOf(assoc)) };
  }

  private originalOpaque(def: OpaqueDef): OpaqueDef {
    const owner = this.originalOf(def.owner);
    if (owner === def.owner) return def;
    const place = opaquesIn(signatureOf(def.owner).result).indexOf(def);
    return opaquesIn(signatureOf(owner).result)[place] ?? stopUnsupported("an `impl Trait` within another, in a rerun");
  }
}
