/** A method, field or variant that a type lacks. */
import type { FieldDef, VariantDef } from "../../resolve/defs";
import type { Expr } from "../../syntax/ast";
import type { MemberCause } from "../../types/infer/failed-lookup";
import { type Type, isUnit } from "../../types/type";
import { isOwn } from "../sites/destination";
import { type Named, declarationOf, fieldsOf, ownMembersOf, similarTo } from "../sites/similar";
import type { Site } from "../sites/site";
import { contentOf, isInteger, isStd, layersOf, ownAdtOf, peeled } from "../sites/types";
import { lackNote, whyUnmet } from "./bounds";
import { whyUnwrap } from "./mismatch";
import { originOf } from "./origins";
import { type Note, type Telling, listed, named, quoted } from "./phrases";

export function similarNote(name: string, candidates: Named[]): Note | undefined {
  const [similar] = similarTo(name, candidates);
  return similar && [similar.span, `\`${similar.name}\`, which is spelt much the same, is declared here`];
}

function declared(defs: Parameters<typeof declarationOf>[0][]): Named[] {
  return defs.map((def) => ({ name: def.name, span: declarationOf(def) }));
}

function whyWrapped(type: Type): string | undefined {
  if (isStd(type, "Mutex", "RwLock")) return "The value inside a lock can be reached only while the lock is held.";
  return isStd(type, "RefCell")
    ? "The value inside a `RefCell` can be reached only by borrowing it from the cell."
    : undefined;
}

function tellCause(site: Site, name: string, type: Type, cause: MemberCause, lacks: string): Telling {
  const layers = layersOf(site, type);
  switch (cause.kind) {
    case "unimported":
      return {
        message: `${site.span.macro ? `\`${site.span.macro}!\` needs` : `\`${name}\` belongs to`} the trait \`${cause.trait.name}\`, which is not in scope here`,
        notes: [[declarationOf(cause.trait), "the trait is declared here"]],
        why: "A trait's methods can be called only where the trait is imported, so that two traits may use the same name.",
      };
    case "unmet-bound": {
      const { goal } = cause;
      const message = `${lacks}, because ${named(site, goal.args[0])} does not implement \`${goal.trait.name}\``;
      return { message, notes: [lackNote(goal)], why: whyUnmet(goal) };
    }
    case "needs-iterator":
      return {
        message: `${lacks}: that is a method of iterators`,
        why: "A collection is not an iterator. It can make one that lends its items, changes them or gives them away.",
      };
    case "needs-unwrapping":
      return { message: `${lacks}, though the value inside it has`, why: whyUnwrap(peeled(type)) };
    case "is-field": {
      const field = layers.flatMap(fieldsOf).find((each) => each.name === name);
      return {
        message: `\`${name}\` is a field of ${quoted(type)}, not a method`,
        notes: [[field?.node.span, "the field is declared here"]],
      };
    }
    case "takes-no-self": {
      const member = layers.flatMap((layer) => ownMembersOf(site, layer)).find((each) => each.name === name);
      return {
        message: `\`${name}\` takes no \`self\`, so it cannot be called on a value with \`.\``,
        notes: [[member && declarationOf(member), "it is declared here"]],
        why: "A function without `self` belongs to the type as a whole, and is named by a path with `::`.",
      };
    }
  }
}

/** The range of `0..n.rev()`, where a method of iterators is called on the end alone. */
export function rangeEndingInCall(site: Site): Expr | undefined {
  const call = site.around("methodCall");
  const members = call ? site.program.membersNamed(call.method.ident.name) : [];
  const isOfIterators = members.some(({ owner }) => owner?.lang === "iterator");
  const isOfNumbers = members.some(({ name }) => ["min", "max", "cmp"].includes(name));
  const range = site.around("range");
  const isAtEnd = call && range?.high?.span.from === call.receiver.span.from;
  return isOfIterators && !isOfNumbers && isAtEnd && isInteger(site.typeOf(call.receiver)) ? range : undefined;
}

export function tellCallOnRangeEnd(name: string): Telling {
  return {
    message: `\`${name}\` is called on the number that ends the range, and not on the range`,
    why: "A `.` binds more tightly than `..` does.",
  };
}

