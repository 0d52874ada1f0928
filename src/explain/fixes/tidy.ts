/** Clears away what a repair has made needless. What was untidy before is the user's, and stays. */
import { type Edit, remove } from "./edits";
import { removeLifetimeParameter } from "./generics";
import type { Binding, Node, Outline } from "./outline";
import { isChangingUse, widestPlace } from "./queries";

/** An edit, and what it is known by in both versions of the program. */
type Chore = [name: string, edit: Edit];

function repeatedFieldNames(outline: Outline): Chore[] {
  return outline.nodes.flatMap(({ role, expr, span, text, owner }): Chore[] => {
    if (role !== "field" || expr.kind !== "variable") return [];
    const before = outline.source.slice(Math.max(0, span.from - 100), span.from);
    const label = new RegExp(String.raw`\b${text}\s*:\s*$`).exec(before);
    return label ? [[`${text}: ${text} in ${owner.name}`, remove(span.from - label[0].length, span.from)]] : [];
  });
}

function unusedLifetimes(outline: Outline): Chore[] {
  return outline.items.flatMap((def) => {
    if (def.kind !== "fn" && def.kind !== "impl") return [];
    const mentions = outline.textOf(def.span).match(/'\w+\b(?!')/g) ?? [];
    const unused = def.item.generics.params.filter(
      ({ kind, ident }) => kind === "lifetime" && mentions.filter((each) => each === ident.name).length === 1,
    );
    return unused
      .slice(0, 1)
      .map(({ ident }): Chore => [`${ident.name} of ${def.name}`, removeLifetimeParameter(outline, ident.span)]);
  });
}

/** A lifetime that is left only on the parameters' own references says nothing. */
function idleLifetimes(outline: Outline): Chore[] {
  return outline.items.flatMap((def) => {
    const [only, ...others] =
      def.kind === "fn" ? def.item.generics.params.filter(({ kind }) => kind === "lifetime") : [];
    if (def.kind !== "fn" || !only || others.length > 0) return [];
    const { name, span } = only.ident;
    const named = def.item.params.filter(({ type }) => outline.textOf(type.span).startsWith(`&${name} `));
    const mentions = outline.textOf(def.span).split(new RegExp(String.raw`${name}\b(?!')`)).length - 1;
    if (named.length === 0 || mentions !== named.length + 1) return [];
    const edits = named.map(({ type }) => remove(type.span.from + "&".length, type.span.from + `&${name} `.length));
    return [removeLifetimeParameter(outline, span), ...edits].map((edit): Chore => [`${name} of ${def.name}`, edit]);
  });
}

function needlessMut(outline: Outline): Chore[] {
  return outline.bindings.flatMap(({ variable, pattern }): Chore[] => {
    const keyword = /^mut\s+/.exec(outline.textOf(pattern.span));
    if (!keyword || outline.usesOf(variable).some((use) => mayNeedMut(outline, use))) return [];
    return [[`mut ${variable.name}`, remove(pattern.span.from, pattern.span.from + keyword[0].length)]];
  });
}

function mayNeedMut(outline: Outline, use: Node): boolean {
  const place = widestPlace(use);
  const isBoundMutably = ({ source, pattern }: Binding) => source === place && pattern.byRef === "mutable";
  if (use.expr.type.kind === "ref") return use.role === "target" || use.parent?.expr.kind === "borrow";
  return isChangingUse(use) || outline.bindings.some(isBoundMutably);
}

function choresOf(outline: Outline): Chore[] {
  return [repeatedFieldNames, unusedLifetimes, idleLifetimes, needlessMut].flatMap((find) => find(outline));
}

const oldChores = new WeakMap<Outline, Set<string>>();

export function tidying(before: Outline, after: Outline): Edit[] {
  const old = oldChores.get(before) ?? new Set(choresOf(before).map(([name]) => name));
  oldChores.set(before, old);
  return choresOf(after)
    .filter(([name]) => !old.has(name))
    .map(([, edit]) => edit);
}
