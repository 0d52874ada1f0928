/** Writes a `main` that calls a function on concrete inputs. */
import type { AdtDef, FnDef, VariantDef } from "../../resolve/defs";
import { displayType, signatureOf } from "../../types";
import { implHeader } from "../../types/signatures";
import { isLang, isUnit, lastArg, type Type } from "../../types/type";
import { modulePath } from "../spec/contracts";
import type { Subject } from "../subject";
import { parameterNames, parameterTypes } from "../symbolic/contract";
import { isMutableReference, isString } from "../symbolic/types";
import { asSequence, fieldsOf, termOf, type Value } from "../symbolic/values";

/** More equal numbers than this are written as `[value; count]`. */
const MOST_REPEATS = 6;

const IN_PRELUDE = new Set(["Option", "Result", "Vec", "Box", "String"]);

function itemPath({ crate, scope, name }: Pick<AdtDef, "crate" | "scope" | "name">): string {
  if (!crate.library) return [...modulePath(scope), name].join("::");
  return IN_PRELUDE.has(name) ? name : ["std", ...modulePath(scope), name].join("::");
}

export function variantPath({ adt, name }: VariantDef): string {
  if (adt.kind === "struct") return itemPath(adt);
  return adt.crate.library && IN_PRELUDE.has(adt.name) ? name : `${itemPath(adt)}::${name}`;
}

/** A struct or variant, as an expression or as a pattern. */
export function withFields(variant: VariantDef, fields: string[]): string {
  const path = variantPath(variant);
  if (variant.shape !== "named") return variant.shape === "unit" ? path : `${path}(${fields.join(", ")})`;
  return `${path} { ${fields.map((field, index) => `${variant.fields[index].name}: ${field}`).join(", ")} }`;
}

export function tupleText(parts: string[]): string {
  return `(${parts.join(", ")}${parts.length === 1 ? "," : ""})`;
}

function typeText(type: Type): string {
  const args = type.args.filter(({ kind }) => kind !== "region").map(typeText);
  if (type.kind === "adt") return itemPath(type.def) + (args.length > 0 ? `<${args.join(", ")}>` : "");
  if (type.kind === "tuple") return tupleText(args);
  if (type.kind === "array" || type.kind === "slice") return `[${args.join("; ")}]`;
  return type.kind === "ref" ? `&${type.def.mutable ? "mut " : ""}${args[0]}` : displayType(type);
}

function characterText(code: number): string {
  const character = String.fromCodePoint(code);
  return /[ -~]/.test(character) && !"'\\".includes(character) ? `'${character}'` : `'\\u{${code.toString(16)}}'`;
}

/** A concrete value as a Rust expression. The value may be with its references and boxes, or without. */
export function expressionFor(subject: Subject, type: Type, value: Value): string {
  const inner = (innerType: Type, part: Value): string => expressionFor(subject, innerType, part);
  if (type.kind === "ref") {
    const target = lastArg(type);
    return target.kind === "str" ? '""' : `&${inner(target, value.kind === "shared" ? value.value : value)}`;
  }
  if (isLang(type, "box")) {
    const isBoxed = value.kind === "compound" && isLang(value.type, "box");
    return `Box::new(${inner(type.args[0], isBoxed ? fieldsOf(value)[0] : value)})`;
  }
  if (value.kind === "sequence") {
    const items = (value.items ?? []).map((item) => inner(type.args[0], item));
    const isRepeated = items.length > MOST_REPEATS && type.args[0].kind === "int" && new Set(items).size === 1;
    return `${type.kind === "adt" ? "vec!" : ""}[${isRepeated ? `${items[0]}; ${items.length}` : items.join(", ")}]`;
  }
  if (value.kind === "compound") {
    const variant = Number(value.tag.value);
    const types = subject.types.program.fieldTypes(type, variant);
    const fields = fieldsOf(value, variant).map((field, index) => inner(types[index], field));
    return type.kind === "adt" ? withFields(type.def.variants[variant], fields) : tupleText(fields);
  }
  if (value.kind !== "scalar") return isString(type) ? "String::new()" : type.kind === "str" ? '""' : "0.0";
  const number = termOf(value).value;
  if (type.kind === "char") return characterText(Number(number));
  return type.kind === "bool" ? String(number === 1n) : String(number);
}

