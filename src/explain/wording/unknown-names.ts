/** A name that is not in scope, or not public. */
import { type Namespace, isVisible } from "../../resolve/defs";
import { sameSpan } from "../../syntax/span";
import { ownerOf } from "../../types/generics";
import { selfTypeOf } from "../../types/lower-path";
import { itemsAt, itemsNamed, pathOf, variablesNamed } from "../sites/elsewhere";
import { declarationOf, fieldsOf, namesInScope } from "../sites/similar";
import type { Site } from "../sites/site";
import { PRIVACY, similarNote } from "./members";
import { type Telling, headOf } from "./phrases";

type Detail = Omit<Telling, "message">;

function asMember(site: Site, name: string): Detail | undefined {
  const self = site.item && selfTypeOf(site.item);
  const field = self && fieldsOf(self).find((each) => each.name === name);
  const owner = site.item && ownerOf(site.item);
  const member = owner && "items" in owner ? owner.items.find((each) => each.name === name) : undefined;
  const def = field ?? member;
  if (!def) return undefined;
  return {
    notes: [[declarationOf(def), `there is ${field ? "a field" : "an item"} \`${name}\` of the type`]],
    why: "Fields and methods are never in scope by their bare names, not even inside the impl.",
  };
}

function asVariable(site: Site, name: string): Detail | undefined {
  const variables = variablesNamed(site, name).map(({ binding }) => binding.span);
  const earlier = variables.findLast(({ to }) => to <= site.span.from);
  const assignment = site.around("assign");
  const isInOwnValue = earlier && (site.matchingAt(earlier)?.statement?.span.to ?? 0) > site.span.from;
  if (earlier && !isInOwnValue) {
    return {
      notes: [[earlier, `this \`${name}\` is gone by then`]],
      why: "A variable exists only until the end of the block, arm or loop that declares it.",
    };
  }
  if (assignment && sameSpan(assignment.target.span, site.span))
    return { why: "`=` changes a variable that exists. Only `let` makes a new one." };
  if (variables.length === 0) return undefined;
  return { notes: [[earlier ?? variables[0], `\`${name}\` exists only after this`]] };
}

function asItemElsewhere(site: Site, name: string, namespace: Namespace): Detail | undefined {
  const [found] = itemsNamed(site, name, [namespace]);
  if (!found) return undefined;
  const { def, home } = found;
  if (def.kind === "variant" && def.adt.kind === "enum") {
    return {
      notes: [[declarationOf(def), `\`${name}\` is a variant of \`${def.adt.name}\``]],
      why: "Variants are named through their enum, unless they are imported.",
    };
  }
  const isHidden = !isVisible(home[namespace].get(name)?.visibleIn, site.scope);
  const span = declarationOf(def);
  return {
    notes: [
      [
        span && headOf(site, span),
        `\`${name}\` is declared in \`${pathOf(home, site)}\`${isHidden ? ", and is private to it" : ""}`,
      ],
    ],
    why: isHidden ? PRIVACY : "Each module has its own names. It sees another's only by a path or a `use`.",
  };
}

export function tellUnknownName(sort: string, name: string, site: Site): Telling {
  const namespace = sort === "value" || sort === "variant or constant" ? "values" : "types";
  const owner = /(\w+)\s*::\s*$/.exec(site.source.slice(Math.max(0, site.span.from - 80), site.span.from))?.[1];
  if (owner)
    return { message: `\`${owner}\` has no ${sort} named \`${name}\``, ...asItemElsewhere(site, name, namespace) };
  const ofValue = sort === "value" ? (asMember(site, name) ?? asVariable(site, name)) : undefined;
  const detail = ofValue ??
    asItemElsewhere(site, name, namespace) ?? { notes: [similarNote(name, namesInScope(site, namespace))] };
  return { message: `no ${sort} named \`${name}\` is in scope here`, ...detail };
}

export function tellPrivate(name: string, site: Site): Telling {
  const defs = itemsAt(site).filter((def) => def.name === name && !isVisible(def.visibleIn, site.scope));
  const modules = itemsNamed(site, name, ["types"]).filter(({ def }) => def.kind === "mod");
  const [def, ...others] = [...defs.filter((each) => each.kind !== "impl"), ...modules.map((each) => each.def)];
  const span = def && others.length === 0 ? declarationOf(def) : undefined;
  return {
    message: `\`${name}\` is private to its module`,
    notes: [[span && headOf(site, span), "it is declared here, without `pub`"]],
    why: PRIVACY,
  };
}

export function tellNotAValue(sort: string, name: string, site: Site): Telling {
  const parent = site.expr && site.holderOf(site.expr).parent;
  const subject = `\`${name}\` is ${/^[aeiou]/.test(sort) ? "an" : "a"} ${sort}`;
  const hasDot = (parent?.kind === "methodCall" && parent.receiver === site.expr) || parent?.kind === "field";
  if (hasDot) {
    return {
      message: `${subject}, not a value, so \`.\` cannot follow it`,
      why: "`.` reaches into a value, and `::` into a type or module.",
    };
  }
  const [found] = itemsNamed(site, name, ["types"]);
  const hasFields = found?.def.kind === "struct";
  return {
    message: `${subject}, but a value is needed here`,
    notes: [[found && declarationOf(found.def), "it is declared here"]],
    why: hasFields
      ? "A struct with named fields has no constructor to call. Its values are written with braces."
      : undefined,
  };
}
