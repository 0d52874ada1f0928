/** The natives that need more of the machine than a `Host` offers. */
import type { AdtDef } from "../../resolve/defs";
import { discriminantsOf } from "../../types";
import { type Type, UNIT } from "../../types/type";
import type { CallSite } from "../natives/native";
import { followText, NONE, SOME } from "../natives/values";
import { byteSizeOf } from "../state/bytes/byte-layout";
import type { Layout } from "../state/layout";
import type { Machine } from "../state/machine";
import type { Tag } from "../state/memory/borrow-stack";
import { ABORTED, Panic, Stop, stopUnsupported } from "../state/signals";
import { type Pointer, type Slot, toInteger } from "../state/slots";
import { looseText } from "../state/text";
import { FINISHED, PANICKED, type Thread } from "../state/threads";
import { typeName } from "../state/type-name";
import type { Assembler, Label } from "./assembler";
import { assembleDrop, callPointer } from "./frames";

type BuiltIn = (assembler: Assembler, site: CallSite) => void;

/** A thread that yields in a loop must let a sleeping one wake in the end. */
const NANOSECONDS_PER_YIELD = 100_000;

/** A native that only computes its result. */
function computing(compute: (site: CallSite, slots: Slot[], machine: Machine) => Slot): BuiltIn {
  return (assembler, site) =>
    assembler.effect((slots, machine) => {
      slots[site.result] = compute(site, slots, machine);
    });
}

/** A native after which another thread may run. */
function pausing(prepare: (site: CallSite, slots: Slot[], machine: Machine) => void): BuiltIn {
  return (assembler, site) =>
    assembler.transfer((slots, machine) => {
      slots[site.result] = 0;
      prepare(site, slots, machine);
      machine.switchThread();
    });
}

/** A thread's first frame, whose slots begin with the function to call and its argument. */
function assembleThread(assembler: Assembler, data: Layout): void {
  const entry = assembler.reserve(1);
  const argument = { offset: assembler.reserve(1), layout: data };
  const end = (state: typeof FINISHED | typeof PANICKED): void =>
    assembler.transfer((_, machine) => {
      machine.thread.state = state;
      machine.wakeAll();
      machine.switchThread();
    });
  const panicked: Label = {};
  assembler.unwind = panicked;
  callPointer(assembler, entry, [argument], assembler.reserve(assembler.loader.layouts.of(UNIT).size));
  end(FINISHED);
  assembler.place(panicked);
  end(PANICKED);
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
    assembler.effect((slots) => {
      slots[result] = 0;
    });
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
    assembler.effect((slots, machine) => {
      slots[result] = values ? values[machine.memory.loadVariant(slots[value] as Pointer, layout) as number] : 0;
    });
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

  exit: computing(({ args }, slots) => {
    throw new Stop({ outcome: "finished", cause: "exit", exitCode: slots[args[0]] as number });
  }),

  catch_panic(assembler, { args: [entry, data], params, result }) {
    const outer = assembler.unwind;
    const [caught, end]: Label[] = [{}, {}];
    const earlier = assembler.reserve(1);
    assembler.effect((slots, { thread }) => {
      slots[earlier] = { panic: thread.panic };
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
      thread.panic = (slots[earlier] as Pick<Thread, "panic">).panic;
    });
    assembler.place(end);
  },

  set_panic_hook: computing(({ args }, slots, machine) => {
    machine.registers.panicHook = slots[args[0]] as Layout;
    return 0;
  }),

  abort: computing(() => {
    throw new Stop({ outcome: "panicked", message: "the program aborted", exitCode: ABORTED });
  }),

  resume_panic: computing(({ args }, slots, machine) => {
    throw new Panic(followText(slots[args[0]], machine), true);
  }),

  thread_clock: computing((_site, _slots, machine) => toInteger(BigInt(machine.registers.clock))),

  thread_set_name: computing(({ args: [thread, name] }, slots, machine) => {
    machine.threads[slots[thread] as number].name = followText(slots[name], machine);
    return 0;
  }),

  thread_spawn(assembler, { args: [entry, data], params, result }) {
    const code = assembler.loader.define((thread) => assembleThread(thread, params[1]));
    assembler.effect((slots, machine) => {
      slots[result] = machine.spawn(code, [slots[entry], slots[data]]);
    });
  },

  thread_current: computing((_site, _slots, machine) => machine.thread.id),
  thread_state: computing(({ args }, slots, machine) => machine.threads[slots[args[0]] as number].state),

  thread_wake_all: computing((_site, _slots, machine) => {
    machine.wakeAll();
    return 0;
  }),

  thread_block: pausing((_site, _slots, machine) => {
    machine.thread.blocked = true;
  }),

  thread_sleep: pausing(({ args }, slots, machine) => {
    machine.thread.wakeAt = machine.registers.clock + Number(slots[args[0]]);
  }),

  thread_yield: pausing((_site, _slots, machine) => {
    machine.registers.clock += NANOSECONDS_PER_YIELD;
  }),
};
