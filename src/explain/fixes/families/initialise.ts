/** Giving a variable a value from the start. */
import type { BorrowError } from "../../../borrowck";
import { spanContains } from "../../../syntax/span";
import { displayType } from "../../../types";
import { fieldTypesOf } from "../../../types/signatures";
import { sameType, type Type } from "../../../types/type";
import type { Variable } from "../../../types/typed-tree";
import { insert } from "../edits";
import type { Node, Outline } from "../outline";
import { ancestorsOf, callsLibrary, isLibraryType, variableOf, withoutReferences } from "../queries";
import type { Repair } from "../repair";
import { variableAt } from "../site";
import { listOfNames, quote } from "../spelling";
import { usesIn } from "../writes";

const DEEPEST_VALUE = 3;
/** Such a factor takes a part of something, or counts it, and is nothing where it does not apply. */
const SHARE = /rate|percent|pct|tax|discount|fee|bonus|tip|price|cost|count|qty|quantity|hours|points/;
const FACTOR = /sign|factor|multiplier|scale|direction/;
/** A negative one means "not found". */
const POSITION = /index|idx|pos|found|^at$/;
/** Such a value is a whole that a branch changes, and no part of one. */
const ADJUSTED = /price|total|cost|fare|final|pay|net|adjusted|damage|speed|salary|score/;

export function initialise(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "uninitialised") return [];
  const binding = outline.bindingOf(variableAt(outline, error.body, error.access.place));
  if (!binding?.statement || binding.source) return [];
  const { statement } = binding;
  const declared = outline.bindings.filter((each) => each.statement === statement).map((each) => each.variable);
  const starting = (valueOf: (variable: Variable) => string): Repair => {
    const value = binding.isWhole ? valueOf(binding.variable) : `(${declared.map(valueOf).join(", ")})`;
    return {
      kind: "initialise",
      title: `Start ${listOfNames(declared)} as ${quote(value)}`,
      cost: value.includes("[0]")
        ? "It panics if there is no first element."
        : "A path that forgets to assign it now goes on with this value, so check that it makes sense there.",
      ways: [[insert(statement.span.to - 1, ` = ${value}`)]],
    };
  };
  const fitting = (each: Variable) =>
    neutralValue(outline, each) ?? firstCandidate(outline, each) ?? unadjusted(outline, each) ?? emptyValue(each.type);
  return [starting(fitting), { ...starting(({ type }) => emptyValue(type)), kind: "fallback" }];
}

function operatorOf(node: Node | undefined): string | undefined {
  return node && "operator" in node.expr ? node.expr.operator : undefined;
}

/** A divisor, or a factor of a product that is no mere term of a sum. Zero would wipe out the result. */
function scalesWhole({ parent, span }: Node): boolean {
  if (operatorOf(parent) === "/") return parent?.span.from !== span.from;
  const isTerm = ancestorsOf(parent).some(({ expr }) => expr.kind === "binary" && /^[-+]$/.test(expr.operator));
  return operatorOf(parent) === "*" && !isTerm;
}

/** The start that leaves the first round of a product, a minimum, a maximum or a flag to decide. */
function neutralValue(outline: Outline, variable: Variable): string | undefined {
  const { type } = variable;
  const uses = outline.usesOf(variable);
  const assigned = outline.assignedTo(variable);
  const operators = uses
    .filter(({ role, parent }) => role === "target" || parent?.role === "assigned")
    .map(({ parent }) => operatorOf(parent));
  if (type.kind === "bool") {
    const onlyFalsified = assigned.length > 0 && assigned.every(({ text }) => text === "false");
    return onlyFalsified || operators.includes("&") || operators.includes("&&") ? "true" : undefined;
  }
  if (type.kind !== "int" && type.kind !== "float") return undefined;
  // A value that is tested for, and never assigned, stands for "none".
  const tests = uses.map(({ parent }) => /^\w+ (?:[!=]= (-1|\w+::M(?:AX|IN))|(?:<|>=) 0)$/.exec(parent?.text ?? ""));
  const sentinel = tests.find((test) => test && (test[1] || POSITION.test(variable.name)));
  if (sentinel && !assigned.some(({ text }) => text === sentinel[1])) return sentinel[1] ?? "-1";
  const reads = uses.filter(({ role }) => role !== "target" && role !== "formatted");
  const isNamedSo = FACTOR.test(variable.name) && reads.some(({ parent }) => operatorOf(parent) === "*");
  const isFactor = isNamedSo || (reads.length > 0 && reads.every(scalesWhole) && !SHARE.test(variable.name));
  if (isFactor || (operators.includes("*") && !operators.includes("+"))) return type.kind === "int" ? "1" : "1.0";
  const bounds = uses.flatMap((use) => {
    const { parent } = use;
    if (callsLibrary(parent, "min", "max")) return parent?.role === "assigned" ? [callsLibrary(parent, "min")] : [];
    const operator = parent?.text.match(/ ([<>])=? /)?.[1];
    const choice = ancestorsOf(parent?.parent).find(({ expr }) => expr.kind !== "logical");
    const guardsAssignment = choice?.expr.kind === "if" && assigned.some(({ span }) => spanContains(choice.span, span));
    return operator && guardsAssignment ? [(operator === "<") !== (parent?.span.from === use.span.from)] : [];
  });
  if (bounds.length === 0) return undefined;
  if (bounds[0]) return `${displayType(type)}::MAX`;
  return type.kind === "int" && !type.def.signed ? undefined : `${displayType(type)}::MIN`;
}

/** A search for the least or the best, where no value is sure to lose against all, starts with the first element. */
function firstCandidate(outline: Outline, variable: Variable): string | undefined {
  const [value, ...others] = outline.assignedTo(variable);
  const choice = ancestorsOf(value).find(({ expr }) => expr.kind === "if");
  const isNumber = variable.type.kind === "int" || variable.type.kind === "float";
  if (!choice || others.length > 0 || isNumber || usesIn(outline, variable, choice.children[0]).length === 0) return;
  const [, star, name, call = ""] = /^(\*?)(\w+)(\.\w+\(\))?$/.exec(value.text) ?? [];
  const { source } = outline.bindingOf(outline.within(value.span).map(variableOf).find(Boolean)) ?? {};
  const list = source?.role === "iterable" ? /^&?([\w.]+?)(\.iter\(\))?$/.exec(source.text)?.[1] : undefined;
  if (!name || !list || !source) return undefined;
  const collection = outline.within(source.span).find(({ text }) => text === list) as Node;
  const [item] = withoutReferences(collection.expr.type).args;
  if (!item) return undefined;
  const isLent = !star && !call && !sameType(item, variable.type);
  return `${isLent ? "&" : ""}${list}[0]${call}`;
}

/** Where every branch gives a changed `base`, as a price does, the other paths mean `base` as it is. */
function unadjusted(outline: Outline, variable: Variable): string | undefined {
  const baseOf = (value: Node): Variable | undefined =>
    value.expr.kind === "binary" ? baseOf(value.children[0]) : variableOf(value);
  const values = outline.assignedTo(variable);
  const [base, ...others] = new Set(values.map((value) => (value.expr.kind === "binary" ? baseOf(value) : undefined)));
  if (!base || others.length > 0 || base.span.from >= variable.span.from || !ADJUSTED.test(variable.name))
    return undefined;
  // What is added to the base, or taken from it, is a part and no changed whole.
  const meetsBase = ({ parent }: Node) =>
    parent?.expr.kind === "binary" && parent.children.some((each) => variableOf(each) === base);
  return sameType(base.type, variable.type) && !outline.usesOf(variable).some(meetsBase) ? base.name : undefined;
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
