/** The natives that need more of the machine than a `Host` offers. */
import type { AdtDef } from "../../resolve/defs";
import { discriminantsOf } from "../../types";
import { type Type } from "../../types/type";
import type { CallSite } from "../natives/native";
import { followText, NONE, SOME } from "../natives/values";
import { byteSizeOf } from "../state/bytes/byte-layout";
import type { Effect } from "../state/code";
import type { Layout } from "../state/layout";
import type { Tag } from "../state/memory/borrow-stack";
import { ABORTED, type Halt, Panic, Stop, stopUnsupported } from "../state/signals";
import { type Pointer, type Slot, toInteger } from "../state/slots";
import { looseText } from "../state/text";
import { type Thread } from "../state/threads";
import { typeName } from "../state/type-name";
import type { Label } from "./assembler";
import { assembleDrop, callPointer } from "./frames";
import { setSlots, shaped } from "./shape";
import { assembleExit, type BuiltIn, computing, THREADING } from "./threading";

function exiting(halt: (site: CallSite, slots: Slot[]) => Halt): BuiltIn {
  return (assembler, site) => {
    assembleExit(assembler);
    assembler.effect((slots) => {
      throw new Stop(halt(site, slots));
    });
  };
}

function takesLifetime(type: Type, inFunction = false): boolean {
  if (type.kind === "region") return inFunction;
  return type.args.some((arg) => takesLifetime(arg, inFunction || type.kind === "fnPointer"));
}

export function discriminantValues(layout: Layout): Slot[] {
  return discriminantsOf(layout.type.def as AdtDef).map(toInteger);
}

export const BUILT_INS: Record<string, BuiltIn> = {
  drop_in_place(assembler, { types: [layout], args: [pointer], result }) {
    assembleDrop(assembler, { pointer, offset: 0, layout });
    assembler.effect(setSlots([result], 0));
  },

  claim: computing(({ args: [place], targets: [target] }, slots, { memory, frame }) => {
    const claimed = memory.retag(slots[place] as Pointer, target, "mutable");
    if (claimed !== slots[place]) memory.watch?.aliasing?.protect(claimed.tag as Tag, frame);
    return claimed;
  }),

  end_claims: computing((_site, _slots, { memory, frame }) => {
    memory.watch?.aliasing?.endProtections(frame);
    return 0;
  }),

  discriminant(assembler, { types: [layout], args: [value], result }) {
    const values = layout.kind === "enum" ? discriminantValues(layout) : undefined;
    const read: Effect = (slots, machine) => {
      slots[result] = values ? values[machine.memory.loadVariant(slots[value] as Pointer, layout) as number] : 0;
    };
    assembler.effect(shaped({ kind: "discriminant", pointer: value, values: values ?? [], to: result }, read));
  },

  type_name: computing(({ types }) => looseText(typeName(types[0].type))),
  type_id: computing(({ types: [layout] }, _, machine) => {
    // `fn(&u8)` and `fn(&'static u8)` are different types, but lifetimes are erased by now.
    if (takesLifetime(layout.type)) stopUnsupported(`the \`TypeId\` of \`${layout.name}\``);
    return machine.loader.typeId(layout);
  }),
  size_of: computing(({ types }) => byteSizeOf(types[0]).size),
  align_of: computing(({ types }) => byteSizeOf(types[0]).align),
  panicking: computing((_site, _slots, machine) => Number(machine.thread.panic !== undefined)),

  exit: exiting(({ args }, slots) => ({ outcome: "finished", cause: "exit", exitCode: slots[args[0]] as number })),

  catch_panic(assembler, { args: [entry, data], params, result }) {
    const outer = assembler.unwind;
    const [caught, end]: Label[] = [{}, {}];
    const earlier = assembler.reserve(1);
    assembler.effect((slots, { thread }) => {
      slots[earlier] = thread.panic === undefined ? undefined : { panic: thread.panic };
    });
    assembler.unwind = caught;
    callPointer(assembler, entry, [{ offset: data, layout: params[1] }], assembler.reserve(1));
    assembler.unwind = outer;
    assembler.effect((slots) => {
      slots[result] = NONE;
    });
    assembler.jump(end);
    assembler.place(caught);
    assembler.effect((slots, { thread }) => {
      slots[result] = SOME;
      slots[result + 1] = looseText(thread.panic ?? "");
      thread.panic = (slots[earlier] as Pick<Thread, "panic"> | undefined)?.panic;
    });
    assembler.place(end);
  },

  set_panic_hook: computing(({ args }, slots, machine) => {
    machine.registers.panicHook = slots[args[0]] as Layout;
    return 0;
  }),

  abort: exiting(() => ({ outcome: "panicked", message: "the program aborted", exitCode: ABORTED })),

  resume_panic: computing(({ args }, slots, machine) => {
    throw new Panic(followText(slots[args[0]], machine), true);
  }),

  ...THREADING,
};
