/** A body that is being compiled: it finds slots for locals and addresses for places, and applies rules to them. */
import type { BodyFacts } from "../../borrowck/facts";
import {
  type Body,
  type Instruction,
  type Local,
  type Operand,
  type Place,
  placeOf,
  type Projection,
} from "../../cfg/body";
import type { ConstDef } from "../../resolve/defs";
import { isUnit, type Type } from "../../types/type";
import { LiveConfiguration } from "../rules/live-configuration";
import type { Place as RulePlace, Rule, Variable } from "../rules/rule";
import { type Address, lengthReader, partOf, pointerAt, type Value } from "../state/address";
import type { Effect, Step } from "../state/code";
import type { Layout } from "../state/layout";
import { targetOf } from "../state/layouts";
import { LoanFlags } from "../state/loan-flags";
import { constantPointer } from "../state/memory/positions";
import { MoveFlags } from "../state/move-flags";
import type { Guard, RuleText } from "../state/rule-text";
import { advance, Pointer } from "../state/slots";
import { slotOf, type Unit } from "../state/unit";
import { isOwnPart } from "../state/usage";
import type { Assembler, Compiler, Label } from "./assembler";
import { aliasesOf } from "./coalescing";
import { FLAT_CELLS } from "./flat-configuration";
import { assemblePlaceCheck, assembleReferenceCheck, elementOf, follow, reinterpret, staticPlace } from "./places";
import { releasedUndeclared } from "./scopes";
import { slotsLeadingTo, using } from "./shape";

type StepOptions = Partial<Step> & { hidden?: boolean };

function isInUnion({ projections }: Place): boolean {
  return projections.some((step) => step.kind === "field" && step.inUnion);
}

function leavesFrame(instruction: Instruction): boolean {
  if (instruction.kind !== "assign") return false;
  const { place, value } = instruction;
  const isBeyond = (used: Place): boolean => used.local.role === "static" || !isOwnPart(used) || isInUnion(used);
  return isBeyond(place) || ("place" in value && isBeyond(value.place));
}

export class BodyUnit implements Unit {
  readonly loader: Compiler;
  readonly stepped: boolean;
  readonly tracked: boolean;
  readonly facts: BodyFacts | undefined;
  readonly moves: MoveFlags;
  readonly loans: LoanFlags;
  readonly allocationSlots = new Map<Local, number>();
  readonly guards: Guard[][] = [];
  point = 0;
  /** The steps of the instruction being assembled, even hidden ones. Their rules' premises guard it. */
  steps: Step[] = [];
  /** Set when code is assembled only as a run reaches it. */
  assembleLater: ((point: number) => void) | undefined = undefined;

  private live: LiveConfiguration | undefined;
  private readonly offsets: (number | undefined)[] = [];
  private readonly layouts = new Map<Type, Layout>();
  private readonly scopeFlags = new Map<Local, number>();
  private readonly labels = new Map<number, Label>();

  constructor(
    readonly assembler: Assembler,
    readonly body: Body,
    readonly typeArgs: Type[],
  ) {
    const { loader } = assembler;
    this.loader = loader;
    this.stepped = loader.isStepped(body.owner);
    this.tracked = this.stepped && loader.tracked;
    this.facts = this.stepped ? loader.factsOf(body) : undefined;
    for (const param of body.params) this.offsets[param.index] = assembler.reserve(this.layoutOf(param.type).size);
    this.moves = new MoveFlags(this);
    this.loans = new LoanFlags(this);
    if (!this.tracked) return;
    for (const local of body.locals) {
      if (local.role === "variable" || local.role === "temporary")
        this.allocationSlots.set(local, assembler.reserve(1));
    }
    assembler.code.allocationSlots = [...this.allocationSlots.values()];
  }

  get instruction(): Instruction {
    return this.body.instructions[this.point];
  }

  /**
   * Whether the rules of this instruction act on the live cells. Elsewhere nobody looks and nothing can go wrong,
   * so they are compiled to copies between flat slots.
   */
  get isLive(): boolean {
    return this.tracked || (this.loader.checks.validity && leavesFrame(this.instruction));
  }

  get cells(): LiveConfiguration {
    return (this.live ??= new LiveConfiguration(this));
  }

  reserve(size: number): number {
    return this.assembler.reserve(size);
  }

  labelOf(point: number): Label {
    let label = this.labels.get(point);
    if (label) return label;
    const { assembleLater } = this;
    label = { index: undefined, assemble: assembleLater && (() => assembleLater(point)), stub: undefined };
    this.labels.set(point, label);
    return label;
  }

  isAssembled(point: number): boolean {
    return this.labels.get(point)?.index !== undefined;
  }

  concrete(type: Type): Type {
    const { program, revisions } = this.loader;
    return program.concrete(revisions && this.stepped ? revisions.originalType(type) : type, this.typeArgs);
  }

  /** The item as the loader's program has it. */
  item(def: ConstDef): ConstDef {
    return this.loader.revisions?.originalOf(def) ?? def;
  }

  layoutOf(type: Type): Layout {
    let layout = this.layouts.get(type);
    if (!layout) this.layouts.set(type, (layout = this.loader.layouts.of(this.concrete(type))));
    return layout;
  }

  slotsOf(local: Local): Value | undefined {
    const offset = this.offsets[local.index];
    return offset === undefined ? undefined : { offset, layout: this.layoutOf(local.type) };
  }

  local(local: Local): Value {
    const layout = this.layoutOf(local.type);
    return { offset: (this.offsets[local.index] ??= this.findSlots(local, layout)), layout };
  }

