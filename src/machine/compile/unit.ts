/** One body being compiled for one list of type arguments: where its locals and flags lie among the frame's slots. */
import type { BodyFacts } from "../../borrowck/facts";
import type { Body, Instruction, Local, Operand, Place, Projection } from "../../cfg/body";
import { isUnit, type Type } from "../../types/type";
import type { LiteralValue } from "../../types/typed-tree";
import type { Effect, Step } from "../state/code";
import type { Layout } from "../state/layout";
import { targetOf } from "../state/layouts";
import { Pointer, type Slot } from "../state/slots";
import { looseText } from "../state/text";
import { toInteger } from "../natives/values";
import type { Rule, RuleText } from "../rules/rule";
import { type Address, elementOf, follow, lengthReader, partOf, pointerAt, type Value } from "./address";
import type { Assembler, Label } from "./assembler";
import { LoanFlags } from "./loan-flags";
import { MoveFlags } from "./move-flags";
import { releasedUndeclared } from "./scopes";
import { aliasesOf, neverChanges } from "./coalescing";

/** For a body that is expanded in its caller's frame. */
export interface Expansion {
  args: Value[];
  result: Value;
  next: Label;
  unwind: Label | undefined;
}

export function slotOf(value: LiteralValue | undefined, layout: Layout): Slot {
  if (value === undefined) return layout.type.kind === "fnItem" ? layout : 0;
  if (typeof value === "string") return looseText(value);
  if (typeof value === "object") {
    return new Pointer([...value], 0, targetOf(layout).kind === "slice" ? value.length : undefined, undefined);
  }
  if (layout.type.kind !== "float") return typeof value === "bigint" ? toInteger(value) : value;
  return layout.type.def.bits === 32 ? Math.fround(Number(value)) : Number(value);
}

export class Unit {
  /** Whether its instructions take steps. Library code takes none. */
  readonly stepped: boolean;
  /** Whether the cells follow its variables. */
  readonly tracked: boolean;
  readonly facts: BodyFacts | undefined;
  readonly moves: MoveFlags;
  readonly loans: LoanFlags;
  /** The slot that holds each variable's and temporary's `Allocation`, when tracked. */
  readonly allocationSlots = new Map<Local, number>();
  point = 0;
  /** The first rule of the instruction being assembled, even a hidden one: the rule that a failed premise stops. */
  firstStep: Step | undefined;

  private readonly offsets: (number | undefined)[] = [];
  private readonly layouts = new Map<Type, Layout>();
  private readonly scopeFlags = new Map<Local, number>();
  private readonly labels = new Map<number, Label>();

  constructor(
    readonly assembler: Assembler,
    readonly body: Body,
    readonly typeArgs: Type[],
    readonly expansion?: Expansion,
  ) {
    const { loader } = assembler;
    this.stepped = loader.isStepped(body.owner);
    this.tracked = this.stepped && loader.tracked;
    this.facts = this.stepped ? loader.factsOf(body) : undefined;
    this.placeParameters();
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

  labelOf(point: number): Label {
    let label = this.labels.get(point);
    if (!label) this.labels.set(point, (label = {}));
    return label;
  }

  concrete(type: Type): Type {
    return this.assembler.loader.program.concrete(type, this.typeArgs);
  }

  layoutOf(type: Type): Layout {
    let layout = this.layouts.get(type);
    if (!layout) this.layouts.set(type, (layout = this.assembler.loader.layouts.of(this.concrete(type))));
    return layout;
  }

  /** The slots of a local that the compiled code has used. */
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
    return { offset: this.assembler.constant(slot), layout };
  }

  /** Without `Allocation`, a variable whose End-of-Scope step depends on the path needs a slot to say that it is declared. */
  scopeFlagOf(local: Local): number | undefined {
    if (!this.stepped || !releasedUndeclared(this.body).has(local)) return undefined;
    if (!this.scopeFlags.has(local)) this.scopeFlags.set(local, this.assembler.reserve(1));
    return this.scopeFlags.get(local);
  }

  /** Assembles whatever it takes to find the place. */
  address({ local, projections }: Place): Address {
    let address: Address;
    if (local.role === "static" && local.def) {
      const allocation = this.assembler.loader.constants.allocationOf(local.def);
      const pointer = this.assembler.constant(new Pointer(allocation.slots, 0, undefined, allocation));
      address = { pointer, offset: 0, layout: allocation.layout };
    } else {
      const { offset, layout } = this.local(local);
      address = { offset, layout, allocation: this.allocationSlots.get(local) };
    }
    for (const projection of projections) address = this.project(address, projection);
    return address;
  }

  /** The step that a rule takes here. There is none in library code, or in what a macro wrote. */
  step(rule: RuleText, extra?: Partial<Step> & { hidden?: boolean }): Step | undefined {
    if (!this.stepped) return undefined;
    const { span } = this.instruction;
    const step: Step = { rule, span, ...extra };
    this.firstStep ??= step;
    return (extra?.hidden ?? span.macro !== undefined) ? undefined : step;
  }

  apply<Args>(rule: Rule<Args>, args: Args, extra?: Parameters<Unit["step"]>[1]): void {
    const effect: Effect | undefined = rule.effect(this, args);
    this.assembler.effect(effect, this.step(rule, extra));
  }

  private placeParameters(): void {
    const { body, expansion } = this;
    body.params.forEach((param, index) => {
      this.offsets[param.index] =
        expansion?.args[index].offset ?? this.assembler.reserve(this.layoutOf(param.type).size);
    });
    if (expansion) this.offsets[body.result.index] = expansion.result.offset;
  }

  private findSlots(local: Local, layout: Layout): number {
    const { body } = this;
    if (this.tracked) return this.assembler.reserve(layout.size);
    const parameter = local === body.environment ? 0 : local.parameter;
    // In an expansion the arguments are still the caller's, and must not change.
    if (parameter !== undefined && (!this.expansion || neverChanges(body, local))) {
      const param = this.local(body.params[parameter]);
      if (param.layout === layout) return param.offset;
    }
    const alias = aliasesOf(body).get(local);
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
        assembler.effect((slots) => {
          slots[index] = lengthOf(slots) - projection.offset;
        });
        return elementOf(assembler, base, index, layout);
      }
      case "subslice": {
        const start = partOf(base, projection.from * targetOf(layout).size, layout);
        if (layout.kind === "array") return start;
        const lengthOf = lengthReader(base);
        const pointer = assembler.reserve(1);
        assembler.effect((slots) => {
          const first = pointerAt(start, slots);
          const length = lengthOf(slots) - projection.from - projection.toEnd;
          slots[pointer] = new Pointer(first.slots, first.offset, length, first.allocation);
        });
        return { pointer, offset: 0, layout };
      }
    }
  }
}
