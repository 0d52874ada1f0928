/** Calls of every kind: of a body, a native, a closure, or a method behind a `dyn`. */
import { attributeOf, type FnDef } from "../../resolve/defs";
import { refTo, tupleOf, type Type } from "../../types/type";
import type { ClosureDef } from "../../types/typed-tree";
import { NATIVES } from "../natives";
import type { CallSite, NativeEffect } from "../natives/native";
import { type Address, partOf, type Value } from "../state/address";
import type { Code, Effect, Step } from "../state/code";
import type { Layout } from "../state/layout";
import { targetOf } from "../state/layouts";
import type { Loader } from "../state/loader";
import { stopUnsupported } from "../state/signals";
import { copySlots, type Pointer, type Slot } from "../state/slots";
import type { Assembler } from "./assembler";
import { BUILT_INS } from "./built-ins";
import {
  assembleDrop,
  callCode,
  callPointer,
  construct,
  dispatch,
  newFrameSlots,
  returning,
  sourcesOf,
} from "./frames";
import { follow, pointerInFrame, read } from "./places";
import { shaped } from "./shape";
import { signatureTypes } from "./signatures";

export interface Call {
  /** A function item. */
  callee: Type;
  args: Value[];
  result: Value;
  /** The arguments after the first are the fields of the tuple that the callee takes. */
  spread?: boolean;
  /** Makes the call a visible step. */
  step?: Step;
}

function packed(assembler: Assembler, { args, spread }: Call): Value[] {
  if (!spread) return args;
  const [receiver, ...rest] = args;
  const layout = assembler.loader.layouts.of(tupleOf(rest.map((arg) => arg.layout.type)));
  const tuple = { offset: assembler.reserve(layout.size), layout };
  assembler.effect(construct(tuple, 0, rest));
  return [receiver, tuple];
}

function unpacked({ args, spread }: Call): Value[] {
  if (spread) return args;
  const [receiver, tuple] = args;
  return [receiver, ...tuple.layout.variants[0].map((field) => partOf(tuple, field.offset, field.layout))];
}

function callBody(assembler: Assembler, owner: FnDef | ClosureDef, typeArgs: Type[], call: Omit<Call, "callee">): void {
  const { args, result, step } = call;
  assembler.transfer(callCode(assembler.loader.bodyCode(owner, typeArgs), args, result), step);
}

function committing(native: NativeEffect): Effect {
  return (slots, machine) => {
    native(slots, machine);
    machine.memory.watch?.commit();
  };
}

function callFunction(assembler: Assembler, def: FnDef, typeArgs: Type[], call: Call): void {
  const args = packed(assembler, call);
  const name = def.crate.library ? attributeOf(def, "native")?.value : undefined;
  if (name !== undefined) {
    const types = typeArgs.filter((arg) => arg.kind !== "region" && arg.kind !== "constant");
    const site: CallSite = {
      types: types.map((type) => assembler.loader.layouts.of(type)),
      params: args.map((arg) => arg.layout),
      targets: args.map(({ layout }) => (layout.kind === "pointer" ? targetOf(layout) : layout)),
      returns: call.result.layout,
      args: args.map((arg) => arg.offset),
      result: call.result.offset,
    };
    if (Object.hasOwn(BUILT_INS, name)) {
      assembler.effect(undefined, call.step);
      return BUILT_INS[name](assembler, site);
    }
    if (!Object.hasOwn(NATIVES, name)) throw new Error(`there is no native named ${name}`);
    const effect = NATIVES[name](site);
    if (effect)
      return assembler.effect(
        assembler.loader.checks.rawPointers ? committing(effect) : shaped({ kind: "native", name, site }, effect),
        call.step,
      );
  }
  callBody(assembler, def, typeArgs, { args, result: call.result, step: call.step });
}

