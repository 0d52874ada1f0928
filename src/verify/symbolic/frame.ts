/** One call under way: its locals, their types, and the places that its instructions name. */
import type { Body, Local, Operand, Place, Projection } from "../../cfg/body";
import { isUserWritten } from "../../machine/state/loader";
import type { Span } from "../../syntax/span";
import { isLang, type Type } from "../../types/type";
import { minus } from "../logic/arithmetic";
import { integer } from "../logic/term";
import type { Contract } from "../spec/contracts";
import type { Entry } from "./contract";
import { asReference, read, referenceToCell, stepInto } from "./memory";
import type { Path } from "./path";
import { asLength } from "./sequences";
import { constantOf, type Instance, type Types } from "./types";
import { asSequence, compound, listOf, OPAQUE, outside, type Reference, size, termOf, type Value } from "./values";

export class Frame {
  readonly body: Body;
  readonly isUserWritten: boolean;
  /** No frame of the library lies between this one and the first. */
  readonly isInView: boolean;
  readonly depth: number;
  /** The points whose test has gone both ways. */
  readonly undecided = new Set<number>();
  specification?: { contract: Contract; entry: Entry };

  /** Its locals take the cells from `base` on. `site` is the latest call in the user's code. */
  constructor(
    private readonly types: Types,
    private readonly instance: Instance,
    private readonly base: number,
    private readonly site: Span,
    readonly caller?: Frame,
  ) {
    this.body = instance.body;
    this.isUserWritten = isUserWritten(this.body.owner);
    this.isInView = this.isUserWritten && (caller?.isInView ?? true);
    this.depth = (caller?.depth ?? 0) + 1;
  }

  concrete(type: Type): Type {
    return this.instance.concrete(type);
  }

  /** The user's code that answers for an instruction with this span. */
  blame(span: Span): Span {
    return this.isUserWritten ? span : this.site;
  }

  /** How many calls of this body are under way, from this frame down. */
  countCallsOf(body: Body): number {
    return Number(this.body === body) + (this.caller?.countCallsOf(body) ?? 0);
  }

  cellOf(local: Local): number {
    return this.base + local.index;
  }

  /** Using an operand consumes it. */
  take(path: Path, operand: Operand): Value {
    if (operand.kind === "value") {
      const value = read(path, referenceToCell(this.cellOf(operand.local)));
      path.cells.delete(this.cellOf(operand.local));
      return value;
    }
    const { value } = operand;
    const type = this.concrete(operand.type);
    if (value === undefined) return compound(type, []);
    if (typeof value === "bigint") return type.kind === "float" ? OPAQUE : constantOf(type, value);
    if (typeof value === "number") return { kind: "opaque", literal: value };
    if (typeof value === "string") return { kind: "shared", value: OPAQUE };
    const [byte] = type.args[1].args;
    return {
      kind: "shared",
      value: listOf(
        byte,
        value.map((code) => constantOf(byte, BigInt(code))),
      ),
    };
  }

  /** A reference to the place: a shared one if the way there goes through one. */
  locate(path: Path, { local, projections }: Place): Reference {
    let type = local.type;
    let reference: Reference = local.def
      ? { kind: "shared", value: this.types.valueOfItem(local.def, [], this.concrete(type)) }
      : referenceToCell(this.cellOf(local));
    for (const projection of projections) {
      reference = this.project(path, reference, type, projection);
      type = projection.type;
    }
    return reference;
  }

  private project(path: Path, whole: Reference, type: Type, projection: Projection): Reference {
    const length = () => asSequence(read(path, whole)).length;
    switch (projection.kind) {
      case "deref":
        if (projection.through === "raw") outside("raw pointers");
        if (projection.through === "box") return stepInto(whole, { kind: "field", variant: 0, index: 0 });
        return asReference(read(path, whole));
      case "field":
        if (isLang(type, "vec") && projection.name === "len") return { kind: "shared", value: size(length()) };
        if (isLang(type, "vec") || isLang(type, "box")) outside("this method of the library");
        return stepInto(whole, { kind: "field", variant: projection.variant, index: projection.index });
      case "index":
        return stepInto(whole, {
          kind: "element",
          index: termOf(read(path, referenceToCell(this.cellOf(projection.index)))),
        });
      case "element": {
        const { offset, fromEnd } = projection;
        return stepInto(whole, { kind: "element", index: fromEnd ? minus(length(), offset) : integer(offset) });
      }
      case "subslice": {
        const { from, toEnd } = projection;
        return stepInto(whole, { kind: "part", start: integer(from), length: asLength(minus(length(), from + toEnd)) });
      }
    }
  }
}
