/** What the names in a specification mean. */
import type { ConstDef, Def, VariantDef } from "../../resolve/defs";
import { lookupMember, lookupName, resolvePath, spellPath } from "../../resolve/lookup";
import type { Expr, Path } from "../../syntax/ast";
import type { Span } from "../../syntax/span";
import { constType, implHeader } from "../../types/signatures";
import { type IntDef, integerRange, makeType, PRIMITIVES } from "../../types/type";
import { integer } from "../logic/term";
import { plainValue } from "../symbolic/memory";
import { Path as RunPath } from "../symbolic/path";
import { compound, scalar, type Value } from "../symbolic/values";
import { type Evaluator, number } from "./evaluate";

const INTEGER_CONSTANTS = new Map<string, (type: IntDef) => bigint>([
  ["MIN", (type) => integerRange(type).min],
  ["MAX", (type) => integerRange(type).max],
  ["BITS", (type) => BigInt(type.bits)],
]);

function namesOf(path: Path): string[] {
  return path.segments.map(({ ident }) => ident.name);
}

function integerConstant(path: Path): Value | undefined {
  const [owner, name] = namesOf(path).slice(-2);
  const type = Object.hasOwn(PRIMITIVES, owner) ? PRIMITIVES[owner] : undefined;
  const constant = INTEGER_CONSTANTS.get(name);
  return type?.kind === "int" && constant ? scalar(type, integer(constant(type.def))) : undefined;
}

/** A variant or constant that belongs to a type. None if several impls of the type have one by that name. */
function memberOf({ scope }: Evaluator, owner: Def, name: string): Def | undefined {
  const belongs = ({ owner: impl }: { owner?: ConstDef["owner"] }) =>
    impl?.kind === "impl" && implHeader(impl).selfType.def === owner;
  const [constant, ...others] = scope.types.program.membersNamed(name).filter(belongs);
  return lookupMember(owner, name, "values")?.def ?? (others.length === 0 ? constant : undefined);
}

export function definitionOf(
  evaluator: Evaluator,
  path: Path,
  namespace: "values" | "types" = "values",
): Def | undefined {
  const { scope, owner } = evaluator.scope.def;
  const names = namesOf(path);
  const selfType = names[0] === "Self" && owner?.kind === "impl" ? implHeader(owner).selfType : undefined;
  if (selfType?.kind === "adt") return names.length === 1 ? selfType.def : memberOf(evaluator, selfType.def, names[1]);
  if (names.length === 1) return lookupName(scope, names[0], namespace)?.def;
  const found = resolvePath(scope, path, namespace);
  if (!found.def) return undefined;
  return found.next < names.length ? memberOf(evaluator, found.def, names[found.next]) : found.def;
}

export function asVariant(def: Def | undefined): VariantDef | undefined {
  if (def?.kind === "struct") return def.variants[0];
  return def?.kind === "variant" ? def : undefined;
}

export function variantValue(evaluator: Evaluator, variant: VariantDef, fields: Value[], span: Span): Value {
  const count = variant.fields.length;
  if (fields.length !== count)
    evaluator.fail(`\`${variant.name}\` has ${count} ${count === 1 ? "field" : "fields"}`, span);
  return compound(makeType("adt", variant.adt), fields, variant.index);
}

export function valueOfPath(evaluator: Evaluator, path: Path): Value {
  const { bound, scope } = evaluator;
  const name = spellPath(path);
  const known = bound.get(name) ?? scope.variables.get(name)?.();
  if (known) return known;
  if (name === "time" && scope.time) return number(scope.time);
  if (name === "time") evaluator.fail("`time` has a value only in `ensures` and `invariant`, outside `old`", path.span);
  if (name === "result") evaluator.fail("`result` has a value only in `ensures`", path.span);

  const def = definitionOf(evaluator, path);
  const limit = def?.kind !== "const" || def.crate.library ? integerConstant(path) : undefined;
  if (limit) return limit;
  const variant = asVariant(def);
  if (variant) return variantValue(evaluator, variant, [], path.span);
  if (def?.kind !== "const" && def?.kind !== "static")
    evaluator.fail(`\`${name}\` is not a variable or constant here`, path.span);
  const { types } = scope;
  return plainValue(new RunPath(), types.valueOfItem(def, [], types.program.concrete(constType(def), [])));
}

export function construct(evaluator: Evaluator, { path, fields, span }: Expr & { kind: "struct" }): Value {
  const variant = asVariant(definitionOf(evaluator, path, "types"));
  if (!variant) evaluator.fail(`\`${spellPath(path)}\` is not a struct or variant here`, path.span);
  const values = variant.fields.map(({ name }) => {
    const field = fields.find(({ ident }) => ident.name === name);
    return field ? evaluator.value(field.value) : evaluator.fail(`the field \`${name}\` is missing`, span);
  });
  if (fields.length > values.length) evaluator.fail(`\`${variant.name}\` has fewer fields than this`, span);
  return variantValue(evaluator, variant, values, span);
}
