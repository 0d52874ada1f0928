/** The borrow checker: moves, mutability, loans and lifetimes, on the control-flow graph. */
import { bodyOf } from "../cfg";
import type { Body } from "../cfg/body";
import type { ConstDef, FnDef } from "../resolve/defs";
import { typedBodyOf } from "../types";
import { programOf } from "../types/program";
import { dropImplOf } from "../types/properties";
import { type Type, isLang } from "../types/type";
import type { ClosureDef } from "../types/typed-tree";
import { Accesses } from "./accesses";
import type { BorrowError } from "./errors";
import { Extents } from "./extents";
import type { BodyFacts } from "./facts";
import { Flow } from "./flow";
import { Facts } from "./gathered-facts";
import { Initialisation } from "./initialisation";
import { type BorrowRules, Liveness } from "./liveness";
import { type Requirements, inferRegions } from "./regions";
import { itemOf } from "./regions/signature";
import { Report } from "./report";

export { type DeclarationError, checkDeclarations } from "./declarations";
export type { BorrowError, BorrowRules };

/** The bodies of one crate's items, and the closures in them. Each is checked when it is first asked about. */
export class BorrowCheck {
  private readonly facts = new Map<Body, BodyFacts>();
  private readonly owners: Set<FnDef | ConstDef>;

  constructor(
    owners: (FnDef | ConstDef)[],
    private readonly rules: BorrowRules,
  ) {
    this.owners = new Set(owners);
  }

  /** Nothing for a body that is not one of these. */
  factsOf(body: Body): BodyFacts | undefined {
    const item = itemOf(body);
    if (!this.facts.has(body) && this.owners.has(item)) this.familyOf(item);
    return this.facts.get(body);
  }

  allFacts(): BodyFacts[] {
    return [...this.owners].flatMap((item) => this.familyOf(item));
  }

  errorsIn(body: Body): BorrowError[] {
    const errors = this.familyOf(itemOf(body)).flatMap((facts) => facts.errors);
    return errors.sort((a, b) => a.span.from - b.span.from);
  }

  private familyOf(item: FnDef | ConstDef): BodyFacts[] {
    // Inner closures come first, since each passes what it requires on to the body around it.
    const family = [...typedBodyOf(item).closures, item].map((owner) => bodyOf(owner));
    if (!this.facts.has(bodyOf(item))) this.check(family);
    return family.map((body) => this.facts.get(body) as BodyFacts);
  }

  private check(family: Body[]): void {
    const requirements = new Map<ClosureDef, Requirements>();
    for (const body of family) this.facts.set(body, checkBody(body, this.rules, requirements));
    for (const error of family.flatMap((body) => this.facts.get(body)?.errors ?? [])) {
      if (!("access" in error)) this.facts.get(error.body)?.lifetimeErrors.set(error.point, error);
    }
  }
}

function checkBody(body: Body, rules: BorrowRules, requirements: Map<ClosureDef, Requirements>): BodyFacts {
  const program = programOf(itemOf(body));
  const hasDestructor = (type: Type) => !isLang(type, "box") && dropImplOf(program, type) !== undefined;
  const flow = new Flow(body);
  const { loans, byPoint: accesses } = new Accesses(body, flow.order, hasDestructor);
  const regions = inferRegions(body, flow.order, (closure) => requirements.get(closure) as Requirements);
  if (body.owner.kind === "closure") requirements.set(body.owner, regions.requirements);
  const initialisation = new Initialisation(flow, accesses);
  const liveness = new Liveness(flow, initialisation, rules);
  const extents = new Extents(flow, regions, liveness, loans);
  const report = new Report({ flow, accesses, loans, extents, initialisation, rules, hasDestructor });
  const errors = [...regions.errors, ...report.errors];
  return new Facts(body, loans, accesses, errors, { initialisation, liveness, extents, report, hasDestructor });
}
