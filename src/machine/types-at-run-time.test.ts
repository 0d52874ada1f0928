import { expect, test } from "vitest";
import { run } from "../index";
import { inMain, outputOf } from "../testing";

const IMPORTS = "use std::{any::*, borrow::Cow, cell::*, collections::*, fmt::Debug, mem::size_of};";

test.each([
  ["size_of::<Option<Cell<bool>>>()", "2"],
  ["size_of::<RefCell<u8>>()", "16"],
  ["size_of::<Option<HashMap<u8, u8>>>()", "48"],
  ["size_of::<Option<BTreeSet<u8>>>()", "32"],
  ["size_of::<Option<VecDeque<u8>>>()", "32"],
  ["type_name::<HashMap<u8, Vec<u8>>>()", '"std::collections::hash::map::HashMap<u8, alloc::vec::Vec<u8>>"'],
  ["type_name::<Cow<str>>()", `"alloc::borrow::Cow<'_, str>"`],
])("%s is %s", (code, printed) => {
  expect(outputOf(IMPORTS + inMain(`print!("{:?}", ${code});`))).toBe(printed);
});

test("a `TypeId` that would depend on a lifetime is unsupported", () => {
  expect(run(IMPORTS + inMain("TypeId::of::<fn(&u8)>();")).outcome).toBe("unsupported");
});

test("a guard that becomes a `dyn` still gives its borrow back", () => {
  const body = `let cell = RefCell::new(1); let guard: Ref<dyn Debug> = cell.borrow();
    print!("{guard:?}"); drop(guard); *cell.borrow_mut() += 1;`;
  expect(outputOf(IMPORTS + inMain(body))).toBe("1");
});
