/** The text for a call of a native. For those that inner loops are made of, it does the common case in line. */
import { isUnit } from "../../types/type";
import { argumentSlotsOf, type ShapeOf, slotRange } from "../compile/shape";
import { NATIVES } from "../natives";
import { ERR, findNumber, OK } from "../natives/collections";
import { mixInteger } from "../natives/hashing";
import type { CallSite, NativeEffect } from "../natives/native";
import { BACK, FRONT, ITEMS } from "../natives/slices";
import { ASCII, CHAR_PROPERTIES, type CharProperty } from "../natives/strings";
import { BUFFER, CAPACITY, elementOfVec, inner, isScalar, LENGTH, NONE, nullPointer, SOME } from "../natives/values";
import type { IntegerShape } from "../state/layout";
import { decodeChar, utf8Length } from "../state/text";
import { MOST_SLOTS } from "./accesses";
import { arePlain, fitting, lowBits } from "./emit-arithmetic";
import { attempt, decodeLastChar } from "./run";
import { type Opened, plus, type PointerText, times, type Writer } from "./writer";

/** `call` gives the statements that run the native itself. It may use any scratch variable. */
type Template = (site: CallSite, writer: Writer, call: () => string) => string | undefined;

const NO_BUFFER = nullPointer();

interface Fields extends Opened {
  read(part: number): string;
  pointer(part: number): PointerText;
}

/** The fields of the first argument's target, for which it uses `a` and `b`. */
function receiver({ args: [self], targets }: CallSite, writer: Writer): Fields {
  const { setup, at } = writer.open({ pointer: self, offset: 0 }, targets[0].size);
  return { setup, at, read: (part) => writer.read(at(part)), pointer: (part) => writer.pointerIn(at(part)) };
}

/** The pointer `distance` slots after another. Without a `length`, it is thin. */
function advanced({ base, offset }: PointerText, distance: string, length?: string): PointerText {
  return { base, offset: distance === "0" ? offset : `${offset}+${distance}`, length };
}

/** The slots that a pointer leads to, for which it uses `c` and `d`. */
function behind({ base, offset }: PointerText): Opened {
  return { setup: `d=${offset};c=${base}.slots;`, at: (part) => `c[${plus("d", part)}]` };
}

function none({ result, returns }: CallSite, writer: Writer): string {
  const rest = slotRange(result + 1, returns.size - 1).map((slot) => writer.discard(slot));
  return writer.write(result, String(NONE)) + rest.join("");
}

/** A step of a slice's or a vector's iterator. */
function iteratorStep(end: typeof FRONT | typeof BACK, gives: "reference" | "value"): Template {
  return (site, writer) => {
    const [self, { size }, item] = [receiver(site, writer), site.types[0], site.result + 1];
    const isEmpty = `${self.read(FRONT)}>=${self.read(BACK)}`;
    const step = end === FRONT ? `d=${self.read(FRONT)};` : `d=${self.read(BACK)}-1;`;
    const element = advanced(self.pointer(ITEMS), times("d", size));
    const give =
      gives === "reference"
        ? writer.writePointer(item, element)
        : writer.moveAll(behind(element), writer.own(item), size);
    const some = step + writer.write(self.at(end), end === FRONT ? "d+1" : "d") + give;
    return `${self.setup}if(${isEmpty}){${none(site, writer)}}else{${some}${writer.write(site.result, String(SOME))}}`;
  };
}

/** A range of bigints is left to the machine's loop, so that any other range need not be in an array. */
function rangeStep(step: (range: Fields, writer: Writer) => { isEmpty: string; take: string }): Template {
  return (site, writer) => {
    const range = receiver(site, writer);
    const { bits } = site.types[0].integer as IntegerShape;
    const { isEmpty, take } = step(range, writer);
    const isLarge = `typeof(${range.read(0)})!="number"||${range.read(0)}===${Number.MAX_SAFE_INTEGER}`;
    const check = bits > 32 ? `if(${isLarge})${writer.leave("before")}` : "";
    const some = take + writer.write(site.result, String(SOME)) + writer.write(site.result + 1, "c");
    return `${range.setup}if(${isEmpty}){${none(site, writer)}}else{${check}${some}}`;
  };
}

/** The wrapping, saturating and checked forms of an operation are the operation itself, unless it overflows. */
function overflowForms(name: string, operator: "+" | "-" | "*"): Record<string, Template> {
  const template =
    (form: string): Template =>
    ({ args, params, result }, writer, call) => {
      const type = params[0].integer as IntegerShape;
      if (form === "wrapping" && type.bits <= 32) {
        const [a, b] = args.map((arg) => writer.read(arg));
        return writer.write(result, lowBits(operator === "*" ? `Math.imul(${a},${b})` : `(${a}${operator}${b})`, type));
      }
      const isChecked = form === "checked";
      const fits = [
        ...arePlain(args, type, writer),
        ...fitting(operator, writer.read(args[0]), writer.read(args[1]), type),
      ];
      const give = isChecked
        ? writer.write(result, String(SOME)) + writer.write(result + 1, "c")
        : writer.write(result, "c");
      return `if(${fits.join("&&")}){${give}}else{${call()}}`;
    };
  return Object.fromEntries(["wrapping", "saturating", "checked"].map((form) => [`${form}_${name}`, template(form)]));
}

