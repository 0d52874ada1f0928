/**
 * The k cell, read from where the frame is in its body: the code to rewrite next, then each construct around it with
 * a hole, then the statements that are left. What has been computed already appears as its value.
 */
import type { Context } from "../../cfg/body";
import { sameSpan, type Span, spanContains } from "../../syntax/span";
import { moduleItems } from "../compile/definitions";
import { showsEndOfScope } from "../compile/scopes";
import type { Frame } from "../state/code";
import type { Machine } from "../state/machine";
import { isEnabled } from "../state/operations";
import { RUNNING } from "../state/threads";
import { usageOf } from "../state/usage";
import type { CellEntry } from "./cell";
import { frontOf } from "./filled-rule";
import { type UserFrame, userFrames } from "./frames";
import { abridge, codeAt, sourceOf } from "./items";
import { placeInCode } from "./place-names";
import { isBookkeeping, nextCodeFrom } from "./next-code";
import { showValue } from "./values";

const MOST_ITEMS = 40;

interface Replacement {
  span: Span;
  text: string;
}

function entry(id: string, value: string, span?: Span): CellEntry {
  return { id, value, locations: [], span: span && { from: span.from, to: span.to } };
}

/** The values that are computed and not yet used, each with the code that it came from. */
function computedValues({ frame, unit, position }: UserFrame): Replacement[] {
  const usage = usageOf(unit.body);
  const values: Replacement[] = [];
  for (const local of unit.body.locals) {
    const { writes, lastRead } = usage.locals[local.index];
    const isWaiting = local.role === "value" && writes[0] < position.point && position.point <= lastRead;
    const value = isWaiting && !local.standsFor && local.span.macro === undefined ? unit.slotsOf(local) : undefined;
    if (!value || frame.slots[value.offset] === undefined) continue;
    // A branch that has not been taken may still hold the value of an earlier time round.
    if (spanContains(local.span, position.instruction.span) && (writes.at(-1) as number) >= position.point) continue;
    values.push({ span: local.span, text: showValue(frame.slots, value.offset, value.layout) });
  }
  return values;
}

function rewritten(machine: Machine, span: Span, values: Replacement[], hole?: Span): string {
  const whole = hole ? undefined : values.findLast((value) => sameSpan(value.span, span));
  if (whole) return abridge(whole.text);
  const outsideHole = (part: Span): boolean => !hole || part.to <= hole.from || part.from >= hole.to;
  const parts = values.filter(
    (value) => spanContains(span, value.span) && !sameSpan(span, value.span) && outsideHole(value.span),
  );
  if (hole) parts.push({ span: hole, text: "□" });
  parts.sort((a, b) => a.span.from - b.span.from || b.span.to - a.span.to);
  let text = "";
  let from = span.from;
  for (const part of parts) {
    if (part.span.from < from) continue;
    const isReceiver =
      part.text.startsWith("&") && sourceOf(machine, { from: part.span.to, to: part.span.to + 1 }) === ".";
    text += sourceOf(machine, { from, to: part.span.from }) + (isReceiver ? `(${part.text})` : part.text);
    from = part.span.to;
  }
  return abridge(text + sourceOf(machine, { from, to: span.to }));
}

function codeEntry(kind: string, span: Span, text: string): CellEntry {
  return entry(`${kind}:${span.from}-${span.to}`, text, span);
}

