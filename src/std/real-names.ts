/** Tells a part of Rust's standard library that KRust lacks from a name that does not exist at all. */
import { REAL_NAMES } from "./part";

type Table = Record<string, string>;

/** Both the keys and the values of a table are lists of names, parted by spaces. */
function lookUp(table: Table, key: string): string[] | undefined {
  const entry = Object.entries(table).find(([keys]) => keys.split(" ").includes(key));
  return entry?.[1].split(" ");
}

/** The methods of the crate `rand` that ours lacks, by their traits. */
const MISSING_FROM_RAND: Table = {
  Rng: "random_iter reseed sample sample_iter try_fill",
  RngCore: "try_fill_bytes",
  SeedableRng: "from_rng from_seed try_from_os_rng try_from_rng",
  SliceRandom:
    "choose_iter choose_multiple_array choose_multiple_weighted choose_weighted choose_weighted_mut partial_shuffle sample sample_array sample_weighted",
  IteratorRandom: "choose_multiple_fill choose_stable sample sample_fill",
};

/** Whether a path below `std`, such as `["fs", "File"]`, names something in stable Rust. */
export function isRealStdPath(segments: string[]): boolean {
  for (const [depth, name] of segments.entries()) {
    const items = lookUp(REAL_NAMES.get().modules, segments.slice(0, depth).join("::"));
    if (!items) {
      // The path has reached either a type or a module whose items are not listed.
      const owner = segments[depth - 1];
      return lookUp(REAL_NAMES.get().members, owner) === undefined || isRealStdMember(owner, name);
    }
    if (!items.includes(name)) return false;
  }
  return true;
}

/** Whether a type or trait of stable Rust, such as `Vec` or `slice`, has this method, constant or variant. */
export function isRealStdMember(owner: string, name: string): boolean {
  if (lookUp(MISSING_FROM_RAND, owner)?.includes(name)) return true;
  // `fmt::Error` and `io::Error` share an entry. Ours have all their traits, which for the second are few.
  const sources = owner === "Error" ? [owner] : [owner, ...(lookUp(REAL_NAMES.get().traits, owner) ?? [])];
  return sources.some((source) => lookUp(REAL_NAMES.get().members, source)?.includes(name));
}

/** Whether some type of this name in stable Rust implements the trait. */
export function isRealStdImpl(owner: string, trait: string): boolean {
  return lookUp(REAL_NAMES.get().traits, owner)?.includes(trait) ?? false;
}

/** The names of a type's or trait's own members in stable Rust. */
export function realStdMembersOf(owner: string): string[] {
  return lookUp(REAL_NAMES.get().members, owner) ?? [];
}
