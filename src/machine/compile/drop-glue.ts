/** Dropping a value: its destructor, then each of its parts in order. */
import { makeType, refTo, UNIT } from "../../types/type";
import type { Effect } from "../state/code";
import type { FieldLayout, Layout } from "../state/layout";
import { langOf, targetOf } from "../state/layouts";
import type { Pointer } from "../state/slots";
import { NATIVES } from "../natives";
import { elementOfVec } from "../natives/values";
import { type Address, elementOf, follow, inFrame, lengthReader, partOf, pointerInFrame } from "./address";
import type { Assembler, Label } from "./assembler";
import { assembleCall, callCode } from "./calls";
import { slotEquals } from "./shape";

/** Most drops are of a `String`, or of a `Vec` of plain values, and need no frame. */
function bufferFreeing(layout: Layout, pointer: number, result: number): Effect | undefined {
  const lang = langOf(layout);
  if (lang !== "string" && lang !== "vec") return undefined;
  return NATIVES.vec_drop({ types: [elementOfVec(layout)], params: [], returns: layout, args: [pointer], result });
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

/** Assembles each part in order. If one panics, the later ones still run. */
function inTurn(assembler: Assembler, parts: (() => void)[]): void {
  const cleanups = parts.map((): Label => ({}));
  parts.forEach((part, index) => {
    assembler.unwind = cleanups[index + 1];
    part();
  });
  if (parts.length < 2) return;
  const end: Label = {};
  assembler.jump(end);
  assembler.cleanup = true;
  for (let index = 1; index < parts.length; index++) {
    assembler.place(cleanups[index]);
    parts[index]();
  }
  assembler.continueUnwinding(undefined);
  assembler.cleanup = false;
  assembler.place(end);
}

function dropElements(assembler: Assembler, address: Address): void {
  const lengthOf = lengthReader(address);
  const index = assembler.preload([-1]);
  const dropRest = (): void => {
    const again = assembler.place();
    assembler.when(
      (slots) => (slots[index] = (slots[index] as number) + 1) < lengthOf(slots),
      () => {
        assembleDrop(assembler, elementOf(assembler, address, index, targetOf(address.layout)));
        assembler.jump(again);
      },
    );
  };
  assembler.ensuring(dropRest, dropRest);
}

export function freeBox(assembler: Assembler, box: Address): void {
  const pointer = inFrame(assembler, box, 1);
  assembler.effect((slots, machine) => machine.free(slots[pointer] as Pointer));
}

/** Assembles `body` to run when the enum or struct at this address is of this variant. */
export function whenVariant(assembler: Assembler, address: Address, variant: number, body: () => void): void {
  if (address.layout.kind !== "enum") return body();
  const tag = inFrame(assembler, address, 1);
  assembler.when(slotEquals(tag, variant), body);
}

function partsOf(assembler: Assembler, address: Address): (() => void)[] {
  const { layout } = address;
  if (langOf(layout) === "box") {
    return [
      () => assembleDrop(assembler, follow(assembler, address, targetOf(layout))),
      () => freeBox(assembler, address),
    ];
  }
  const dropField = (variant: number, field: FieldLayout) => (): void =>
    whenVariant(assembler, address, variant, () =>
      assembleDrop(assembler, partOf(address, field.offset, field.layout)),
    );
  const parts = layout.variants.flatMap((fields, variant) =>
    fields.filter((field) => field.layout.needsDrop).map((field) => dropField(variant, field)),
  );

  const { program, layouts } = assembler.loader;
  const destructor = layout.type.kind === "adt" && program.destructorOf(layout.type);
  if (!destructor) return parts;
  const callDestructor = (): void =>
    assembleCall(assembler, {
      callee: makeType("fnItem", destructor.def, destructor.args),
      args: [{ offset: address.pointer as number, layout: layouts.of(refTo(layout.type, true)) }],
      result: { offset: assembler.reserve(1), layout: layouts.of(UNIT) },
    });
  return [callDestructor, ...parts];
}

export function assembleDropGlue(assembler: Assembler, layout: Layout): void {
  const pointer = { offset: assembler.reserve(1), layout };
  if (layout.needsDrop && langOf(layout) !== "manually_drop") {
    const address = follow(assembler, pointer, layout);
    if (layout.kind === "array" || layout.kind === "slice") dropElements(assembler, address);
    else inTurn(assembler, partsOf(assembler, address));
  }
  assembler.transfer((_, machine) => machine.leave(0, 0));
}
