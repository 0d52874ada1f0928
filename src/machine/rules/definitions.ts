/** Defining an item gives it a location in `genv`. */
import type { FnDef, ItemDef } from "../../resolve/defs";
import type { Program } from "../../types";
import type { Effect } from "../state/code";
import type { Assembler } from "../compile/assembler";
import type { Machine } from "../state/machine";
import { itemBindings } from "../view/items";
import { locationCount } from "../view/locations";
import type { RuleText } from "./rule";

const group = "Definitions";

const DEFINES: RuleText["cells"] = [
  ["genv", "$F => $L"],
  ["store", "$L => $V"],
  ["nextLoc", "$L => $L3"],
];

export const functionWithoutReturnType: RuleText = {
  name: "Function-Definition-without-Return-Type",
  group,
  fromPaper: true,
  before: "fn $F($TIDs) { $S }",
  after: "fn $F($TIDs) -> () { $S }",
  sentence: "`$F` names no return type, so it returns `()`.",
};

export const functionReturningLastExpression: RuleText = {
  name: "Function-Definition-Return-by-Last-Expression",
  group,
  fromPaper: true,
  before: "fn $F($TIDs) -> $T { $S $E }",
  after: "fn $F($TIDs) -> $T { $S return $E; }",
  sentence: "The body of `$F` ends in `$E` with no semicolon, so that is what it returns.",
};

export const functionWithReturnType: RuleText = {
  name: "Function-Definition-with-Return-Type",
  group,
  fromPaper: true,
  before: "fn $F($TIDs) -> $T { $S }",
  after: ".",
  cells: DEFINES,
  sentence: "The function `$F` is stored at location $L, ready to be called.",
};

export const structDefinition: RuleText = {
  name: "Struct-Definition",
  group,
  fromPaper: true,
  before: "struct $F { $TIDs }",
  after: ".",
  cells: DEFINES,
  sentence: "The struct `$F` and the list of its fields are stored at location $L.",
};

export const enumDefinition: RuleText = {
  name: "Enum-Definition",
  group,
  before: "enum $F { $TIDs }",
  after: ".",
  cells: DEFINES,
  sentence: "The enum `$F` and the list of its variants are stored at location $L.",
};

export const traitDefinition: RuleText = {
  name: "Trait-Definition",
  group,
  before: "trait $F { $TIDs }",
  after: ".",
  cells: DEFINES,
  sentence: "The trait `$F` and the list of its items are stored at location $L.",
};

export const implDefinition: RuleText = {
  name: "Impl-Definition",
  group,
  before: "$F { $TIDs }",
  after: ".",
  cells: DEFINES,
  sentence: "The items of `$F` are stored at location $L.",
};

export const constantDefinition: RuleText = {
  name: "Constant-Definition",
  group,
  before: "const $F: $T = $V;",
  after: ".",
  cells: DEFINES,
  sentence: "The constant `$F` is `$V`, and each use of it gets a copy of its own.",
};

export const staticDefinition: RuleText = {
  name: "Static-Definition",
  group,
  before: "static $F: $T = $V;",
  after: ".",
  cells: DEFINES,
  sentence: "The static `$F` lives at location $L for the whole run, and starts as `$V`.",
};

const DEFINING_RULES = {
  fn: functionWithReturnType,
  struct: structDefinition,
  enum: enumDefinition,
  trait: traitDefinition,
  impl: implDefinition,
  const: constantDefinition,
  static: staticDefinition,
};

function rewritesOf({ item }: FnDef): RuleText[] {
  if (!item.result) return [functionWithoutReturnType];
  return item.body?.().tail ? [functionReturningLastExpression] : [];
}

function define(def: ItemDef): Effect {
  return (_, { registers, loader }) => {
    const location = registers.nextLocation;
    registers.definitions = { def, location, earlier: registers.definitions };
    const allocation = def.kind === "static" ? loader.constants.allocationOf(def) : undefined;
    if (allocation) allocation.location = location;
    registers.nextLocation += allocation ? locationCount(allocation.layout) : 1;
  };
}

function takesLocation(def: ItemDef): def is Exclude<ItemDef, { kind: "type" }> {
  return def.kind !== "type" && def.span.macro === undefined && !(def.kind === "impl" && def.item.derived);
}

/** The items that are defined before `main` is called. */
export function moduleItems(program: Program): ItemDef[] {
  return [...program.crate.upstream, program.crate]
    .flatMap(({ items }) => items)
    .filter((def) => def.scope.kind === "mod" && !("owner" in def && def.owner) && takesLocation(def))
    .sort((a, b) => a.span.from - b.span.from);
}

function isDefined(def: ItemDef, machine: Machine): boolean {
  let definition = machine.registers.definitions;
  while (definition && definition.def !== def) definition = definition.earlier;
  return definition !== undefined;
}

/** A block's items are defined only the first time that it is entered. */
export function assembleDefinitions(assembler: Assembler, items: ItemDef[], inBlock: boolean): void {
  const defs = items.filter(takesLocation);
  if (defs.length === 0) return;
  const assemble = (): void => {
    for (const def of defs) {
      const step = { span: def.item.span, item: def, bind: itemBindings(def) };
      for (const rule of def.kind === "fn" ? rewritesOf(def) : []) assembler.effect(undefined, { ...step, rule });
      assembler.effect(define(def), { ...step, rule: DEFINING_RULES[def.kind] });
    }
  };
  if (inBlock) assembler.when((_, machine) => !isDefined(defs[defs.length - 1], machine), assemble);
  else assemble();
}
