/** The text for an effect or condition that stays in its frame. An effect that may fail writes nothing before it does. */
import { type ShapeOf, shapeOf, slotRange } from "../compile/shape";
import type { Condition, Effect } from "../state/code";
import { copySlots, newSlots, type Slot } from "../state/slots";
import { MOST_SLOTS } from "./accesses";
import { emitComparison, emitComputation, emitFloat, emitInteger, emitNarrowing } from "./emit-arithmetic";
import { emitNative } from "./emit-natives";
import { attempt, repeatInto } from "./run";
import type { Writer } from "./writer";

function emitCopy({ from, to, size }: ShapeOf<"copy">, writer: Writer): string {
  if (size <= MOST_SLOTS) return writer.moveAll(writer.open(from, size), writer.open(to, size, "cd"), size);
  const [source, target] = [writer.locate(from, size), writer.locate(to, size)];
  return `${writer.nameOf(copySlots)}(${source.array},${source.offset},${target.array},${target.offset},${size});`;
}

function emitConstruction({ to, size, tag, sources }: ShapeOf<"construct">, writer: Writer): string {
  const start = tag === undefined ? to : to + 1;
  let text = sources.map((source, index) => writer.move(source, start + index)).join("");
  for (let unused = start + sources.length; unused < to + size; unused++) text += writer.discard(unused);
  return tag === undefined ? text : text + writer.assign(to, { kind: "constant", value: tag });
}

function emitRepetition({ from, size, to, count }: ShapeOf<"repeat">, writer: Writer): string {
  const value = slotRange(from, size).map((slot) => writer.read(slot));
  const { array, offset } = writer.locate({ offset: to }, size * count);
  return `${writer.nameOf(repeatInto)}(${array},${offset},${count},[${value}]);`;
}

function emitFormat({ value, sources, to }: ShapeOf<"format">, writer: Writer): string {
  const [pieces, layouts, formatters] = [value.pieces, value.layouts, value.formatters].map((part) =>
    writer.nameOf(part),
  );
  const args = sources.map((source) => writer.read(source));
  return writer.write(to, `{pieces:${pieces},args:[${args}],layouts:${layouts},formatters:${formatters}}`);
}

/** By effect. No effect is ever in the middle of another. */
const standIns = new WeakMap<Effect | Condition, Slot[]>();

/** Runs the effect itself, on an array that stands in for its frame. It leaves in `c` whether a condition holds. */
function emitOpaque(run: Effect | Condition, { reads, writes }: ShapeOf<"opaque">, writer: Writer): string {
  if (!standIns.has(run)) standIns.set(run, newSlots(Math.max(0, ...reads, ...writes) + 1));
  const frame = writer.nameOf(standIns.get(run));
  const before = reads.map((slot) => `${frame}[${slot}]=${writer.read(slot)};`).join("");
  const call = `if((c=${writer.nameOf(attempt)}(${writer.nameOf(run)},${frame},r))===void 0)${writer.leave("thrown")}`;
  return before + call + writes.map((slot) => writer.write(slot, `${frame}[${slot}]`)).join("");
}

export function emitEffect(effect: Effect, writer: Writer): string {
  const shape = shapeOf(effect);
  switch (shape?.kind) {
    case "copy":
      return emitCopy(shape, writer);
    case "point":
      return writer.point(shape.address, shape.address.layout.size, shape.to);
    case "position":
      return writer.write(
        shape.to,
        `${writer.read(shape.outer)}*${shape.stride}+${writer.read(shape.index)}*${shape.size}`,
      );
    case "set":
      return shape.targets.map((target) => writer.write(target, writer.literal(shape.value))).join("");
    case "construct":
      return emitConstruction(shape, writer);
    case "repeat":
      return emitRepetition(shape, writer);
    case "format":
      return emitFormat(shape, writer);
    case "both":
      return emitEffect(shape.first, writer) + emitEffect(shape.second, writer);
    case "compute":
      return emitComputation(shape, writer);
    case "integer":
      return emitInteger(shape, writer);
    case "float":
      return emitFloat(shape, writer);
    case "narrow":
      return emitNarrowing(shape, writer);
    case "truth":
      return writer.write(shape.to, `${emitComparison(shape.operator, shape.left, shape.right, writer)}?1:0`);
    case "bounds": {
      const { pointer, layout } = shape.address;
      const length = layout.length ?? writer.pointerIn(pointer as number).length;
      return `if(${writer.read(shape.index)}>=${length})${writer.leave("before")}`;
    }
    case "native":
      return emitNative(shape, writer);
    case "discriminant": {
      const tag = writer.read(writer.open({ pointer: shape.pointer, offset: 0 }, 1).at(0));
      return writer.write(shape.to, shape.values.length === 0 ? "0" : `${writer.nameOf(shape.values)}[${tag}]`);
    }
    case "free":
      return `m.memory.free(${writer.read(shape.pointer)},${writer.nameOf(shape.layout)});`;
    case "opaque":
      return emitOpaque(effect, shape, writer);
    default:
      return "";
  }
}

/** `test` is an expression, which is right once `setup` has run. */
export function emitCondition(condition: Condition, writer: Writer): { setup?: string; test: string } {
  const shape = shapeOf(condition);
  switch (shape?.kind) {
    case "compare":
      return { test: emitComparison(shape.operator, shape.left, shape.right, writer) };
    case "equals":
      return { test: `${writer.read(shape.slot)}===${writer.literal(shape.value)}` };
    case "within": {
      const [value, low, high] = [writer.read(shape.slot), writer.literal(shape.low), writer.literal(shape.high)];
      return { test: `${value}>=${low}&&${value}${shape.isClosed ? "<=" : "<"}${high}` };
    }
    case "allEqual":
      return { test: shape.flags.map((flag) => `${writer.read(flag)}===${shape.value}`).join("&&") };
    case "anySet":
      return { test: shape.flags.map((flag) => `${writer.read(flag)}!==void 0`).join("||") };
    case "opaque":
      return { setup: emitOpaque(condition, shape, writer), test: "c" };
    default:
      throw new Error("a superblock cannot test this condition");
  }
}