function push(site: CallSite, writer: Writer, call: () => string, size: number, isOther = ""): string {
  const vec = receiver(site, writer);
  const length = vec.read(LENGTH);
  const put = writer.moveAll(
    writer.own(site.args[1]),
    behind(advanced(vec.pointer(BUFFER), times(length, size))),
    size,
  );
  const common = put + writer.write(vec.at(LENGTH), `${length}+1`);
  return `${vec.setup}if(${isOther}${length}>=${vec.read(CAPACITY)}){${call()}}else{${common}}`;
}

function takeChar(end: "front" | "back"): Template {
  return (site, writer) => {
    const chars = receiver(site, writer);
    const decode = writer.nameOf(end === "front" ? decodeChar : decodeLastChar);
    const find = `a=d.offset${end === "front" ? "" : "+d.meta-1"};b=1;c=d.slots[a];`;
    const widen = `if(c>=${ASCII})b=${writer.nameOf(utf8Length)}(c=${decode}(d.slots,a));`;
    const rest = advanced({ base: "d", offset: "d.offset" }, end === "front" ? "b" : "0", "d.meta-b");
    const some =
      writer.writePointer(chars.at(0), rest) +
      writer.write(site.result, String(SOME)) +
      writer.write(site.result + 1, "c");
    return `d=${chars.read(0)};if(d.meta===0){${none(site, writer)}}else{${find}${widen}${some}}`;
  };
}

function testChar(property: CharProperty): Template {
  return ({ args: [self], result }, writer) =>
    `c=${writer.read(self)};${writer.write(result, `c<${ASCII}?${writer.nameOf(property.ofAscii)}[c]:${writer.nameOf(property)}.of(c)`)}`;
}