  operand(operand: Operand): Value {
    if (operand.kind === "value") return this.local(operand.local);
    const layout = this.layoutOf(operand.type);
    const slot = slotOf(operand.value, layout);
    // Only code that is never reached has a constant of a larger type.
    if (layout.size > 1) return { offset: this.assembler.reserve(layout.size), layout };
    const isFollowed = slot instanceof Pointer && this.stepped && this.loader.checks.rawPointers;
    return { offset: this.assembler.constant(isFollowed ? constantPointer(slot, targetOf(layout)) : slot), layout };
  }

  /** Without `Allocation`, a variable whose End-of-Scope step depends on the path needs a slot to say that it is declared. */
  scopeFlagOf(local: Local): number | undefined {
    if (!this.stepped || !releasedUndeclared(this.body).has(local)) return undefined;
    if (!this.scopeFlags.has(local)) this.scopeFlags.set(local, this.assembler.reserve(1));
    return this.scopeFlags.get(local);
  }

  /** Assembles whatever it takes to find the place. One that is only named, as by `&raw`, need not be there. */
  address({ local, projections }: Place, isUsed = true): Address {
    let address: Address;
    if (local.role === "static" && local.def) {
      address = staticPlace(this.assembler, this.item(local.def));
    } else {
      const { offset, layout } = this.local(local);
      address = { offset, layout, allocation: this.allocationSlots.get(local) };
    }
    const isChecked = this.stepped && this.loader.checks.rawPointers;
    let behindRaw: Address | undefined;
    for (const projection of projections) {
      if (behindRaw && projection.kind === "deref") assemblePlaceCheck(this.assembler, behindRaw, address, true);
      address = this.project(address, projection);
      if (!isChecked || projection.kind !== "deref") continue;
      behindRaw = projection.through === "raw" ? address : undefined;
      if (!behindRaw) assembleReferenceCheck(this.assembler, address);
    }
    if (behindRaw) assemblePlaceCheck(this.assembler, behindRaw, address, isUsed);
    return address;
  }

  /** The place as a rule takes it. */
  place(place: Place, isUsed = true): RulePlace {
    // Spreading is slow for objects of many shapes.
    const { offset, layout, pointer, index, stride, allocation, within } = this.address(place, isUsed);
    return { offset, layout, pointer, index, stride, allocation, within, moveFlags: this.moves.slotsOf(place) };
  }

  variable(local: Local): Variable {
    return Object.assign(this.place(placeOf(local)), { local });
  }

  /** The step that a rule takes here. There is none in library code, or in what a macro wrote. */
  step(rule: RuleText, extra?: StepOptions): Step | undefined {
    if (!this.stepped) return undefined;
    const { span } = this.instruction;
    const isHidden = extra?.hidden ?? span.macro !== undefined;
    // A fast run only counts it.
    if (!this.tracked) return isHidden ? undefined : { rule, span };
    const step: Step = { rule, span, ...extra };
    this.steps.push(step);
    return isHidden ? undefined : step;
  }

  /** What applying the rule here does. `result` takes the value that it produces. */
  effectOf<Args>(rule: Rule<Args>, args: Args, result?: Value): Effect | undefined {
    if (!this.isLive) return FLAT_CELLS.record(this, rule, args, result);
    const { cells } = this;
    return (slots, machine) => rule.apply(args, cells.focus(slots, machine, result));
  }

  apply<Args>(rule: Rule<Args>, args: Args, extra?: StepOptions): void {
    this.assembler.effect(this.effectOf(rule, args), this.step(rule, extra));
  }

  private findSlots(local: Local, layout: Layout): number {
    const { body } = this;
    if (this.tracked) return this.assembler.reserve(layout.size);
    const parameter = local === body.environment ? 0 : local.parameter;
    if (parameter !== undefined) {
      const param = this.local(body.params[parameter]);
      if (param.layout === layout) return param.offset;
    }
    const alias = this.loader.checks.rawPointers ? undefined : aliasesOf(body).get(local);
    if (alias) return (alias.kind === "place" ? this.address(alias.place) : this.operand(alias.operand)).offset;
    return isUnit(layout.type) ? this.assembler.preload([0]) : this.assembler.reserve(layout.size);
  }

  private project(base: Address, projection: Projection): Address {
    const { assembler } = this;
    const layout = this.layoutOf(projection.type);
    switch (projection.kind) {
      case "deref":
        return follow(assembler, base, layout);
      case "field": {
        if (base.layout.kind === "union") return reinterpret(assembler, base, layout);
        const { variant, index } = projection;
        const field = partOf(base, base.layout.variants[variant][index].offset, layout);
        if (base.layout.kind === "enum") field.within = { whole: base, variant };
        return field;
      }
      case "index":
        return elementOf(assembler, base, this.local(projection.index).offset, layout);
      case "element": {
        if (!projection.fromEnd) return partOf(base, projection.offset * layout.size, layout);
        const lengthOf = lengthReader(base);
        const index = assembler.reserve(1);
        const count: Effect = (slots) => {
          slots[index] = lengthOf(slots) - projection.offset;
        };
        assembler.effect(using(slotsLeadingTo(base), [index], count));
        return elementOf(assembler, base, index, layout);
      }
      case "subslice": {
        const start = partOf(base, projection.from * targetOf(layout).size, layout);
        if (layout.kind === "array") return start;
        const lengthOf = lengthReader(base);
        const pointer = assembler.reserve(1);
        const cut: Effect = (slots) => {
          const first = pointerAt(start, slots);
          const length = lengthOf(slots) - projection.from - projection.toEnd;
          slots[pointer] = advance(first, 0, length);
        };
        assembler.effect(using(slotsLeadingTo(base), [pointer], cut));
        return { pointer, offset: 0, layout };
      }
    }
  }
}
