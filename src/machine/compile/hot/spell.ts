/**
 * The JavaScript text for an effect or condition of a fast run. Where it has a shape, the text does the common case
 * in line. In every other case, such as an overflow, a bigint or a bad index, the text calls the effect itself.
 * The text may use the variables `slots`, `machine`, `a`, `b` and `c`.
 */
import type { Condition, Effect } from "../../code";
import { Pointer } from "../../memory";
import { type ShapeOf, shapeOf, type Site } from "./shape";
import { spellNative } from "./spell-natives";

/** Longer values are copied by the effect's own loop. */
const MOST_SLOTS = 12;
const LARGEST_FRAME = 300;

export interface Speller {
  /** The name by which the text can refer to a value. */
  nameOf(value: unknown): string;
  /** A statement that has this text written afresh soon, as what it assumed has changed. */
  expire: string;
}

function offsetOf({ offset, index, stride = 1 }: Site): string {
  return index === undefined ? `${offset}` : `${offset} + slots[${index}] * ${stride}`;
}

function spellCopy({ from, to, size }: ShapeOf<"copy">): string | undefined {
  if (size > MOST_SLOTS) return undefined;
  // At most one of the two is behind a pointer or an index.
  const far = [from, to].find((site) => site.pointer !== undefined || site.index !== undefined);
  const slot = (site: Site, part: number): string => (site === far ? `b[c + ${part}]` : `slots[${site.offset + part}]`);
  const copies = Array.from({ length: size }, (_, part) => `${slot(to, part)} = ${slot(from, part)};`).join(" ");
  if (!far) return copies;
  if (far.pointer === undefined) return `b = slots; c = ${offsetOf(far)}; ${copies}`;
  return `a = slots[${far.pointer}]; b = a.slots; c = a.offset + ${offsetOf(far)}; ${copies}`;
}

function spellPoint({ address, to }: ShapeOf<"point">, pointer: string): string {
  const offset = offsetOf(address);
  if (address.pointer !== undefined) {
    return `a = slots[${address.pointer}]; slots[${to}] = new ${pointer}(a.slots, a.offset + ${offset}, undefined, a.storage);`;
  }
  // In a loop the slot mostly holds this very pointer already.
  const isOther = `a === undefined || a.slots !== slots || a.offset !== ${offset} || a.meta !== undefined`;
  return `a = slots[${to}]; if (${isOther}) slots[${to}] = new ${pointer}(slots, ${offset}, undefined, undefined);`;
}

function spellInteger({ operator, left, right, to, low, high }: ShapeOf<"integer">, call: string): string | undefined {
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

function spellCall({ code, sources, result }: ShapeOf<"call">, speller: Speller, call: string): string | undefined {
  const { template } = code;
  const slots = template.map((value, index) => {
    if (index < sources.length) return `slots[${sources[index]}]`;
    if (value === undefined) return "";
    return typeof value === "number" && !Object.is(value, -0) ? `${value}` : speller.nameOf(value);
  });
  if (!code.entry || slots.length > LARGEST_FRAME) return undefined;
  const callee = speller.nameOf(code);
  // Ending in an `undefined` and a hole makes the literal the same kind of array as any other frame.
  const enter = `machine.enter(${callee}, [${[...slots, "undefined"].join(",")},,], ${result});`;
  return `if (${callee}.template === ${speller.nameOf(template)}) ${enter} else { ${speller.expire} ${call} }`;
}

function spellShape(effect: Effect, speller: Speller, call: string): string | undefined {
  const shape = shapeOf(effect);
  switch (shape?.kind) {
    case "copy":
      return spellCopy(shape);
    case "point":
      return spellPoint(shape, speller.nameOf(Pointer));
    case "set":
      return shape.targets.map((target) => `slots[${target}] = ${shape.value};`).join(" ");
    case "construct": {
      const { start, sources, tag } = shape;
      if (sources.length > MOST_SLOTS) return undefined;
      const fields = sources.map((source, index) => `slots[${start + index}] = slots[${source}];`).join(" ");
      return tag ? `${fields} slots[${tag.at}] = ${tag.value};` : fields;
    }
    case "both":
      return `${spellEffect(shape.first, speller)} ${spellEffect(shape.second, speller)}`;
    case "integer":
      return spellInteger(shape, call);
    case "float":
      return `slots[${shape.to}] = slots[${shape.left}] ${shape.operator} slots[${shape.right}];`;
    case "narrow":
      return `a = slots[${shape.from}]; if (a >= ${shape.low} && a <= ${shape.high}) slots[${shape.to}] = a; else ${call}`;
    case "truth":
      return `slots[${shape.to}] = ${spellCondition(shape.condition, speller)} ? 1 : 0;`;
    case "bounds": {
      const { pointer, layout } = shape.address;
      return `if (slots[${shape.index}] >= ${layout.length ?? `slots[${pointer}].meta`}) ${call}`;
    }
    case "call":
      return spellCall(shape, speller, call);
    case "native":
      return spellNative(shape, speller.nameOf(Pointer), call);
    default:
      return undefined;
  }
}

export function spellEffect(effect: Effect, speller: Speller): string {
  const call = `${speller.nameOf(effect)}(slots, machine);`;
  return spellShape(effect, speller, call) ?? call;
}

export function spellCondition(condition: Condition, speller: Speller): string {
  const shape = shapeOf(condition);
  switch (shape?.kind) {
    case "compare": {
      const operator = shape.operator === "==" || shape.operator === "!=" ? `${shape.operator}=` : shape.operator;
      return `(slots[${shape.left}] ${operator} slots[${shape.right}])`;
    }
    case "equals":
      return `(slots[${shape.slot}] === ${shape.value})`;
    case "anySet":
      return `(${shape.flags.map((flag) => `slots[${flag}] !== undefined`).join(" || ")})`;
    default:
      return `${speller.nameOf(condition)}(slots, machine)`;
  }
}
