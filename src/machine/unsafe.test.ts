/** Unsafe Rust: what it must refuse, what it must run, and where each kind of undefined behaviour stops it. */
import { describe, expect, test } from "vitest";
import { run } from "..";
import { Session } from "../session";
import { after } from "../session/test-moves";
import { expectErrors, expectUnsupported, outputOf } from "../testing";

const PRELUDE = "use std::{alloc::*, cell::*, mem::{self, *}, ptr::{self, *}};";

function inUnsafeMain(body: string): string {
  return `${PRELUDE} fn main() { unsafe { ${body}\n} }`;
}

function endOf(source: string) {
  const session = new Session(source);
  session.begin({ kind: "run", breakpoints: [] });
  while (!session.advance(10_000));
  return session.snapshot();
}

test("what needs `unsafe` is refused without it", () => {
  expectErrors(`static mut COUNT: u8 = 0;
    union Bits { whole: u32, bytes: [u8; 4] }
    unsafe fn careful() {}
    unsafe trait Promise {}
    fn main() {
      let mut bits = Bits { whole: 1 };
      bits.whole = 2;
      let p = &raw const COUNT;
      let _a = *p; // error E0133
      let _b = bits.bytes; // error E0133
      COUNT += 1; // error E0133
      careful(); // error E0133
    }`);
  expectErrors(`unsafe trait Promise {}
    impl Promise for u8 {} // error E0200
    struct S; unsafe impl Clone for S { fn clone(&self) -> S { S } } // error E0199
    fn main() {}`);
  expectErrors("unsafe fn f() {} fn call(_: impl Fn()) {} fn main() { call(f); } // error E0277");
  expectErrors("#![deny(unsafe_op_in_unsafe_fn)] unsafe fn f() { f() } fn main() {} // error E0133");
  expectErrors("#![forbid(unsafe_code)] fn main() { unsafe {} } // error");
  expectErrors("fn main() { let _: u8 = unsafe { std::mem::transmute(1u16) }; } // error E0512");
});

test("the borrow checker still holds in unsafe code", () => {
  expectErrors(`fn main() { unsafe {
    let p: *const String = &String::new();
    let _s = *p; // error E0507
    *p = String::new(); // error E0594
  } }`);
});

test("foreign functions are unsupported by name", () => {
  expectUnsupported('unsafe extern "C" { fn abs(n: i32) -> i32; } fn main() {}', /extern|foreign/);
});

test.each([
  ["let mut a = [1, 2, 3]; let p = a.as_mut_ptr(); ptr::swap(p, p.add(2)); let out = a;", "[3, 2, 1]"],
  ["let out: [u8; 4] = transmute(1.0f32);", "[0, 0, 128, 63]"],
  ["union U { n: u16, b: [u8; 2] } let mut u = U { n: 1 }; u.b[1] = 1; let out = u.n;", "257"],
  ["#[repr(C)] struct S(u8, u32, u8); let out = (size_of::<S>(), offset_of!(S, 1));", "(12, 4)"],
  ["#[repr(C, packed)] struct S(u8, u32); let s = S(1, 2); let out = (&raw const s.1).read_unaligned();", "2"],
  ["let out = (size_of::<Option<NonNull<u8>>>(), size_of::<(u8, u32, u8)>());", "(8, 8)"],
  ["let mut m = MaybeUninit::<String>::uninit(); m.write('a'.into()); let out = m.assume_init();", '"a"'],
  ["let mut v = Vec::<u8>::with_capacity(4); v.as_mut_ptr().write_bytes(7, 2); v.set_len(2); let out = v;", "[7, 7]"],
  ["let n = 5; let address = &raw const n as usize; let out = *(address as *const i32);", "5"],
  ["let c = UnsafeCell::new(1); let (a, b) = (&c, &c); *a.get() += 1; *b.get() += 1; let out = *a.get();", "3"],
  [
    "union U { s: ManuallyDrop<String> } let mut u = U { s: ManuallyDrop::new('a'.into()) }; (*u.s).push('b'); let out = &*u.s;",
    '"ab"',
  ],
  ["type D = &'static dyn std::fmt::Debug; let out: D = transmute(transmute::<D, [*const u8; 2]>(&1));", "1"],
])("defined: %s", (body, printed) => {
  expect(outputOf(inUnsafeMain(`${body} print!("{out:?}");`))).toBe(printed);
});

