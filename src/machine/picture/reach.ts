/** What the running program can get at: its live variables, and all that they hold. */
import type { Local } from "../../cfg/body";
import { Ownership } from "./ownership";
import type { Frame } from "../state/code";
import { targetOf } from "../state/layouts";
import type { Machine } from "../state/machine";
import { isDangling, type Pointer } from "../state/slots";
import { RUNNING, type Thread } from "../state/threads";
import { type UserFrame, userFrames } from "../view/frames";
import { elementAt, fieldsOf, type Held, ownPointerOf, targetSpot } from "../view/holdings";
import type { At } from "../view/at";

const MOST_FRAMES = 1000;
const MOST_PARTS = 10_000;
const SCALARS = new Set(["integer", "float", "bool", "char", "str", "function"]);

/** A variable, temporary, capture or intermediate value, or what is left of one. */
export interface Root {
  at: At;
  name?: string;
  local: Local;
  user: UserFrame;
  thread: Thread;
}

export function innermostFrameOf(machine: Machine, thread: Thread): Frame {
  return thread === machine.thread ? machine.frame : thread.frame;
}

export function valueOf({ unit, frame }: UserFrame, local: Local): At | undefined {
  const value = unit.slotsOf(local);
  return value && { slots: frame.slots, offset: value.offset, layout: value.layout };
}

function partsInPlace(at: At, ownership: Ownership | undefined): At[] {
  if (ownership?.state) return [];
  if (!ownership?.isDivided) return [at];
  const variant = at.layout.kind === "enum" ? (at.slots[at.offset] as number) : 0;
  return fieldsOf(at).flatMap((field, index) => partsInPlace(field, ownership.part(`${variant}.${index}`)));
}

function capturesOf(environment: At, ownership: Ownership | undefined): Pick<Root, "at" | "name">[] {
  const byReference = ownPointerOf(environment);
  if (ownership?.state) return [];
  return fieldsOf(byReference ? targetSpot(byReference) : environment).flatMap((capture, index) =>
    partsInPlace(capture, byReference ? undefined : ownership?.part(`0.${index}`)).map((at) => ({
      at,
      name: capture.name,
    })),
  );
}

function rootsIn(user: UserFrame, local: Local): Pick<Root, "at" | "name">[] {
  const { unit, position } = user;
  const at = local.role === "static" ? undefined : valueOf(user, local);
  if (!at) return [];
  if (local.role === "value" && local !== unit.body.environment) {
    // The instruction under way has taken its operands, and has no result yet.
    const isWaiting = [0, 1].every((ahead) => unit.facts?.isLive(local, position.point + ahead));
    return isWaiting ? [{ at }] : [];
  }
  const ownership = Ownership.of(user, false, local);
  if (local === unit.body.environment) return capturesOf(at, ownership);
  return partsInPlace(at, ownership).map((part) => ({ at: part, name: local.name }));
}

/** Those of every thread, each from its innermost frame out. */
export function* rootsOf(machine: Machine): Iterable<Root> {
  const others = machine.threads.filter((thread) => thread !== machine.thread);
  for (const thread of [machine.thread, ...others].filter(({ state }) => state === RUNNING)) {
    for (const user of userFrames(innermostFrameOf(machine, thread), MOST_FRAMES)) {
      for (const local of user.unit.body.locals)
        for (const root of rootsIn(user, local)) yield { ...root, local, user, thread };
    }
  }
}

/** The fields or elements of a value, or what it points to. */
export function partsWithin(at: At, follows: (held: Held) => boolean, withScalars = false): Iterable<At> {
  const { layout, meta } = at;
  const isWanted = (part: At) => withScalars || !SCALARS.has(part.layout.kind);
  function* elementsOf(first: At, from: number, to: number): Iterable<At> {
    if (isWanted(first)) for (let index = from; index < to; index++) yield elementAt(first, index);
  }
  if (layout.kind === "dyn") return typeof meta === "object" ? [{ ...at, layout: meta, meta: undefined }] : [];
  if (layout.kind === "array" || layout.kind === "slice")
    return elementsOf({ ...at, layout: targetOf(layout), meta: undefined }, 0, layout.length ?? (meta as number));
  const held = ownPointerOf(at);
  if (!held) return fieldsOf(at).filter(isWanted);
  if (!follows(held) || isDangling(held.pointer)) return [];
  return held.filled ? elementsOf(targetSpot(held), held.filled.from, held.filled.to) : [targetSpot(held)];
}

/** A value within another, and the one that it is directly in or behind. */
export interface Part {
  at: At & { name?: string };
  whole?: Part;
}

/** A value and its parts but the scalars, nearest first. It goes behind the pointers that `follows` chooses. */
export function* partsOf(start: At, follows: (held: Held, at: At) => boolean, most = MOST_PARTS): Iterable<Part> {
  const followed = new Set<Pointer>();
  const queue: Part[] = [{ at: start }];
  for (const whole of queue) {
    yield whole;
    const isNew = (held: Held) =>
      !followed.has(held.pointer) && follows(held, whole.at) && !!followed.add(held.pointer);
    for (const at of partsWithin(whole.at, isNew)) {
      if (queue.length >= most) break;
      queue.push({ at, whole });
    }
  }
}

export function isOwning({ kind }: Held): boolean {
  return kind === "owning";
}
