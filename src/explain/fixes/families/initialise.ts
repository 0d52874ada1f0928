/** Giving a variable a value from the start. */
import type { BorrowError } from "../../../borrowck";
import { fieldTypesOf } from "../../../types/signatures";
import type { Type } from "../../../types/type";
import { insert } from "../edits";
import type { Outline } from "../outline";
import { isLibraryType } from "../queries";
import type { Repair } from "../repair";
import { variableAt } from "../site";
import { quote } from "../spelling";

const DEEPEST_VALUE = 3;

export function initialise(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "uninitialised") return [];
  const binding = outline.bindingOf(variableAt(outline, error.body, error.access.place));
  if (!binding?.statement || binding.source) return [];
  const { statement, variable } = binding;
  const value = emptyValue(statement.pattern.type);
  return [
    {
      kind: "initialise",
      title: `Start \`${variable.name}\` as ${quote(value)}`,
      cost: "A path that forgets to assign it now goes on with this value, so check that it makes sense there.",
      ways: [[insert(statement.span.to - 1, ` = ${value}`)]],
    },
  ];
}

/** The plainest value of a type. */
export function emptyValue(type: Type, depth = DEEPEST_VALUE): string {
  const inner = (part: Type) => emptyValue(part, depth - 1);
  const scalar = { int: "0", float: "0.0", bool: "false", char: "' '" }[type.kind as string];
  if (scalar) return scalar;
  if (depth === 0) return "Default::default()";
  switch (type.kind) {
    case "tuple":
      return `(${type.args.map(inner).join(", ")}${type.args.length === 1 ? "," : ""})`;
    case "array":
      return type.args[1].kind === "constant" ? `[${inner(type.args[0])}; ${type.args[1].def}]` : "Default::default()";
    case "slice":
      return "[]";
    case "ref":
      return type.args[1].kind === "str" ? '""' : `&${type.def.mutable ? "mut " : ""}${inner(type.args[1])}`;
    case "adt":
      break;
    default:
      return "Default::default()";
  }
  const { name, crate, variants, kind } = type.def;
  if (isLibraryType(type, "Option")) return "None";
  if (isLibraryType(type, "Box", "Rc", "Arc", "Cell", "RefCell")) return `${name}::new(${inner(type.args[0])})`;
  if (crate.library) return `${name}::new()`;
  const variant = variants.find(({ shape }) => shape === "unit") ?? variants.at(0);
  if (!variant) return "Default::default()";
  const path = kind === "enum" ? `${name}::${variant.name}` : name;
  const values = fieldTypesOf(variant, type.args).map(inner);
  if (variant.shape === "unit") return path;
  if (variant.shape === "tuple") return `${path}(${values.join(", ")})`;
  return `${path} { ${variant.fields.map((field, index) => `${field.name}: ${values[index]}`).join(", ")} }`;
}
