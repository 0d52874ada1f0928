/** Reading and writing through references and the parts of values. */
import { isLang } from "../../types/type";
import { TRUE } from "../logic/term";
import type { Path } from "./path";
import { partOf, withElement, withPart } from "./sequences";
import { asSequence, fieldsOf, merge, mergeKnown, outside, type Reference, remembering } from "./values";
import type { Step, Target, Value } from "./values";

export function referenceToCell(cell: number): Reference {
  return { kind: "mutable", target: [{ guard: TRUE, cell, steps: [] }] };
}

function partAt(value: Value | undefined, step: Step): Value | undefined {
  if (!value) return undefined;
  if (step.kind === "element") return asSequence(value).at(step.index);
  if (step.kind === "part") return partOf(asSequence(value), step.start, step.length);
  if (value.kind !== "compound") outside("the insides of this library type");
  return value.variants[step.variant]?.[step.index];
}

function replaced(whole: Value | undefined, steps: Step[], change: (old?: Value) => Value): Value | undefined {
  if (steps.length === 0) return change(whole);
  const [step, ...rest] = steps;
  const part = replaced(partAt(whole, step), rest, change);
  if (!whole || !part) return whole;
  if (step.kind === "element") return withElement(asSequence(whole), step.index, part);
  if (step.kind === "part") return withPart(asSequence(whole), step.start, asSequence(part));
  if (whole.kind !== "compound" || !whole.variants[step.variant]) return whole;
  return {
    ...whole,
    variants: whole.variants.with(step.variant, fieldsOf(whole, step.variant).with(step.index, part)),
  };
}

/** Nothing where no run can have a value, such as an element of an empty array. */
export function tryRead(path: Path, reference: Reference): Value | undefined {
  if (reference.kind === "shared") return reference.value;
  let value: Value | undefined;
  for (const { guard, cell, steps } of reference.target) {
    value = mergeKnown(guard, steps.reduce(partAt, path.cells.get(cell)), value);
  }
  return value;
}

export function asReference(value: Value): Reference {
  return value.kind === "shared" || value.kind === "mutable" ? value : outside("raw pointers and text");
}

export function read(path: Path, reference: Value): Value {
  return tryRead(path, asReference(reference)) ?? outside("reading a place that has no value");
}

export function targetOf(value: Value): Target {
  const reference = asReference(value);
  return (reference.kind === "mutable" ? reference.target : reference.origin) ?? outside("this use of a reference");
}

export function write(path: Path, reference: Value, value: Value): void {
  if (reference.kind !== "mutable") outside("writing through a shared reference");
  for (const { guard, cell, steps } of reference.target) {
    const changed = replaced(path.cells.get(cell), steps, (old) => (old ? merge(guard, value, old) : value));
    if (changed) path.cells.set(cell, changed);
  }
}

function extended(target: Target, step: Step): Target {
  return target.map((place) => ({ ...place, steps: [...place.steps, step] }));
}

/** A reference of the same kind to a part. Nothing if the part cannot exist. */
export function tryStep(reference: Reference, step: Step): Reference | undefined {
  if (reference.kind === "mutable") return { kind: "mutable", target: extended(reference.target, step) };
  const value = partAt(reference.value, step);
  return value && { kind: "shared", value, origin: reference.origin && extended(reference.origin, step) };
}

export function stepInto(reference: Value, step: Step): Reference {
  return tryStep(asReference(reference), step) ?? outside("reading a place that has no value");
}

export function share(path: Path, reference: Reference): Reference {
  return reference.kind === "shared"
    ? reference
    : { kind: "shared", value: read(path, reference), origin: reference.target };
}

/** The value with each reference and box replaced by what it points to, which is how a specification sees it. */
export function plainValue(path: Path, value: Value): Value {
  switch (value.kind) {
    case "shared":
    case "mutable":
      return plainValue(path, read(path, value));
    case "compound":
      if (isLang(value.type, "box")) return plainValue(path, fieldsOf(value)[0]);
      return { ...value, variants: value.variants.map((fields) => fields?.map((field) => plainValue(path, field))) };
    case "sequence": {
      const at = remembering((index) => {
        const element = value.at(index);
        return element && plainValue(path, element);
      });
      return { kind: "sequence", element: value.element, length: value.length, at };
    }
    default:
      return value;
  }
}
