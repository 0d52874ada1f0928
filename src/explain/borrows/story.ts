/** The labels of one error, and the phrases that name things as the user wrote them. */
import { nameOfPlace } from "../../cfg";
import {
  type Body,
  type Instruction,
  type Local,
  type Place,
  operandsOf,
  typeOfOperand,
  typeOfPlace,
} from "../../cfg/body";
import { prefixOf } from "../../borrowck/overlap";
import type { FnDef } from "../../resolve/defs";
import { type LineMap, type Span, spansOverlap } from "../../syntax/span";
import type { Label, Role } from "../diagnostic";
import { rangeOf } from "../problems";

/** What an error says in one sentence, and what the rule behind it is for. */
export interface Summary {
  message: string;
  why: string;
}

/** A label that tells of something that happens, and the point of the body at which it does. */
export interface Link {
  /** Its index among the labels. */
  label: number;
  role: Role;
  point: number;
  span: Span;
}

const LONGEST_QUOTE = 40;

export class Story {
  readonly labels: Label[] = [];
  readonly links: Link[] = [];

  constructor(
    private readonly lines: LineMap,
    readonly body: Body,
  ) {}

  /** Something that happens at a point. Links are added in the order in which they happen. */
  link(role: Exclude<Role, "note">, point: number, span: Span, message: string): void {
    // A pattern is tested and bound where it is written, though an error may blame the value that it matches.
    const code = this.body.instructions[point]?.span ?? span;
    this.add(role, point, spansOverlap(span, code) ? span : code, message);
  }

  /** Something that is declared, or that happens off the story's path. */
  note(span: Span, message: string): void {
    this.add("note", undefined, span, message);
  }

  private add(role: Role, point: number | undefined, span: Span, message: string): void {
    if (this.labels.some((label) => label.from === span.from && label.message === message)) return;
    this.labels.push({ ...rangeOf(this.lines, span), role, message });
    if (point !== undefined) this.links.push({ label: this.labels.length - 1, role, point, span });
  }

  /** The point of the latest link, or the body's first. */
  get now(): number {
    return this.links.at(-1)?.point ?? 0;
  }

  /** The source text in backticks, if it is short enough to read within a sentence. */
  quote({ from, to, macro }: Span): string | undefined {
    const text = this.lines.source.slice(from, to);
    return !macro && text.length <= LONGEST_QUOTE && !/[\n`]/.test(text) ? `\`${text}\`` : undefined;
  }

  lineOf({ from }: Span): number {
    return this.lines.lineOf(from);
  }

  textOf({ from, to }: Span): string {
    return this.lines.source.slice(from, to);
  }

  /** A place as a noun phrase. */
  name(place: Place): string {
    const inEnum = place.projections.findIndex((step, depth) => {
      const base = typeOfPlace(prefixOf(place, depth));
      return step.kind === "field" && base.kind === "adt" && base.def.kind === "enum";
    });
    if (inEnum >= 0) return `the value inside ${this.name(prefixOf(place, inEnum))}`;
    const name = nameOfPlace(this.body, place);
    if (!name) return this.temporary(place);
    return name.endsWith("[_]") ? `an element of \`${name.slice(0, -3)}\`` : `\`${name}\``;
  }

  private temporary({ local, projections }: Place): string {
    const quoted = this.quote(local.span);
    if (projections[0]?.kind === "deref") {
      // The code of an overloaded `*` is the target already.
      const pointer = local.standsFor === "deref" ? quoted?.replace(/^`\*/, "`") : quoted;
      const target = `what ${pointer ?? "this"} refers to`;
      const fields = projections.flatMap((step) => (step.kind === "field" ? step.name : []));
      return fields.length > 0 ? `the field \`${fields.join(".")}\` of ${target}` : target;
    }
    return quoted ? `the temporary ${quoted}` : "a temporary value";
  }

  /** The instruction that takes an intermediate value, and that value's position among its operands. */
  consumerOf(local: Local): { instruction: Instruction; position: number } | undefined {
    for (const instruction of this.body.instructions) {
      const position = operandsOf(instruction).findIndex((each) => each.kind === "value" && each.local === local);
      if (position < 0) continue;
      const passesOn =
        instruction.kind === "assign" &&
        instruction.place.local.role === "value" &&
        (instruction.value.kind === "use" || instruction.value.kind === "cast");
      return passesOn ? this.consumerOf(instruction.place.local) : { instruction, position };
    }
    return undefined;
  }

  /** The same, for the intermediate value that a point computes. */
  takerOf(point: number): { instruction: Instruction; position: number } | undefined {
    const instruction = this.body.instructions[point];
    const isValue = instruction.kind === "assign" && instruction.place.local.role === "value";
    return isValue ? this.consumerOf(instruction.place.local) : undefined;
  }

  /** The call that takes, as its receiver, the value that the point computes. */
  methodAfter(point: number): FnDef | undefined {
    const consumer = this.takerOf(point);
    const callee = consumer?.position === 1 ? calleeOf(consumer.instruction) : undefined;
    return callee?.item.hasSelf ? callee : undefined;
  }
}

export function calleeOf(instruction: Instruction): FnDef | undefined {
  const type = instruction.kind === "call" ? typeOfOperand(instruction.callee) : undefined;
  return type?.kind === "fnItem" && type.def.kind === "fn" ? type.def : undefined;
}

/** The `#[lang]` name of the library trait that a method belongs to: an operator's, or a call's. */
export function langTraitOf(method: FnDef | undefined): string | undefined {
  return method?.owner?.kind === "trait" ? method.owner.lang : undefined;
}

export function isCallOfClosure(method: FnDef | undefined): boolean {
  return ["fn", "fn_mut", "fn_once"].includes(langTraitOf(method) ?? "");
}

/** As it was written, since `Box::new` says more than `new`. */
export function nameOfCallee(story: Story, call: Instruction): string {
  const def = calleeOf(call);
  if (call.kind !== "call" || !def || isCallOfClosure(def)) return "the call";
  const written = call.callee.kind === "constant" ? story.quote(call.callee.span) : undefined;
  return written?.endsWith(`${def.name}\``) ? written : `\`${def.name}\``;
}