function calleePath(def: FnDef): string {
  if (def.owner?.kind !== "impl") return itemPath(def);
  const { selfType, trait } = implHeader(def.owner);
  const self = typeText(selfType);
  if (!trait) return `${/^[\w:]+$/.test(self) ? self : `<${self}>`}::${def.name}`;
  const args = trait.args
    .slice(1)
    .filter(({ kind }) => kind !== "region")
    .map(typeText);
  return `<${self} as ${itemPath(trait.trait)}${args.length > 0 ? `<${args.join(", ")}>` : ""}>::${def.name}`;
}

/** The source without its `main`, and with every line where it was. */
function withoutMain({ lines: { source }, types }: Subject): string {
  const main = types.program.main as FnDef;
  const { span, ident } = main.item;
  const isLast = source.slice(span.to).trim() === "";
  if (isLast && /^fn main\(\)\s*\{\s*\}$/.test(source.slice(span.from, span.to)) && main.item.attributes.length === 0) {
    return source.slice(0, span.from).trimEnd();
  }
  return `${source.slice(0, ident.span.from)}original_main${source.slice(ident.span.to)}`.trimEnd();
}

export interface Harness {
  /** Each parameter's value, as a Rust expression. */
  inputs: Record<string, string>;
  /** The variables that hold the result and what each `&mut` parameter points to, by its position. */
  result: { name: string; type: Type };
  changed: Map<number, { name: string; type: Type }>;
  /** The whole program, with these statements after the call. */
  program(statements?: string[]): string;
}

/** For a `&mut` parameter, `inputs` has what it points to. */
export function harnessFor(subject: Subject, def: FnDef, inputs: Value[]): Harness {
  const { types } = subject;
  const names = parameterNames(def);
  const taken = new Set([def.name, "self"]);
  const variableFor = (wanted: string): string => {
    let name = wanted === "self" ? "receiver" : wanted;
    while (taken.has(name)) name += "_";
    taken.add(name);
    return name;
  };
  const shown: [string, string][] = [];
  const changed: Harness["changed"] = new Map();
  const statements: string[] = [];
  const args = parameterTypes(types, def).map((declared, index) => {
    const isBorrowed = declared.kind === "ref" && lastArg(declared).kind !== "str";
    const isMutable = isMutableReference(declared);
    const given = inputs[index];
    const value = isBorrowed && !isMutable && given.kind === "shared" ? given.value : given;
    const type = isBorrowed ? lastArg(declared) : declared;
    const written =
      type.kind === "slice" ? `[${typeText(type.args[0])}; ${asSequence(value).length.value}]` : typeText(type);
    const name = variableFor(names[index]);
    const expression = expressionFor(subject, type, value);
    shown.push([names[index], expression]);
    statements.push(`let ${isMutable ? "mut " : ""}${name}: ${written} = ${expression};`);
    if (isMutable) changed.set(index, { name, type });
    return isBorrowed ? `&${isMutable ? "mut " : ""}${name}` : name;
  });

  const result = { name: variableFor("result"), type: types.concrete(signatureOf(def).result, def) };
  const call = `${def === types.program.main ? "original_main" : calleePath(def)}(${args.join(", ")});`;
  statements.push(isUnit(result.type) ? call : `let ${result.name} = ${call}`);
  const program = (after: string[] = []): string => {
    const body = [...statements, ...after].map((statement) => `    ${statement}\n`).join("");
    return `${withoutMain(subject)}\n\nfn main() {\n${body}}\n`;
  };
  return { inputs: Object.fromEntries(shown), result, changed, program };
}
