/** Computes constants and the first values of statics, each by a silent run of its own. */
import { bodyOf } from "../../cfg";
import type { ConstDef } from "../../resolve/defs";
import { CannotJudge } from "../../syntax/problem";
import { type Program, typeKey } from "../../types";
import { memoize } from "../../types/memo";
import type { Type } from "../../types/type";
import type { ConstValue } from "../../types/typed-tree";
import type { Label } from "../compile/assembler";
import { assembleBody } from "../compile/body";
import { callCode } from "../compile/frames";
import { holdsCell } from "../state/bytes/shapes";
import type { Layout } from "../state/layout";
import { isLibraryType, targetOf } from "../state/layouts";
import { LIMITS } from "../state/limits";
import type { ConstantValues } from "../state/loader";
import { Addresses } from "../state/memory/addresses";
import { type Halt, Stop } from "../state/signals";
import { Allocation, copySlots, newSlots, type Pointer, type Slot } from "../state/slots";
import { readText } from "../state/text";
import { CodeLoader } from "./loader";
import { Runner } from "./runner";

export class Constants implements ConstantValues {
  readonly addresses = new Addresses();
  private readonly loader: CodeLoader;
  private readonly values = new Map<string, Slot[] | "under way">();
  private readonly staticAllocations = new Map<ConstDef, Allocation>();
  private readonly firstValues = new Map<Allocation, Slot[]>();

  /** `library` has the values of the library's own constants, which all programs may share. */
  constructor(
    private readonly program: Program,
    private readonly library?: ConstantValues,
  ) {
    this.loader = new CodeLoader(program, this, "silent");
  }

  layoutOf(def: ConstDef, args: Type[]): Layout {
    return this.loader.layouts.of(this.program.concrete(bodyOf(def).result.type, args));
  }

  /** A constant owns no heap memory, so each use may copy the same slots. Throws `Stop` if it has no value. */
  valueOf(def: ConstDef, args: Type[]): Slot[] {
    const key = [def.id, ...args.map(typeKey)].join(" ");
    const known = this.values.get(key);
    if (known === "under way") throw new Stop({ outcome: "panicked", message: `\`${def.name}\` depends on itself` });
    if (known) return known;
    this.values.set(key, "under way");
    try {
      const value = this.compute(def, args);
      this.values.set(key, value);
      return value;
    } catch (signal) {
      this.values.delete(key);
      throw signal;
    }
  }

  /** The allocation exists before its value is computed, as a static may point to itself. */
  allocationOf(def: ConstDef): Allocation {
    let allocation = this.staticAllocations.get(def);
    if (allocation) return allocation;
    const layout = this.layoutOf(def, []);
    allocation = new Allocation("static", newSlots(layout.size), 0, layout, 1, -1, def.name);
    allocation.mutable = def.item.mutable === true || holdsCell(layout);
    this.staticAllocations.set(def, allocation);
    const value = this.compute(def, []);
    copySlots(value, 0, allocation.slots, 0, layout.size);
    this.firstValues.set(allocation, value);
    return allocation;
  }

  statics(): Iterable<Allocation> {
    return this.firstValues.keys();
  }

  resetStatics(): void {
    for (const [allocation, value] of this.firstValues) {
      copySlots(value, 0, allocation.slots, 0, value.length);
      allocation.shadow = undefined;
    }
  }

  private compute(def: ConstDef, args: Type[]): Slot[] {
    if (this.library && def.crate.library && args.every(isLibraryType)) return this.library.valueOf(def, args);
    const layout = this.layoutOf(def, args);
    const body = this.loader.define((assembler) => assembleBody(assembler, bodyOf(def), args));
    const start = this.loader.define((assembler) => {
      const panicked: Label = {};
      assembler.unwind = panicked;
      assembler.transfer(callCode(body, [], { offset: assembler.reserve(layout.size), layout }));
      assembler.effect(() => halt({ outcome: "finished" }));
      assembler.place(panicked);
      assembler.effect((_, machine) => halt({ outcome: "panicked", message: machine.thread.panic }));
    });
    const machine = new Runner(this.loader, start, { maxSteps: 1, maxWork: LIMITS.constantWork, stdin: "" });
    const ending = machine.runToEnd();
    if (ending.outcome !== "finished") halt({ ...ending, span: def.span });
    return machine.frame.slots.slice(0, layout.size);
  }
}

function halt(ending: Halt): never {
  throw new Stop(ending);
}

function readValue(slots: Slot[], offset: number, layout: Layout, meta?: Pointer["meta"]): ConstValue {
  const first = slots[offset];
  switch (layout.kind) {
    case "integer":
    case "bool":
    case "char":
      return BigInt(first as number | bigint);
    case "float":
      return first as number;
    case "pointer": {
      const pointer = first as Pointer;
      const target = targetOf(layout);
      if (target.kind === "str") return readText(pointer);
      if (layout.type.kind === "pointer") return { variant: 0, fields: [] };
      return {
        variant: 0,
        fields: [unlessCyclic(() => readValue(pointer.slots, pointer.offset, target, pointer.meta), pointer)],
      };
    }
    case "array":
    case "slice": {
      const element = targetOf(layout);
      const length = layout.length ?? (meta as number);
      const fields = Array.from({ length }, (_, index) => readValue(slots, offset + index * element.size, element));
      return { variant: 0, fields };
    }
    default: {
      const variant = layout.kind === "enum" ? (first as number) : 0;
      const fields = layout.variants[variant] ?? [];
      return { variant, fields: fields.map((field) => readValue(slots, offset + field.offset, field.layout, meta)) };
    }
  }
}

const beingRead = new Set<Pointer>();

/** Statics may point to one another in a ring, which is cut where it closes. */
function unlessCyclic(read: () => ConstValue, pointer: Pointer): ConstValue {
  if (beingRead.has(pointer)) return { variant: 0, fields: [] };
  beingRead.add(pointer);
  try {
    return read();
  } finally {
    beingRead.delete(pointer);
  }
}

const whileChecking = memoize((program: Program) => new Constants(program));

/** For the type checker: array lengths, discriminants, constants in patterns, and constants that panic. */
export function evaluateConstant(program: Program, def: ConstDef, args: Type[]): ConstValue | { failure: string } {
  const constants = whileChecking(program);
  try {
    const slots = def.kind === "static" ? constants.allocationOf(def).slots : constants.valueOf(def, args);
    return readValue(slots, 0, constants.layoutOf(def, args));
  } catch (signal) {
    if (!(signal instanceof Stop)) throw signal;
    const { outcome, message = "" } = signal.halt;
    if (outcome === "panicked" || outcome === "undefined") return { failure: message };
    if (outcome === "limit") throw new CannotJudge("limit", `the work of computing \`${def.name}\``, def.span);
    throw new CannotJudge("unsupported", message.replace(/^KRust does not support /, ""), def.span);
  }
}
