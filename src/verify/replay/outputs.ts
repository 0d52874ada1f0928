/** Gets values out of a run: Rust statements print them as a list of numbers, which is read back by type. */
import { isLang, lastArg, type Type } from "../../types/type";
import { constantOf, isOpaque, isSequence, type Types } from "../symbolic/types";
import { compound, listOf, OPAQUE, outside, type Value } from "../symbolic/values";
import { tupleText, withFields } from "./harness";

/** Sets the numbers apart from whatever the function printed. */
const MARK = "krust-values:";
const DEEPEST = 12;

function print(expression: string): string {
  return `eprint!(" {}", ${expression});`;
}

/** `reference` is an expression that gives a reference to the value. */
function printing(types: Types, type: Type, reference: string, depth: number): string {
  if (type.kind === "int") return print(reference);
  if (type.kind === "bool" || type.kind === "char") return print(`*${reference} as u32`);
  if (isOpaque(type)) return "";
  if (depth > DEEPEST) outside("a result of a recursive type");
  if (type.kind === "ref" || isLang(type, "box")) return printing(types, lastArg(type), `(&**${reference})`, depth + 1);
  if (isSequence(type)) {
    const element = printing(types, type.args[0], `part_${depth}`, depth + 1);
    return `${print(`${reference}.len()`)} for part_${depth} in ${reference}.iter() { ${element} }`;
  }
  if (type.kind !== "tuple" && type.kind !== "adt") outside("a result of this type");
  const arms = (type.kind === "adt" ? type.def.variants : [undefined]).map((variant, index) => {
    const fields = types.program.fieldTypes(type, index);
    const names = fields.map((_, position) => `part_${depth}_${position}`);
    const parts = fields.map((field, position) => printing(types, field, names[position], depth + 1));
    return `${variant ? withFields(variant, names) : tupleText(names)} => { ${print(String(index))} ${parts.join(" ")} }`;
  });
  return `match ${reference} { ${arms.join(" ")} }`;
}

export interface Variable {
  name: string;
  type: Type;
}

export function statementsToPrint(types: Types, variables: Variable[]): string[] {
  return [`eprint!("${MARK}");`, ...variables.map(({ name, type }) => printing(types, type, `(&${name})`, 0))];
}

function parse(types: Types, type: Type, next: () => bigint): Value {
  if (type.kind === "int" || type.kind === "bool" || type.kind === "char") return constantOf(type, next());
  if (isOpaque(type)) return OPAQUE;
  if (type.kind === "ref" || isLang(type, "box")) return parse(types, lastArg(type), next);
  const first = Number(next());
  if (isSequence(type))
    return listOf(
      type.args[0],
      Array.from({ length: first }, () => parse(types, type.args[0], next)),
    );
  return compound(
    type,
    types.program.fieldTypes(type, first).map((field) => parse(types, field, next)),
    first,
  );
}

export function hasPrinted(stderr: string): boolean {
  return stderr.includes(MARK);
}

/** The values come back without their references and boxes. */
export function readPrinted(types: Types, variables: Variable[], stderr: string): Value[] {
  const numbers = stderr
    .slice(stderr.lastIndexOf(MARK) + MARK.length)
    .trim()
    .split(" ");
  let position = 0;
  return variables.map(({ type }) => parse(types, type, () => BigInt(numbers[position++])));
}
