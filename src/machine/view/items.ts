/** Items and pieces of source as the cells show them. */
import type { ItemDef } from "../../resolve/defs";
import type { LineMap, Span } from "../../syntax/span";
import type { Bindings } from "../state/code";
import type { Machine } from "../state/machine";
import type { Slot } from "../state/slots";
import { locationCount } from "./locations";
import { showValue } from "./values";

const LONGEST = 72;

/** A string literal, which is kept, or else white space and line comments. */
const LAYOUT = /("(?:[^"\\\n]|\\.)*")|(?:\s|\/\/.*)+/g;
/** Most code has nothing but single spaces, which is far quicker to find out. */
const HAS_LAYOUT = /[^\S ]| {2}|\/\//;

/** On one line, without comments, and with its middle left out if it is long. */
export function abridge(code: string, longest = LONGEST): string {
  const line = (HAS_LAYOUT.test(code) ? code.replace(LAYOUT, (_, text?: string) => text ?? " ") : code).trim();
  if (line.length <= longest) return line;
  const hole = line.indexOf("□");
  if (hole > longest - 10) return `${line.slice(0, 20)} … ${abridge(line.slice(hole - 20), longest - 23)}`;
  return `${line.slice(0, longest - 4).trimEnd()} …${line.endsWith("}") ? " }" : ""}`;
}

export function sourceOf(machine: Machine, { from, to }: Span): string {
  return machine.settings.lines?.source.slice(from, to) ?? "";
}

/** Each snapshot shows mostly the same code as the last. */
const abridgedCode = new WeakMap<LineMap, WeakMap<Span, string>>();

export function codeAt(machine: Machine, span: Span | undefined): string {
  const { lines } = machine.settings;
  if (!span || !lines) return "";
  let known = abridgedCode.get(lines);
  if (!known) abridgedCode.set(lines, (known = new WeakMap()));
  let code = known.get(span);
  if (code === undefined) known.set(span, (code = abridge(sourceOf(machine, span))));
  return code;
}

function listOf(machine: Machine, parts: { span: Span }[]): string {
  return abridge(parts.map(({ span }) => sourceOf(machine, span)).join(", "));
}

export function itemName(machine: Machine, def: ItemDef): string {
  return def.kind === "impl" ? codeAt(machine, { from: def.item.span.from, to: def.item.selfType.span.to }) : def.name;
}

/** The parameters, fields, variants or members. */
function partsOf(machine: Machine, def: ItemDef): string {
  switch (def.kind) {
    case "fn":
      return listOf(machine, def.item.params);
    case "struct":
      return listOf(machine, def.item.variants[0].fields);
    case "enum":
      return listOf(machine, def.item.variants);
    case "trait":
    case "impl":
      return abridge(def.items.map((item) => item.name).join(", "));
    default:
      return "";
  }
}

function typeOf(machine: Machine, def: ItemDef): string {
  if (def.kind === "fn") return codeAt(machine, def.item.result?.span) || "()";
  return def.kind === "const" || def.kind === "static" ? codeAt(machine, def.item.type.span) : "";
}

/** What the store holds at an item's location. */
export function itemValue(machine: Machine, def: ItemDef): string {
  const { constants } = machine.loader;
  switch (def.kind) {
    case "fn":
      return `λ((${partsOf(machine, def)}), {…}, ${typeOf(machine, def)})`;
    case "struct":
      return `F1(${partsOf(machine, def)})`;
    case "const":
      return showValue(constants.valueOf(def, []), 0, constants.layoutOf(def, []));
    case "static":
      return showValue(constants.allocationOf(def).slots, 0, constants.layoutOf(def, []));
    default:
      return `${def.kind}(${partsOf(machine, def)})`;
  }
}

export function itemBindings(def: ItemDef): (slots: Slot[], machine: Machine) => Bindings {
  return (_, machine) => {
    const location = machine.registers.nextLocation;
    const body = def.kind === "fn" ? def.item.body?.() : undefined;
    const count = def.kind === "static" ? locationCount(machine.loader.constants.layoutOf(def, [])) : 1;
    return {
      F: itemName(machine, def),
      TIDs: partsOf(machine, def),
      T: typeOf(machine, def),
      V: itemValue(machine, def),
      S: "…",
      E: codeAt(machine, body?.tail?.span),
      L: String(location),
      L3: String(location + count),
    };
  };
}
