/** What a name is: its declaration, its type here, and whether that is `Copy`. */
import type { Def, FnDef, ItemDef } from "../resolve/defs";
import type { Span } from "../syntax/span";
import { displayType } from "../types";
import { selfTypeOf } from "../types/lower-path";
import { programOf } from "../types/program";
import { constType, fieldType, signatureOfItem } from "../types/signatures";
import { environmentOf } from "../types/traits/environment";
import { Solver } from "../types/traits/solver";
import { closureSignature, HAS_ERROR, HAS_INFER, HAS_PARAM, type Type } from "../types/type";
import { declarationOf, type Occurrence, occurrencesAt } from "./occurrences";
import { type Receiver, receiverOf, spellDeclaration, spellHome, spellType } from "./signatures";
import type { Workspace } from "./workspace";

export interface Hover extends Span {
  /** As Rust: a variable with its type, or a declaration. */
  code: string;
  /** The impl, trait or module that holds it. */
  home?: string;
  /** Of a value or a type, where that is known. */
  type?: string;
  isCopy?: boolean;
  /** How a method takes its receiver. */
  receiver?: Receiver;
  /** A generic function's signature, with the types of this call. */
  instance?: string;
  /** The `///` comment of the user's own declaration. */
  documentation?: string;
  isVariable?: true;
  /** The user declared it, and not the library. */
  isOwn: boolean;
}

export function hoverAt(workspace: Workspace, offset: number): Hover | undefined {
  const [occurrence] = occurrencesAt(workspace, offset);
  if (!occurrence) return undefined;
  const { from, to } = occurrence.ident.span;
  const declaredAt = declarationOf(workspace, occurrence.target);
  const documentation =
    declaredAt && occurrence.target.kind !== "variable" && documentationAbove(workspace.source, declaredAt.from);
  return {
    from,
    to,
    isOwn: declaredAt !== undefined,
    ...describe(occurrence),
    ...(documentation && { documentation }),
  };
}

type Description = Omit<Hover, keyof Span | "isOwn">;

function describe({ ident, target, type, within }: Occurrence): Description {
  switch (target.kind) {
    case "variable": {
      const code = `${target.variable.mutable ? "mut " : ""}${ident.name}: ${spellInferred(type as Type)}`;
      return { code, isVariable: true, ...copying(within, type) };
    }
    case "field": {
      const { field } = target;
      const code = `${ident.name}: ${type ? displayType(type) : spellType(field.node.type)}`;
      const { adt } = field.variant;
      return {
        code,
        home: `${adt.kind} ${adt.name}`,
        ...(type ? copying(within, type) : copying(adt, fieldType(field))),
      };
    }
    case "parameter":
      return { code: ident.name, home: ident.name.startsWith("'") ? "a lifetime parameter" : "a generic parameter" };
    case "def":
      return describeDef(target.def, type, within);
  }
}

function describeDef(def: Def, type: Type | undefined, within: ItemDef | undefined): Description {
  const code = spellDeclaration(def);
  if (def.kind === "primitive") return { code, type: def.name, isCopy: def.name !== "str" };
  if (!("item" in def)) return { code };
  const home = spellHome(def) || undefined;
  if (def.kind === "fn") return { code, home, receiver: receiverOf(def), instance: instanceOf(def, type, within) };
  if (def.kind === "const" || def.kind === "static") return { code, home, ...copying(def, constType(def)) };
  const own = "variants" in def ? selfTypeOf(def) : undefined;
  // Whether `Option<T>` is `Copy` depends on `T`.
  return { code, home, ...(own && !(own.flags & HAS_PARAM) && copying(def.crate.library ? within : def, own)) };
}

function solverIn(def: ItemDef): Solver {
  return new Solver(programOf(def), environmentOf(def));
}

function copying(within: ItemDef | undefined, type: Type | undefined): Pick<Hover, "type" | "isCopy"> {
  if (!within || !type || type.flags & (HAS_ERROR | HAS_INFER)) return {};
  return { type: spellInferred(type), isCopy: solverIn(within).mayImplement("copy", type) };
}

function instanceOf(def: FnDef, type: Type | undefined, within: ItemDef | undefined): string | undefined {
  if (type?.kind !== "fnItem" || !within || type.flags & HAS_ERROR || type.args.every(({ kind }) => kind === "region"))
    return undefined;
  return displayType(solverIn(within).normalizeFully(signatureOfItem(type))).replace(/^fn/, `fn ${def.name}`);
}

const CLOSURE_TRAITS = { fn: "Fn", fn_mut: "FnMut", fn_once: "FnOnce" };

/** A closure's type has no name, so it is told by what it implements. */
export function spellInferred(type: Type): string {
  if (type.kind === "fnItem") return displayType(signatureOfItem(type));
  if (type.kind !== "closure" || !type.def.closureKind) return displayType(type);
  return displayType(closureSignature(type)).replace(/^fn/, `impl ${CLOSURE_TRAITS[type.def.closureKind]}`);
}

function documentationAbove(source: string, offset: number): string {
  const lines = source.slice(0, offset).split("\n");
  // Only what starts its line can own the comment above that line.
  if (!/^[\w\s()]*$/.test(lines.pop() ?? "")) return "";
  const above = lines.slice(lines.findLastIndex((line) => !/^\s*(\/\/\/|#\[)/.test(line)) + 1);
  return above
    .flatMap((line) => /^\s*\/\/\/ ?(.*)/.exec(line)?.[1] ?? [])
    .join("\n")
    .trim();
}
