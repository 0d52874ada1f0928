/** Errors about what signatures promise. */
import type { ErrorOf } from "../../borrowck/errors";
import type { Constraint, Universal } from "../../borrowck/regions/graph";
import { displayType } from "../../types";
import { type Story, type Summary, calleeOf } from "./story";
import { tellTravel } from "./travel";

const WHY_SIGNATURES =
  "Callers are checked against the signature alone. If the body did more than it says, a caller could free a value while a reference to it is still in use.";

export function nameOfLifetime({ name, holder, origin }: Universal): string {
  if (name) return `\`${name}\``;
  if (holder?.name) return `the borrow in \`${holder.name}\``;
  if (origin === "environment") return "this call of the closure";
  if (origin === "outer") return "a lifetime outside the closure";
  return origin === "body" ? "the call" : "an unnamed lifetime of the signature";
}

/** A clause that says what the blamed code asks for. */
export function tellDemand({ category, body, point }: Constraint, lifetime: Universal): string {
  const lasting =
    lifetime.origin === "static" ? "for the whole run (`'static`)" : `as long as ${nameOfLifetime(lifetime)}`;
  const callee = body && calleeOf(body.instructions[point]);
  switch (category) {
    case "return":
    case "opaque":
      return lifetime.origin === "static" || lifetime.name
        ? `it is returned, so it must last ${lasting}`
        : "it is returned, so it must outlast the call";
    case "annotation":
    case "generic-argument":
      return `this type says that it lasts ${lasting}`;
    case "assignment":
      return `it is stored where it must last ${lasting}`;
    case "unsize":
      return `this trait object must last ${lasting}`;
    default:
      return `${callee && !callee.span.macro ? `\`${callee.name}\`` : "this"} needs it to last ${lasting}`;
  }
}

function tellLifetime(story: Story, role: "origin" | "note", lifetime: Universal): void {
  const { name, holder, span = holder?.span } = lifetime;
  if (!span) return;
  if (holder?.isCapture) return story.add(role, holder.span, `\`${holder.name}\` lives outside the closure`);
  const subject = name ? `\`${name}\`` : holder?.name ? `how long \`${holder.name}\` is borrowed` : "this lifetime";
  story.add(role, span, `the caller chooses ${subject}${role === "note" ? ", which may be longer" : ""}`);
}

export function tellLifetimes(story: Story, { longer, shorter, blame, flow, code }: ErrorOf<"lifetime">): Summary {
  if (longer.origin === "environment") {
    story.add("conflict", blame.span, "a reference to what the closure captured leaves the call here");
    return {
      message: "a reference to a captured variable cannot leave the closure",
      why: "Each call of the closure borrows its captures anew. A reference that outlasted one call would clash with the next.",
    };
  }
  tellLifetime(story, "origin", longer);
  tellLifetime(story, "note", shorter);
  tellTravel(
    story,
    flow.slice(
      0,
      flow.findIndex(({ point }) => point === blame.point),
    ),
  );
  story.add("conflict", blame.span, tellDemand(blame, shorter));
  const [have, want] = [nameOfLifetime(longer), nameOfLifetime(shorter)];
  const place = story.body.owner.kind === "closure" ? "closure" : "function";
  const escaping = longer.holder?.name ? nameOfLifetime({ ...longer, name: undefined }) : have;
  const message =
    code === "E0521"
      ? `${escaping} is valid only inside this ${place}, but it escapes`
      : `${have} must last as long as ${want} here, but the signature does not promise that`;
  return { message, why: WHY_SIGNATURES };
}

export function tellTypeLifetime(story: Story, { type, shorter, span }: ErrorOf<"type-lifetime">): Summary {
  const name = `\`${displayType(type)}\``;
  if (type.kind === "param")
    story.add("note", type.def.span, `${name} may be a type that holds short-lived references`);
  story.add("conflict", span, `this needs ${name} to last as long as ${nameOfLifetime(shorter)}`);
  const bound = shorter.name ? `; it needs the bound \`${displayType(type)}: ${shorter.name}\`` : "";
  return { message: `${name} may not last as long as ${nameOfLifetime(shorter)}${bound}`, why: WHY_SIGNATURES };
}

export function tellHiddenLifetime(story: Story, error: ErrorOf<"hidden-lifetime">): Summary {
  const { lifetime, other, opaque, span } = error;
  tellLifetime(story, "origin", lifetime);
  if (other) {
    tellLifetime(story, "origin", other);
    story.add("note", opaque, "this type can stand only for lifetimes that the signature has");
    story.add("conflict", span, "but this value lasts as long as both borrows do, and no lifetime says that");
    const both = `${nameOfLifetime(lifetime)} and ${nameOfLifetime(other)}`;
    return { message: `the \`impl Trait\` result mixes ${both}, so they need one named lifetime`, why: WHY_SIGNATURES };
  }
  story.add("note", opaque, "this type does not say that it holds a borrow");
  story.add("conflict", span, `but this value holds ${nameOfLifetime(lifetime)}`);
  return {
    message: `the \`impl Trait\` result holds ${nameOfLifetime(lifetime)}, but does not say so`,
    why: WHY_SIGNATURES,
  };
}

export function tellNotGeneral(story: Story, { span }: ErrorOf<"not-general">): Summary {
  story.add("conflict", span, "this must work for references of every lifetime");
  return {
    message: "this works for one particular lifetime, but must work for every lifetime",
    why: "The receiver may call it with references that last only a moment, and it might keep one of them.",
  };
}
