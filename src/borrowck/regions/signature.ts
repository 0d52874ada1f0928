/** What a body's signature gives it: the lifetimes that others choose, its parameters' types, and what it may assume. */
import type { Body } from "../../cfg/body";
import type { ConstDef, FnDef } from "../../resolve/defs";
import { boundRegionChooser, freeRegionsOf, mapFreeRegions } from "../../types/fold";
import { constType, signatureOf } from "../../types/signatures";
import { type Type, closureCaptures, closureSignature, refTo, withArgs } from "../../types/type";
import type { ClosureDef } from "../../types/typed-tree";
import { Assumptions } from "./assumptions";
import { type RegionGraph, STATIC_ID, type Universal } from "./graph";
import type { Relations } from "./relations";

export function itemOf({ owner }: Body): FnDef | ConstDef {
  return owner.kind === "closure" ? owner.owner : owner;
}

/** The lifetimes of a closure's type that the body around it chooses. */
export function outerRegionsOf(closure: Type): Type[] {
  return closure.args.slice(-2).flatMap(freeRegionsOf);
}

export class Signature extends Assumptions {
  readonly params: Type[];
  readonly result: Type;
  /** For a closure: the ids of its `outerRegionsOf`. The item's own lifetimes have the same ids in all its bodies. */
  readonly outerRegions: number[] = [];

  constructor(
    private readonly body: Body,
    graph: RegionGraph,
    relations: Relations,
  ) {
    super(graph, relations, { category: "internal", span: body.span, body, point: 0 });
    const ofItem = this.enterItem(itemOf(body));
    const parts = body.owner.kind === "closure" ? this.enterClosure(body.owner) : ofItem;
    this.params = parts.slice(0, -1);
    this.result = parts[parts.length - 1];
    this.nameHolders();
  }

  private enterItem(item: FnDef | ConstDef): Type[] {
    const origin = item === this.body.owner ? "signature" : "outer";
    const signature = item.kind === "fn" ? signatureOf(item) : { params: [], result: constType(item), binds: [] };
    this.enter(item, origin);
    // They are numbered in the order of their mention, which decides which of two an error names.
    const mentioned = signature.params.flatMap(freeRegionsOf).flatMap(({ def }) => (def.kind === "bound" ? [def] : []));
    for (const region of new Set([...mentioned, ...signature.binds])) this.fix(region, origin);
    return [...signature.params, signature.result].map((type) => this.assumeWellFormed(this.fixLifetimes(type)));
  }

  private enterClosure({ type: erased, closureKind }: ClosureDef): Type[] {
    const { graph } = this;
    const outer = (part: Type) => mapFreeRegions(part, () => graph.universal({ origin: "outer" }));
    const type = withArgs(erased, [...erased.args.slice(0, -2), ...erased.args.slice(-2).map(outer)]);
    this.outerRegions.push(...outerRegionsOf(type).map((region) => graph.idOf(region) as number));
    const parts = closureSignature(type).args.map(boundRegionChooser((region) => this.declare(region, "signature")));
    const self =
      closureKind === "fn_once"
        ? type
        : refTo(type, closureKind === "fn_mut", graph.universal({ origin: "environment" }));
    return [self, ...parts].map((part) => this.assumeWellFormed(part));
  }

  private nameHolders(): void {
    const { body, graph } = this;
    const give = (type: Type, holder: Universal["holder"]) => {
      for (const region of freeRegionsOf(type)) {
        const universal = graph.universals.get(graph.idOf(region) ?? STATIC_ID);
        if (universal && universal.id !== STATIC_ID) universal.holder ??= holder;
      }
    };
    this.params.forEach((type, index) => {
      if (body.owner.kind === "closure" && index === 0) {
        const captured = closureCaptures(type.kind === "ref" ? type.args[1] : type).args;
        body.owner.captures.forEach(({ name, variable }, position) => {
          give(captured[position], { name, span: variable.span, isCapture: true });
        });
        return;
      }
      const name = body.locals.find(({ parameter }) => parameter === index)?.name;
      give(type, { name, span: body.params[index].span, isCapture: false });
    });
  }
}
