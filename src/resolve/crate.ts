/** Gives every item of a crate its definition, and enters it in the scope that declares it. */
import type * as ast from "../syntax/ast";
import { type Span, NO_SPAN } from "../syntax/span";
import {
  type AdtDef,
  type AssocDef,
  type Def,
  type ImplDef,
  type ItemDef,
  type Namespace,
  type Scope,
  type TraitDef,
  type VariantDef,
  attributeOf,
  isVisible,
  moduleOf,
} from "./defs";
import type { NameProblem } from "./problems";
import { walkSyntax } from "./walk";

let nextId = 0;

export function freshId(): number {
  return nextId++;
}

function langOf({ attributes }: ast.Item): string | undefined {
  return attributes.find((attribute) => attribute.name === "lang")?.value;
}

/** A `TraitDef` or an `ImplDef` of the library. */
class LibraryContainer {
  readonly id = freshId();
  readonly kind: "trait" | "impl";
  readonly name: string;
  readonly span: Span;
  readonly crate: CrateDefs;
  readonly lang?: string;
  memos?: unknown[];
  private members?: AssocDef[];

  constructor(
    readonly item: ast.TraitItem | ast.ImplItem,
    readonly scope: Scope,
    readonly visibleIn?: Scope,
  ) {
    this.kind = item.kind;
    this.name = item.kind === "trait" ? item.ident.name : "impl";
    this.span = item.span;
    this.crate = scope.crate;
    if (item.kind === "trait") this.lang = langOf(item);
  }

  get items(): AssocDef[] {
    const owner = this as unknown as TraitDef | ImplDef;
    return (this.members ??= this.item.items.map((member) => this.crate.declareMember(member, this.scope, owner)));
  }
}

/** A crate's place in the crate graph. */
export interface CrateInfo {
  name: string;
  /** A binary starts from `main`, a build of tests from each `#[test]`, and a library from what it makes public. */
  kind: "bin" | "lib" | "test";
  edition?: ast.Edition;
  /** The libraries that its paths may start with, besides std. */
  externs: Map<string, CrateDefs>;
  /** The crates that its manifest takes from a registry. Absent for a lone file, which may mean any. */
  outside?: Set<string>;
  /** Unmet `Send` and `Sync` bounds are no errors here. */
  trustsThreads?: boolean;
}

export class CrateDefs {
  readonly root: Scope;
  /** The user's crates that it depends on, directly or not. */
  readonly upstream: CrateDefs[];
  memos?: unknown[];
  /** Every item in source order, nested ones included. Associated items are here too, except in the library. */
  readonly items: ItemDef[] = [];
  readonly scopes: Scope[] = [];
  readonly problems: NameProblem[] = [];
  readonly langItems = new Map<string, ItemDef>();
  /** The item whose body holds a block scope. */
  readonly enclosingItem = new Map<Scope, ItemDef>();
  private readonly blockScopes = new Map<ast.Block, Scope>();

  /** A crate with no `std` is the standard library itself. */
  constructor(
    items: ast.Item[],
    readonly std?: CrateDefs,
    readonly info: CrateInfo = { name: std ? "main" : "std", kind: std ? "bin" : "lib", externs: new Map() },
  ) {
    this.upstream = [...new Set([...info.externs.values()].flatMap((crate) => [...crate.upstream, crate]))];
    this.root = this.newScope("mod", "crate", NO_SPAN);
    this.extend(items);
  }

  /** Adds items to a module. What later phases remember of the crate as a whole, such as its impls, is then stale. */
  extend(items: ast.Item[], module = this.root): void {
    for (const item of items) this.declare(item, module);
    module.traits = undefined;
    this.memos = undefined;
  }

  /** Whether it is the standard library, and not one of the user's crates. */
  get library(): boolean {
    return this.std === undefined;
  }

  /** The scope inside a block: its own if it declares items, else the one around it. */
  scopeOf(block: ast.Block, outer: Scope): Scope {
    let scope = this.blockScopes.get(block);
    if (scope) return scope;
    if (!block.statements.some((statement) => statement.kind === "item")) return outer;
    scope = this.newScope("block", "", block.span, outer);
    this.blockScopes.set(block, scope);
    for (const statement of block.statements) {
      if (statement.kind === "item") this.declare(statement.item, scope);
    }
    return scope;
  }

