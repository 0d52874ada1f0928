/** What the real standard library marks `#[must_use]`, among the items that students meet. rustc was asked for each. */
import type { FnDef } from "../resolve/defs";
import { implHeader } from "../types/signatures";

function words(text: string): Set<string> {
  return new Set(text.split(/\s+/));
}

/** By our library's names, outside `io`. `Iter` and `IterMut` are must-use for slices only. */
export const LAZY_ITERATORS = words(
  `Map Filter FilterMap FlatMap Flatten Enumerate Zip Chain Rev Cloned Copied Cycle Fuse Inspect MapWhile Peekable Scan
  Skip SkipWhile StepBy Take TakeWhile Chars CharIndices Bytes Lines Chunked Windows`,
);

export const GUARDS = words("MutexGuard RwLockReadGuard RwLockWriteGuard");

const COLLECTION = "new with_capacity";

/** By the type of an inherent impl, by the trait, or under `fn` for a free function. */
const FUNCTIONS = new Map(
  Object.entries({
    str: `len is_empty trim trim_start trim_end trim_matches trim_start_matches trim_end_matches strip_prefix
      strip_suffix replace replacen to_uppercase to_lowercase to_ascii_uppercase to_ascii_lowercase repeat as_bytes
      split_whitespace split_at is_ascii eq_ignore_ascii_case is_char_boundary`,
    String: `${COLLECTION} len is_empty as_str as_bytes into_bytes capacity split_off`,
    Vec: `${COLLECTION} split_off`,
    slice: "len is_empty first last first_mut last_mut get get_mut contains starts_with ends_with split_at",
    Option: "is_some is_none is_some_and is_none_or",
    Result: "is_ok is_err is_ok_and is_err_and",
    HashMap: COLLECTION,
    HashSet: COLLECTION,
    BTreeMap: "new len is_empty",
    VecDeque: COLLECTION,
    Box: "new",
    Rc: "downgrade",
    Arc: "downgrade strong_count",
    Weak: "upgrade",
    Clone: "clone",
    ToOwned: "to_owned",
    Iterator: "collect",
    PartialEq: "eq ne",
    PartialOrd: "partial_cmp lt le gt ge",
    Ord: "cmp max min clamp",
    From: "from",
    Into: "into",
    fn: "max min replace size_of stdin stdout stderr channel",
  }).map(([owner, names]) => [owner, words(names)]),
);

/** The name under which the table lists a library function. */
function ownerNameOf({ owner }: FnDef): string {
  if (owner?.kind !== "impl") return owner?.name ?? "fn";
  const { selfType } = implHeader(owner);
  return selfType.kind === "adt" ? selfType.def.name : selfType.kind;
}

export function isMustUseInLibrary(def: FnDef): boolean {
  const owner = ownerNameOf(def);
  // A method of a number or a character makes a new value, and does nothing else.
  if (["int", "float", "char", "param"].includes(owner))
    return def.item.hasSelf && !/^(make_|encode_|is_digit)/.test(def.name);
  return FUNCTIONS.get(owner)?.has(def.name) ?? false;
}