const TEMPLATES: Record<string, Template | undefined> = {
  ...overflowForms("add", "+"),
  ...overflowForms("sub", "-"),
  ...overflowForms("mul", "*"),

  ...Object.fromEntries(Object.entries(CHAR_PROPERTIES).map(([name, property]) => [name, testChar(property)])),
  chars_next: takeChar("front"),
  chars_next_back: takeChar("back"),
  hash_integer: ({ args, result }, writer) =>
    writer.write(result, `${writer.nameOf(mixInteger)}(${args.map((arg) => writer.read(arg))})`),
  has_hash_seed: ({ result }, writer) => writer.write(result, `m.given("hashSeed").length`),
  table_find({ args: [self, key], targets: [table, sought], result }, writer) {
    if (!isScalar(sought)) return undefined;
    const { array, offset } = writer.locate({ pointer: self, offset: 0 }, table.size);
    const number = writer.read(writer.open({ pointer: key, offset: 0 }, 1).at(0));
    const find = `c=${writer.nameOf(findNumber)}(${array},${offset},${number},${elementOfVec(table).size});`;
    return find + writer.write(result, `c<0?${ERR}:${OK}`) + writer.write(result + 1, "c<0?~c:c");
  },

  forget: () => "",
  transmute: ({ args: [value], result, returns }, writer) =>
    writer.moveAll(writer.own(value), writer.own(result), returns.size),
  read: ({ args: [pointer], result, returns: { size } }, writer) =>
    writer.moveAll(writer.open({ pointer, offset: 0 }, size), writer.own(result), size),
  write: ({ args: [pointer, value], params: [, { size }] }, writer) =>
    writer.moveAll(writer.own(value), writer.open({ pointer, offset: 0 }, size), size),
  replace({ args: [pointer, value], result, returns: { size } }, writer) {
    const place = writer.open({ pointer, offset: 0 }, size);
    return (
      writer.moveAll(place, writer.own(result), size) + writer.moveAll(writer.own(value), { ...place, setup: "" }, size)
    );
  },
  offset: ({ args: [base, count], params, result }, writer) =>
    writer.writePointer(result, advanced(writer.pointerIn(base), times(writer.read(count), inner(params[0]).size))),
  with_length: ({ args: [start, length], result }, writer) =>
    writer.writePointer(result, advanced(writer.pointerIn(start), "0", writer.read(length))),

  slice_len: ({ args: [self], result }, writer) => writer.write(result, `${writer.pointerIn(self).length}`),
  slice_part({ args: [self, ...bounds], params, result }, writer) {
    const [start, end] = bounds.map((bound) => writer.read(bound));
    const distance = times(start, inner(inner(params[0])).size);
    return writer.writePointer(result, advanced(writer.pointerIn(self), distance, `${end}-${start}`));
  },
  slice_iter: ({ args: [self], result }, writer) =>
    writer.move(self, result + ITEMS) +
    writer.write(result + FRONT, "0") +
    writer.write(result + BACK, `${writer.pointerIn(self).length}`),
  slice_iter_next: iteratorStep(FRONT, "reference"),
  slice_iter_next_back: iteratorStep(BACK, "reference"),
  owning_iter_next: iteratorStep(FRONT, "value"),
  owning_iter_next_back: iteratorStep(BACK, "value"),
  slice_swap({ args, types: [{ size }] }, writer) {
    const { base, offset, length } = writer.pointerIn(args[0]);
    const [first, second] = [writer.read(args[1]), writer.read(args[2])];
    const check = `if(${first}>=${length}||${second}>=${length})${writer.leave("before")}`;
    const find = `a=${offset}+${times(first, size)};b=${offset}+${times(second, size)};c=${base}.slots;`;
    const swap = (part: number): string =>
      `d=c[${plus("a", part)}];c[${plus("a", part)}]=c[${plus("b", part)}];c[${plus("b", part)}]=d;`;
    return check + find + slotRange(0, size).map(swap).join("");
  },

  range_next: rangeStep((range, writer) => ({
    isEmpty: `${range.read(0)}>=${range.read(1)}`,
    take: `c=${range.read(0)};${writer.write(range.at(0), "c+1")}`,
  })),
  range_next_back: rangeStep((range, writer) => ({
    isEmpty: `${range.read(0)}>=${range.read(1)}`,
    take: `c=${range.read(1)};if(typeof c!="number")${writer.leave("before")}${writer.write(range.at(1), "--c")}`,
  })),
  range_inclusive_next: rangeStep((range, writer) => ({
    isEmpty: `${range.read(2)}===1||${range.read(0)}>${range.read(1)}`,
    take: `c=${range.read(0)};if(c===${range.read(1)})${writer.write(range.at(2), "1")}else ${writer.write(range.at(0), "c+1")}`,
  })),

  vec_new: ({ result }, writer) =>
    writer.write(result + BUFFER, writer.nameOf(NO_BUFFER)) +
    writer.write(result + CAPACITY, "0") +
    writer.write(result + LENGTH, "0"),
  vec_len(site, writer) {
    const vec = receiver(site, writer);
    return vec.setup + writer.move(vec.at(LENGTH), site.result);
  },
  vec_contents(site, writer) {
    const vec = receiver(site, writer);
    return vec.setup + writer.writePointer(site.result, advanced(vec.pointer(BUFFER), "0", vec.read(LENGTH)));
  },
  vec_index(site, writer) {
    const [vec, index] = [receiver(site, writer), writer.read(site.args[1])];
    const check = `if(${index}>=${vec.read(LENGTH)})${writer.leave("before")}`;
    const element = advanced(vec.pointer(BUFFER), times(index, site.types[0].size));
    return vec.setup + check + writer.writePointer(site.result, element);
  },
  vec_push: (site, writer, call) => push(site, writer, call, site.types[0].size),
  vec_pop(site, writer) {
    const [vec, { size }] = [receiver(site, writer), site.types[0]];
    const shorten = `d=${vec.read(LENGTH)}-1;${writer.write(vec.at(LENGTH), "d")}`;
    const take = writer.moveAll(
      behind(advanced(vec.pointer(BUFFER), times("d", size))),
      writer.own(site.result + 1),
      size,
    );
    const some = shorten + take + writer.write(site.result, String(SOME));
    return `${vec.setup}if(${vec.read(LENGTH)}===0){${none(site, writer)}}else{${some}}`;
  },
  vec_drop(site, writer) {
    const vec = receiver(site, writer);
    return `${vec.setup}if(${vec.read(CAPACITY)}!==0)m.memory.free(${vec.read(BUFFER)});`;
  },
  string_push: (site, writer, call) => push(site, writer, call, 1, `${writer.read(site.args[1])}>=${ASCII}||`),
};

/** By call site: the same native, for a frame of its own that has just the result and then the arguments. */
const relocated = new WeakMap<CallSite, NativeEffect>();

function relocate(name: string, site: CallSite): NativeEffect {
  let native = relocated.get(site);
  if (native) return native;
  let end = site.returns.size;
  const args = site.params.map(({ size }) => (end += size) - size);
  relocated.set(site, (native = NATIVES[name]({ ...site, args, result: 0 }) as NativeEffect));
  return native;
}

function emitCall({ name, site }: ShapeOf<"native">, writer: Writer): string {
  const { result, returns } = site;
  const values = argumentSlotsOf(site).map((slot) => writer.read(slot));
  const frame = writer.slotArray([...Array<string>(returns.size).fill("0"), ...values]);
  const call = `${writer.nameOf(attempt)}(${writer.nameOf(relocate(name, site))},a=${frame},r)`;
  const results = slotRange(0, isUnit(returns.type) ? 0 : returns.size).map((part) =>
    writer.write(result + part, `a[${part}]`),
  );
  return `if(${call}===void 0)${writer.leave("thrown")}${results.join("")}`;
}

export function emitNative(shape: ShapeOf<"native">, writer: Writer): string {
  const { name, site } = shape;
  const call = (): string => emitCall(shape, writer);
  const isSmall = site.returns.size <= MOST_SLOTS && site.types.every(({ size }) => size <= MOST_SLOTS);
  const text = (isSmall ? TEMPLATES[name]?.(site, writer, call) : undefined) ?? call();
  return isUnit(site.returns.type) ? text + writer.assign(site.result, { kind: "constant", value: 0 }) : text;
}
