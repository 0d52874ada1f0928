/** Writing lifetimes into signatures. */
import type { ItemDef } from "../../resolve/defs";
import type { Span } from "../../syntax/span";
import { type Edit, insert, remove, replace } from "./edits";
import type { Outline } from "./outline";

/** The first of `'a`, `'b` and so on that neither the item nor its impl uses. */
export function freshLifetime(outline: Outline, def: ItemDef): string {
  const owner = "owner" in def ? def.owner : undefined;
  const declared = owner?.item.generics.params.map(({ ident }) => ident.name) ?? [];
  const taken = [...declared, ...(outline.textOf(def.span).match(/'\w+\b(?!')/g) ?? [])];
  return [..."abcdefgh"].map((letter) => `'${letter}`).find((name) => !taken.includes(name)) ?? "'life";
}

/** `at` is where the `<` of the generics is, or would be. */
export function declareLifetime({ source }: Outline, at: number, name: string): Edit {
  const opening = /^\s*<('\w+\s*(?=[,>]))?/.exec(source.slice(at));
  if (!opening) return insert(at, `<${name}>`);
  return insert(at + opening[0].length, opening[1] ? `, ${name}` : `${name}, `);
}

export function removeLifetimeParameter({ source }: Outline, { from, to }: Span): Edit {
  const following = /^\s*,\s*/.exec(source.slice(to));
  if (following) return remove(from, to + following[0].length);
  const preceding = /,\s*$/.exec(source.slice(Math.max(0, from - 100), from));
  return preceding ? remove(from - preceding[0].length, to) : remove(from - 1, to + 1);
}

/** Names an elided lifetime. The span is that of its reference type, its `'_`, or the path that hides it. */
export function nameLifetime(outline: Outline, span: Span, name: string): Edit {
  const text = outline.textOf(span);
  const written = /^(&\s*)?'\w+/.exec(text);
  if (written) return replace({ from: span.from, to: span.from + written[0].length }, (written[1] ?? "") + name);
  if (text.startsWith("&")) return insert(span.from + 1, `${name} `);
  return declareLifetime(outline, span.from + (/^[\w:]*/.exec(text)?.[0].length ?? 0), name);
}
