/** Gives each local's lifetimes variables, and collects what each instruction requires of them. */
import {
  type Body,
  borrowedByFormat,
  type Instruction,
  type InstructionOf,
  type Local,
  type Operand,
  type Place,
  type Rvalue,
  typeOfPlace,
} from "../../cfg/body";
import type { ItemDef } from "../../resolve/defs";
import { langTrait } from "../../resolve/library";
import {
  boundRegionChooser,
  mapFreeRegions,
  substitute,
  substitutePredicate,
  typesOfPredicate,
} from "../../types/fold";
import { ownerOf } from "../../types/generics";
import { memoize } from "../../types/memo";
import { componentsOf } from "../../types/properties";
import { constType, implHeader, predicatesOf } from "../../types/signatures";
import { callableSignature } from "../../types/traits/built-in";
import {
  ERASED,
  flagsOf,
  HAS_PARAM,
  HAS_REGION,
  implementing,
  lastArg,
  pointerTo,
  refTo,
  tupleOf,
  type Type,
} from "../../types/type";
import type { ClosureDef } from "../../types/typed-tree";
import { prefixOf } from "../overlap";
import { captureAt } from "../permissions";
import { relateCast } from "./casts";
import type { Category, Cause, RegionGraph } from "./graph";
import type { Relations } from "./relations";
import type { Signature } from "./signature";
import { COVARIANT, INVARIANT, type Variance } from "./variance";

export interface Setting {
  body: Body;
  graph: RegionGraph;
  relations: Relations;
  signature: Signature;
}

/** Whether computing it says nothing of lifetimes, unless its type has some. */
function isLifeless(value: Rvalue): boolean {
  if (value.kind === "use") return value.operand.kind === "value";
  return value.kind === "binary" || value.kind === "unary" || value.kind === "move";
}

/** Whether an item's bounds or its impl's type mention a lifetime of their own, as `F: Fn(&T)` does. */
const hasBoundOnLifetimes = memoize((def: ItemDef): boolean => {
  const owner = ownerOf(def);
  const header = owner?.kind === "impl" ? [implHeader(owner).selfType] : [];
  return (flagsOf([...header, ...predicatesOf(def).flatMap(typesOfPredicate)]) & HAS_REGION) !== 0;
});

export class Constraints {
  /** By local index, with lifetime variables. */
  readonly localTypes: Type[];
  /** The lifetime of the borrow at each point that has one. */
  readonly borrowRegions = new Map<number, number>();
  /** The closures that the body makes, each with its type here. */
  readonly closures: { def: ClosureDef; type: Type }[] = [];
  private readonly graph: RegionGraph;
  private readonly relations: Relations;
  /** The values that a `let` takes whole. Computing one counts as assigning the variable. */
  private readonly initialisers = new Set<Local>();
  private point = 0;

  constructor(
    private readonly setting: Setting,
    resultType: Type,
  ) {
    const { body, graph, relations, signature } = setting;
    this.graph = graph;
    this.relations = relations;
    this.localTypes = body.locals.map((local) => (local.def ? constType(local.def) : graph.renumber(local.type)));
    this.localTypes[body.result.index] = resultType;
    body.params.forEach((param, index) => (this.localTypes[param.index] = signature.params[index]));
    for (const instruction of body.instructions) {
      if (instruction.kind !== "assign" || !instruction.declares) continue;
      const { place, value } = instruction;
      if (value.kind !== "use" || value.operand.kind !== "value") continue;
      const source = value.operand.local;
      // A parameter's variable has exactly the type that the signature says.
      if (body.params.includes(source)) this.localTypes[place.local.index] = this.localTypes[source.index];
      else if (place.local.role === "variable") this.initialisers.add(source);
    }
  }

  collect(points: number[]): void {
    const { instructions } = this.setting.body;
    this.annotateClosure();
    const reachable = new Set(points);
    for (this.point of instructions.keys()) {
      const instruction = instructions[this.point];
      // A written type must make sense even where no path leads.
      if (reachable.has(this.point) || instruction.kind === "ascribe") this.visit(instruction);
    }
  }

