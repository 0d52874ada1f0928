/** Entering compiled code. The arguments lie at the start of the callee's frame, one after another. */
import { refTo, UNIT } from "../../types/type";
import { NATIVES } from "../natives";
import type { CallSite } from "../natives/native";
import { elementOfVec } from "../natives/values";
import type { Address, Value } from "../state/address";
import type { Code, Effect, Step } from "../state/code";
import type { Layout } from "../state/layout";
import { langOf } from "../state/layouts";
import type { Loader } from "../state/loader";
import type { Pointer, Slot } from "../state/slots";
import type { Assembler } from "./assembler";
import { pointerInFrame } from "./places";
import { type Passing, shaped, type ShapeOf } from "./shape";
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

function passing(args: Value[], result: Value | number): Passing {
  const sources = sourcesOf(args);
  if (typeof result === "number") return { sources, result, size: 1 };
  return { sources, result: result.offset, size: result.layout.size };
}

/** A `result` that is only a slot is of no interest. */
export function callCode(code: Code, args: Value[], result: Value | number): Effect {
  const { sources, result: offset, size } = passing(args, result);
  return shaped({ kind: "call", code, sources, result: offset, size }, (slots, machine) =>
    machine.enter(code, newFrameSlots(code, slots, sources), offset),
  );
}

/** Calls the code that the value in the slot `selector` chooses. */
export function dispatch(
  selector: number,
  codeFor: ShapeOf<"dispatch">["codeFor"],
  args: Value[],
  result: Value | number,
): Effect {
  const { sources, result: offset, size } = passing(args, result);
  return shaped({ kind: "dispatch", selector, codeFor, sources, result: offset, size }, (slots, machine) => {
    const code = codeFor(slots[selector], machine.loader);
    machine.enter(code, newFrameSlots(code, slots, sources), offset);
  });
}

export function returning(from: number, size: number): Effect {
  return shaped({ kind: "return", from, size }, (_, machine) => machine.leave(from, size));
}

function codeBehind(callee: Slot, loader: Loader): Code {
  return loader.functionCode(callee as Layout);
}

/** The library and the machine vouch for the types of their own calls, but the user's unsafe code may `mislead`. */
export function callPointer(
  assembler: Assembler,
  pointer: number,
  args: Value[],
  result: Value | number,
  step?: Step,
  misleads = false,
): void {
  const call = dispatch(pointer, codeBehind, args, result);
  if (!misleads || typeof result === "number" || !assembler.loader.checks.rawPointers)
    return assembler.transfer(call, step);
  assembler.transfer((slots, machine) => {
    const converted = argumentsFor(slots[pointer] as Layout, args, result.layout, slots, machine);
    if (!converted) return call(slots, machine);
    const code = codeBehind(slots[pointer], machine.loader);
    machine.enter(code, newFrameSlots(code, converted, [...converted.keys()]), result.offset);
  }, step);
}

/** Writes the fields of a struct, tuple, closure, array or variant. One that has none is just its number. */
export function construct({ offset, layout }: Value, variant: number, fields: Value[]): Effect {
  const sources = sourcesOf(fields);
  const tag = layout.kind === "enum" || sources.length === 0 ? variant : undefined;
  const start = tag === undefined ? offset : offset + 1;
  return shaped({ kind: "construct", to: offset, size: layout.size, tag, sources }, (slots) => {
    for (let index = 0; index < sources.length; index++) slots[start + index] = slots[sources[index]];
    if (tag !== undefined) slots[offset] = tag;
  });
}

/** Most drops are of a `String`, or of a `Vec` of plain values, and need no frame. */
function bufferFreeing({ layouts }: Loader, layout: Layout, pointer: Value, result: number): Effect | undefined {
  const lang = langOf(layout);
  if (lang !== "string" && lang !== "vec") return undefined;
  const site: CallSite = {
    types: [elementOfVec(layout)],
    params: [pointer.layout],
    targets: [layout],
    returns: layouts.of(UNIT),
    args: [pointer.offset],
    result,
  };
  const effect = NATIVES.vec_drop(site);
  return effect && shaped({ kind: "native", name: "vec_drop", site }, effect);
}

function glueBehind(pointer: Slot, loader: Loader): Code {
  return loader.dropGlue((pointer as Pointer).meta as Layout);
}

const THIN_POINTER = refTo(UNIT);

/** Calls the glue that drops the value at this address. */
export function assembleDrop(assembler: Assembler, address: Address): void {
  const { layout } = address;
  if (!layout.needsDrop) return;
  const { loader } = assembler;
  const pointer = { offset: pointerInFrame(assembler, address), layout: loader.layouts.of(THIN_POINTER) };
  const ignored = assembler.reserve(1);
  const freeBuffer = bufferFreeing(loader, layout, pointer, ignored);
  if (freeBuffer) assembler.effect(freeBuffer);
  else if (layout.kind === "dyn") assembler.transfer(dispatch(pointer.offset, glueBehind, [pointer], ignored));
  else assembler.transfer(callCode(loader.dropGlue(layout), [pointer], ignored));
}
