/** A constant that depends on generic parameters is computed for each set of arguments that the program may reach. */
import type { FnDef, ItemDef } from "../resolve/defs";
import { genericsOf, type Program, typedBodyOf, typeKey } from "../types";
import type { Type } from "../types/type";
import { operandsOf } from "./body";
import { bodyOf } from "./lower-body";

/** A function that calls itself with ever larger types has no end of instances. */
const MOST_INSTANCES = 200;

function isGenericConstant(def: ItemDef): boolean {
  return def.kind === "const" && def.item.value !== undefined && genericsOf(def).params.length > 0;
}

export function evaluateGenericConstants(program: Program): void {
  if (!program.main || !program.crate.items.some(isGenericConstant)) return;
  const instances = new Map<string, { def: FnDef; args: Type[] }>([["main", { def: program.main, args: [] }]]);
  for (const { def, args } of instances.values()) {
    const bodies = [def, ...typedBodyOf(def).closures].map((owner) => bodyOf(owner));
    for (const instruction of bodies.flatMap(({ instructions }) => instructions)) {
      if (instruction.kind === "assign" && instruction.value.kind === "namedConstant") {
        const typeArgs = instruction.value.args.map((arg) => program.concrete(arg, args));
        const constant = program.resolveConstant(instruction.value.def, typeArgs);
        if (!constant.def.crate.library && isGenericConstant(constant.def))
          program.valueOf(constant.def, constant.args);
      }
      for (const operand of operandsOf(instruction)) {
        if (operand.kind !== "constant" || operand.type.kind !== "fnItem" || instances.size >= MOST_INSTANCES) continue;
        const item = program.concrete(operand.type, args);
        const callee = program.resolveCallee(item);
        if (callee.kind === "body" && !callee.def.crate.library && callee.def.item.body)
          instances.set(typeKey(item), callee);
      }
    }
  }
}