  /** A closure's annotations may name lifetimes that inference did not keep. */
  private annotateClosure(): void {
    const { body, signature } = this.setting;
    if (body.owner.kind !== "closure") return;
    const parts = [...signature.params.slice(1), signature.result];
    body.owner.written?.args.forEach((written, index) => {
      const span = body.params[index + 1]?.span ?? body.span;
      this.annotate(parts[index], written, INVARIANT, { category: "plain", span, body, point: 0 });
    });
  }

  private because(category: Category): Cause {
    const { body } = this.setting;
    const { span } = body.instructions[this.point];
    return { category: span.macro === "for" ? "plain" : category, span, body, point: this.point };
  }

  private visit(instruction: Instruction): void {
    if (instruction.kind === "call") this.call(instruction);
    if (instruction.kind === "assign") {
      const { place, value } = instruction;
      // Most values are numbers or the like, which go from one local to another with nothing to require.
      if (isLifeless(value) && !(typeOfPlace(place).flags & (HAS_REGION | HAS_PARAM))) return;
      const isHandedOver =
        value.kind === "use" && value.operand.kind === "value" && this.initialisers.has(value.operand.local);
      const type = this.typeOfRvalue(value, typeOfPlace(place));
      this.relations.flow(type, this.typeOf(place), this.because(isHandedOver ? "plain" : this.categoryOf(place)));
    }
    if (instruction.kind === "ascribe") {
      const { place, written, covariant } = instruction;
      this.annotate(this.typeOf(place), written, covariant ? COVARIANT : INVARIANT, this.because("annotation"));
    }
  }

  private categoryOf({ local, projections }: Place): Category {
    const { result, owner } = this.setting.body;
    if (local === result) return owner.kind === "const" || owner.kind === "static" ? "constant" : "return";
    return projections.length > 0 || local.role === "variable" || this.initialisers.has(local) ? "assignment" : "plain";
  }

  private annotate(type: Type, written: Type, variance: Variance, cause: Cause): void {
    const withVariables = mapFreeRegions(written, (region) => (region === ERASED ? this.graph.fresh() : region));
    const spelled = this.relations.normalize(this.setting.signature.fixLifetimes(withVariables), cause);
    this.relations.relate(type, spelled, variance, cause);
    this.relations.wellFormed(spelled, cause);
  }

  private typeOf({ local, projections }: Place): Type {
    let type = this.localTypes[local.index];
    for (const step of projections) {
      if (!(step.type.flags & HAS_REGION)) type = step.type;
      else if (step.kind === "field") type = this.fieldsOf(type, step.variant)[step.index] ?? step.type;
      else if (step.kind === "deref") type = lastArg(type) ?? step.type;
      else if (step.kind !== "subslice") type = type.args[0] ?? step.type;
    }
    return type;
  }

  private fieldsOf(type: Type, variant?: number): Type[] {
    return componentsOf(type, variant).map((field) => this.relations.normalize(field, this.because("plain")));
  }

  private typeOfOperand(operand: Operand): Type {
    if (operand.kind === "value") return this.localTypes[operand.local.index];
    const type = this.graph.renumber(operand.type);
    if (operand.written) this.annotate(type, operand.written, INVARIANT, this.because("generic-argument"));
    if (type.kind === "fnItem") this.useItem(type.def.kind === "variant" ? type.def.adt : type.def, type.args);
    return type;
  }

  /** Each use of an item proves its bounds, and what its impl's header implies. */
  private useItem(def: ItemDef, args: Type[]): void {
    if (!(flagsOf(args) & (HAS_REGION | HAS_PARAM)) && !hasBoundOnLifetimes(def)) return;
    const cause = this.because("bound");
    this.relations.prove(
      predicatesOf(def).map((bound) => substitutePredicate(bound, args)),
      cause,
    );
    const owner = "owner" in def ? def.owner : undefined;
    if (owner?.kind === "impl")
      this.relations.wellFormed(substitute(implHeader(owner).selfType, args), this.because("plain"));
  }

