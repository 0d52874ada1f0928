/** Values that take no step to put together, and constants. */
import type { Operand, Rvalue } from "../../cfg/body";
import { isUnit } from "../../types/type";
import type { FormatValue } from "../natives/format-value";
import type { Value } from "../state/address";
import type { Effect } from "../state/code";
import type { Layout } from "../state/layout";
import { targetOf } from "../state/layouts";
import { constantPointer } from "../state/memory/positions";
import { encodeValue } from "../state/memory/raw-pointers";
import { Stop } from "../state/signals";
import { copySlots, Pointer, RawBytes } from "../state/slots";
import { slotOf } from "../state/unit";
import { construct } from "./frames";
import { copyWithin } from "./places";
import { shaped, slotRange, using } from "./shape";
import type { BodyUnit } from "./unit";

export function use(unit: BodyUnit, operand: Operand, to: Value): Effect | undefined {
  const from = unit.operand(operand);
  // Where nobody looks, the slot of a `()` holds its value from the start.
  if (from.layout.type.kind === "never" || (!unit.tracked && isUnit(to.layout.type))) return undefined;
  return copyWithin(from.offset, to.offset, to.layout.size);
}

/** A constant owns no heap memory, so evaluating it again for each element gives the same slots. */
export function repeat({ offset, layout }: Value, to: Value): Effect {
  const { length = 0 } = to.layout;
  if (length === 0) return construct(to, 0, []);
  return shaped({ kind: "repeat", from: offset, size: layout.size, to: to.offset, count: length }, (slots) => {
    for (let index = 0; index < length; index++)
      copySlots(slots, offset, slots, to.offset + index * layout.size, layout.size);
  });
}

/** Nothing can change or free the copy, so only a run with raw pointers follows it. */
export function promote(unit: BodyUnit, { offset, layout }: Value, to: Value): Effect {
  const isFollowed = unit.stepped && unit.loader.checks.rawPointers;
  let followed: Pointer | undefined;
  return using(slotRange(offset, layout.size), [to.offset], (slots) => {
    const copy = followed ?? new Pointer(slots.slice(offset, offset + layout.size), 0, undefined, undefined);
    slots[to.offset] = isFollowed ? (followed ??= constantPointer(copy, layout)) : copy;
  });
}

/** A union holds the bytes of the one field that is given, and the rest of it is uninitialised. */
export function union({ offset, layout }: Value, to: Value): Effect {
  return (slots, { memory }) => {
    slots[to.offset] = new RawBytes(encodeValue(memory, layout, slots, offset));
  };
}

export function format(unit: BodyUnit, value: Rvalue & { kind: "format" }, to: Value): Effect {
  const args = value.args.map((arg) => unit.operand(arg));
  const layouts = args.map((arg) => targetOf(arg.layout));
  const formatters = value.formatters.map((formatter) => formatter && unit.layoutOf(formatter));
  const { pieces } = value;
  const sources = args.map((arg) => arg.offset);
  return shaped({ kind: "format", value: { pieces, layouts, formatters }, sources, to: to.offset }, (slots) => {
    const pointers = sources.map((source) => slots[source] as Pointer);
    slots[to.offset] = { pieces, args: pointers, layouts, formatters } satisfies FormatValue;
  });
}

/** The constant in the frame, or else why it has no value, which matters only to a run that reaches it. */
export function constantValue(
  unit: BodyUnit,
  value: Rvalue & { kind: "namedConstant" | "constParam" },
  layout: Layout,
): Value | Stop {
  const { assembler, loader } = unit;
  if (value.kind === "constParam") {
    return { offset: assembler.constant(slotOf(unit.concrete(value.param).def as bigint, layout)), layout };
  }
  const typeArgs = value.args.map((arg) => unit.concrete(arg));
  const { def, args } = loader.program.resolveConstant(unit.item(value.def), typeArgs);
  try {
    return { offset: assembler.preload(loader.constants.valueOf(def, args)), layout };
  } catch (signal) {
    if (signal instanceof Stop) return signal;
    throw signal;
  }
}

export function throwing(signal: Stop): Effect {
  return () => {
    throw signal;
  };
}
