/** How to steer a run to an error that it would not meet by itself. */
import type { BorrowError } from "../../borrowck/errors";
import { bodyOf } from "../../cfg";
import { type Body, type Instruction, operandsOf, typeOfOperand } from "../../cfg/body";
import type { FnDef } from "../../resolve/defs";
import { sameSpan } from "../../syntax/span";
import { genericsOf, type Program, typedBodyOf } from "../../types";
import { lastArg } from "../../types/type";
import type { FactsOf } from "../state/loader";
import type { Slot } from "../state/slots";
import { hazardsOf } from "./hazards";
import { reaching, Route } from "./route";

export interface Plan {
  /** The only error that stops the run. */
  error: BorrowError;
  /** The bodies whose branches may be forced. */
  routes: Map<Body, Route>;
  /** The function to call in place of `main`, with made-up arguments. */
  entry?: FnDef;
  /** The other errors, which it passes over, would stop it by freeing memory that is still in use. */
  forgivesFreeing?: boolean;
  /** The points of the error's body that its route passes on the way. */
  stops: number[];
  /** With this the error is allowed, and the run is steered on through more stops, until `lastStep` is taken. */
  pastError?: { route: Route; stops: number[]; lastStep: number };
  /** Is told whenever a frame of the error's body comes to one of the points. */
  watch?: { points: number[]; visit(point: number, frame: Slot[]): void };
}

function functionBodies(program: Program): Body[] {
  const items = [...program.crate.upstream, program.crate].flatMap((crate) => crate.items);
  return items.flatMap((def) => {
    if (def.kind !== "fn" || !def.item.body || def.span.macro !== undefined) return [];
    return [def, ...typedBodyOf(def).closures].map((owner) => bodyOf(owner));
  });
}

/** Whether the instruction calls the function or hands it on. A trait's method may stand for any of that name. */
function mentions(instruction: Instruction, { owner }: Body): boolean {
  const types = operandsOf(instruction).map(typeOfOperand);
  return types.some((operand) => {
    const type = operand.kind === "ref" ? lastArg(operand) : operand;
    if (type.kind === "closure") return type.def === owner && instruction.kind === "call";
    if (type.kind !== "fnItem" || type.def.kind !== "fn" || owner.kind !== "fn") return false;
    return type.def === owner || (type.def.owner?.kind === "trait" && type.def.name === owner.name);
  });
}

/** Routes in every body that leads to the target, each to its calls of a body that is nearer. */
function callersOf(target: Body, bodies: Body[]): Map<Body, Route> {
  const routes = new Map<Body, Route>();
  const reached = new Set([target]);
  for (const callee of reached) {
    for (const body of bodies) {
      if (reached.has(body)) continue;
      const calls = [...body.instructions.keys()].filter((point) => mentions(body.instructions[point], callee));
      if (calls.length === 0) continue;
      reached.add(body);
      routes.set(body, new Route(body, reaching(calls)));
    }
  }
  return routes;
}

function callableAlone({ owner }: Body): FnDef | undefined {
  const item = owner.kind === "closure" ? owner.owner : owner;
  return item.kind === "fn" && genericsOf(item).params.every((param) => param.kind === "lifetime") ? item : undefined;
}

/** The plans to try in turn, from the one that supposes least. Given `at`, they meet the error in that code only. */
export function* plansFor(
  program: Program,
  factsOf: FactsOf,
  error: BorrowError,
  { stops, at }: { stops: number[]; at?: number },
): Iterable<Plan> {
  const { body } = error;
  const facts = factsOf(body);
  if (!facts) return;
  const callers = callersOf(body, functionBodies(program));
  const entry = callableAlone(body);
  const spanAt = (point: number) => body.instructions[point].span;
  for (const hazard of hazardsOf(facts, error)) {
    if (at !== undefined && !hazard.goals.some((goal) => sameSpan(spanAt(goal), spanAt(at)))) continue;
    const route = new Route(body, hazard, stops);
    if (!route.exists) continue;
    yield { error, stops, routes: new Map([[body, route]]) };
    const routes = new Map([...callers, [body, route]]);
    if (callers.size > 0) yield { error, stops, routes };
    if (entry && entry !== program.main) yield { error, stops, routes, entry };
  }
}

/** The same plan, but it allows the error and goes on through these points. */
export function goingPastError(plan: Plan, stops: number[], lastStep: number): Plan {
  const route = new Route(plan.error.body, reaching(stops.slice(-1)), stops.slice(0, -1));
  return { ...plan, pastError: { route, stops, lastStep } };
}
