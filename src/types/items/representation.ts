/** `#[repr(..)]`, and what a union's fields may be. */
import { type AdtDef, attributesOf } from "../../resolve/defs";
import { isCopy } from "../properties";
import { fieldType } from "../signatures";
import { HAS_ERROR, isLang, type Type } from "../type";
import type { ItemCheck } from "./item-check";

const INTEGER = /^[iu](8|16|32|64|128|size)$/;
const SIZED_HINT = /^(align|packed)\((.*)\)$/;
const LARGEST_ALIGNMENT = 2 ** 29;

function surelyHasSize(type: Type): boolean {
  if (type.kind === "adt") return ["box", "vec", "string"].some((lang) => isLang(type, lang));
  return ["int", "float", "bool", "char", "ref", "pointer", "param"].includes(type.kind);
}

export function checkRepresentation({ report }: ItemCheck, def: AdtDef): void {
  const hints = attributesOf(def, "repr").flatMap(({ list, span }) => list.map((hint) => ({ hint, span })));
  for (const { hint, span } of hints) {
    const [, name = hint, written] = SIZED_HINT.exec(hint) ?? [];
    const bytes = Number(written);
    if (!INTEGER.test(name) && !["C", "Rust", "transparent", "align", "packed"].includes(name))
      report("unknown-repr", span, hint);
    else if (
      (written !== undefined || name === "align") &&
      !(Number.isInteger(Math.log2(bytes)) && bytes <= LARGEST_ALIGNMENT)
    ) {
      report("invalid-alignment", span);
    } else if (INTEGER.test(name) ? def.kind !== "enum" : name === "packed" && def.kind === "enum") {
      report("misplaced-repr", span, name, def.kind === "enum" ? "a struct or union" : "an enum");
    }
  }
  const integers = hints.filter(({ hint }) => INTEGER.test(hint));
  if (new Set(integers.map(({ hint }) => hint)).size > 1) report("conflicting-reprs", integers[0].span);
  const isTransparent = def.kind === "struct" && hints.some(({ hint }) => hint === "transparent");
  if (isTransparent && def.variants[0].fields.map(fieldType).filter(surelyHasSize).length > 1)
    report("transparent-with-several", def.span);
  const has = (name: string): boolean => hints.some(({ hint }) => hint.startsWith(name));
  if (has("packed") && has("align")) report("packed-and-aligned", def.span);
}

export function checkUnion({ report, solver }: ItemCheck, def: AdtDef): void {
  const { fields } = def.variants[0];
  if (fields.length === 0) report("empty-union", def.span);
  const neverDrops = (type: Type): boolean => {
    if (type.kind === "tuple") return type.args.every(neverDrops);
    if (type.kind === "array") return neverDrops(type.args[0]);
    return (
      type.kind === "ref" || isLang(type, "manually_drop") || (type.flags & HAS_ERROR) !== 0 || isCopy(solver, type)
    );
  };
  for (const field of fields)
    if (!neverDrops(solver.normalizeFully(fieldType(field)))) report("union-field-drops", field.node.span, field.name);
}
