/** A call through a function pointer whose type, after a `transmute`, is not that of the function. */
import { attributesOf, type FnDef, type VariantDef } from "../../resolve/defs";
import { type Program, signatureOf } from "../../types";
import { closureSignature, makeType, type Type } from "../../types/type";
import type { ClosureDef } from "../../types/typed-tree";
import type { Value } from "../state/address";
import { byteLayoutOf } from "../state/bytes/byte-layout";
import type { Layout } from "../state/layout";
import { isSized, libraryNameOf, targetOf } from "../state/layouts";
import type { Machine } from "../state/machine";
import { unsizedTail } from "../state/memory/encoding";
import { brokenPromise } from "../state/memory/faults";
import { decodeValue, encodeValue } from "../state/memory/raw-pointers";
import { stopUnsupported, UndefinedBehaviour } from "../state/signals";
import type { Slot } from "../state/slots";

/** The types of the parameters, then that of the result. */
export function signatureTypes(program: Program, callee: Type): Type[] {
  if (callee.kind === "closure") return closureSignature(callee).args;
  const def = callee.def as FnDef | VariantDef;
  if (def.kind === "variant") {
    const adt = makeType("adt", def.adt, callee.args);
    return [...program.fieldTypes(adt, def.index), adt];
  }
  const { params, result } = signatureOf(def);
  return [...params, result].map((type) => program.concrete(type, callee.args));
}

/** Values with the same description are passed in the same way. Any other type is passed only as itself. */
function passedAs(layout: Layout): string | Layout {
  const { size, align, tag } = byteLayoutOf(layout);
  if (size === 0 && align === 1 && layout.kind !== "array" && !isTransparent(layout)) return "nothing";
  if (layout.kind === "pointer")
    return isSized(targetOf(layout)) ? "address" : unsizedTail(targetOf(layout)).kind.replace("str", "slice");
  if (layout.kind === "function") return "function";
  if (layout.integer) return `${layout.integer.signed ? "i" : "u"}${layout.integer.bits}`;
  if (layout.kind === "char") return "u32";
  const isNullable = libraryNameOf(layout) === "Option" && tag?.values[0] === 0n && tag.untagged !== undefined;
  if (!isNullable && !isTransparent(layout)) return layout;
  const fields = layout.variants.flat().map((field) => field.layout);
  const content = fields.find((field) => passedAs(field) !== "nothing");
  return content ? passedAs(content) : "nothing";
}

function isTransparent(layout: Layout): boolean {
  const { type } = layout;
  if (type.kind !== "adt") return false;
  if (type.def.crate.library)
    return /^(Box|NonNull|NonZero|ManuallyDrop|MaybeUninit|Wrapping|Cell|UnsafeCell|Pin)$/.test(type.def.name);
  return attributesOf(type.def, "repr").some(({ list }) => list.includes("transparent"));
}

/** The arguments as the function takes them. Nothing if they are that already. */
export function argumentsFor(
  callee: Layout,
  given: Value[],
  result: Layout,
  slots: Slot[],
  machine: Machine,
): Slot[] | undefined {
  const { loader, memory } = machine;
  const params = signatureTypes(loader.program, callee.type).map((type) => loader.layouts.of(type));
  const returns = params.pop() as Layout;
  if (
    returns === result &&
    params.length === given.length &&
    params.every((param, index) => param === given[index].layout)
  ) {
    return undefined;
  }
  const def = callee.type.def as FnDef | ClosureDef;
  const span = def.kind === "closure" ? def.head : def.crate?.library ? undefined : def.span;
  const fits =
    params.length === given.length && params.every((param, index) => passedAs(param) === passedAs(given[index].layout));
  if (!fits || passedAs(returns) !== passedAs(result)) {
    const calledAs = `fn(${given.map(({ layout }) => layout.name).join(", ")}) -> ${result.name}`;
    const { fault, message, story } = brokenPromise(
      `this function is called as a \`${calledAs}\`, which is not what it is`,
    );
    throw new UndefinedBehaviour(fault, message, story, span);
  }
  const isSameInSlots =
    returns === result ||
    passedAs(result) === "nothing" ||
    (returns.size === result.size && returns.element !== undefined && returns.element === result.element);
  if (!isSameInSlots) stopUnsupported("calling a function as one with another result type");
  const converted: Slot[] = [];
  let offset = 0;
  params.forEach((param, index) => {
    const bytes = encodeValue(memory, given[index].layout, slots, given[index].offset);
    try {
      decodeValue(memory, param, bytes, converted, offset);
    } catch (signal) {
      throw signal instanceof UndefinedBehaviour
        ? new UndefinedBehaviour(signal.fault, signal.message, signal.story, span)
        : signal;
    }
    offset += param.size;
  });
  return converted;
}
