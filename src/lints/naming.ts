/** Names that break Rust's conventions of case. */
import { attributeOf, type ItemDef } from "../resolve/defs";
import { walkSyntax } from "../resolve/walk";
import type { Ident, Pattern } from "../syntax/ast";
import type { Span } from "../syntax/span";
import { hasBody } from "../types/check-program";
import type { Note } from "./findings";
import { allItems, contentsOf, type Subject, syntaxOf, writtenItems } from "./subject";

function withoutOuterUnderscores(name: string): string {
  return name.replace(/^'?_*|_+$/g, "");
}

/** Spells each cased letter in ASCII. Unicode's tables take milliseconds to load, so most names do without them. */
function casesOf(name: string): string {
  return /\W/.test(name) ? name.replace(/\p{Lu}/gu, "A").replace(/\p{Ll}/gu, "a") : name;
}

function isSnakeCase(name: string): boolean {
  return !/[A-Z]|__/.test(casesOf(withoutOuterUnderscores(name)));
}

function isCamelCase(name: string): boolean {
  return !/^[a-z]|__|[A-Za-z]_|_[A-Za-z]/.test(casesOf(withoutOuterUnderscores(name)));
}

class Namer {
  constructor(private readonly note: Note) {}

  snake(what: string, { name, span }: Ident): void {
    if (!isSnakeCase(name)) this.note("not-snake-case", span, what, name);
  }

  camel(what: string, { name, span }: Ident): void {
    if (!isCamelCase(name)) this.note("not-camel-case", span, what, name);
  }

  upper(what: string, { name, span }: Ident): void {
    if (/[a-z]/.test(casesOf(name))) this.note("not-upper-case", span, what, name);
  }
}

export function lintNames(subject: Subject, note: Note): void {
  const names = new Namer(note);
  for (const item of allItems(subject)) if (item.kind === "mod") names.snake("module", item.ident);
  for (const def of writtenItems(subject)) {
    const isNamedElsewhere = "owner" in def && def.owner?.kind === "impl" && def.owner.item.trait;
    if (!isNamedElsewhere && !attributeOf(def, "no_mangle")) checkItem(def, names);
    for (const { kind, ident } of "generics" in def.item ? def.item.generics.params : []) {
      if (kind === "lifetime") names.snake("lifetime", ident);
      else if (kind === "type") names.camel("type parameter", ident);
      else names.upper("const parameter", ident);
    }
    checkVariables(def, names);
  }
}

function checkItem(def: ItemDef, names: Namer): void {
  if (def.kind === "impl") return;
  const { ident } = def.item;
  if (def.kind === "fn") names.snake("function", ident);
  else if (def.kind === "const" || def.kind === "static")
    names.upper(def.kind === "const" ? "constant" : "static", ident);
  else if (!attributeOf(def, "repr")?.list.includes("C")) {
    names.camel(def.kind === "trait" ? "trait" : "type", ident);
    if (def.kind === "enum") for (const { node } of def.variants) names.camel("variant", node.ident);
  }
  if ("variants" in def)
    for (const { node } of def.variants.flatMap(({ fields }) => fields)) names.snake("field", node.ident);
}

function checkVariables(def: ItemDef, names: Namer): void {
  if (def.kind === "fn" && !def.item.body) {
    for (const { pattern } of def.item.params) if (pattern.kind === "binding") names.snake("variable", pattern.ident);
  }
  if (!hasBody(def)) return;
  // The name in `Point { X }` is the field's, and has been reported there.
  const idents = new Map<Span, Ident>();
  const shorthands = new Set<number>();
  walkSyntax([def.kind === "fn" ? def.item.params : [], syntaxOf(def)], (node) => {
    const pattern = node as Pattern;
    if (pattern.kind === "binding") idents.set(pattern.span, pattern.ident);
    if ("pattern" in node && "ident" in node) shorthands.add((node.ident as Ident).span.from);
  });
  for (const { kind, span } of contentsOf(def).patterns) {
    const ident = kind === "binding" && !span.macro ? idents.get(span) : undefined;
    if (ident && !shorthands.has(ident.span.from)) names.snake("variable", ident);
  }
}
