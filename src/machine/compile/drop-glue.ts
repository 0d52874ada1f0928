/** Dropping a value: its destructor, then each of its parts in order. */
import { makeType, refTo, UNIT } from "../../types/type";
import { type Address, lengthReader, partOf } from "../state/address";
import type { Condition, Effect } from "../state/code";
import type { FieldLayout, Layout } from "../state/layout";
import { langOf, targetOf } from "../state/layouts";
import type { Pointer } from "../state/slots";
import type { Assembler, Label } from "./assembler";
import { assembleCall } from "./calls";
import { assembleDrop, returning } from "./frames";
import { elementOf, follow, inFrame } from "./places";
import { shaped, slotEquals, slotsLeadingTo, using } from "./shape";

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
  const advances: Condition = (slots) => (slots[index] = (slots[index] as number) + 1) < lengthOf(slots);
  const dropRest = (): void => {
    const again = assembler.place();
    assembler.when(using([index, ...slotsLeadingTo(address)], [index], advances), () => {
      assembleDrop(assembler, elementOf(assembler, address, index, targetOf(address.layout)));
      assembler.jump(again);
    });
  };
  assembler.ensuring(dropRest, dropRest);
}

export function freeBox(assembler: Assembler, box: Address): void {
  const pointer = inFrame(assembler, box);
  const layout = targetOf(box.layout);
  const free: Effect = (slots, { memory }) => memory.free(slots[pointer] as Pointer, layout);
  assembler.effect(shaped({ kind: "free", pointer, layout }, free));
}

/** Assembles `body` to run when the enum or struct at this address is of this variant. */
export function whenVariant(assembler: Assembler, address: Address, variant: number, body: () => void): void {
  if (address.layout.kind !== "enum") return body();
  const tag = inFrame(assembler, address);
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
  assembler.transfer(returning(0, 0));
}
