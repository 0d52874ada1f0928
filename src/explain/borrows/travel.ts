/** How a reference gets from where it was made to where it matters. */
import type { Constraint } from "../../borrowck/regions/graph";
import { type Instruction, type InstructionOf, typeOfPlace } from "../../cfg/body";
import type { FnDef } from "../../resolve/defs";
import { type Story, calleeOf, isCallOfClosure } from "./story";

const MOST_HOPS = 6;

/** The place that a call's other argument was borrowed from, which is where the chain goes next. */
function receiverOf(story: Story, next: Instruction | undefined): string {
  const isPlace = next?.kind === "assign" && "place" in next.value;
  return isPlace && "place" in next.value ? story.name(next.value.place) : "another argument";
}

/** As it was written, since `Box::new` says more than `new`. */
function nameOfCallee(story: Story, { callee }: InstructionOf<"call">, { name }: FnDef): string {
  const written = callee.kind === "constant" ? story.quote(callee.span) : undefined;
  return written?.endsWith(`${name}\``) ? written : `\`${name}\``;
}

function tellCall(story: Story, call: InstructionOf<"call">, leavesBy: Constraint, next?: Instruction): void {
  const callee = calleeOf(call);
  if (call.span.macro || call.destination.standsFor) return;
  if (callee?.name === "into_iter" && !story.textOf(call.span).includes(callee.name)) {
    return story.add("travel", call.span, "the loop's iterator holds the borrow");
  }
  const name = callee && !isCallOfClosure(callee) ? nameOfCallee(story, call, callee) : "the call";
  const isStored = leavesBy.category === "argument";
  story.add(
    "travel",
    call.span,
    isStored ? `${name} may store it in ${receiverOf(story, next)}` : `the result of ${name} still borrows from it`,
  );
  if (!callee || callee.crate.library || callee.span.macro) return;
  const { ident, result } = callee.item;
  if (isStored || !result)
    return story.add("note", ident.span, "this signature gives both arguments the same lifetime");
  const named = /'[^\s_,>][^\s,>]*/.exec(story.textOf(result.span));
  const tie = named
    ? `\`${named[0]}\` ties the result to that argument`
    : "with no lifetime named, the result borrows from that argument";
  story.add("note", result.span, tie);
}

function tellAssign(story: Story, { place, value, span, origin }: InstructionOf<"assign">): void {
  const type = typeOfPlace(place);
  if (span.macro) return;
  if (value.kind === "aggregate" && type.kind === "adt" && !type.def.crate.library) {
    story.add("travel", span, `this \`${type.def.name}\` holds it in a field`);
  } else if (
    value.kind === "aggregate" &&
    type.kind === "closure" &&
    !story.labels.some(({ from }) => from === span.from)
  ) {
    story.add("travel", type.def.head, "this closure captures it");
  }
  const isNamed = place.local.role === "variable" || (origin === "assignment" && place.projections.length > 0);
  if (isNamed)
    story.add("travel", origin === "assignment" ? span : place.local.span, `${story.name(place)} holds the borrow`);
}

/** One label for each call, struct, closure and variable that the chain of constraints passes through. */
export function tellTravel(story: Story, flow: Constraint[]): void {
  const { body } = story;
  const hops = flow.filter(
    (each, index) =>
      each.body === body && !["internal", "hidden"].includes(each.category) && each.point !== flow[index + 1]?.point,
  );
  const limit = story.labels.length + MOST_HOPS;
  for (const [index, hop] of hops.entries()) {
    const instruction = body.instructions[hop.point];
    if (story.labels.length >= limit) return;
    if (instruction.kind === "call") tellCall(story, instruction, hop, body.instructions[hops[index + 1]?.point]);
    if (instruction.kind === "assign") tellAssign(story, instruction);
  }
}
