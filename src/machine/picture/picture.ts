/** The picture of a tracked machine between two steps. It is bounded, however much memory the program has. */
import type { Local } from "../../cfg/body";
import type { Frame } from "../state/code";
import type { Machine } from "../state/machine";
import { viewOf } from "../state/memory/positions";
import type { Allocation } from "../state/slots";
import { RUNNING } from "../state/threads";
import { closureOf, closureToStart, frameName, type UserFrame, userFrames } from "../view/frames";
import {
  allocationsOf,
  channelIn,
  countedIn,
  describeChannel,
  fieldsOf,
  isBookkeeping,
  type Spot,
  spotOf,
  targetSpot,
} from "../view/holdings";
import { guessFilled, looksLikeText } from "../view/unowned";
import { isMidway, passingValues } from "../view/passing";
import { Printer } from "../view/values";
import type { Block, Picture } from "./graph";
import { Ownership } from "./ownership";
import { RowWriter, shorten } from "./rows";
import { type Link, Sketch } from "./sketch";

const MOST_FRAMES = 5;
/** A deeper stack shows only its two ends. */
const OUTER_FRAMES = 1;
const INNER_FRAMES = 2;
const MOST_THREADS = 6;
const MOST_VARIABLES = 24;
const MOST_BLOCKS = 20;

function more(count: number, noun: string): string {
  return `… ${count.toLocaleString("en")} more ${noun}${count === 1 ? "" : "s"}`;
}

class Painter {
  readonly picture: Picture = { stack: [], heap: [] };
  private readonly isUnchecked: boolean;
  /** How many links have had their targets drawn. */
  private followed = 0;

  constructor(
    private readonly machine: Machine,
    readonly sketch: Sketch,
    private readonly isSafe: boolean,
  ) {
    this.isUnchecked = machine.loader.mode === "anyway";
  }

  paint(): this {
    const { machine, sketch, picture } = this;
    this.addStatics();
    const threads = machine.threads.filter((thread) => thread.state === RUNNING || thread === machine.thread);
    for (const thread of threads.filter((each, index) => index < MOST_THREADS || each === machine.thread)) {
      const suffix = thread.id > 0 ? ` (thread ${thread.id})` : "";
      const waiting = thread === machine.thread ? undefined : closureToStart(thread);
      if (waiting) this.addUnstarted(thread.id, waiting);
      else this.addFrames(thread === machine.thread ? machine.frame : thread.frame, suffix);
    }
    this.followLinks();
    let left = 0;
    // What is left is on its way through the k cell, or has leaked.
    for (const allocation of machine.heap) {
      if (sketch.blocks.has(allocation) || sketch.internal.has(allocation) || isBookkeeping(allocation)) continue;
      if (picture.heap.length >= MOST_BLOCKS) left++;
      else this.addAllocation(allocation);
      this.followLinks();
    }
    if (left > 0) picture.heap.push(sketch.block("gap", more(left, "allocation")));
    for (const link of sketch.links) if (!sketch.connect(link)) this.showInPlace(link);
    return this;
  }

  private showInPlace({ from, pointer, target, kind }: Link): void {
    const isReference = kind === "shared" || kind === "mutable";
    if (isReference && from.text.startsWith("&"))
      from.text += ` → ${shorten(new Printer().follow(pointer, target), 18)}`;
    else if (!from.text.endsWith("…")) from.text += " → …";
  }

  private writer(): RowWriter {
    return new RowWriter(this.sketch, this.isUnchecked, this.isSafe);
  }

  private addStatics(): void {
    const writer = this.writer();
    for (let next = this.machine.registers.definitions; next; next = next.earlier) {
      if (next.def.kind !== "static" || writer.rows.length >= MOST_VARIABLES) continue;
      writer.value(spotOf(this.machine.loader.constants.allocationOf(next.def)), { label: next.def.name, depth: 0 });
    }
    if (writer.rows.length > 0)
      this.picture.stack.push({ ...this.sketch.block("statics", "statics"), rows: writer.rows });
  }

  private addUnstarted(thread: number, closure: Spot): void {
    const writer = this.writer();
    this.addCaptures(writer, closure);
    this.picture.stack.push({ ...this.sketch.block("frame", `thread ${thread}, not yet started`), rows: writer.rows });
  }

  private addCaptures(writer: RowWriter, closure: Spot, ownership?: Ownership): void {
    fieldsOf(closure).forEach((capture, index) => {
      writer.value(capture, { label: capture.name, depth: 0 }, ownership?.part(`0.${index}`));
    });
  }

  private addFrames(innermost: Frame, suffix: string): void {
    const frames = userFrames(innermost, Infinity).reverse();
    const hidden = frames.length - OUTER_FRAMES - INNER_FRAMES;
    const add = (user: UserFrame): void =>
      this.addFrame(user, suffix, innermost === this.machine.frame && user === frames.at(-1));
    if (frames.length <= MOST_FRAMES) return frames.forEach(add);
    frames.slice(0, OUTER_FRAMES).forEach(add);
    this.picture.stack.push(this.sketch.block("gap", more(hidden, "call")));
    frames.slice(-INNER_FRAMES).forEach(add);
  }

