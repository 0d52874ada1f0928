/** Where the borrow stacks change. That takes a step only for memory that a raw pointer has led to. */
import type { InstructionOf, Local, Rvalue } from "../../cfg/body";
import { type StackCells, stackPop, stackPush } from "../rules/raw-pointers";
import type { Place, Rule } from "../rules/rule";
import { pointerAt, type Value } from "../state/address";
import type { Condition, Effect, Subject } from "../state/code";
import { libraryNameOf } from "../state/layouts";
import type { Use } from "../state/memory/borrow-stack";
import { noteRawPointer } from "../state/memory/raw-pointers";
import { holdsReferences, type Occasion, pointersIn } from "../state/memory/retagging";
import { hasStacks, type Watch } from "../state/memory/watch";
import type { Pointer } from "../state/slots";
import { usageOf } from "../state/usage";
import type { Label } from "./assembler";
import type { BodyUnit } from "./unit";

/** Applies the rule in a step of its own when `isShown`. Otherwise it is applied silently if it `isNeeded`. */
function applyWhere<Args>(
  unit: BodyUnit,
  rule: Rule<Args, StackCells>,
  args: Args,
  subject: Subject,
  isShown: Condition,
  isNeeded: boolean,
): void {
  const { assembler, cells, instruction } = unit;
  const effect: Effect = (slots, machine) => rule.apply(args, cells.focus(slots, machine));
  const end: Label = {};
  if (unit.tracked && unit.loader.checks.aliasing && instruction.span.macro === undefined && !instruction.cleanup) {
    assembler.when(isShown, () => {
      assembler.effect(effect, { rule, span: instruction.span, subject, incidental: true });
      assembler.jump(end);
    });
  }
  if (isNeeded) assembler.effect(effect);
  assembler.place(end);
}

function assemblePush(unit: BodyUnit, value: Value, occasion: Occasion): void {
  if (occasion !== "raw" && !holdsReferences(value.layout)) return;
  const place = { ...value, moveFlags: [] };
  const isShown: Condition = (slots) => {
    const at = pointerAt(place, slots);
    return pointersIn(place.layout, at.slots, at.offset, occasion).some(
      ({ pointer: { allocation } }) =>
        allocation && hasStacks(allocation) && (occasion === "raw" || allocation.shadow?.hasRawPointer),
    );
  };
  applyWhere(unit, stackPush, { place, occasion }, { kind: "push", address: place, occasion }, isShown, true);
}

/** A use pops by itself. This shows it coming. */
export function assemblePop(unit: BodyUnit, place: Place, use: Use): void {
  if (!unit.tracked || !unit.loader.checks.aliasing) return;
  const isShown: Condition = (slots, { memory }) => {
    const pointer = pointerAt(place, slots);
    return (
      pointer.allocation?.shadow?.hasRawPointer === true &&
      (memory.watch as Watch).poppedBy(pointer, place.layout, use).length > 0
    );
  };
  applyWhere(unit, stackPop, { place, use }, { kind: "pop", address: place, use }, isShown, false);
}

/** A raw pointer that is made from another, or to a `static mut`, keeps the tag that it has. */
function isFreshRawPointer({ place: { local, projections } }: Rvalue & { kind: "borrow" }): boolean {
  const last = projections.findLast((projection) => projection.kind === "deref");
  return last ? last.through !== "raw" : !(local.role === "static" && local.mutable);
}

function waitsForCall(unit: BodyUnit, local: Local): boolean {
  const { writes, lastRead } = usageOf(unit.body).locals[local.index];
  const made = unit.body.instructions[writes[0]];
  return (
    made?.kind === "assign" &&
    made.value.kind === "borrow" &&
    made.value.mode === "twoPhase" &&
    lastRead > writes[0] + 1
  );
}

/** `to` holds the value of the assignment that has just been assembled. */
export function assembleRetags(unit: BodyUnit, { place, value }: InstructionOf<"assign">, to: Value): void {
  if (value.kind === "borrow" && value.raw) {
    // The library's references keep their caller's tag, so a `*mut` that it hands out must get one of its own.
    if (isFreshRawPointer(value) && (unit.stepped || value.mode === "mutable")) assemblePush(unit, to, "raw");
  } else if (unit.stepped && ["borrow", "copy", "move", "aggregate"].includes(value.kind)) {
    if (value.kind === "borrow" && value.mode === "fake") return;
    assemblePush(unit, to, value.kind === "borrow" && waitsForCall(unit, place.local) ? "reserved" : "value");
  }
}

export function assembleArgumentRetags(unit: BodyUnit): void {
  if (!unit.stepped || !unit.loader.checks.rawPointers) return;
  for (const param of unit.body.params) assemblePush(unit, unit.local(param), "argument");
}

/** The library takes its arguments as they are, so those that were only reserved become unique here. */
export function assembleActivationRetags(unit: BodyUnit, { args }: InstructionOf<"call">): void {
  if (!unit.stepped || !unit.loader.checks.rawPointers) return;
  for (const arg of args)
    if (arg.kind === "value" && waitsForCall(unit, arg.local)) assemblePush(unit, unit.local(arg.local), "value");
}

export function assembleResultRetags(unit: BodyUnit, result: Value): void {
  if (!unit.stepped || !unit.loader.checks.rawPointers) return;
  const { offset, layout } = result;
  if (layout.type.kind !== "pointer" && libraryNameOf(layout) !== "NonNull") return assemblePush(unit, result, "value");
  const kind = layout.type.kind === "pointer" && !layout.type.def.mutable ? "raw-const" : "raw-mutable";
  unit.assembler.effect((slots, { memory }) => {
    slots[offset] = noteRawPointer(memory, slots[offset] as Pointer, kind);
  });
}
