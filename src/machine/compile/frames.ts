/** Entering compiled code. The arguments lie at the start of the callee's frame, one after another. */
import { refTo, UNIT } from "../../types/type";
import { NATIVES } from "../natives";
import { elementOfVec } from "../natives/values";
import type { Address, Value } from "../state/address";
import type { Code, Effect, Step } from "../state/code";
import type { Layout } from "../state/layout";
import { langOf } from "../state/layouts";
import type { Pointer, Slot } from "../state/slots";
import type { Assembler } from "./assembler";
import { pointerInFrame } from "./places";
import { setSlots, shaped } from "./shape";
import { argumentsFor } from "./signatures";

/** For each slot of the callee's arguments, the caller's slot that it comes from. */
export function sourcesOf(args: Value[]): number[] {
  const sources: number[] = [];
  for (const { offset, layout } of args) for (let index = 0; index < layout.size; index++) sources.push(offset + index);
  return sources;
}

export function newFrameSlots(code: Code, slots: Slot[], sources: number[]): Slot[] {
  if (code.entry === undefined) code.prepare();
  const frame = code.template.slice();
  for (let index = 0; index < sources.length; index++) frame[index] = slots[sources[index]];
  return frame;
}

export function callCode(code: Code, args: Value[], result: number): Effect {
  const sources = sourcesOf(args);
  return shaped({ kind: "call", code, sources, result }, (slots, machine) =>
    machine.enter(code, newFrameSlots(code, slots, sources), result),
  );
}

/** A `result` that is only a slot says that the library or the machine makes the call, and vouches for its types. */
export function callPointer(
  assembler: Assembler,
  pointer: number,
  args: Value[],
  result: Value | number,
  step?: Step,
): void {
  const sources = sourcesOf(args);
  const offset = typeof result === "number" ? result : result.offset;
  const mayDiffer = typeof result !== "number" && assembler.loader.checks.rawPointers;
  assembler.transfer((slots, machine) => {
    const callee = slots[pointer] as Layout;
    const converted = mayDiffer ? argumentsFor(callee, args, result.layout, slots, machine) : undefined;
    const code = machine.loader.functionCode(callee);
    const frame = converted
      ? newFrameSlots(code, converted, [...converted.keys()])
      : newFrameSlots(code, slots, sources);
    machine.enter(code, frame, offset);
  }, step);
}

/** Writes the fields of a struct, tuple, closure, array or variant. */
export function construct({ offset, layout }: Value, variant: number, fields: Value[]): Effect {
  const start = layout.kind === "enum" ? offset + 1 : offset;
  const sources = sourcesOf(fields);
  if (sources.length === 0) return setSlots([offset], variant) as Effect;
  const tag = start === offset ? undefined : { at: offset, value: variant };
  return shaped({ kind: "construct", start, sources, tag }, (slots) => {
    for (let index = 0; index < sources.length; index++) slots[start + index] = slots[sources[index]];
    if (tag) slots[offset] = variant;
  });
}

/** Most drops are of a `String`, or of a `Vec` of plain values, and need no frame. */
function bufferFreeing(layout: Layout, pointer: number, result: number): Effect | undefined {
  const lang = langOf(layout);
  if (lang !== "string" && lang !== "vec") return undefined;
  return NATIVES.vec_drop({
    types: [elementOfVec(layout)],
    params: [],
    targets: [layout],
    returns: layout,
    args: [pointer],
    result,
  });
}

/** Calls the glue that drops the value at this address. */
export function assembleDrop(assembler: Assembler, address: Address): void {
  const { layout } = address;
  if (!layout.needsDrop) return;
  const { loader } = assembler;
  const offset = pointerInFrame(assembler, address);
  const ignored = assembler.reserve(1);
  const freeBuffer = bufferFreeing(layout, offset, ignored);
  if (freeBuffer) return assembler.effect(freeBuffer);
  if (layout.kind !== "dyn") {
    const pointer = { offset, layout: loader.layouts.of(refTo(UNIT)) };
    return assembler.transfer(callCode(loader.dropGlue(layout), [pointer], ignored));
  }
  assembler.transfer((slots, machine) => {
    const code = loader.dropGlue((slots[offset] as Pointer).meta as Layout);
    code.prepare();
    const frame = code.template.slice();
    frame[0] = slots[offset];
    machine.enter(code, frame, ignored);
  });
}
