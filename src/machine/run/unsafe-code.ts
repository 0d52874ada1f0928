/** Whether a program does anything that the borrow checker does not vouch for, so that its run must watch memory. */
import { bodyOf } from "../../cfg";
import { type Body, type Instruction, operandsOf, type Place, typeOfOperand, typeOfPlace } from "../../cfg/body";
import type { CrateDefs } from "../../resolve";
import { type FnDef, type ItemDef, moduleOf } from "../../resolve/defs";
import { type Program, typedBodyOf, typeKey } from "../../types";
import { Memo } from "../../types/memo";
import { isUnion, type Type } from "../../types/type";
import { isUserWritten } from "../state/loader";

const RAW_MODULES = new Set(["ptr", "alloc"]);
/** These only compare or show pointers, which any run can do. */
const HARMLESS = new Set(["eq", "ne", "addr_eq", "is_null", "null", "null_mut", "fmt"]);

function isUnchecked(def: FnDef): boolean {
  if (def.item.isUnsafe) return true;
  return def.crate.library && RAW_MODULES.has(moduleOf(def.scope).name) && !HARMLESS.has(def.name);
}

function isUncheckedType(type: Type): boolean {
  if (type.kind === "fnItem") return type.def.kind === "fn" && isUnchecked(type.def);
  if (type.kind === "fnPointer") return type.def !== undefined;
  return isUnion(type) || (type.kind === "adt" && type.def.crate.library && type.def.name === "MaybeUninit");
}

function isUncheckedPlace({ local, projections }: Place): boolean {
  if (local.role === "static" && local.mutable) return true;
  if (isUnion(local.type)) return true;
  return projections.some((step) => isUnion(step.type) || (step.kind === "deref" && step.through === "raw"));
}

function isUncheckedInstruction(instruction: Instruction): boolean {
  if (operandsOf(instruction).some((operand) => isUncheckedType(typeOfOperand(operand)))) return true;
  if ("place" in instruction && isUncheckedPlace(instruction.place)) return true;
  if (instruction.kind !== "assign") return false;
  const { value, place } = instruction;
  if ("place" in value) return isUncheckedPlace(value.place);
  if (value.kind !== "cast" || value.how !== "pointer") return false;
  const [from, to] = [typeOfOperand(value.operand), typeOfPlace(place)];
  return from.kind !== "pointer" || to.kind !== "pointer" || typeKey(from.args[0]) !== typeKey(to.args[0]);
}

function bodiesOf(def: ItemDef): Body[] {
  const hasCode = def.kind === "fn" ? def.item.body : (def.kind === "const" || def.kind === "static") && def.item.value;
  if (!hasCode || (def.kind !== "fn" && def.kind !== "const" && def.kind !== "static") || !isUserWritten(def))
    return [];
  const { closures, hasErrors } = typedBodyOf(def);
  return hasErrors ? [] : [def, ...closures].map((owner) => bodyOf(owner));
}

export function hasUnsafeBody(def: ItemDef): boolean {
  return bodiesOf(def).some(({ instructions }) => instructions.some(isUncheckedInstruction));
}

const uncheckedCrates = new Memo<CrateDefs, boolean>();

function isUncheckedCrate(crate: CrateDefs): boolean {
  const isUnchecked =
    uncheckedCrates.get(crate) ??
    crate.items.some((def) => (def.kind === "impl" && def.item.isUnsafe) || hasUnsafeBody(def));
  uncheckedCrates.set(crate, isUnchecked);
  return isUnchecked;
}

/** For a crate whose bodies are known to have none, which spares checking their types. */
export function vouchForSafety(crate: CrateDefs): void {
  uncheckedCrates.set(crate, false);
}

export function hasUnsafeCode({ crate }: Program): boolean {
  return isUncheckedCrate(crate) || crate.upstream.some(isUncheckedCrate);
}
