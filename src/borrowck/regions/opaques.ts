/** The types behind a function's `impl Trait`s, which may hold only the lifetimes that those capture. */
import { freeRegionsOf, mapPredicate, rewrite } from "../../types/fold";
import { type OpaqueDef, type Type, type TypeOf, HAS_OPAQUE } from "../../types/type";
import type { BorrowError } from "../errors";
import { heldArgs, regionsForUse } from "./components";
import type { Setting } from "./constraints";
import { BODY_ID, type Cause, STATIC_ID, type Universal } from "./graph";

export class HiddenTypes {
  /** The body's result type, with each `impl Trait` of its own replaced by what it hides. */
  readonly result: Type;
  private readonly hidden = new Map<OpaqueDef, { opaque: TypeOf<"opaque">; type: Type }>();

  constructor(private readonly setting: Setting) {
    this.result = this.reveal(setting.signature.result);
    // Bounds may mention further `impl Trait`s, which join the map while it is being read.
    for (const [def] of this.hidden) {
      const bounds = def.bounds.map((bound) =>
        mapPredicate(bound, (part) => this.reveal(setting.signature.fixLifetimes(part))),
      );
      setting.relations.prove(bounds, this.causeFor("bound"));
    }
  }

  /** rustc blames the last expression that gives the function its result. */
  private causeFor(category: Cause["category"]): Cause {
    const { body } = this.setting;
    const point = body.instructions.findLastIndex(
      (each) =>
        (each.kind === "assign" && each.place.local === body.result) ||
        (each.kind === "call" && each.destination === body.result),
    );
    return { category, span: body.instructions[point]?.span ?? body.span, body, point: Math.max(point, 0) };
  }

  private reveal(type: Type): Type {
    return rewrite(type, HAS_OPAQUE, (part) => {
      if (part.kind !== "opaque" || part.def.owner !== this.setting.body.owner || !part.def.hidden) return undefined;
      if (!this.hidden.has(part.def)) {
        this.hidden.set(part.def, { opaque: part, type: this.setting.graph.renumber(part.def.hidden) });
      }
      return this.hidden.get(part.def)?.type;
    });
  }

  /** Makes each hidden lifetime the shortest captured one that fits. Returns an error for each that none fits. */
  chooseLifetimes(): BorrowError[] {
    const { graph, signature, body } = this.setting;
    const errors: BorrowError[] = [];
    for (const { opaque, type } of this.hidden.values()) {
      const cause = this.causeFor("hidden");
      const captured = heldArgs(opaque)
        .flatMap(freeRegionsOf)
        .flatMap((region) => graph.idOf(region) ?? []);
      for (const region of regionsForUse(type).flatMap((each) => graph.idOf(each) ?? [])) {
        const atLeast = graph.universalsAmong(graph.outlivedBy(region));
        const atMost = graph.universalsAmong(graph.outliving([region]));
        const fitting = [...captured, STATIC_ID].filter(
          (choice) =>
            atLeast.every(({ id }) => signature.promises(choice, id)) &&
            atMost.every(({ id }) => signature.promises(id, choice)),
        );
        const shortest = fitting.find((choice) => fitting.every((other) => signature.promises(other, choice)));
        const uncaptured = atMost.find(({ id }) => !captured.includes(id));
        // With none uncaptured, it holds borrows of two lifetimes, and no captured one lies within both.
        const unrelated = (first: Universal) => atMost.find(({ id }) => !signature.promises(id, first.id));
        const lifetime = uncaptured ?? atMost.at(0);
        const other = uncaptured ? undefined : lifetime && unrelated(lifetime);
        const isBrokenAnyway = atMost.some((longer) => atLeast.some(({ id }) => !signature.promises(longer.id, id)));
        if (fitting.length > 0 || !lifetime || isBrokenAnyway) {
          graph.require(region, shortest ?? fitting.at(-1) ?? BODY_ID, cause);
          continue;
        }
        if (errors.length > 0) continue;
        const { span, point } = cause;
        errors.push({
          kind: "hidden-lifetime",
          code: "E0700",
          span,
          body,
          point,
          lifetime,
          other,
          opaque: opaque.def.node.span,
        });
      }
    }
    return errors;
  }
}