describe("undefined behaviour stops the run on its line", () => {
  test.each([
    ["use-after-free", "let p = { let n = 1; &raw const n };", "let _n = *p;"],
    ["use-after-free", "let mut v = vec![1]; let p = v.as_ptr(); v.extend([2; 9]);", "let _n = *p;"],
    [
      "double-free",
      "let p = Box::into_raw(Box::new(1)); drop(Box::from_raw(p));",
      "dealloc(p.cast(), Layout::new::<i32>());",
    ],
    ["uninitialised-read", "let m = MaybeUninit::<u8>::uninit();", "m.assume_init();"],
    ["out-of-bounds", "let a = [1, 2]; let p = a.as_ptr().add(2);", "let _n = *p;"],
    ["dangling-pointer", "let p = null::<u8>();", "let _n = *p;"],
    ["misaligned", "let a = [0u32; 2]; let p = a.as_ptr().byte_add(1);", "let _n = *p;"],
    ["invalid-value", "let n = 2u8;", "let _b: bool = transmute(n);"],
    ["aliasing", "let mut n = 1; let p = &raw mut n; let r = &mut *p; *p = 2;", "*r = 3;"],
    ["aliasing", "let n = 1; let p = NonNull::from(&n).as_ptr();", "*p = 2;"],
    ["bad-deallocation", "let p = alloc(Layout::new::<u64>());", "dealloc(p, Layout::new::<u8>());"],
    ["other", "let none = None::<u8>;", "none.unwrap_unchecked();"],
  ])("%s: %s %s", (fault, setup, use) => {
    const result = run(inUnsafeMain(`${setup}\n${use}`));
    expect(result, result.message).toMatchObject({ outcome: "undefined", fault, at: { line: 2 } });
  });
});

test("the story goes from the pointer's birth, through what ended its right, to the use", () => {
  const { story } = endOf(
    inUnsafeMain(`let mut n = 1; let p = &raw mut n;
      let r = &mut *p;
      *p = 2;
      *r = 3;`),
  );
  const labels = story?.labels ?? [];
  expect(labels.map(({ role, line }) => `${role} ${line}`)).toEqual(["origin 2", "conflict 3", "use 4"]);
  expect(labels[0].step < labels[1].step && labels[1].step < labels[2].step).toBe(true);
});

test.each([
  [
    "a pointer from the library is a raw pointer, though it has a reference's rights",
    "let a = [1, 2]; let p = a.as_ptr(); *p.cast_mut() = 3;",
    ["the raw pointer `p` is made here", "through the raw pointer `p`, which may only read", "`UnsafeCell`"],
  ],
  [
    "a copy of a raw pointer is not called by the name of the original",
    "let mut n = 1; let p = &raw mut n; let q = p; n = 2; *q = 3;",
    ["the raw pointer `p` is made here", "through the raw pointer first called `p`"],
  ],
  [
    "an assignment to fresh memory drops what is not there",
    "let p = alloc(Layout::new::<String>()) as *mut String; *p = String::new();",
    ["this drops what is there", "`ptr::write`"],
  ],
  [
    "a `String` that was never written is not told by its private fields",
    "let p = alloc(Layout::new::<String>()) as *mut String; (&*p).len();",
    ["a value of type `String`"],
  ],
  ["nor is one within a value", "transmute::<_, (String,)>(MaybeUninit::<String>::uninit());", ["type `String`"]],
  [
    "a pointer to one element does not reach the next",
    "let mut a = [1, 2]; *(&mut a[0] as *mut i32).add(1) = 3;",
    ["a raw pointer is made here", "through the earlier raw pointer", "only the bytes of the reference"],
  ],
  ["an unchecked index is held to the length", "Vec::<u8>::with_capacity(4).get_unchecked(1);", ["slice's length"]],
])("%s", (_, body, phrases) => {
  const { story } = run(inUnsafeMain(body));
  const told = [story?.message, ...(story?.labels ?? []).map(({ message }) => message), story?.why].join("\n");
  for (const phrase of phrases) expect(told).toContain(phrase);
});

test("a borrow stack counts its unnamed references, and so keeps the named in view", () => {
  const source = inUnsafeMain(`fn pass(r: &mut i32) -> &mut i32 { r }
    let mut n = 1; let p = &raw mut n; let r = pass(pass(pass(&mut *p))); *r = 2; unreachable!();`);
  const { cells } = after(new Session(source), {
    kind: "last",
    from: source.indexOf("*r = 2"),
    to: source.indexOf("; unr"),
  });
  expect(cells.borrow.at(-1)?.value).toMatch(/^\[n, p: \*mut, &mut ×\d+, r: &mut\]$/);
});

test("a clean run claims nothing about other inputs", () => {
  expect(endOf(inUnsafeMain("let n = 1; let _m = *&raw const n;")).story?.message).toContain("another input");
});

test("Run anyway checks all but aliasing", () => {
  const source = inUnsafeMain("let mut n = 1; let p = &raw mut n; let r = &mut *p; *p = 2; *r = 3; *p.add(1) = 4;");
  expect([false, true].map((anyway) => run(source, { anyway }).fault)).toEqual(["aliasing", "out-of-bounds"]);
});