  private newScope(kind: Scope["kind"], name: string, span: Span, parent?: Scope): Scope {
    const scope: Scope = {
      kind,
      name,
      span,
      crate: this,
      parent,
      types: new Map(),
      values: new Map(),
      imports: new Map(),
      globs: [],
      items: [],
      traits: undefined,
      awaited: undefined,
    };
    this.scopes.push(scope);
    return scope;
  }

  private declare(item: ast.Item, scope: Scope): void {
    const visibleIn = this.visibleIn(item.visibility, scope);
    switch (item.kind) {
      case "use":
        for (const leaf of item.imports) {
          const targets = { types: undefined, values: undefined };
          const pending = { leaf, visibleIn, resolving: new Set<Namespace>(), targets };
          if (!leaf.binds) scope.globs.push(pending);
          else scope.imports.set(leaf.binds.name, [...(scope.imports.get(leaf.binds.name) ?? []), pending]);
        }
        return;
      case "mod": {
        const module = this.newScope("mod", item.ident.name, item.span, scope);
        this.bind(scope, "types", module, visibleIn, item.span);
        for (const inner of item.items) this.declare(inner, module);
        return;
      }
      case "struct":
      case "enum":
        return this.declareAdt(item, scope);
      case "trait":
      case "impl": {
        if (this.library) return this.declareLibraryContainer(item, scope, visibleIn);
        const def = Object.assign(this.base(item, scope), { items: [] }) as unknown as TraitDef | ImplDef;
        this.register(def, scope);
        if (def.kind === "trait") this.bind(scope, "types", def, visibleIn, item.span);
        for (const member of item.items) def.items.push(this.declareMember(member, scope, def));
        return;
      }
      default: {
        const def = this.declareMember(item, scope);
        if (def.name !== "_") this.bind(scope, def.kind === "type" ? "types" : "values", def, visibleIn, item.span);
      }
    }
  }

  /** A program uses few of the library's traits and impls, so their members are declared when first asked for. */
  private declareLibraryContainer(item: ast.TraitItem | ast.ImplItem, scope: Scope, visibleIn?: Scope): void {
    const def = new LibraryContainer(item, scope, visibleIn) as unknown as TraitDef | ImplDef;
    this.register(def, scope);
    if (def.kind === "trait") this.bind(scope, "types", def, visibleIn, item.span);
  }

  declareMember(item: ast.AssocItem, scope: Scope, owner?: TraitDef | ImplDef): AssocDef {
    const def = Object.assign(this.base(item, scope), { owner }) as AssocDef;
    if (owner?.kind === "trait") def.visibleIn = owner.visibleIn;
    else if (owner?.item.trait) def.visibleIn = undefined;
    if (!owner || !this.library) this.register(def, owner ? undefined : scope);
    // An impl inside a body counts everywhere, so a user's bodies are searched at once.
    const declaresNothing = item.span.macro === "derive" || (item.kind === "fn" && item.isDeferred);
    if (!this.library && item.kind !== "type" && !declaresNothing) {
      this.declareNested(item.kind === "fn" ? item.body?.() : item.value, scope, def);
    }
    return def;
  }

  private declareNested(code: unknown, scope: Scope, enclosing: ItemDef): void {
    walkSyntax(code, (node) => {
      if (node.kind === "item" || node.kind === "literal") return false;
      if (!Array.isArray(node.statements)) return true;
      const block = node as unknown as ast.Block;
      const inner = this.scopeOf(block, scope);
      if (inner !== scope) this.enclosingItem.set(inner, enclosing);
      this.declareNested([block.statements, block.tail], inner, enclosing);
      return false;
    });
  }

