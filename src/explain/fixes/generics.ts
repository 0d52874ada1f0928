/** Writing lifetimes into signatures. */
import type { FnDef, ItemDef } from "../../resolve/defs";
import { walkSyntax } from "../../resolve/walk";
import type { TypeNode } from "../../syntax/ast";
import type { Span } from "../../syntax/span";
import { signatureOf } from "../../types";
import { type Edit, insert, remove, replace } from "./edits";
import type { Outline } from "./outline";

export const KEPT_ALIVE = "Callers must keep what they lend alive for as long as the borrow is used.";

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
  const written = /^(&\s*|)'\w+/.exec(text);
  if (written) return replace({ from: span.from + written[1].length, to: span.from + written[0].length }, name);
  if (text.startsWith("&")) return insert(span.from + 1, `${name} `);
  return declareLifetime(outline, span.from + (/^[\w:]*/.exec(text)?.[0].length ?? 0), name);
}

export function typesIn(syntax: unknown, ...kinds: TypeNode["kind"][]): TypeNode[] {
  const found: TypeNode[] = [];
  walkSyntax(syntax, (node) => {
    if (kinds.some((kind) => kind === node.kind)) found.push(node as TypeNode);
    // A function type has lifetimes of its own.
    return node.kind !== "fn" && node.parenthesized !== true;
  });
  return found;
}

export function elidedReferences(syntax: unknown): Span[] {
  const isElided = (type: TypeNode) => type.kind === "ref" && (type.lifetime?.name ?? "'_") === "'_";
  return typesIn(syntax, "ref")
    .filter(isElided)
    .map(({ span }) => span);
}

export function nameAll(outline: Outline, spans: Span[], name: string): Edit[] {
  return spans.map((span) => nameLifetime(outline, span, name));
}

/** Gives the elided lifetimes one new name, which the function declares. */
export function tie(outline: Outline, def: FnDef, spans: Span[]): Edit[] {
  const name = freshLifetime(outline, def);
  return [declareLifetime(outline, def.item.ident.span.to, name), ...nameAll(outline, spans, name)];
}

export function lifetimesOf(def: FnDef | FnDef["owner"]): string[] {
  return def?.item.generics.params.filter(({ kind }) => kind === "lifetime").map(({ ident }) => ident.name) ?? [];
}

/** The lifetimes that its parameters leave out. */
export function elidedInputs(def: FnDef): Span[] {
  const elided = signatureOf(def).binds.filter(({ name }) => name === "'_");
  return elided.map(({ span }) => span);
}
