/** What Rust's iterators decide by specialising on types, where the program can tell. */
import { lastArg, type Type } from "../../types/type";
import type { Native } from "./native";

const OVER_SLICES = new Set(["Iter", "IterMut", "Chunked", "Windows"]);
const ADAPTORS = new Set(["Map", "Cloned", "Copied", "Enumerate", "Zip", "Fuse", "Skip"]);

/** An iterator and those under it, if Rust can fetch any of its items by index. */
function indexableParts(type: Type): string[] | undefined {
  if (type.kind !== "adt" || !type.def.crate.library) return undefined;
  const { name, scope } = type.def;
  if (scope.name === "slice") return OVER_SLICES.has(name) ? [name] : undefined;
  if (name === "Range") {
    const element = lastArg(type);
    return element.kind === "int" && element.def.bits <= 64 ? [name] : undefined;
  }
  if (scope.name === "str" && name === "Bytes") return [name];
  if (!ADAPTORS.has(name)) return undefined;
  const sources = (name === "Zip" ? type.args : type.args.slice(0, 1)).map(indexableParts);
  return sources.every((parts) => parts !== undefined) ? [name, ...sources.flat()] : undefined;
}

export const ITERATOR_NATIVES: Record<string, Native> = {
  zip_spares_code: ({ types: [first, second], result }) => {
    const runsCode = indexableParts(first.type)?.some((name) => name === "Map" || name === "Cloned");
    const spares = Number(runsCode === true && indexableParts(second.type) !== undefined);
    return (slots) => {
      slots[result] = spares;
    };
  },
};
