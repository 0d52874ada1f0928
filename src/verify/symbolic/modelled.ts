/**
 * The part of the library that a proof may rest on. Ours differs from Rust's in places, and some of it touches the
 * outside world, so a function is trusted only if it is listed here. A test holds each to rustc on boundary values.
 */
import type { FnDef } from "../../resolve/defs";
import { displayType } from "../../types";
import { implHeader } from "../../types/signatures";
import { someType } from "../../types/fold";
import { lastArg, type Type } from "../../types/type";
import { isMutableReference, type Types } from "./types";
import { outside } from "./values";

function listed(groups: Record<string, string>): Set<string> {
  const names = Object.entries(groups).flatMap(([owner, all]) => all.split(/\s+/).map((name) => `${owner}::${name}`));
  return new Set(names);
}

const OPERATORS = "Add Sub Mul Div Rem BitAnd BitOr BitXor Shl Shr".split(" ").flatMap((trait) => [
  [trait, trait.toLowerCase()],
  [`${trait}Assign`, `${trait.toLowerCase()}_assign`],
]);

export const MODELLED_FUNCTIONS = listed({
  ...Object.fromEntries(OPERATORS),
  Neg: "neg",
  Not: "not",
  AsRef: "as_ref",
  Box: "new",
  Clone: "clone",
  Default: "default",
  Deref: "deref",
  DerefMut: "deref_mut",
  DoubleEndedIterator: "next_back",
  ExactSizeIterator: "len",
  Extend: "extend",
  From: "from",
  FromResidual: "from_residual",
  Index: "index",
  IndexMut: "index_mut",
  Into: "into",
  IntoIterator: "into_iter",
  Iterator: `all any chain cloned collect copied count enumerate filter filter_map find find_map fold for_each
    last map max max_by_key min min_by_key next nth position product reduce rev rposition skip
    skip_while step_by sum take take_while zip`,
  Option: `and and_then as_mut as_ref cloned copied expect filter flatten get_or_insert get_or_insert_with
    insert is_none is_none_or is_some is_some_and iter map map_or map_or_else ok_or ok_or_else or
    or_else replace take unwrap unwrap_or unwrap_or_default unwrap_or_else xor zip`,
  Ord: "clamp cmp max min",
  Ordering: "is_eq is_ge is_gt is_le is_lt is_ne reverse then",
  PartialEq: "eq ne",
  PartialOrd: "ge gt le lt partial_cmp",
  Range: "contains is_empty",
  RangeFrom: "contains",
  RangeInclusive: "contains end is_empty new start",
  RangeTo: "contains",
  RangeToInclusive: "contains",
  Result: `and and_then as_ref err expect is_err is_err_and is_ok is_ok_and map map_err map_or ok or or_else
    unwrap unwrap_err unwrap_or unwrap_or_default unwrap_or_else`,
  String: "new",
  ToOwned: "to_owned",
  ToString: "to_string",
  Try: "branch",
  TryFrom: "try_from",
  TryInto: "try_into",
  Vec: `append as_mut_slice as_slice clear extend_from_slice insert is_empty len new pop push remove reserve
    resize split_off swap_remove truncate with_capacity`,
  bool: "then then_some",
  char: `from_digit is_ascii is_ascii_alphabetic is_ascii_alphanumeric is_ascii_digit is_ascii_hexdigit
    is_ascii_lowercase is_ascii_punctuation is_ascii_uppercase is_ascii_whitespace is_digit
    to_ascii_lowercase to_ascii_uppercase to_digit`,
  cmp: "max min",
  integer: `abs abs_diff checked_abs checked_add checked_div checked_div_euclid checked_ilog2 checked_mul
    checked_neg checked_pow checked_rem checked_rem_euclid checked_shl checked_shr checked_sub
    count_ones count_zeros div_ceil div_euclid ilog10 ilog2 is_ascii is_ascii_alphabetic
    is_ascii_alphanumeric is_ascii_digit is_ascii_hexdigit is_ascii_lowercase is_ascii_punctuation
    is_ascii_uppercase is_ascii_whitespace is_multiple_of is_negative is_positive is_power_of_two
    leading_ones leading_zeros midpoint overflowing_abs overflowing_add overflowing_div overflowing_mul
    overflowing_neg overflowing_pow overflowing_rem overflowing_shl overflowing_shr overflowing_sub pow
    rem_euclid reverse_bits rotate_left rotate_right saturating_abs saturating_add saturating_div
    saturating_mul saturating_neg saturating_pow saturating_sub signum swap_bytes to_ascii_lowercase
    to_ascii_uppercase trailing_ones trailing_zeros unsigned_abs wrapping_abs wrapping_add wrapping_div
    wrapping_mul wrapping_neg wrapping_pow wrapping_rem wrapping_shl wrapping_shr wrapping_sub`,
  mem: "drop replace swap take",
  rt: "assert_failed eprint format panic print vec_from_array vec_repeat",
  slice: `chunks clone_from_slice contains copy_from_slice ends_with fill first first_mut get get_mut is_empty
    is_sorted iter iter_mut last last_mut len reverse sort sort_unstable split_at split_at_mut
    split_first split_last starts_with swap to_vec windows`,
  Fn: "call",
  FnMut: "call_mut",
  FnOnce: "call_once",
});