  /** `erased` is the value's type as inference left it. */
  private typeOfRvalue(value: Rvalue, erased: Type): Type {
    if (value.kind === "use") return this.typeOfOperand(value.operand);
    if (value.kind === "borrow")
      return value.raw ? pointerTo(this.typeOf(value.place), value.mode !== "shared") : this.borrow(value);
    if ("place" in value) {
      const type = this.typeOf(value.place);
      // An impl may make a type `Copy` for some lifetimes only.
      const isOwnCopy = value.kind === "copy" && type.kind === "adt" && !type.def.crate.library;
      if (isOwnCopy) this.relations.prove([implementing(langTrait("copy"), type)], this.because("cast"));
      return type;
    }
    if (value.kind === "namedConstant") {
      const args = this.graph.renumber(tupleOf(value.args));
      if (value.written) this.annotate(args, tupleOf(value.written), INVARIANT, this.because("generic-argument"));
      this.useItem(value.def, args.args);
      return this.relations.normalize(substitute(constType(value.def), args.args), this.because("plain"));
    }
    const type = this.graph.renumber(erased);
    const put = (operand: Operand, part: Type) =>
      this.relations.flow(this.typeOfOperand(operand), part, this.because("plain"));
    switch (value.kind) {
      case "aggregate": {
        const parts =
          type.kind === "array" ? value.fields.map(() => type.args[0]) : this.fieldsOf(type, value.variant?.index);
        value.fields.forEach((field, index) => put(field, parts[value.member ?? index]));
        if (value.written) this.annotate(type, value.written, INVARIANT, this.because("generic-argument"));
        if (type.kind === "adt") this.useItem(type.def, type.args);
        if (type.kind === "closure") this.closures.push({ def: type.def, type });
        break;
      }
      case "repeat":
        put(value.element, type.args[0]);
        break;
      case "promote":
        put(value.operand, lastArg(type));
        break;
      case "cast":
        relateCast(this.relations, value.how, this.typeOfOperand(value.operand), type, this.because("cast"));
        break;
      case "format":
        for (const arg of borrowedByFormat(value)) {
          this.relations.outlives({ longer: this.typeOfOperand(arg), shorter: type.args[0] }, this.because("plain"));
        }
    }
    return type;
  }

  /** A borrow through references lasts no longer than they do. Behind a shared one, the rest no longer matter. */
  private borrow({ place, mode }: Rvalue & { kind: "borrow" }): Type {
    const { graph } = this;
    const region = graph.fresh();
    const id = graph.idOf(region) as number;
    this.borrowRegions.set(this.point, id);
    const { body } = this.setting;
    const endsAtCapture =
      place.local === body.environment &&
      [0, 1].some((cut) => captureAt(body, prefixOf(place, place.projections.length - cut)));
    for (let depth = place.projections.length - 1; depth >= 0; depth--) {
      const step = place.projections[depth];
      if (step.kind !== "deref" || step.through === "box") continue;
      if (step.through === "raw") break;
      const [lifetime] = this.typeOf(prefixOf(place, depth)).args;
      graph.require(graph.idOf(lifetime), id, this.because(endsAtCapture ? "capture" : "plain"));
      if (step.through !== "mutable") break;
    }
    return refTo(this.typeOf(place), mode !== "shared" && mode !== "fake", region);
  }

  private call({ callee, args, destination, spread }: InstructionOf<"call">): void {
    const { relations } = this;
    const calleeType = this.typeOfOperand(callee);
    const signature = callableSignature(calleeType);
    if (!signature) return;
    const parts = signature.args.map(boundRegionChooser(() => this.graph.fresh())).map((part) => {
      const normal = relations.normalize(part, this.because("plain"));
      relations.wellFormed(normal, this.because("plain"));
      return normal;
    });
    const result = parts.pop() as Type;
    const params = spread ? [parts[0], ...parts[1].args] : parts;
    const cause = this.because(destination.standsFor ? "plain" : "argument");
    args.forEach((arg, index) => relations.flow(this.typeOfOperand(arg), params[index], cause));
    const category = this.categoryOf({ local: destination, projections: [] });
    relations.flow(result, this.localTypes[destination.index], this.because(category));
  }
}