/** The constructs around the code at `front`, from `innermost` outwards, and the statements that follow them. */
function surroundings(machine: Machine, user: UserFrame, front: Span, innermost: Context | undefined): CellEntry[] {
  const values = computedValues(user);
  const entries: CellEntry[] = [];
  let inner = front;
  // Once inside a block, the constructs that chose that block have been rewritten away.
  let isInBlock = false;
  for (let context = innermost; context; context = context.parent) {
    const { kind, span, siblings } = context;
    const isAround = spanContains(span, inner) && !sameSpan(span, inner);
    const code = sourceOf(machine, span);
    const isResolved = isInBlock && /^('\w+\s*:\s*)?(\{|unsafe\b|if\b|match\b|loop\b|while\b|for\b)/.test(code);
    const isOnlySemicolon =
      span.from === inner.from && sourceOf(machine, { from: inner.to, to: span.to }).trim() === ";";
    if (kind === "loop" && isInBlock) entries.push(codeEntry("loop", span, codeAt(machine, span)));
    else if (isAround && !isResolved && !isOnlySemicolon) {
      entries.push(codeEntry("hole", span, rewritten(machine, span, values, inner)));
      isInBlock = false;
    }
    if (isAround) inner = span;
    if (!siblings) continue;
    for (const next of siblings.spans.slice(siblings.index + 1, siblings.index + MOST_ITEMS)) {
      if (next.macro === undefined || siblings.block.macro === undefined)
        entries.push(codeEntry("code", next, codeAt(machine, next)));
    }
    inner = siblings.block;
    isInBlock = true;
  }
  return entries;
}

/** The work of a frame that is between two pieces of code: the scopes that end, and then the code that comes next. */
function afterBookkeeping(machine: Machine, user: UserFrame): CellEntry[] {
  const { frame, unit, position } = user;
  const { released, point, front, context } = nextCodeFrom(unit.body, position.point, !frame.op.step?.incidental);
  const releases = released
    .filter((local) => showsEndOfScope(unit.body, local) && frame.slots[unit.allocationSlots.get(local) as number])
    .map((local) => entry(`release:${local.index}`, `release(${local.name})`, local.span));
  const instruction = unit.body.instructions[point];
  if (instruction.kind === "return") {
    const { offset, layout } = unit.local(unit.body.result);
    return [...releases, entry("return", `return ${showValue(frame.slots, offset, layout)};`)];
  }
  const ahead = { ...user, position: { unit, point, instruction } };
  const code = codeEntry("code", front, rewritten(machine, front, computedValues(ahead)));
  return [...releases, code, ...surroundings(machine, ahead, front, context)];
}

/** What is left to do in one frame after the instruction that it is at. */
function continuation(machine: Machine, user: UserFrame): CellEntry[] {
  const { instruction, point } = user.position;
  const { span, context, cleanup } = instruction;
  if (cleanup) return [entry("unwind", "unwind")];
  if (isBookkeeping(user.unit.body, point)) return afterBookkeeping(machine, user);
  // The rules of a `for` rewrite the whole loop.
  const isForHead = context?.kind === "loop" && /^('\w+\s*:\s*)?for\b/.test(sourceOf(machine, context.span));
  const isCapture = instruction.kind === "assign" && "capture" in instruction.value && instruction.value.capture;
  if (isCapture && context) {
    return [
      codeEntry("code", context.span, codeAt(machine, context.span)),
      ...surroundings(machine, user, context.span, context),
    ];
  }
  return surroundings(machine, user, isForHead ? context.span : span, context);
}

/** Before `main` is called. */
function startingItems(machine: Machine): CellEntry[] {
  const items = moduleItems(machine.loader.program);
  const next = items.findIndex((def) => def === machine.pending?.item);
  const left = next < 0 ? [] : items.slice(next, next + MOST_ITEMS);
  return [
    ...left.map(({ item: { span } }) => entry(`code:${span.from}-${span.to}`, codeAt(machine, span), span)),
    entry("main", "main()"),
  ];
}

function runningItems(machine: Machine): CellEntry[] {
  const [user] = userFrames(machine.frame, 1);
  const { step } = machine.frame.op;
  if (!user) {
    if (machine.halt) return [];
    return machine.registers.time === 0 ? startingItems(machine) : [entry("front", frontOf(machine))];
  }
  const { span } = user.position.instruction;
  const isOwnStep =
    step !== undefined && (user.frame === machine.frame || (step.entering && user.frame === machine.frame.caller));
  const front = entry(
    "front",
    step ? frontOf(machine) : codeAt(machine, span),
    isOwnStep && !step.entering ? step.span : span,
  );
  const isBefore = step?.incidental || step?.item || !isOwnStep;
  const waiting =
    step && isBefore && !step.interrupts && !isBookkeeping(user.unit.body, user.position.point)
      ? [entry("waiting", rewritten(machine, span, computedValues(user)), span)]
      : [];
  const rest = continuation(machine, user);
  return isOwnStep && !isBefore ? joinedToFront(machine, user, front, rest) : [front, ...waiting, ...rest];
}

/** A branch rewrites the construct around its condition, and the sum in a `+=` is still to be assigned. */
function joinedToFront(machine: Machine, user: UserFrame, front: CellEntry, rest: CellEntry[]): CellEntry[] {
  const { frame, unit, position } = user;
  const { instruction, point } = position;
  const [around, ...outer] = rest;
  if (instruction.kind === "branch" && instruction.span.macro === undefined && around?.id.startsWith("hole")) {
    const isTrue = frame.slots[unit.operand(instruction.condition).offset] === 1;
    return [{ ...front, value: around.value.replace("□", String(isTrue)) }, ...outer];
  }
  const next = unit.body.instructions[point + 1];
  if (next?.kind !== "assign" || next.origin !== "compound") return [front, ...rest];
  return [front, codeEntry("hole", next.span, `${placeInCode(machine, unit.body, next.place)} = □`), ...rest];
}

export function waitingItems(machine: Machine, innermost: Frame): string {
  const [user] = userFrames(innermost, 1);
  if (!user) return "start";
  const { span } = user.position.instruction;
  const rest = continuation(machine, user).map((item) => item.value);
  return abridge([codeAt(machine, span), ...rest].join(" ~> "), 120);
}

export function kCell(machine: Machine): CellEntry[] {
  const entries = runningItems(machine).slice(0, MOST_ITEMS);
  const others = machine.threads.filter((thread) => thread !== machine.thread && thread.state === RUNNING);
  if (machine.halt || others.length === 0) return entries;
  if (entries.length > 0) entries[0].note = `thread ${machine.thread.id}`;
  for (const { id, frame, next } of others.slice(0, MOST_ITEMS)) {
    const value = `<k thread="${id}"> ${waitingItems(machine, frame)} </k>`;
    entries.push({
      ...entry(`thread:${id}`, value),
      note: `thread ${id}, ${isEnabled(next) ? "waiting its turn" : "blocked"}`,
    });
  }
  return entries;
}

/** A caller's remaining work, for `fstack`. */
export function remainingWork(machine: Machine, user: UserFrame): string {
  const rest = continuation(machine, user).map((item) => item.value);
  return abridge(rest.join(" ~> ")) || ".K";
}
