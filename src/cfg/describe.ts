/** Places in the user's own names. */
import type { Capture } from "../types/typed-tree";
import type { Body, Place, Projection } from "./body";

/** The capture that a place lies in, and the steps that follow it. */
export function captureOf(body: Body, place: Place): { capture: Capture; rest: Projection[] } | undefined {
  if (body.owner.kind !== "closure" || place.local !== body.environment) return undefined;
  const depth = body.owner.closureKind === "fn_once" ? 0 : 1;
  const field = place.projections[depth];
  if (field?.kind !== "field") return undefined;
  const capture = body.owner.captures[field.index];
  return { capture, rest: place.projections.slice(depth + (capture.mode === "value" ? 1 : 2)) };
}

function spell(root: string, steps: Projection[]): string {
  return steps.reduce((text, step) => {
    // Rust looks through references for a field or an index, so those stars are never written.
    const base = text.replace(/^\*+/, "");
    switch (step.kind) {
      case "deref":
        return `*${text}`;
      case "field":
        return `${base}.${step.name}`;
      case "element":
        return `${base}[${step.fromEnd ? ".." : step.offset}]`;
      default:
        return `${base}[${step.kind === "index" ? "_" : ".."}]`;
    }
  }, root);
}

/** Nothing for a place in an unnamed temporary. */
export function nameOfPlace(body: Body, place: Place): string | undefined {
  const { local, projections } = place;
  const captured = captureOf(body, place);
  if (captured) return spell(captured.capture.name, captured.rest);
  if (!local.standsFor) return local.name && spell(local.name, projections);
  const source = local.name ?? (local.source && nameOfPlace(body, local.source));
  if (!source) return undefined;
  const root = { guard: source, deref: `*${source}`, index: `${source.replace(/^\*+/, "")}[_]` }[local.standsFor];
  return spell(root, projections.slice(1));
}

export function describePlace(body: Body, place: Place): string {
  return nameOfPlace(body, place) ?? spell("temporary", place.projections);
}
