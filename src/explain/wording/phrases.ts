/** Turns of phrase that several messages share. */
import type { Span } from "../../syntax/span";
import { displayType } from "../../types/display";
import type { Type } from "../../types/type";
import type { Role } from "../diagnostic";
import type { Site } from "../sites/site";
import { defaulted, itemOf } from "../sites/types";

/** Another place that bears on a problem. There is none in the library. One with a role is a link in a story. */
export type Note = [span: Span | undefined, message: string, role?: Role];

/** It states facts, and gives no advice that a fix could try: fixes are checked, and words are not. */
export interface Telling {
  message: string;
  notes?: (Note | undefined | false)[];
  /** The rule behind the error. */
  why?: string;
}

type Say<Facts> = Facts extends unknown[] ? (...facts: [...Facts, Site]) => string | Telling : never;

/** For each kind of problem: rustc's code, and our words. */
export type Wording<Table> = { [Kind in keyof Table]: [code: string | null, say: Say<Table[Kind]>] };

export function count(amount: number, noun: string): string {
  return `${amount === 0 ? "no" : amount} ${noun}${amount === 1 ? "" : "s"}`;
}

export function joined(phrases: string[], word = "and"): string {
  return phrases.length > 1 ? `${phrases.slice(0, -1).join(", ")} ${word} ${phrases.at(-1)}` : phrases.join("");
}

export function listed(names: string[], word = "and"): string {
  const shown = names.slice(0, MOST_LISTED).map((name) => `\`${name}\``);
  return joined(names.length > MOST_LISTED ? [...shown, "more"] : shown, word);
}

const MOST_LISTED = 8;

export function quoted(type: Type): string {
  return `\`${displayType(defaulted(type))}\``;
}

/** A noun for a type that nobody would write out. */
function nounFor(site: Site, type: Type): string | undefined {
  if (type.kind === "infer")
    return { int: "an integer", float: "a floating-point number", any: undefined }[type.def.sort];
  if (type.kind === "ref" && quoted(type) === "`&_`") return "a reference";
  if (type.kind === "closure") return "a closure";
  if (type.kind === "fnItem") return `the ${type.def.kind === "fn" ? "function" : "constructor"} \`${type.def.name}\``;
  const isAdaptor = type.kind === "adt" && type.def.crate.library && !type.def.lang;
  const item = isAdaptor && itemOf(site, type);
  return item ? `an iterator over ${quoted(item)}` : undefined;
}

/** "`String`", or "an iterator over `&i32`". */
export function named(site: Site, type: Type): string {
  return nounFor(site, type) ?? quoted(type);
}

/** "has the type `String`", or "is an integer". */
export function hasType(site: Site, type: Type): string {
  const noun = nounFor(site, type);
  return noun ? `is ${noun}` : `has the type ${quoted(type)}`;
}

/** An item without its body, which would make too long a mark. */
export function headOf({ source }: Site, span: Span): Span {
  const head = /^[^{;\n]*[^{;\s]/.exec(source.slice(span.from, span.to));
  return head ? { from: span.from, to: span.from + head[0].length } : span;
}
