/** The steps that define items: those of the crate before `main` is called, and those of a block on entering it. */
import type { FnDef, ItemDef } from "../../resolve/defs";
import type { Program } from "../../types";
import {
  constantDefinition,
  enumDefinition,
  functionReturningLastExpression,
  functionWithoutReturnType,
  functionWithReturnType,
  implDefinition,
  staticDefinition,
  structDefinition,
  traitDefinition,
} from "../rules/definitions";
import type { Condition } from "../state/code";
import type { Machine } from "../state/machine";
import type { RuleText } from "../state/rule-text";
import type { Assembler } from "./assembler";
import { using } from "./shape";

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
      const step = { span: def.item.span, item: def };
      const rewrites = def.kind === "fn" ? rewritesOf(assembler.loader.revisions?.latestOf(def) ?? def) : [];
      for (const rule of rewrites) assembler.effect(undefined, { ...step, rule });
      const rule = DEFINING_RULES[def.kind];
      // Only `genv` changes, and it belongs to no frame.
      assembler.effect(
        using([], [], (_, machine) => rule.apply({ item: def }, { genv: machine })),
        { ...step, rule },
      );
    }
  };
  if (inBlock)
    assembler.when(
      using<Condition>([], [], (_, machine) => !isDefined(defs[defs.length - 1], machine)),
      assemble,
    );
  else assemble();
}
