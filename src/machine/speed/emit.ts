/**
 * The JavaScript text for an effect or condition of a fast run. Where it has a shape, the text does the common case
 * in line. In every other case, such as an overflow, a bigint or a bad index, the text calls the effect itself.
 * The text may use the variables `slots`, `machine`, `a`, `b` and `c`.
 */
import type { Condition, Effect } from "../state/code";
import { Pointer } from "../state/slots";
import { type ShapeOf, shapeOf, type Site } from "../compile/shape";
import { emitNative } from "./emit-natives";

/** Longer values are copied by the effect's own loop. */
const MOST_SLOTS = 12;
const LARGEST_FRAME = 300;

export interface Emitter {
  /** The name by which the text can refer to a value. */
  nameOf(value: unknown): string;
  /** A statement that has this text written afresh soon, as what it assumed has changed. */
  expire: string;
}

function offsetOf({ offset, index, stride = 1 }: Site): string {
  return index === undefined ? `${offset}` : `${offset} + slots[${index}] * ${stride}`;
}

function emitCopy({ from, to, size }: ShapeOf<"copy">): string | undefined {
  if (size > MOST_SLOTS) return undefined;
  // At most one of the two is behind a pointer or an index.
  const far = [from, to].find((site) => site.pointer !== undefined || site.index !== undefined);
  const slot = (site: Site, part: number): string => (site === far ? `b[c + ${part}]` : `slots[${site.offset + part}]`);
  const copies = Array.from({ length: size }, (_, part) => `${slot(to, part)} = ${slot(from, part)};`).join(" ");
  if (!far) return copies;
  if (far.pointer === undefined) return `b = slots; c = ${offsetOf(far)}; ${copies}`;
  return `a = slots[${far.pointer}]; b = a.slots; c = a.offset + ${offsetOf(far)}; ${copies}`;
}

function emitPoint({ address, to }: ShapeOf<"point">, pointer: string): string {
  const offset = offsetOf(address);
  if (address.pointer !== undefined) {
    return `a = slots[${address.pointer}]; slots[${to}] = new ${pointer}(a.slots, a.offset + ${offset}, undefined, a.allocation);`;
  }
  // In a loop the slot mostly holds this very pointer already.
  const isOther = `a === undefined || a.slots !== slots || a.offset !== ${offset} || a.meta !== undefined`;
  return `a = slots[${to}]; if (${isOther}) slots[${to}] = new ${pointer}(slots, ${offset}, undefined, undefined);`;
}

function emitInteger({ operator, left, right, to, low, high }: ShapeOf<"integer">, call: string): string | undefined {
  const inRange = (result: string): string => `(c = ${result}) >= ${low} && c <= ${high}`;
  const areSmall = "a >= 0 && b >= 0 && a <= 0x7fffffff && b <= 0x7fffffff";
  const computes = {
    "+": inRange("a + b"),
    "-": inRange("a - b"),
    "*": inRange("a * b + 0"),
    "/": `a >= 0 && b > 0 && ${inRange("Math.floor(a / b)")}`,
    "%": `a >= 0 && b > 0 && ${inRange("a - Math.floor(a / b) * b")}`,
    "&": `${areSmall} && ${inRange("a & b")}`,
    "|": `${areSmall} && ${inRange("a | b")}`,
    "^": `${areSmall} && ${inRange("a ^ b")}`,
    "<<": undefined,
    ">>": undefined,
  }[operator];
  if (!computes) return undefined;
  const isPlain = `typeof a === "number" && typeof b === "number" && ${computes}`;
  return `a = slots[${left}]; b = slots[${right}]; if (${isPlain}) slots[${to}] = c; else ${call}`;
}

function emitCall({ code, sources, result }: ShapeOf<"call">, emitter: Emitter, call: string): string | undefined {
  const { template } = code;
  const slots = template.map((value, index) => {
    if (index < sources.length) return `slots[${sources[index]}]`;
    if (value === undefined) return "";
    return typeof value === "number" && !Object.is(value, -0) ? `${value}` : emitter.nameOf(value);
  });
  if (!code.entry || slots.length > LARGEST_FRAME) return undefined;
  const callee = emitter.nameOf(code);
  // Ending in an `undefined` and a hole makes the literal the same kind of array as any other frame.
  const enter = `machine.enter(${callee}, [${[...slots, "undefined"].join(",")},,], ${result});`;
  return `if (${callee}.template === ${emitter.nameOf(template)}) ${enter} else { ${emitter.expire} ${call} }`;
}

function emitComparison({ operator, left, right }: ShapeOf<"compare" | "truth">): string {
  const strict = operator === "==" || operator === "!=" ? `${operator}=` : operator;
  return `(slots[${left}] ${strict} slots[${right}])`;
}

function emitShape(effect: Effect, emitter: Emitter, call: string): string | undefined {
  const shape = shapeOf(effect);
  switch (shape?.kind) {
    case "copy":
      return emitCopy(shape);
    case "point":
      return emitPoint(shape, emitter.nameOf(Pointer));
    case "set":
      return shape.targets.map((target) => `slots[${target}] = ${shape.value};`).join(" ");
    case "construct": {
      const { start, sources, tag } = shape;
      if (sources.length > MOST_SLOTS) return undefined;
      const fields = sources.map((source, index) => `slots[${start + index}] = slots[${source}];`).join(" ");
      return tag ? `${fields} slots[${tag.at}] = ${tag.value};` : fields;
    }
    case "both":
      return `${emitEffect(shape.first, emitter)} ${emitEffect(shape.second, emitter)}`;
    case "integer":
      return emitInteger(shape, call);
    case "float":
      return `slots[${shape.to}] = slots[${shape.left}] ${shape.operator} slots[${shape.right}];`;
    case "narrow":
      return `a = slots[${shape.from}]; if (a >= ${shape.low} && a <= ${shape.high}) slots[${shape.to}] = a; else ${call}`;
    case "truth":
      return `slots[${shape.to}] = ${emitComparison(shape)} ? 1 : 0;`;
    case "bounds": {
      const { pointer, layout } = shape.address;
      return `if (slots[${shape.index}] >= ${layout.length ?? `slots[${pointer}].meta`}) ${call}`;
    }
    case "call":
      return emitCall(shape, emitter, call);
    case "native":
      return emitNative(shape, emitter.nameOf(Pointer), call);
    default:
      return undefined;
  }
}

export function emitEffect(effect: Effect, emitter: Emitter): string {
  const call = `${emitter.nameOf(effect)}(slots, machine);`;
  return emitShape(effect, emitter, call) ?? call;
}

export function emitCondition(condition: Condition, emitter: Emitter): string {
  const shape = shapeOf(condition);
  switch (shape?.kind) {
    case "compare":
      return emitComparison(shape);
    case "equals":
      return `(slots[${shape.slot}] === ${shape.value})`;
    case "anySet":
      return `(${shape.flags.map((flag) => `slots[${flag}] !== undefined`).join(" || ")})`;
    default:
      return `${emitter.nameOf(condition)}(slots, machine)`;
  }
}
