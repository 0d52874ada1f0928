/** How to steer a run to an error that it would not meet by itself. */
import type { BorrowError } from "../../borrowck/errors";
import { bodyOf } from "../../cfg";
import { type Body, type Instruction, operandsOf, typeOfOperand } from "../../cfg/body";
import type { FnDef } from "../../resolve/defs";
import { genericsOf, type Program, typedBodyOf } from "../../types";
import { lastArg } from "../../types/type";
import type { FactsOf } from "../run/loader";
import { hazardsOf } from "./hazards";
import { reaching, Route } from "./route";

export interface Plan {
  /** The only error that stops the run. */
  error: BorrowError;
  /** The bodies whose branches may be forced. */
  routes: Map<Body, Route>;
  /** The function to call in place of `main`, with made-up arguments. */
  entry?: FnDef;
}

function functionBodies(program: Program): Body[] {
  return program.crate.items.flatMap((def) => {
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

/** The plans to try in turn, from the one that supposes least. */
export function* plansFor(program: Program, factsOf: FactsOf, error: BorrowError): Iterable<Plan> {
  const { body } = error;
  const facts = factsOf(body);
  if (!facts) return;
  const callers = callersOf(body, functionBodies(program));
  const entry = callableAlone(body);
  for (const hazard of hazardsOf(facts, error)) {
    const route = new Route(body, hazard);
    if (!route.exists) continue;
    yield { error, routes: new Map([[body, route]]) };
    const routes = new Map([...callers, [body, route]]);
    if (callers.size > 0) yield { error, routes };
    if (entry && entry !== program.main) yield { error, routes, entry };
  }
}
