/** Which of the library's types can be compared with, converted to, combined with and collected from which. */
import { listOf } from "./cross.mjs";

const IMPORTS = `use std::{borrow::*, cell::*, collections::*, error::Error, ffi::*, num::*, path::*, time::*};
use std::{iter::once, rc::Rc, sync::Arc};
pub fn main() {}\n`;

/** Each use of an `a` and a `b`, whose type is `B`, for each two types. */
function pairs(firsts, seconds, uses) {
  const types = listOf(firsts).flatMap((first) => listOf(seconds).map((second) => [first, second]));
  return types.flatMap(([first, second]) =>
    listOf(uses).map(
      (use) => `${IMPORTS}fn f<'a>(mut a: ${first}, mut b: ${second}) { ${use.replace("B", second)}; }\n`,
    ),
  );
}

const NUMBERS = "u8 | i8 | u16 | i16 | u32 | i32 | u64 | i64 | usize | isize | u128 | i128 | f32 | f64 | bool | char";
const TEXTS = `String | &'a str | &'a String | &'a mut str | &'a &'a str | Box<str> | Rc<str> | Cow<'a, str> | char
  | PathBuf | &'a Path | OsString | &'a OsStr | Vec<u8> | Box<dyn Error> | Rc<String> | Option<String>`;
const SEQUENCES = `Vec<u8> | &'a Vec<u8> | &'a [u8] | &'a mut [u8] | [u8; 2] | &'a [u8; 2] | &'a mut [u8; 2] | [u8; 3]
  | Box<[u8]> | Rc<[u8]> | Arc<[u8]> | Cow<'a, [u8]> | VecDeque<u8> | BinaryHeap<u8> | HashSet<u8> | (u8, u8) | &'a str`;
const OPERANDS = `i32 | &'a i32 | &'a mut i32 | &'a &'a i32 | u32 | f64 | &'a f64 | bool | char | String | &'a str
  | &'a String | Duration | Instant | Wrapping<i32> | &'a HashSet<u8> | Cow<'a, str>`;
const ITEMS = `u8 | &'a u8 | &'a f64 | char | &'a char | &'a str | String | &'a String | Cow<'a, str> | (u8, u8)
  | (&'a u8, &'a u8) | Option<u8> | Result<u8, u8> | () | Duration`;
const GATHERINGS = `Vec<u8> | String | Box<[u8]> | Rc<[u8]> | Cow<'a, str> | HashMap<u8, u8> | BTreeSet<u8> | VecDeque<u8>
  | (Vec<u8>, Vec<u8>) | Option<Vec<u8>> | Result<Vec<u8>, u8> | () | PathBuf | u8 | f64 | Duration | Option<u8>`;

export const conversions = [
  ...pairs(NUMBERS, NUMBERS, "let _: B = a.into() | let _: Result<B, _> = a.try_into() | a as B"),
  ...[TEXTS, SEQUENCES].flatMap((types) => pairs(types, types, "a == b | let _: B = a.into() | let _: B = a")),
  ...pairs(OPERANDS, OPERANDS, "a + b | a * b | a -= b | a & b"),
  ...pairs(ITEMS, GATHERINGS, "let _: B = once(a).collect() | b.extend([a]) | let _: B = once(a).sum()"),
];
