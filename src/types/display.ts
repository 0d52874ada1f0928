/** Types as Rust writes them, without lifetimes. */
import type { TraitDef } from "../resolve/defs";
import { type Predicate, type Type, type TypeOf, isUnit, lastArg, sameType } from "./type";

function list(types: Type[]): string {
  return types.map(displayType).join(", ");
}

function applied(name: string, args: Type[]): string {
  const shown = args.filter((arg) => arg.kind !== "region");
  return shown.length > 0 ? `${name}<${list(shown)}>` : name;
}

function isDefaultHasher(type: Type): boolean {
  if (type.kind === "infer") return type.def.value !== undefined && isDefaultHasher(type.def.value);
  return type.kind === "adt" && type.def.crate.library && type.def.name === "RandomState";
}

/** Our library has one generic `Atomic`, where Rust's has a type for each content. */
function displayAtomic(content: string): string {
  if (content.startsWith("*mut ")) return `AtomicPtr<${content.slice("*mut ".length)}>`;
  return `Atomic${/^[a-z]/.test(content) ? content[0].toUpperCase() + content.slice(1) : `<${content}>`}`;
}

/** Each of these stands for several of Rust's iterators, and so has no name that a user could know. */
const SHARED_ITERATORS = new Set(
  "Chunked Escape Forward Grouped Parted Selection Spelling Terminated Uncounted".split(" "),
);
/** A set's iterators are those of a map whose values are `()`. */
const SET_ITERATORS = new Map([
  ["Keys", "Iter"],
  ["IntoKeys", "IntoIter"],
]);

function displayAdt(type: TypeOf<"adt">): string {
  const { name, crate } = type.def;
  const args = type.args.filter((arg) => !isDefaultHasher(arg));
  if (!crate.library) return applied(name, args);
  if (name === "Atomic") return displayAtomic(displayType(args[0]));
  if (SHARED_ITERATORS.has(name)) return "impl Iterator";
  const ofSet = SET_ITERATORS.get(name);
  return ofSet && isUnit(lastArg(type)) ? applied(ofSet, args.slice(0, -1)) : applied(name, args);
}

/** What the user calls a struct or an enum, without its arguments. */
export function displayName(type: Type): string {
  return displayType(type).replace(/^impl |<.*/g, "");
}

function returning(result: Type | undefined): string {
  return !result || isUnit(result) ? "" : ` -> ${displayType(result)}`;
}

/** `args` are those after `Self`. */
export function displayTrait(trait: TraitDef, args: Type[], output?: Type): string {
  const isCallable = trait.lang?.startsWith("fn") && args[0]?.kind === "tuple";
  return isCallable ? `${trait.name}(${list(args[0].args)})${returning(output)}` : applied(trait.name, args);
}

export function displayBound(predicate: Predicate & { kind: "trait" }): string {
  const [self, ...args] = predicate.args;
  const defaultsToSelf = args.length === 1 && predicate.trait.crate.library && sameType(self, args[0]);
  return displayTrait(predicate.trait, defaultsToSelf ? [] : args);
}

function displayDyn({ def, args }: TypeOf<"dyn">): string {
  const own = args.slice(1, args.length - def.assocs.length);
  const principal = def.principal ? [displayTrait(def.principal, own, args[own.length + 1])] : [];
  return `dyn ${[...principal, ...def.autos.map((trait) => trait.name)].join(" + ")}`;
}

export function displayType(type: Type): string {
  switch (type.kind) {
    case "int":
    case "float":
    case "param":
      return type.def.name;
    case "bool":
    case "char":
    case "str":
      return type.kind;
    case "never":
      return "!";
    case "error":
      return "_";
    case "tuple":
      return type.args.length === 1 ? `(${list(type.args)},)` : `(${list(type.args)})`;
    case "slice":
      return `[${list(type.args)}]`;
    case "array":
      return `[${displayType(type.args[0])}; ${displayType(type.args[1])}]`;
    case "ref":
      return `&${type.def.mutable ? "mut " : ""}${displayType(type.args[1])}`;
    case "pointer":
      return `*${type.def.mutable ? "mut" : "const"} ${list(type.args)}`;
    case "adt":
      return displayAdt(type);
    case "fnItem":
      return `fn ${type.def.name}`;
    case "fnPointer":
      return `${type.def ? "unsafe " : ""}fn(${list(type.args.slice(0, -1))})${returning(lastArg(type))}`;
    case "closure":
      return "{closure}";
    case "dyn":
      return displayDyn(type);
    case "projection":
      return `${displayType(type.args[0])}::${type.def.name}`;
    case "opaque": {
      const traits = type.def.bounds.flatMap((bound) => (bound.kind === "trait" ? [bound] : []));
      return `impl ${
        traits
          .filter((bound) => bound.trait.lang !== "sized")
          .map(displayBound)
          .join(" + ") || "Sized"
      }`;
    }
    case "infer":
      if (type.def.value) return displayType(type.def.value);
      return { any: "_", int: "{integer}", float: "{float}" }[type.def.sort];
    case "constant":
      return String(type.def);
    case "region":
      return "name" in type.def ? type.def.name : type.def.kind === "static" ? "'static" : "'_";
  }
}
