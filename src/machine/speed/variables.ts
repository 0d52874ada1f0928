/**
 * In a superblock a slot is a JavaScript variable, unless a pointer to it gets out. A slot that only ever holds one
 * constant, or one pointer into a frame, needs no variable at all, and what is behind such a pointer is reached directly.
 * One that only holds pointers made on the way keeps them in parts, and so spares the engine the objects.
 *
 * All this is learnt by writing the superblock's text again and again, until doing so teaches nothing new.
 */
import type { Op } from "../state/code";
import type { Slot } from "../state/slots";
import type { Flow } from "./flow";

/** A pointer to `offset`, through which the slots from `start` to `end` may be reached. */
export interface FramePointer {
  kind: "pointer";
  frame: InlineFrame;
  offset: number;
  start: number;
  end: number;
}

export type Known = { kind: "constant"; value: Slot } | FramePointer;

/** A pointer that is kept in parts: another pointer into the same array, the offset and, if it is `fat`, the length. */
export type Split = { kind: "thin" | "fat" };
export const THIN: Split = { kind: "thin" };
export const FAT: Split = { kind: "fat" };

export const VARIES = { kind: "varies" } as const;

export type Contents = Known | Split | typeof VARIES;

export function isKnown(contents: Contents | undefined): contents is Known {
  return contents?.kind === "constant" || contents?.kind === "pointer";
}

export class Variable {
  /** Nothing for as long as no operation is seen to write it. */
  holds: Contents | undefined = undefined;
  isInArray = false;
  isWritten = false;

  constructor(
    readonly frame: InlineFrame,
    readonly slot: number,
  ) {}

  /** The variable or the element that holds it. Calls that are never under way together share their names. */
  get text(): string {
    const { frame, slot } = this;
    return this.isInArray ? `${frame.arrayName}[${slot}]` : `s${frame.base + slot}`;
  }

  /** The JavaScript variables that it needs. */
  get names(): string[] {
    const { holds, text } = this;
    if (holds === THIN) return [text, `${text}o`];
    if (holds === FAT) return [text, `${text}o`, `${text}l`];
    return holds === VARIES && !this.isInArray ? [text] : [];
  }
}

/** A call within a superblock. Only the outermost may be a frame of the machine's already. */
export class InlineFrame {
  readonly variables = new Map<number, Variable>();
  readonly depth: number;
  readonly base: number;
  readonly arrayName: string;
  /** The slots that stay in the frame's array. One with none has no array. */
  readonly inArray: { start: number; end: number }[] = [];

  /** `resumedAt` is where a frame of the machine's is when the superblock begins. */
  constructor(
    readonly flow: Flow,
    readonly origin: { caller?: InlineFrame; call?: Op; resumedAt?: Op },
  ) {
    const { caller } = origin;
    this.depth = caller ? caller.depth + 1 : 0;
    this.base = caller ? caller.base + caller.flow.code.template.length : 0;
    this.arrayName = `f${this.depth}`;
  }

  get isReal(): boolean {
    return this.origin.resumedAt !== undefined;
  }

  isInArray(slot: number): boolean {
    const hasSlot = ({ start, end }: { start: number; end: number }): boolean => start <= slot && slot < end;
    // A frame of the machine's may have been pointed into before the superblock began.
    const mayBePointedTo = this.isReal && this.flow.isExposed(slot) && !this.flow.code.loopStates.some(hasSlot);
    return mayBePointedTo || this.inArray.some(hasSlot);
  }

  /** This frame and those that wait for it, innermost first. */
  chain(): InlineFrame[] {
    return [this, ...(this.origin.caller?.chain() ?? [])];
  }
}

function isSame(a: Contents, b: Contents): boolean {
  if (a.kind === "constant") return b.kind === "constant" && Object.is(a.value, b.value);
  if (a.kind !== "pointer") return a === b;
  return b.kind === "pointer" && a.frame === b.frame && a.offset === b.offset && a.end === b.end;
}

/** What the slot holds as the superblock first comes to its frame, if that matters. */
function firstValue(frame: InlineFrame, slot: number): Variable["holds"] {
  const { flow, origin } = frame;
  const value = flow.code.template[slot];
  if (!origin.resumedAt) return value === undefined ? undefined : { kind: "constant", value };
  if (flow.isConstant(slot)) return { kind: "constant", value };
  if (!flow.neededAt(origin.resumedAt)(slot)) return undefined;
  const target = flow.fixedTargetOf(slot);
  if (!target) return VARIES;
  const { offset, layout } = target;
  return { kind: "pointer", frame, offset, start: offset, end: offset + layout.size };
}

export class Knowledge {
  hasChanged = false;

  variableAt(frame: InlineFrame, slot: number): Variable {
    let variable = frame.variables.get(slot);
    if (variable) return variable;
    frame.variables.set(slot, (variable = new Variable(frame, slot)));
    variable.isInArray = frame.isInArray(slot);
    variable.holds = variable.isInArray ? VARIES : firstValue(frame, slot);
    return variable;
  }

  /** The variable is given this value somewhere. */
  learn(variable: Variable, value: Contents): void {
    const { holds } = variable;
    if (holds === VARIES || (holds && isSame(holds, value))) return;
    this.hasChanged = true;
    variable.holds = holds ? VARIES : value;
    if (holds?.kind === "pointer") this.keepInArray(holds);
  }

  /** The slots may be reached in ways that the superblock cannot follow. */
  keepInArray({ frame, start, end }: Pick<FramePointer, "frame" | "start" | "end">): void {
    if (frame.inArray.some((range) => range.start <= start && end <= range.end)) return;
    this.hasChanged = true;
    frame.inArray.push({ start, end });
    for (const variable of frame.variables.values()) {
      if (variable.slot < start || variable.slot >= end) continue;
      variable.isInArray = true;
      this.learn(variable, VARIES);
    }
  }
}