/** The receiver's pointer carries the layout of the value behind it, which says whose method to call. */
function callVirtual(assembler: Assembler, call: Call): void {
  const { callee, result } = call;
  const [receiver, ...rest] = packed(assembler, call);
  const method = assembler.loader.layouts.of(callee);
  const codeFor = (pointer: Slot, loader: Loader): Code =>
    loader.methodCode(method, (pointer as Pointer).meta as Layout);
  if (receiver.layout.kind !== "dyn")
    return assembler.transfer(dispatch(receiver.offset, codeFor, [receiver, ...rest], result), call.step);

  // A `dyn` value is kept as a pointer to it, and moves into the frame only now that its size is known.
  const sources = sourcesOf(rest);
  assembler.transfer((slots, machine) => {
    const pointer = slots[receiver.offset] as Pointer;
    const self = pointer.meta as Layout;
    const code = codeFor(pointer, machine.loader);
    const frame = newFrameSlots(code, slots, []);
    machine.memory.readable(pointer, self);
    copySlots(pointer.slots, pointer.offset, frame, 0, self.size);
    sources.forEach((source, index) => (frame[self.size + index] = slots[source]));
    machine.enter(code, frame, result.offset);
  }, call.step);
}

/** Calls a closure, function item or function pointer through one of the `Fn` traits. */
function callCallable(assembler: Assembler, callee: Type, byValue: boolean, call: Omit<Call, "callee">): void {
  const [receiver, ...args] = unpacked({ ...call, callee });
  const { result, step } = call;
  if (callee.kind === "fnItem") return assembleCall(assembler, { callee, args, result, step });
  if (callee.kind !== "closure") {
    const pointer = byValue ? receiver.offset : assembler.reserve(1);
    if (!byValue) read(assembler, follow(assembler, receiver, targetOf(receiver.layout)), pointer);
    return callPointer(assembler, pointer, args, result, step, true);
  }
  if (!byValue || callee.def.closureKind === "fn_once") {
    return callBody(assembler, callee.def, callee.args, { args: [receiver, ...args], result, step });
  }
  const self = { offset: pointerInFrame(assembler, receiver), layout: assembler.loader.layouts.of(refTo(callee)) };
  assembler.ensuring(
    () => callBody(assembler, callee.def, callee.args, { args: [self, ...args], result, step }),
    () => assembleDrop(assembler, receiver),
  );
}

function cloneValue(assembler: Assembler, source: Address, result: Value): void {
  const { program, layouts } = assembler.loader;
  const { layout } = source;
  if (program.isCopy(layout.type)) return read(assembler, source, result.offset);
  if (layout.kind !== "struct") stopUnsupported(`cloning \`${layout.name}\``);
  for (const field of layout.variants[0]) {
    const offset = pointerInFrame(assembler, partOf(source, field.offset, field.layout));
    assembleCall(assembler, {
      callee: program.traitMethod("clone", "clone", [field.layout.type]),
      args: [{ offset, layout: layouts.of(refTo(field.layout.type)) }],
      result: partOf(result, field.offset, field.layout),
    });
  }
}

export function assembleCall(assembler: Assembler, call: Call): void {
  const target = assembler.loader.program.resolveCallee(call.callee);
  switch (target.kind) {
    case "body":
      return callFunction(assembler, target.def, target.args, call);
    case "constructor":
      return assembler.effect(construct(call.result, target.variant.index, call.args), call.step);
    case "virtual":
      return callVirtual(assembler, call);
    case "callable":
      return callCallable(assembler, target.callee, target.via === "fn_once", call);
    case "clone":
      assembler.effect(undefined, call.step);
      return cloneValue(assembler, follow(assembler, call.args[0], call.result.layout), call.result);
  }
}

/** A body that only passes its arguments on, for a callee that is not known until the call. */
export function assembleShim(assembler: Assembler, callee: Type): void {
  const reserve = (type: Type): Value => {
    const layout = assembler.loader.layouts.of(type);
    return { offset: assembler.reserve(layout.size), layout };
  };
  const args = signatureTypes(assembler.loader.program, callee).map(reserve);
  const result = args.pop() as Value;
  if (callee.kind === "closure") {
    callCallable(assembler, callee, true, { args: [reserve(callee), ...args], result, spread: true });
  } else {
    assembleCall(assembler, { callee, args, result });
  }
  assembler.transfer(returning(result.offset, result.layout.size));
}
