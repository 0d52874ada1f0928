/** What a running machine asks about its program. `run/loader.ts` answers, compiling each body at its first call. */
import type { BodyFacts } from "../../borrowck/facts";
import type { Body } from "../../cfg/body";
import type { ConstDef, FnDef, ItemDef } from "../../resolve/defs";
import type { Program } from "../../types";
import type { Type } from "../../types/type";
import type { ClosureDef } from "../../types/typed-tree";
import type { Code } from "./code";
import type { Layout } from "./layout";
import type { Layouts } from "./layouts";
import type { Addresses } from "./memory/addresses";
import type { Checks } from "./memory/watch";
import type { Allocation, Slot } from "./slots";

/**
 * - `fast`: counts steps, but keeps no cells and checks no premises. Only for a program that the checker accepts.
 * - `tracked`: keeps the cells and checks every premise.
 * - `anyway`: keeps the cells, with the premises off.
 * - `silent`: takes no steps at all. It computes constants.
 */
export type Mode = "fast" | "tracked" | "anyway" | "silent";

export type FactsOf = (body: Body) => BodyFacts | undefined;

export type BodyOwner = FnDef | ConstDef | ClosureDef;

export function isUserWritten(owner: BodyOwner): boolean {
  const item = owner.kind === "closure" ? owner.owner : owner;
  return !item.crate.library && !(item.owner?.kind === "impl" && item.owner.item.derived);
}

export interface ConstantValues {
  layoutOf(def: ConstDef, args: Type[]): Layout;
  /** Throws `Stop` if it has no value. */
  valueOf(def: ConstDef, args: Type[]): Slot[];
  readonly addresses: Addresses;
  allocationOf(def: ConstDef): Allocation;
  /** The statics that have been used so far. */
  statics(): Iterable<Allocation>;
  resetStatics(): void;
}

/** How the bodies of a later version of the program fit into the first. See `run/revisions.ts`. */
export interface Revised {
  latestOf(def: FnDef): FnDef;
  originalOf<Def extends ItemDef>(def: Def): Def;
  originalType(type: Type): Type;
  offsetNow(body: Body, offset: number): number;
}

export interface Loader {
  readonly revisions?: Revised;
  readonly program: Program;
  readonly layouts: Layouts;
  readonly constants: ConstantValues;
  readonly mode: Mode;
  /** Whether the cells are kept. */
  readonly tracked: boolean;
  /** Whether its runs have a scheduler, and so choice points. */
  readonly isScheduled: boolean;
  readonly checks: Checks;
  readonly factsOf: FactsOf;
  isStepped(owner: BodyOwner): boolean;
  bodyCode(owner: FnDef | ClosureDef, args: Type[]): Code;
  /** The code behind a function pointer, whose slot holds the layout of a function item or of a closure. */
  functionCode(callee: Layout): Code;
  /** The code of a trait's method for the type behind a `dyn`. */
  methodCode(method: Layout, self: Layout): Code;
  /** Code that takes a pointer and drops what it points to. */
  dropGlue(layout: Layout): Code;
  typeId(layout: Layout): number;
}
