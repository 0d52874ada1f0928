/** How a reference gets from where it was made to where it matters. */
import type { Loan } from "../../borrowck/facts";
import type { Constraint } from "../../borrowck/regions/graph";
import { type Instruction, type InstructionOf, type Local, typeOfPlace } from "../../cfg/body";
import { leadsTo } from "./paths";
import { isUsersOwn, tellArgumentTie, tellLifelongBorrow, tellResultTie } from "./signatures";
import { type Story, calleeOf, isCallOfClosure, nameOfCallee } from "./story";

const MOST_HOPS = 6;

/** The stretch of the story to tell: from its latest link to the point `until`. */
interface Stretch {
  loan?: Loan;
  until: number;
}

/** An instruction that the chain passes through, and those before and after it in the chain. */
interface Hop {
  leavesBy: Constraint;
  previous?: Instruction;
  next?: Instruction;
}

function resultOf(instruction: Instruction | undefined): Local | undefined {
  if (instruction?.kind === "call") return instruction.destination;
  return instruction?.kind === "assign" ? instruction.place.local : undefined;
}

/** Which of the taker's operands the source computes, or -1. */
function operandFrom(story: Story, taker: Instruction, source: Instruction | undefined): number {
  const result = resultOf(source);
  const consumer = result && story.consumerOf(result);
  return consumer?.instruction === taker ? consumer.position : -1;
}

/** A call's first operand is the callee. */
function argumentFrom(story: Story, call: Instruction, source: Instruction | undefined): number {
  return operandFrom(story, call, source) - 1;
}

/** The chain leaves the call by an argument, which may afterwards hold the borrow. */
function tellStoringCall(story: Story, call: InstructionOf<"call">, hop: Hop, loan: Loan | undefined): void {
  const { leavesBy, previous, next } = hop;
  const callee = calleeOf(call);
  const [from, to] = [previous, next].map((source) => argumentFrom(story, call, source));
  const isOwn = isUsersOwn(callee);
  if (isOwn && loan && from === to && tellLifelongBorrow(story, callee, from, story.name(loan.place))) return;
  const target = next?.kind === "assign" && "place" in next.value ? story.name(next.value.place) : undefined;
  // The library ties its arguments together for many reasons, such as to call a closure on an iterator's items.
  if (!target && !isOwn) return;
  const message = `${nameOfCallee(story, call)} may store the borrow in ${target ?? "another argument"}`;
  story.link("travel", leavesBy.point, call.span, message);
  if (isOwn && from !== to) tellArgumentTie(story, callee, from, to);
}

function tellCall(story: Story, call: InstructionOf<"call">, hop: Hop, loan: Loan | undefined): void {
  const { leavesBy, previous } = hop;
  const callee = calleeOf(call);
  const tell = (message: string) => story.link("travel", leavesBy.point, call.span, message);
  if (call.span.macro || call.destination.standsFor) return;
  if (callee?.name === "into_iter" && !story.textOf(call.span).includes(callee.name)) return;
  if (leavesBy.category === "argument") return tellStoringCall(story, call, hop, loan);
  const name = nameOfCallee(story, call);
  const argument = argumentFrom(story, call, previous);
  const isFirst = loan !== undefined && story.now === loan.point && previous?.kind !== "call";
  // Further calls of the library, such as `unwrap` or `map`, only hand on what they were given.
  if (!isFirst && callee?.crate.library && !isCallOfClosure(callee)) return;
  tell(`the result of ${name} keeps the borrow`);
  if (isUsersOwn(callee)) tellResultTie(story, callee, argument);
}

function tellAssign(story: Story, assignment: InstructionOf<"assign">, { leavesBy: { point }, previous }: Hop): void {
  const { place, value, span, origin } = assignment;
  const type = typeOfPlace(place);
  const { local } = place;
  if (span.macro) return;
  const isNamed =
    (local.role === "variable" && local.name !== undefined) ||
    (origin === "assignment" && place.projections.length > 0);
  // A chain also passes through the lifetimes of a closure's signature, which hold nothing.
  const isPutIn = value.kind === "aggregate" && operandFrom(story, assignment, previous) >= 0;
  const isStruct = isPutIn && type.kind === "adt" && !type.def.crate.library;
  const isClosure = isPutIn && type.kind === "closure";
  if (isClosure && !story.labels.some(({ from }) => from === span.from))
    story.link("travel", point, type.def.head, "this closure captures the borrow");
  if (isNamed && local.parameter !== undefined && origin !== "assignment") return;
  if (isNamed) {
    const holds = `${story.name(place)} holds the borrow${isStruct ? " in a field" : ""}`;
    story.link("travel", point, origin === "assignment" ? span : local.span, holds);
  } else if (isStruct) {
    story.link("travel", point, span, `this \`${type.def.name}\` holds the borrow in a field`);
  }
}

/**
 * One link for each call, struct, closure and variable that the chain of constraints passes through. A chain takes no
 * account of time, so only what can happen within the stretch is told. Returns the part after the last such hop.
 */
export function tellTravel(story: Story, flow: Constraint[], { loan, until }: Stretch): Constraint[] {
  const { body } = story;
  const chain = flow.filter(
    (each, index) =>
      each.body === body && !["internal", "hidden"].includes(each.category) && each.point !== flow[index + 1]?.point,
  );
  const avoided = loan ? [loan.point, until] : [until];
  const isOnTheWay = (point: number) =>
    point === story.now ||
    (point !== until && leadsTo(body, story.now, point, avoided) && leadsTo(body, point, until, avoided));
  const limit = story.labels.length + MOST_HOPS;
  let passed = 0;
  for (const [index, leavesBy] of chain.entries()) {
    if (story.labels.length >= limit) return [];
    if (!isOnTheWay(leavesBy.point)) continue;
    const instruction = body.instructions[leavesBy.point];
    const [previous, next] = [index - 1, index + 1].map((other) => body.instructions[chain[other]?.point]);
    if (instruction.kind === "call") tellCall(story, instruction, { leavesBy, previous, next }, loan);
    if (instruction.kind === "assign") tellAssign(story, instruction, { leavesBy, previous, next });
    passed = index + 1;
  }
  return chain.slice(passed);
}
