/** Tells a part of Rust's standard library that KRust lacks from a name that does not exist at all. */
import names from "./real-names.json";

type Table = Record<string, string>;

/** Both the keys and the values of a table are lists of names, parted by spaces. */
function lookUp(table: Table, key: string): string[] | undefined {
  const entry = Object.entries(table).find(([keys]) => keys.split(" ").includes(key));
  return entry?.[1].split(" ");
}

/** Whether a path below `std`, such as `["fs", "File"]`, names something in stable Rust. */
export function isRealStdPath(segments: string[]): boolean {
  for (const [depth, name] of segments.entries()) {
    const items = lookUp(names.modules, segments.slice(0, depth).join("::"));
    if (!items) {
      // The path has reached either a type or a module whose items are not listed.
      const owner = segments[depth - 1];
      return lookUp(names.members, owner) === undefined || isRealStdMember(owner, name);
    }
    if (!items.includes(name)) return false;
  }
  return true;
}

/** Whether a type or trait of stable Rust, such as `Vec` or `slice`, has this method, constant or variant. */
export function isRealStdMember(owner: string, name: string): boolean {
  const sources = [owner, ...(lookUp(names.traits, owner) ?? [])];
  return sources.some((source) => lookUp(names.members, source)?.includes(name));
}
