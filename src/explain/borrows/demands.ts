/** The code that asks a borrow to last, and for how long. */
import type { Reason } from "../../borrowck/errors";
import { blameOf } from "../../borrowck/regions/blame";
import { type Constraint, STATIC_ID, type Universal } from "../../borrowck/regions/graph";
import { type Body, typeOfPlace } from "../../cfg/body";
import { displayType } from "../../types";
import { calleeOf } from "./story";

export function nameOfLifetime({ name, holder, origin }: Universal): string {
  if (name) return `\`${name}\``;
  if (holder?.name) return `the borrow in \`${holder.name}\``;
  if (origin === "environment") return "this call of the closure";
  if (origin === "outer") return "a lifetime outside the closure";
  return origin === "body" ? "the call" : "an unnamed lifetime of the signature";
}

/** Where a chain first comes to the code that made a constraint, or to the closure that holds that code. */
export function positionOf({ body, point }: Constraint, flow: Constraint[]): number {
  const isThere = (each: Constraint) => each.body === body && each.point === point;
  return flow.findIndex((each) => isThere(each) || withClosuresOpened([each]).some(isThere));
}

function withClosuresOpened(flow: Constraint[]): Constraint[] {
  return flow.flatMap((each) => (each.within ? withClosuresOpened(each.within) : each));
}

/** The making of a `Box<dyn Trait>` or the like, if it is that type's `'static` at which the chain ends. */
export function objectDemand(flow: Constraint[]): Constraint | undefined {
  const whole = withClosuresOpened(flow);
  const position = whole.findLastIndex(({ category }) => category === "unsize");
  const isForBound = whole.at(-1)?.category === "bound";
  return position >= 0 && flow.at(-1)?.shorter === STATIC_ID && !isForBound ? whole[position] : undefined;
}

/** rustc may blame a closure that only hands the borrow on. This is the code that really asks for the lifetime. */
export function demandOf(body: Body, { flow, blame }: Reason & { kind: "promised" }): Constraint {
  const handsOn = (each: Constraint) => each.body !== body && each !== flow.at(-1);
  return objectDemand(flow) ?? (handsOn(blame) ? blameOf(flow.filter((each) => !handsOn(each))) : blame);
}

/** A clause that says what the code asks for. */
export function tellDemand(demand: Constraint, lifetime: Universal, flow: Constraint[]): string {
  const { category, body, point } = demand;
  const lasting =
    lifetime.origin === "static" ? "for the whole run (`'static`)" : `as long as ${nameOfLifetime(lifetime)}`;
  const instruction = body?.instructions[point];
  const callee = instruction && calleeOf(instruction);
  switch (category) {
    case "return":
    case "opaque":
      return lifetime.origin === "static" || lifetime.name
        ? `it is returned, so it must last ${lasting}`
        : "it is returned, so it must outlast the call";
    case "annotation":
    case "generic-argument":
      return `this type says that it lasts ${lasting}`;
    case "assignment":
      return `it is stored where it must last ${lasting}`;
    case "unsize": {
      const object = instruction?.kind === "assign" ? `\`${displayType(typeOfPlace(instruction.place))}\`` : "`dyn`";
      return demand === objectDemand(flow)
        ? `it goes into a ${object}, which names no shorter lifetime, and so holds only what lasts ${lasting}`
        : `it goes into a ${object} that must last ${lasting}`;
    }
    default:
      return `${callee && !callee.span.macro ? `\`${callee.name}\`` : "this"} needs it to last ${lasting}`;
  }
}
