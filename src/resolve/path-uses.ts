/** Every path that an item's text holds, with what is needed to look it up. */
import type { Block, Expr, Ident, Path } from "../syntax/ast";
import type { Span } from "../syntax/span";
import type { Def, ItemDef, Scope } from "./defs";
import { resolvePath } from "./lookup";

export interface PathUse {
  path: Path;
  scope: Scope;
  /** A `name` is a lone name in a pattern, which declares a variable unless it names a constant or a variant. */
  role: "type" | "value" | "constructor" | "pattern" | "name";
  /** The span of the expression, pattern or type, which parentheses widen. */
  span: Span;
  /** It is in an array's length or the like, of which no typed tree is kept. */
  inConstant: boolean;
}

type Node = Record<string, unknown>;
type Position = "type" | "value" | "pattern";

const POSITIONS: Record<string, Position | undefined> = {
  type: "type",
  selfType: "type",
  result: "type",
  pattern: "pattern",
  value: "value",
  length: "value",
  discriminant: "value",
};
const CONSTANT_KEYS = new Set(["length", "count", "discriminant"]);
/** Members and nested items are items of their own, and a visibility names only the modules around it. */
const SKIPPED_KEYS = new Set(["span", "hygiene", "attributes", "visibility", "items", "item", "literal", "pieces"]);

type Visitor = (node: Node, scope: Scope, position: Position, inConstant: boolean) => void;

function walkItem(def: ItemDef, visit: Visitor): void {
  function walk(node: unknown, outer: Scope, position: Position, inConstant: boolean): void {
    if (typeof node !== "object" || node === null) return;
    const record = node as Node;
    const scope = "statements" in record ? def.crate.scopeOf(node as Block, outer) : outer;
    visit(record, scope, position, inConstant);
    for (const [key, child] of Object.entries(record)) {
      if (SKIPPED_KEYS.has(key)) continue;
      const inner = key === "default" && record.kind === "type" ? "type" : (POSITIONS[key] ?? position);
      const isConstant = CONSTANT_KEYS.has(key) || (position === "type" && inner === "value");
      walk(child, scope, inner, inConstant || isConstant);
    }
  }
  walk(def.item, def.scope, "value", false);
  if (def.kind === "fn") walk(def.item.body?.(), def.scope, "value", false);
}

export function pathUsesOf(def: ItemDef): PathUse[] {
  const uses: PathUse[] = [];
  walkItem(def, (record, scope, position, inConstant) => {
    const add = (path: Path, role: PathUse["role"]) =>
      uses.push({ path, scope, role, span: (record.span as Span | undefined) ?? path.span, inConstant });
    if (record.trait && typeof record.trait === "object") add(record.trait as Path, "type");
    if (record.kind === "binding") add(pathOfName(record.ident as Ident), "name");
    else if (record.path) add(record.path as Path, roleOf(record, position));
  });
  return uses;
}

/** The names after a `.` in an array's length or the like, of which no typed tree is kept. */
export function memberNamesInConstants(def: ItemDef): string[] {
  const names: string[] = [];
  walkItem(def, (node, _scope, _position, inConstant) => {
    const expr = node as unknown as Expr;
    if (inConstant && expr.kind === "field") names.push(expr.field.name);
    if (inConstant && expr.kind === "methodCall") names.push(expr.method.ident.name);
  });
  return names;
}

function roleOf({ kind }: Node, position: Position): PathUse["role"] {
  if (kind === "trait") return "type";
  return kind === "struct" && position === "value" ? "constructor" : position;
}

function pathOfName(ident: Ident): Path {
  return { segments: [{ ident }], global: false, span: ident.span };
}

/** What each of a path's segments names, as far as modules and enums lead. The rest are members of a type. */
export function defsAlong({ path, scope, role }: Pick<PathUse, "path" | "scope" | "role">): Def[] {
  const defs: Def[] = [];
  if (path.qualifier) return defs;
  for (let count = 1; count <= path.segments.length; count++) {
    const prefix = { ...path, segments: path.segments.slice(0, count) };
    const prefersTypes = count < path.segments.length || role === "type" || role === "constructor";
    const found = resolvePath(scope, prefix, prefersTypes ? "types" : "values", count < path.segments.length);
    // A struct pattern names a type, and a generic argument that looks like a type may name a constant.
    const mayBeEither = count === path.segments.length && (role === "type" || role === "pattern");
    const chosen = found.def || !mayBeEither ? found : resolvePath(scope, prefix, prefersTypes ? "values" : "types");
    if (!chosen.def || chosen.next < count) break;
    defs.push(chosen.def);
  }
  return role === "name" ? defs.filter(({ kind }) => kind === "const" || kind === "variant") : defs;
}
