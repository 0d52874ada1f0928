/** Errors about what signatures promise. */
import type { ErrorOf } from "../../borrowck/errors";
import type { Universal } from "../../borrowck/regions/graph";
import { sameSpan } from "../../syntax/span";
import { displayType } from "../../types";
import { nameOfLifetime, objectDemand, positionOf, tellDemand } from "./demands";
import { type Story, type Summary } from "./story";
import { tellTravel } from "./travel";

const WHY_SIGNATURES =
  "Callers are checked against the signature alone. If the body did more than it says, a caller could free a value while a reference to it is still in use.";

function tellLifetime(story: Story, lifetime: Universal, aside = ""): void {
  const { name, holder, span = holder?.span } = lifetime;
  if (!span) return;
  if (holder?.isCapture) return story.note(holder.span, `\`${holder.name}\` lives outside the closure`);
  const subject = name ? `\`${name}\`` : holder?.name ? `how long \`${holder.name}\` is borrowed` : "this lifetime";
  story.note(span, `the caller chooses ${subject}${aside}`);
}

export function tellLifetimes(story: Story, error: ErrorOf<"lifetime">): Summary {
  const { longer, shorter, blame, flow, code, point } = error;
  if (longer.origin === "environment") {
    story.link("conflict", point, blame.span, "a reference to what the closure captured leaves the call here");
    return {
      message: "a reference to a captured variable cannot leave the closure",
      why: "Each call of the closure borrows its captures anew. A reference that outlasted one call would clash with the next.",
    };
  }
  tellLifetime(story, longer);
  tellLifetime(story, shorter, ", which may be longer");
  tellTravel(story, flow.slice(0, positionOf(blame, flow)), { until: point });
  story.link("conflict", point, blame.span, tellDemand(blame, shorter, flow));
  const object = objectDemand(flow);
  if (object && !sameSpan(object.span, blame.span)) story.note(object.span, tellDemand(object, shorter, flow));
  const [have, want] = [nameOfLifetime(longer), nameOfLifetime(shorter)];
  const place = story.body.owner.kind === "closure" ? "closure" : "function";
  const escaping = longer.holder?.name ? nameOfLifetime({ ...longer, name: undefined }) : have;
  const message =
    code === "E0521"
      ? `${escaping} is valid only inside this ${place}, but it escapes`
      : `${have} must last as long as ${want} here, but the signature does not promise that`;
  return { message, why: WHY_SIGNATURES };
}

export function tellTypeLifetime(story: Story, { type, shorter, span, point }: ErrorOf<"type-lifetime">): Summary {
  const name = `\`${displayType(type)}\``;
  if (type.kind === "param") story.note(type.def.span, `${name} may be a type that holds short-lived references`);
  story.link("conflict", point, span, `this needs ${name} to last as long as ${nameOfLifetime(shorter)}`);
  const bound = shorter.name ? `; it needs the bound \`${displayType(type)}: ${shorter.name}\`` : "";
  return { message: `${name} may not last as long as ${nameOfLifetime(shorter)}${bound}`, why: WHY_SIGNATURES };
}

export function tellHiddenLifetime(story: Story, error: ErrorOf<"hidden-lifetime">): Summary {
  const { lifetime, other, opaque, span, point } = error;
  tellLifetime(story, lifetime);
  if (other) {
    tellLifetime(story, other);
    story.note(opaque, "this type can stand only for lifetimes that the signature has");
    story.link("conflict", point, span, "but this value lasts as long as both borrows do, and no lifetime says that");
    const both = `${nameOfLifetime(lifetime)} and ${nameOfLifetime(other)}`;
    return { message: `the \`impl Trait\` result mixes ${both}, so they need one named lifetime`, why: WHY_SIGNATURES };
  }
  story.note(opaque, "this type does not say that it holds a borrow");
  story.link("conflict", point, span, `but this value holds ${nameOfLifetime(lifetime)}`);
  return {
    message: `the \`impl Trait\` result holds ${nameOfLifetime(lifetime)}, but does not say so`,
    why: WHY_SIGNATURES,
  };
}

export function tellNotGeneral(story: Story, { span, point }: ErrorOf<"not-general">): Summary {
  story.link("conflict", point, span, "this must work for references of every lifetime");
  return {
    message: "this works for one particular lifetime, but must work for every lifetime",
    why: "The receiver may call it with references that last only a moment, and it might keep one of them.",
  };
}
