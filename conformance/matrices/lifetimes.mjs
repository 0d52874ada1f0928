/** What the types in a signature promise of their lifetimes, and which types may stand in for which. */
import { cross, listOf } from "./cross.mjs";

const ITEMS = `use std::{cell::Cell, marker::PhantomData};
struct Holds<'a, T>(&'a T); struct Calls<T>(fn(&T)); struct Boxed<'a, T>(Box<dyn Fn(&T) + 'a>);
trait Has<T> {} trait Gives { type Item; } trait Within<'a>: 'a {}
fn outlives<'a, T: 'a>() {}
pub fn main() {}\n`;

const asPrograms = (items) => items.map((item) => `${ITEMS}${item}\n`);

/** Each mentions `'a` and a type that goes in place of the `§`. */
const PARAMETERS = listOf(`&'a § | &'a mut [§] | Option<&'a §> | (&'a u8, §) | Holds<'a, §> | Boxed<'a, §>
  | &'a Calls<§> | fn(&§, &'a u8) | fn(&'a §) | fn(&'a u8) -> &'a § | fn(&u8) -> &§ | &'a dyn Fn(&§)
  | Box<dyn Fn(&§) + 'a> | Box<dyn Fn(&'a §)> | Box<dyn Has<§> + 'a> | Box<dyn Gives<Item = &'a §>>
  | impl Fn(&§) + 'a | impl Fn(&'a §) | impl Has<§> + 'a | impl Gives<Item = &'a §> | *const &'a §
  | PhantomData<&'a §> | std::slice::Iter<'a, §> | <Vec<&'a §> as IntoIterator>::Item | Box<dyn for<'x> Has<&'x §>>`);

export const impliedBounds = asPrograms(
  ["T", "&'b u8"].flatMap((inner) =>
    cross(
      ["'a", "'static"].flatMap((lifetime) => [
        `fn f<'a, 'b, T>(_: §) { outlives::<${lifetime}, ${inner}>() }`,
        `fn f<'a, 'b, T>(_: §) { let _ = || outlives::<${lifetime}, ${inner}>(); }`,
      ]),
      cross(PARAMETERS, [inner]),
    ),
  ),
);

const WRAPPERS = listOf(`Vec<§> | &'r mut § | Cell<§> | *const § | fn(§) | fn() -> § | fn(&§) | fn(&u8) -> &§
  | Box<dyn Fn(§) + 'r> | Box<dyn Fn(&§) + 'r> | Box<dyn Gives<Item = §> + 'r> | Holds<'r, §> | Calls<§>`);

const withLifetime = (type, lifetime) => type.replaceAll("§", `&${lifetime} u8`);

export const subtyping = asPrograms(
  cross(WRAPPERS, ["§", ...WRAPPERS]).flatMap((type) =>
    [
      ["'long", "'short"],
      ["'short", "'long"],
    ].map(([from, to]) => {
      const [given, wanted] = [from, to].map((lifetime) => withLifetime(type, lifetime));
      return `fn f<'r, 'short: 'r, 'long: 'short>(x: ${given}) -> ${wanted} { x }`;
    }),
  ),
);