  private declareAdt(item: ast.AdtItem, scope: Scope): void {
    const adt: AdtDef = Object.assign(this.base(item, scope), { variants: [] });
    this.register(adt, scope);
    this.bind(scope, "types", adt, adt.visibleIn, item.span);
    const names = new Set<string>();
    for (const node of item.variants) {
      const { name } = node.ident;
      if (names.has(name)) this.problems.push({ kind: "duplicate-item", span: node.span, facts: [name] });
      names.add(name);
      adt.variants.push(this.declareVariant(node, adt));
    }
    const [variant] = adt.variants;
    if (item.kind === "struct" && variant.shape !== "named") {
      const narrowest = variant.fields.find((field) => field.visibleIn)?.visibleIn ?? adt.visibleIn;
      const ownCrate = attributeOf(adt, "non_exhaustive") && this.root;
      this.bind(scope, "values", variant, narrowest ?? ownCrate, item.span);
    }
  }

  private declareVariant(node: ast.VariantNode, adt: AdtDef): VariantDef {
    const { ident, shape, span } = node;
    const index = adt.variants.length;
    const variant: VariantDef = {
      kind: "variant",
      id: freshId(),
      name: ident.name,
      span,
      adt,
      index,
      shape,
      fields: [],
      node,
    };
    for (const field of node.fields) {
      const { name } = field.ident;
      if (variant.fields.some((other) => other.name === name)) {
        this.problems.push({ kind: "duplicate-field", span: field.span, facts: [name] });
      }
      const visibleIn = adt.kind === "enum" ? undefined : this.visibleIn(field.visibility, adt.scope);
      variant.fields.push({ name, index: variant.fields.length, variant, node: field, visibleIn });
    }
    return variant;
  }

  private base<Item extends Exclude<ast.Item, ast.UseItem | ast.ModItem>>(item: Item, scope: Scope) {
    return {
      kind: item.kind as Item["kind"],
      item,
      memos: undefined,
      id: freshId(),
      name: item.kind === "impl" ? "impl" : item.ident.name,
      span: item.span,
      crate: this,
      scope,
      visibleIn: this.visibleIn(item.visibility, scope),
      lang: this.library ? langOf(item) : undefined,
    };
  }

  private register(def: ItemDef, scope?: Scope): void {
    this.items.push(def);
    scope?.items.push(def);
    if (def.lang) this.langItems.set(def.lang, def);
  }

  private bind(scope: Scope, namespace: Namespace, def: Def, visibleIn: Scope | undefined, span: Span): void {
    if (!scope[namespace].has(def.name)) scope[namespace].set(def.name, { def, visibleIn, span });
    else if (this.problems.at(-1)?.span !== span)
      this.problems.push({ kind: "duplicate-item", span, facts: [def.name] });
  }

  /** A restricted visibility always names an ancestor, so it needs no name lookup. */
  private visibleIn(visibility: ast.Visibility, scope: Scope): Scope | undefined {
    if (visibility === "public") return undefined;
    let module = moduleOf(scope);
    if (visibility === "private") return module;
    const [first] = visibility.segments;
    const isRelative = visibility.global || !/^(crate|self|super|\$crate.*)$/.test(first.ident.name);
    if (isRelative && this.info.edition !== 2015) return this.refuse("relative-visibility", visibility.span);
    if (isRelative) module = this.root;
    for (const { ident } of visibility.segments) {
      if (ident === first.ident && /^\$?crate\b/.test(ident.name)) module = this.root;
      else if (ident.name === "super" && !module.parent) return this.refuse("super-at-root", ident.span);
      else if (ident.name === "super") module = moduleOf(module.parent as Scope);
      else if (ident.name !== "self") {
        const inner = module.types.get(ident.name)?.def;
        if (inner?.kind !== "mod") return this.refuse("visibility-not-around", visibility.span);
        module = inner;
      }
    }
    if (!isVisible(module, scope)) return this.refuse("visibility-not-around", visibility.span);
    return module;
  }

  private refuse(kind: "relative-visibility" | "super-at-root" | "visibility-not-around", span: Span): Scope {
    if (!this.problems.some((problem) => problem.span === span)) this.problems.push({ kind, span, facts: [] });
    return this.root;
  }
}
