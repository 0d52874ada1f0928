/** The items, variants and fields that the crate's entry points lead to. */
import {
  type AdtDef,
  type Def,
  type FieldDef,
  type ImplDef,
  type ItemDef,
  type VariantDef,
  attributeOf,
} from "../resolve/defs";
import { lookupMember } from "../resolve/lookup";
import { defsAlong, memberNamesInConstants, type PathUse } from "../resolve/path-uses";
import { hasBody } from "../types/check-program";
import type { Program } from "../types/program";
import { implHeader } from "../types/signatures";
import type { TypedExpr } from "../types/typed-tree";
import { exportsOf } from "./exports";
import { levelOf } from "./levels";
import { contentsOf, itemPathsOf } from "./subject";

export type Part = ItemDef | VariantDef | FieldDef;

const ENTRY_ATTRIBUTES = ["test", "no_mangle", "export_name", "used"];
/** Deriving these reads every field, which says nothing of whether the program needs it. */
const IDLE_DERIVES = ["Clone", "Debug"];

export function liveParts(program: Program): Set<Part> {
  return new Marker(program).markAll();
}

class Marker {
  private readonly live = new Set<Part>();
  private readonly pending: ItemDef[] = [];
  private readonly exported = new Set<Def>();
  private readonly items: ItemDef[];
  private readonly impls: ImplDef[];

  constructor(private readonly program: Program) {
    this.items = program.crate.items;
    this.impls = this.items.filter((def) => def.kind === "impl");
  }

  markAll(): Set<Part> {
    const { program } = this;
    const main = lookupMember(program.crate.root, "main", "values");
    if (main && program.crate.info.kind !== "lib") this.mark(main.def);
    for (const def of exportsOf(program.crate).defs) this.export(def);
    for (const def of this.items) {
      // An item that is allowed to be dead keeps alive what it uses.
      const isAllowed = !def.span.macro && levelOf(program, "dead-code", def.span) === "allow";
      if (isAllowed || def.name === "_" || ENTRY_ATTRIBUTES.some((name) => attributeOf(def, name))) this.mark(def);
    }
    while (this.pending.length > 0) {
      for (let def = this.pending.pop(); def; def = this.pending.pop()) this.visit(def);
      for (const impl of this.impls) this.markIfReachable(impl);
    }
    return this.live;
  }

  private mark(part: Def | Part): void {
    if (!("kind" in part)) return void this.live.add(part);
    if (part.kind === "mod" || part.kind === "block" || part.kind === "primitive") return;
    const def = part as ItemDef | VariantDef;
    if (this.live.has(def)) return;
    this.live.add(def);
    if (def.kind === "variant") this.mark(def.adt);
    else if (def.crate === this.program.crate) this.pending.push(def);
  }

  /** Whoever can reach an item can reach its public members, and the types that its declaration names. */
  private export(def: Def): void {
    this.mark(def);
    if (this.exported.has(def) || !("item" in def) || def.crate !== this.program.crate) return;
    this.exported.add(def);
    const body = def.kind === "fn" ? def.item.body?.().span : undefined;
    const hidden = "variants" in def ? fieldsOf(def).filter(({ visibleIn }) => visibleIn) : [];
    for (const use of itemPathsOf(def)) {
      const { from } = use.span;
      if ([body, ...hidden.map(({ node }) => node.span)].some((span) => span && span.from <= from && from < span.to))
        continue;
      for (const named of defsAlong(use)) if ("item" in named && !named.visibleIn) this.export(named);
    }
    if (def.kind === "trait") for (const member of def.items) this.export(member);
    if (!("variants" in def)) return;
    for (const part of [...def.variants, ...fieldsOf(def).filter(({ visibleIn }) => !visibleIn)]) this.mark(part);
    for (const impl of this.impls.filter((each) => implHeader(each).selfType.def === def)) {
      const { trait } = implHeader(impl);
      if (trait?.trait.visibleIn || isIdle(impl)) continue;
      for (const member of impl.items) if (!member.visibleIn) this.export(member);
    }
  }

  /** An impl of a trait counts once its trait and its type do, and so does each member that the trait's use needs. */
  private markIfReachable(impl: ImplDef): void {
    const { trait, selfType } = implHeader(impl);
    const counts = (def: ItemDef | undefined) => !def || def.crate !== this.program.crate || this.live.has(def);
    if (!trait || isIdle(impl) || !counts(trait.trait) || (selfType.kind === "adt" && !counts(selfType.def))) return;
    this.mark(impl);
    for (const member of impl.items) {
      const declared = trait.trait.items.find(({ name }) => name === member.name);
      if (member.kind === "type" || counts(declared)) this.mark(member);
    }
  }

  private visit(def: ItemDef): void {
    if ("owner" in def && def.owner) this.mark(def.owner);
    if (def.kind === "trait") for (const member of def.items) if (member.kind === "type") this.mark(member);
    if ("variants" in def && attributeOf(def, "repr")?.list.some((name) => name === "C" || name === "transparent")) {
      for (const field of fieldsOf(def)) this.mark(field);
    }
    for (const use of itemPathsOf(def)) this.visitPath(use);
    for (const name of memberNamesInConstants(def)) {
      this.markMembersNamed(name);
      this.markFieldsNamed(name);
    }
    if (!hasBody(def)) return;
    const { expressions, patterns } = contentsOf(def);
    for (const expr of expressions) this.visitExpr(expr);
    for (const pattern of patterns) {
      if (pattern.kind !== "fields" || !pattern.variant) continue;
      for (const { index, pattern: part } of pattern.fields) {
        if (part.kind !== "wild") this.mark(pattern.variant.fields[index]);
      }
    }
  }

  private visitPath(use: PathUse): void {
    const defs = defsAlong(use);
    const isPattern = use.role === "pattern" || use.role === "name";
    for (const def of defs) if (!isPattern || def.kind === "const" || def.kind === "type") this.mark(def);
    if (defs.length === use.path.segments.length || !(use.inConstant || use.role === "pattern")) return;
    this.markMembersNamed(use.path.segments[use.path.segments.length - 1].ident.name);
  }

  /** Where no typed tree says which member a name means, any of that name may be meant. */
  private markMembersNamed(name: string): void {
    for (const def of this.items) if (def.name === name && "owner" in def && def.owner) this.mark(def);
  }

  private markFieldsNamed(name: string): void {
    const fields = this.items.flatMap((def) => (def.kind === "struct" ? fieldsOf(def) : []));
    for (const field of fields) if (field.name === name) this.mark(field);
  }

  private visitExpr(expr: TypedExpr): void {
    if (expr.kind === "function" && expr.type.kind === "fnItem") this.mark(expr.type.def);
    else if (expr.kind === "constant" || expr.kind === "static") this.mark(expr.def);
    else if (expr.kind === "construct") this.mark(expr.variant);
    else if (expr.kind === "field" && expr.base.type.kind === "adt") {
      this.mark(expr.base.type.def.variants[0].fields[expr.index]);
    }
  }
}

function fieldsOf({ variants }: AdtDef): FieldDef[] {
  return variants.flatMap(({ fields }) => fields);
}

function isIdle(impl: ImplDef): boolean {
  return impl.item.derived && IDLE_DERIVES.includes(implHeader(impl).trait?.trait.name ?? "");
}