export const MODELLED_TYPES = new Set(
  `Box Chain Chunked Cloned Copied Enumerate Filter FilterMap Infallible IntoIter Iter IterMut Map
  Option Ordering Range RangeFrom RangeFull RangeInclusive RangeTo RangeToInclusive Result Rev Skip
  SkipWhile StepBy String Take TakeWhile TryFromIntError Vec Windows Zip`.split(/\s+/),
);

/** How often these call the program's own comparisons and `clone`, and which, is not promised. */
const COMPARING_OR_CLONING =
  /^(PartialEq|PartialOrd|Ord|Clone|ToOwned|cmp)::|::(clone|cloned|contains|min|max|m.._by_key|is_sorted|(starts|ends)_with)$/;
const COMPARISONS_AND_CLONE = ["PartialEq", "PartialOrd", "Ord", "Clone"];

/** Rust may pass over items without computing them, or compute one more, and only the program's own code can tell. */
const SKIPPING = listed({ Iterator: "zip skip step_by nth" });

/** Such as `Vec::insert`, `Iterator::map`, `integer::pow` or `mem::swap`. A trait's method goes by its trait. */
export function publicName({ owner, scope, name }: FnDef): string {
  if (owner?.kind !== "impl") return `${owner?.name ?? scope.name}::${name}`;
  const { selfType, trait } = implHeader(owner);
  const kind = selfType.kind === "param" || selfType.kind === "int" ? "integer" : selfType.kind;
  return `${trait?.trait.name ?? (selfType.kind === "adt" ? selfType.def.name : kind)}::${name}`;
}

function isOperatorOfUsersType(name: string, [self]: Type[]): boolean {
  let operand = self;
  while (operand?.kind === "ref") operand = lastArg(operand);
  return /^Partial(Eq|Ord)::/.test(name) && operand?.kind === "adt" && !operand.def.crate.library;
}

function isBorrowedIterator(type: Type): boolean {
  if (!isMutableReference(type)) return false;
  const target = lastArg(type);
  return target.kind === "adt" && target.def.crate.library && !/^(Vec|Option|Result|String)$/.test(target.def.name);
}

/** For a call that the program itself asks for. `typeArgs` are the callee's as the program names it. */
export function demandModelled(types: Types, def: FnDef, typeArgs: Type[]): void {
  const name = publicName(def);
  if (!MODELLED_FUNCTIONS.has(name)) outside(`\`${name}\`, which is not among the library functions modelled exactly`);
  for (const type of typeArgs) {
    const isUnlisted = (part: Type): boolean =>
      part.kind === "adt" && part.def.crate.library && !MODELLED_TYPES.has(part.def.name);
    if (someType(type, isUnlisted))
      outside(`\`${displayType(type)}\`, which is not among the library types modelled exactly`);
  }
  const mayCall = (traits: string[]): boolean =>
    typeArgs.some((type) => traits.some((trait) => types.mayRunUserCode(type, trait)));
  if (COMPARING_OR_CLONING.test(name) && mayCall(COMPARISONS_AND_CLONE) && !isOperatorOfUsersType(name, typeArgs))
    outside(`\`${name}\` over a hand-written comparison or \`clone\``);
  if (/(Iterator|Extend)::/.test(name) && types.overridesIteration && mayCall(["Iterator"]))
    outside(`\`${name}\` over an iterator that has methods of its own besides \`next\` and \`next_back\``);
  const isCallable = (part: Type): boolean => part.kind === "closure" || part.kind === "fnItem";
  if (SKIPPING.has(name) && (mayCall(["Iterator", "Clone"]) || typeArgs.some((type) => someType(type, isCallable))))
    outside(`\`${name}\` over an iterator that runs the program's own code`);
  if (name === "Iterator::zip" && typeArgs.some((type) => someType(type, isBorrowedIterator)))
    outside("`zip` over a borrowed iterator, of which Rust may or may not take one item too many");
}
