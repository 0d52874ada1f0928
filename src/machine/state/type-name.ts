/** A type's name as `std::any::type_name` gives it, with full paths. */
import type { AdtDef, Scope, TraitDef } from "../../resolve/defs";
import { displayType } from "../../types";
import { lastArg, type Type } from "../../types/type";
import { stopUnsupported } from "./signals";

const LIBRARY_PATHS: Record<string, string> = {
  Option: "core::option",
  Result: "core::result",
  String: "alloc::string",
  Vec: "alloc::vec",
  Box: "alloc::boxed",
  Rc: "alloc::rc",
  Arc: "alloc::sync",
  Cell: "core::cell",
  RefCell: "core::cell",
  Range: "core::ops::range",
  RangeInclusive: "core::ops::range",
  Ordering: "core::cmp",
  HashMap: "std::collections::hash::map",
  HashSet: "std::collections::hash::set",
  BTreeMap: "alloc::collections::btree::map",
  BTreeSet: "alloc::collections::btree::set",
  VecDeque: "alloc::collections::vec_deque",
  BinaryHeap: "alloc::collections::binary_heap",
  LinkedList: "alloc::collections::linked_list",
  Cow: "alloc::borrow",
  Duration: "core::time",
  PhantomData: "core::marker",
  ParseIntError: "core::num::error",
  Chars: "core::str::iter",
};

function scopePath(scope: Scope): string {
  if (!scope.parent) return scope.crate.info.name;
  if (scope.kind === "mod") return `${scopePath(scope.parent)}::${scope.name}`;
  const enclosing = scope.crate.enclosingItem.get(scope);
  const isPlainFunction = enclosing?.kind === "fn" && !enclosing.owner;
  return isPlainFunction ? `${scopePath(enclosing.scope)}::${enclosing.name}` : unknown(scope.name);
}

function pathOf(def: AdtDef | TraitDef): string {
  const path = def.crate.library ? (LIBRARY_PATHS[def.name] ?? unknown(def.name)) : scopePath(def.scope);
  return `${path}::${def.name}`;
}

function unknown(name: string): never {
  return stopUnsupported(`\`type_name\` of ${name ? `\`${name}\`` : "this type"}`);
}

function isDefaultHasher(type: Type): boolean {
  return type.kind === "adt" && type.def.crate.library && type.def.name === "RandomState";
}

export function typeName(type: Type): string {
  switch (type.kind) {
    case "int":
    case "float":
    case "bool":
    case "char":
    case "str":
    case "never":
    case "constant":
      return displayType(type);
    case "region":
      return "'_";
    case "ref":
      return `&${type.def.mutable ? "mut " : ""}${typeName(lastArg(type))}`;
    case "slice":
      return `[${typeName(type.args[0])}]`;
    case "array":
      return `[${type.args.map(typeName).join("; ")}]`;
    case "tuple":
      return `(${type.args.map(typeName).join(", ")}${type.args.length === 1 ? "," : ""})`;
    case "adt": {
      const args = type.args.filter((arg) => !isDefaultHasher(arg));
      return pathOf(type.def) + (args.length > 0 ? `<${args.map(typeName).join(", ")}>` : "");
    }
    default:
      return unknown(displayType(type));
  }
}
