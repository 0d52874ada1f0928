/** Finds the impls and methods of one crate by trait and by name. */
import type { CrateDefs } from "../../resolve/crate";
import type { ConstDef, FnDef, ImplDef, TraitDef } from "../../resolve/defs";
import { traitOfPath } from "../lower-bounds";
import { memoize } from "../memo";
import { implHeader } from "../signatures";
import type { Type } from "../type";
import { isUnknown } from "./table";

type Member = FnDef | ConstDef;
type Container = TraitDef | ImplDef;

/** A container that declares some name. Its members of that name are unpacked on first need. */
interface Holder {
  container: Container;
  head: string | undefined;
  members: Member[] | undefined;
}

export function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** What an impl's type and a goal's must share. Nothing for a type that could stand for any. */
export function headOf(type: Type): string | undefined {
  if (type.kind === "infer") return type.def.sort === "any" ? undefined : type.def.sort;
  if (type.kind === "projection" || type.kind === "error" || type.kind === "param") return undefined;
  return type.kind === "adt" ? type.def.name : type.kind;
}

/** The library's items are told apart by their summaries, so that only those that a program asks about are unpacked. */
function headOfImpl(impl: ImplDef): string | undefined {
  return impl.crate.library ? impl.item.selfHead : headOf(implHeader(impl).selfType);
}

const traitOf = memoize(({ scope, item }: ImplDef) => item.trait && traitOfPath(scope, item.trait));

function traitNameOf(impl: ImplDef): string | undefined {
  return impl.crate.library ? impl.item.traitName : traitOf(impl)?.name;
}

function declares(container: Container, name: string): boolean {
  if (container.crate.library) return container.item.memberNames?.includes(` ${name} `) ?? false;
  return container.items.some((member) => member.name === name);
}

/** The impls of one trait in one crate. */
class TraitImpls {
  private every?: ImplDef[];
  private readonly byHead = new Map<string | undefined, ImplDef[]>();

  constructor(
    private readonly trait: TraitDef,
    /** These are of any trait with its name. */
    private readonly namesakes: ImplDef[],
  ) {}

  get all(): ImplDef[] {
    return (this.every ??= this.namesakes.filter((impl) => traitOf(impl) === this.trait));
  }

  /** Those that might be for a type, with the blanket ones last. */
  for(type: Type): ImplDef[] {
    if (type.kind === "error" || isUnknown(type)) return this.all;
    // The library has no impl for a user's type, and its tables must not grow with every program.
    const isForeign = type.kind === "adt" && !type.def.crate.library && this.namesakes[0]?.crate.library;
    const head = isForeign ? undefined : headOf(type);
    let impls = this.byHead.get(head);
    if (!impls) {
      impls = head === undefined ? this.withHead(head) : [...this.withHead(head), ...this.withHead(undefined)];
      this.byHead.set(head, impls);
    }
    return impls;
  }

  private withHead(head: string | undefined): ImplDef[] {
    return this.namesakes.filter((impl) => headOfImpl(impl) === head && traitOf(impl) === this.trait);
  }
}

export class ImplIndex {
  private readonly byTraitName = new Map<string | undefined, ImplDef[]>();
  private readonly byTrait = new Map<TraitDef, TraitImpls>();
  /** Traits and inherent impls. */
  private readonly containers: Container[] = [];
  private readonly byMemberName = new Map<string, Holder[]>();

  constructor(private readonly crate: CrateDefs) {
    for (const def of crate.items) {
      if (def.kind === "impl" && (crate.library ? def.item.traitName : def.item.trait)) {
        append(this.byTraitName, traitNameOf(def), def);
      } else if (def.kind === "impl" || def.kind === "trait") {
        this.containers.push(def);
      }
    }
  }

  implsOf(trait: TraitDef): TraitImpls {
    let impls = this.byTrait.get(trait);
    if (!impls) this.byTrait.set(trait, (impls = new TraitImpls(trait, this.byTraitName.get(trait.name) ?? [])));
    return impls;
  }

  /** The functions and constants of traits and inherent impls. Given types, it may leave out the impls for others. */
  membersNamed(name: string, types?: Type[]): Member[] {
    const heads = this.crate.library ? types?.map(headOf) : undefined;
    const members: Member[] = [];
    for (const holder of this.holdersOf(name)) {
      if (heads && holder.head !== undefined && !heads.includes(holder.head)) continue;
      holder.members ??= holder.container.items.filter(
        (each): each is Member => each.name === name && each.kind !== "type",
      );
      members.push(...holder.members);
    }
    return members;
  }

  private holdersOf(name: string): Holder[] {
    let holders = this.byMemberName.get(name);
    if (holders) return holders;
    holders = this.containers
      .filter((container) => declares(container, name))
      .map((container) => {
        const head = container.kind === "impl" ? container.item.selfHead : undefined;
        return { container, head, members: undefined };
      });
    this.byMemberName.set(name, holders);
    return holders;
  }
}

export const implIndexOf = memoize((crate: CrateDefs) => new ImplIndex(crate));