  private addFrame(user: UserFrame, suffix: string, current: boolean): void {
    const { frame, unit } = user;
    const writer = this.writer();
    const { environment } = unit.body;
    const closure = closureOf(user);
    if (closure && environment) {
      // A closure that lies in a variable or on the heap is drawn there.
      const isDrawn = closure.allocation !== undefined && closure.slots !== frame.slots;
      const self = { ...unit.local(environment), slots: frame.slots, allocation: undefined };
      if (!isDrawn) this.addCaptures(writer, closure, this.ownershipOfCaptures(user, environment));
      else if (fieldsOf(closure).length > 0) writer.value(self, { label: "(captures)", depth: 0 });
    }
    const locals = this.localsOf(user);
    const hidden = locals.length - MOST_VARIABLES;
    if (hidden > 0) {
      writer.rows.push({
        label: "",
        depth: 0,
        tiles: [{ ...this.sketch.tile(more(hidden, "variable")), look: "gap" }],
      });
    }
    for (const [local, allocation] of locals.slice(-MOST_VARIABLES)) {
      writer.holder = (local.name ?? "a temporary") + suffix.replace(/ \((.*)\)/, " in $1");
      writer.value(
        spotOf(allocation),
        { label: local.name ?? "(temp)", depth: 0 },
        Ownership.of(user, isMidway(this.machine, user), local),
      );
    }
    writer.holder = undefined;
    for (const local of passingValues(this.machine, user)) {
      const spot = { ...unit.local(local), slots: frame.slots, allocation: undefined };
      const label = local === unit.body.result ? "(result)" : "(value)";
      if (allocationsOf(spot).length > 0) writer.value(spot, { label, depth: 0 });
    }
    const title = shorten(frameName(this.machine, unit)) + suffix;
    this.picture.stack.push({ ...this.sketch.block("frame", title), current, rows: writer.rows });
  }

  /** Only a closure that is called once can move what it has captured. */
  private ownershipOfCaptures(user: UserFrame, environment: Local): Ownership | undefined {
    return environment.type.kind === "closure"
      ? Ownership.of(user, isMidway(this.machine, user), environment)
      : undefined;
  }

  /** In the order of their declaration. A temporary shows while it holds a value, unless a macro made it. */
  private localsOf(user: UserFrame): [Local, Allocation][] {
    const locals: [Local, Allocation][] = [];
    for (const [local, slot] of user.unit.allocationSlots) {
      const allocation = user.frame.slots[slot] as Allocation | undefined;
      if (!allocation?.alive || allocation.location < 0) continue;
      const isPlumbing = local.span.macro !== undefined && !allocation.layout.needsDrop;
      const isEmpty = Ownership.of(user, isMidway(this.machine, user), local)?.state !== undefined;
      if (!isPlumbing && (local.role === "variable" || !isEmpty)) locals.push([local, allocation]);
    }
    return locals.sort((a, b) => a[1].location - b[1].location);
  }

  /** Breadth first, so that what is left out is what lies furthest from any variable. */
  private followLinks(): void {
    const { links, blocks } = this.sketch;
    for (; this.followed < links.length; this.followed++) {
      const { allocation } = links[this.followed].pointer;
      if (!allocation || blocks.has(allocation)) continue;
      if (allocation.kind === "heap" && this.picture.heap.length < MOST_BLOCKS) this.addAllocation(allocation);
      else if (allocation.kind === "stack" && !allocation.alive) this.addGone(allocation);
    }
  }

  private addGone(allocation: Allocation): void {
    const block = { ...this.sketch.block("gone", allocation.name ?? "a temporary"), freed: true };
    this.sketch.blocks.set(allocation, block);
    this.picture.stack.push({ ...block, location: allocation.location });
  }

  private addAllocation(allocation: Allocation): void {
    const { sketch } = this;
    const first = spotOf(allocation);
    const links = sketch.linksTo(allocation);
    // An allocation for a value of unknown size has its true layout only from a pointer to it.
    const viewed = links
      .filter(({ pointer }) => pointer.offset === 0 && !viewOf(pointer))
      .map(({ target, pointer }) => ({ ...first, layout: target, meta: pointer.meta }));
    const counted = [...viewed, ...(allocation.count === 1 ? [first] : [])].map(countedIn).find(Boolean);
    const isText = links.length === 0 ? looksLikeText(allocation) : links.some(({ target }) => target.kind === "str");
    const isSlice = isText || allocation.count !== 1 || links.some(({ target }) => target.kind === "slice");
    const owner = links.find((link) => link.filled && link.kind === "owning") ?? links.find((link) => link.filled);
    const filled = owner?.filled ?? (isSlice && !counted ? guessFilled(allocation, isText) : undefined);
    const heading = { label: "", depth: 0 };
    const writer = this.writer();
    const channel = allocation.alive && allocation.count === 1 ? channelIn(first) : undefined;
    const linksBefore = sketch.links.length;
    if (channel?.queue.filled) {
      sketch.internal.add(channel.queue.pointer.allocation);
      const { from, to } = channel.queue.filled;
      if (to > from) writer.sequence(targetSpot(channel.queue), { from, to }, heading);
    } else if (filled) writer.sequence(first, { ...filled, to: Math.min(filled.to, allocation.count) }, heading);
    else if (counted?.strong !== 0) writer.value(counted?.value ?? first, heading);
    // What freed memory once pointed to is no longer its own.
    if (!allocation.alive) sketch.keepLinks(linksBefore);

    let title = links.length === 0 ? "not in a variable" : "";
    if (counted && allocation.alive) title = `strong ${counted.strong}, weak ${counted.weak}`;
    if (channel) title = describeChannel(channel);
    const block: Block = { ...sketch.block("heap", title), freed: !allocation.alive, rows: writer.rows };
    if (allocation.location >= 0) block.location = allocation.location;
    sketch.blocks.set(allocation, block);
    this.picture.heap.push(block);
  }
}

/** The first pass finds out which elements are pointed at, so that a second can keep them in view. */
export function renderPicture(machine: Machine, isAccepted: boolean): Picture {
  const isSafe = isAccepted && !machine.loader.checks.rawPointers;
  const draft = new Painter(machine, new Sketch(), isSafe).paint();
  if (!draft.sketch.hasLateLinks) return draft.picture;
  return new Painter(machine, new Sketch(draft.sketch.links), isSafe).paint().picture;
}