export function tellUnknownMethod(name: string, type: Type, cause: MemberCause | undefined, site: Site): Telling {
  if (rangeEndingInCall(site)) return tellCallOnRangeEnd(name);
  const lacks = `${named(site, type)} has no method \`${name}\``;
  const origin = originOf(site, site.around("methodCall")?.receiver);
  if (cause) {
    const telling = tellCause(site, name, type, cause, lacks);
    return { notes: [origin], ...telling };
  }
  const layers = layersOf(site, type);
  const sequence = layers.find((layer) => layer.kind === "slice" || layer.kind === "array" || isStd(layer, "Vec"));
  if (sequence && (name === "join" || name === "concat")) {
    return {
      message: `\`${name}\` works only on elements that are text or slices, and these have the type ${quoted(sequence.args[0])}`,
      notes: [origin],
    };
  }
  const similar = similarNote(name, declared(layers.flatMap((layer) => ownMembersOf(site, layer))));
  return {
    message: isUnit(type) ? `what comes before \`.${name}\` gives no value, so there is nothing to call it on` : lacks,
    notes: [similar ?? origin],
    why: layers.map(whyWrapped).find(Boolean),
  };
}

export function tellUnknownMember(name: string, type: Type, cause: MemberCause | undefined, site: Site): Telling {
  const adt = ownAdtOf(type);
  const variants = adt?.kind === "enum" ? adt.variants : [];
  const sort = type.kind === "adt" && type.def.kind === "enum" ? "variant or function" : "function or constant";
  const lacks = `${quoted(type)} has no ${sort} \`${name}\``;
  if (cause) return tellCause(site, name, type, cause, lacks);
  const similar = similarNote(name, declared([...variants, ...ownMembersOf(site, type)]));
  const contents =
    variants.length > 0 ? `its variants are ${listed(variants.map((each) => each.name))}` : "it is declared here";
  return {
    message: lacks,
    notes: [similar ?? (adt && [declarationOf(adt), contents])],
    why:
      adt && name === "new"
        ? "Rust has no built-in constructors: `new` is an ordinary function, which someone must write."
        : undefined,
  };
}

function fieldsNote(name: string, fields: FieldDef[]): Note | undefined {
  if (fields.length === 0) return undefined;
  const all = `its ${fields.length === 1 ? "one field is" : "fields are"} ${listed(fields.map((field) => field.name))}`;
  return similarNote(name, declared(fields)) ?? [declarationOf(fields[0].variant), all];
}

export function tellUnknownField(name: string, type: Type, site: Site): Telling {
  const layers = layersOf(site, type);
  const lacks = `${named(site, type)} has no field \`${name}\``;
  const innermost = layers[layers.length - 1];
  const inside = whyWrapped(innermost) ? innermost.args[0] : contentOf(innermost);
  const origin = originOf(site, site.around("field")?.base);
  if (
    inside &&
    layersOf(site, inside)
      .flatMap(fieldsOf)
      .some((field) => field.name === name)
  ) {
    return {
      message: `${lacks}, though the value inside it has`,
      notes: [origin],
      why: whyWrapped(innermost) ?? whyUnwrap(innermost),
    };
  }
  return {
    message: lacks,
    notes: [fieldsNote(name, layers.flatMap(fieldsOf)) ?? origin],
    why:
      ownAdtOf(innermost)?.kind === "enum"
        ? "Each variant of an enum has its own fields, so only a pattern can reach them."
        : undefined,
  };
}

export function tellForeignField(name: string, variant: VariantDef): Telling {
  return { message: `\`${variant.name}\` has no field \`${name}\``, notes: [fieldsNote(name, variant.fields)] };
}

export function tellMissingFields(fields: FieldDef[], variant: VariantDef): Telling {
  return {
    message: `\`${variant.name}\` also needs a value for ${listed(fields.map(({ name }) => name))}`,
    notes: isOwn(variant) ? fields.map(({ name, node }): Note => [node.span, `\`${name}\` is declared here`]) : [],
    why: "No field starts out as zero or null: a value exists only once all its fields do.",
  };
}

export const PRIVACY = "Whatever is not marked `pub` can be used only inside the module that declares it.";

export function tellPrivateField(name: string, type: Type): Telling {
  const field = fieldsOf(type).find((each) => each.name === name);
  return {
    message: `the field \`${name}\` of ${quoted(type)} is private to its module`,
    notes: [[field?.node.span, "it is declared here, without `pub`"]],
    why: PRIVACY,
  };
}
