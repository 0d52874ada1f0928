/** Holds what a body requires of its universal lifetimes against what its signature promises. */
import { mapFreeRegions } from "../../types/fold";
import { type Type, ERASED, HAS_PARAM } from "../../types/type";
import type { BorrowError } from "../errors";
import { codeForShortType } from "./assumptions";
import { blameOf } from "./blame";
import { declaredLifetimes, heldArgs, outlivesComponents } from "./components";
import type { Setting } from "./constraints";
import { type Cause, type Constraint, type Placeholder, STATIC_ID, type Universal, regionType } from "./graph";
import type { TypeTest } from "./relations";
import { outerRegionsOf } from "./signature";

/** What a closure needs of the lifetimes that the body around it chooses. */
export interface Requirements {
  outerRegions: number[];
  bounds: { longer: Type; shorter: number; cause: Cause }[];
}

/** Adds a closure's requirements to the body that makes it, where it has the given type. */
export function imposeRequirements(
  { graph, relations }: Setting,
  type: Type,
  { outerRegions, bounds }: Requirements,
): void {
  const here = outerRegionsOf(type);
  const translate = (id: number) => here[outerRegions.indexOf(id)] ?? regionType(id);
  for (const { longer, shorter, cause } of bounds) {
    const translated = mapFreeRegions(longer, (region) => translate(graph.idOf(region) ?? STATIC_ID));
    relations.outlives({ longer: translated, shorter: translate(shorter) }, cause);
  }
}

export class PromiseCheck {
  readonly errors: BorrowError[] = [];
  readonly requirements: Requirements;
  private readonly outer: Universal[];

  constructor(private readonly setting: Setting) {
    const { graph, signature } = setting;
    this.requirements = { outerRegions: signature.outerRegions, bounds: [] };
    this.outer = [...graph.universals.values()].filter(({ origin }) => origin === "outer");
  }

  run(): void {
    const { graph, relations } = this.setting;
    const tests = relations.typeTests.flatMap((test) => this.splitAlias(test));
    for (const [id, placeholder] of graph.placeholders) this.checkPlaceholder(id, placeholder);
    for (const test of tests) this.checkType(test);
    for (const longer of graph.universals.values()) this.checkLifetime(longer);
  }

  /** An associated type or `impl Trait` that no bound speaks for outlives what all its arguments outlive. */
  private splitAlias(test: TypeTest): TypeTest[] {
    const { graph, signature } = this.setting;
    const { type, region, cause } = test;
    if (type.kind === "param" || signature.lifetimesOutlivedBy(type).length > 0) return [test];
    const declared = declaredLifetimes(type);
    const parts = declared.length > 0 ? declared.slice(0, 1) : heldArgs(type).flatMap(outlivesComponents);
    for (const part of parts) graph.require(graph.idOf(part), region, cause);
    return parts
      .filter(({ kind }) => kind !== "region")
      .flatMap((part) => this.splitAlias({ type: part, region, cause }));
  }

  /** "Every lifetime" outlives nothing that was there before it, and only `'static` outlives it. */
  private checkPlaceholder(placeholder: number, { within, cause }: Placeholder): void {
    const { graph, body } = this.setting;
    const isForeign = (region: number) =>
      region < placeholder || (region > placeholder && graph.placeholders.has(region));
    const path = graph.pathTo(placeholder, isForeign);
    if (path) {
      const { span, point } = cause;
      if (!this.errors.some((error) => error.span === span))
        this.errors.push({ kind: "not-general", code: within === "type" ? "E0308" : null, span, body, point });
      return;
    }
    for (const region of graph.outliving([placeholder])) {
      if (region < placeholder && !graph.placeholders.has(region)) graph.require(region, STATIC_ID, cause);
    }
  }

  private checkType({ type, region, cause }: TypeTest): void {
    const { graph, signature, body } = this.setting;
    const unmet = signature.unmetBy(type, region);
    if (unmet.length === 0) return;
    if (body.owner.kind === "closure" && type.flags & HAS_PARAM) {
      const longer = mapFreeRegions(type, (each) =>
        signature.outerRegions.includes(graph.idOf(each) ?? -1) ? each : ERASED,
      );
      for (const shorter of unmet) this.requirements.bounds.push({ longer, shorter: this.outerAbove(shorter), cause });
      return;
    }
    const [shorter] = unmet;
    const code = codeForShortType(shorter);
    const { span } = cause;
    if (this.errors.some((error) => error.code === code && error.span.from === span.from)) return;
    this.errors.push({
      kind: "type-lifetime",
      code,
      span,
      body: cause.body ?? body,
      point: cause.point,
      type,
      shorter,
    });
  }

  /** The shortest lifetime of the body around this closure that is known to outlive this one. */
  private outerAbove({ id, origin }: Universal): number {
    if (origin === "outer") return id;
    const { signature } = this.setting;
    const above = this.outer.filter((outer) => signature.promises(outer.id, id));
    const shortest = above.find((each) => above.every((other) => signature.promises(other.id, each.id)));
    return (shortest ?? above[0])?.id ?? STATIC_ID;
  }

  private outerBelow(longer: Universal): Universal | undefined {
    if (longer.origin === "outer") return longer;
    return this.outer.find((outer) => this.setting.signature.promises(longer.id, outer.id));
  }

  private checkLifetime(longer: Universal): void {
    const { graph, signature } = this.setting;
    for (const shorter of graph.universalsAmong(graph.outlivedBy(longer.id))) {
      if (signature.promises(longer.id, shorter.id)) continue;
      const flow = graph.pathTo(longer.id, (region) => region === shorter.id) as Constraint[];
      const blame = blameOf(flow);
      const standIn = this.outerBelow(longer);
      if (standIn) {
        this.requirements.bounds.push({
          longer: regionType(standIn.id),
          shorter: this.outerAbove(shorter),
          cause: { ...blame, within: flow },
        });
        continue;
      }
      const { span, body = this.setting.body, point } = blame;
      const code = this.codeFor(longer, shorter, blame);
      this.errors.push({ kind: "lifetime", code, span, body, point, longer, shorter, blame, flow });
      return;
    }
  }

  private codeFor(longer: Universal, shorter: Universal, { category }: Constraint): string | null {
    const { owner } = this.setting.body;
    // A trait's impl cannot change the signature that the trait gives it.
    const isOwnSignature = owner.kind === "fn" && !(owner.owner?.kind === "impl" && owner.owner.item.trait);
    const isNamed = ({ id, name }: Universal) => name !== undefined && id !== STATIC_ID;
    const isElidedInParameter = ({ name, holder, id }: Universal) =>
      isOwnSignature && !name && holder !== undefined && holder.name !== "self" && !this.isOfImpl(id);
    if ((isElidedInParameter(longer) && isNamed(shorter)) || (isNamed(longer) && isElidedInParameter(shorter)))
      return "E0621";
    const leavesBody = shorter.origin === "static" || shorter.origin === "outer";
    const escapes = category === "argument" || (category === "assignment" && owner.kind === "closure");
    return leavesBody && escapes && (longer.holder ?? shorter.holder) ? "E0521" : null;
  }

  private isOfImpl(id: number): boolean {
    return [...this.setting.graph.named].some(([region, each]) => each === id && region.kind === "lifetime");
  }
}
