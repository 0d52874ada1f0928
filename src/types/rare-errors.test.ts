/** Errors in attributes, imports, bounds and constants, at the place where rustc points, and their sound neighbours. */
import { expect, test } from "vitest";
import { check } from "../index";
import { expectAccepted } from "../testing";
import { expectFirstError, rowsOf } from "../testing/first-error";

const REJECTED = {
  E0015: [
    "fn size() -> usize { 3 } struct Grid([u8; »size()]);",
    "fn one() -> u8 { 1 } fn f() -> u8 { const { »one() } }",
  ],
  E0033: ["fn f(shown: &dyn ToString) { let »&inner = shown; }"],
  E0038: ["trait Holds<T: ?Sized> {} trait Toy where u8: Holds<Self> {} fn f(toy: &»dyn Toy) {}"],
  E0080: [
    "struct B<const N: usize>; impl<const N: usize> B<N> { const LAST: usize = »N - 1; fn last() -> usize { Self::LAST } } fn f<const N: usize>() { (|| B::<N>::last())(); } fn main() { f::<1>(); f::<0>(); }",
    "trait T { const A: u8; const B: u8 = »Self::A * 9; } impl T for () { const A: u8 = 99; } fn main() { let _b = <()>::B; }",
  ],
  E0084: ["»#[repr(u8)] enum Never {}"],
  E0118: ["trait T { type A; } struct S; impl T for u8 { type A = S; } »impl <u8 as T>::A {}"],
  E0119: ["trait A {} trait B {} impl<T: A> B for T {} »impl<T: A> B for &T {}"],
  E0191: ["trait Twice: Iterator<Item = Self::Half> { type Half; } fn f(x: &»dyn Twice<Half = u8>) {}"],
  E0212: ["trait Lend<'a> { type Item; } struct S<L: for<'a> Lend<'a>>(L::»Item);"],
  E0224: ["type A = Box<»dyn 'static>;"],
  E0229: ["fn f<I: Iterator>(x: <I as Iterator<»Item = u8>>::Item) {}"],
  E0275: [
    "trait A {} trait B {} impl<T: A> B for T {} impl<T: B> A for T {} fn f<T: A>() {} fn main() { »f::<u8>() }",
    "struct S<T>(T); »impl<T> Iterator for S<T> where Self::Item: Copy { type Item = T; fn next(&mut self) -> Option<T> { None } }",
    "trait A {} impl<T> A for T where Vec<T>: »A {}",
  ],
  E0276: ["trait T { fn f<X>(x: X); } impl T for u8 { fn f<X: »'static>(x: X) {} }"],
  E0277: [
    "#[derive(Clone)] struct Seen<'a>(»std::cell::Ref<'a, u8>);",
    "#[derive(Default)] struct Board(»[u8; 64]);",
    "#[derive(Clone)] struct Failure(»std::io::Error);",
    "struct Sorted<T: Ord>(T); struct S; trait From2<T> {} impl »From2<Sorted<f32>> for S {}",
    "trait T where Self::A: Copy { type A; } impl T for u8 { type A = »String; }",
    "trait T { type A: Copy; } fn f<X: T + ?Sized>() {} fn main() { »f::<dyn T<A = String>>() }",
  ],
  E0308: ["fn f(x: Option<u8>) { let Some(_) = x else »{ drop(x); }; }"],
  E0432: [
    "mod tools { #[macro_export] macro_rules! twice { () => {} } } use »crate::tools::twice;",
    "mod tools { macro_rules! twice { () => {} } } use »tools::twice;",
    "mod tools {} use tools::»vec;",
  ],
  E0433: [
    "pub(»super) fn f() {}",
    "use »alloc::vec::Vec;",
    "mod a {} use a::{»crate::a};",
    "fn main() { »std::mem::swap!(); }",
  ],
  E0452: ['#[allow(»dead_code = "yes")] fn f() {}'],
  E0492: ["use std::sync::atomic::AtomicU8; static R: &AtomicU8 = »&AtomicU8::new(1);"],
  E0493: [
    "const fn f(»_text: String) {}",
    "const fn first<T>(»pair: (T, T)) -> T { pair.0 }",
    "struct D; impl Drop for D { fn drop(&mut self) {} } const N: u8 = { let »_d = D; 1 };",
  ],
  E0517: ["»#[repr(C)] fn f() {}"],
  E0537: ["»#[cfg(either(unix, windows))] fn f() {}"],
  E0539: [
    "»#[inline(sometimes)] fn f() {}",
    "»#[repr] struct S;",
    "»#[deprecated(note = 1)] fn f() {}",
    "»#[must_use(really)] fn f() {}",
  ],
  E0435: ["fn f(n: u8) -> u8 { const { let m = 1; m + »n } }"],
  E0565: ['»#[deprecated("old")] fn f() {}', "»#[cold(very)] fn f() {}"],
  E0566: ["»#[repr(u8, u16)] enum E { A }"],
  E0576: ["fn f<I: Iterator>(x: <I as Iterator>::»Element) {}"],
  E0582: ["fn f(make: impl »for<'a> Fn() -> &'a str) {}"],
  E0603: ["mod a { mod b {} } use a::»b::{};"],
  E0605: ["#[repr(u8)] enum E { A() = 1, B } fn main() { »E::B as u8; }"],
  E0658: ['const fn f(s: &str) -> bool { matches!(s, »"a") }'],
  E0659: ["mod a { pub struct S; } mod b { pub struct S; } mod c { pub use crate::{a::*, b::*}; } use c::»S;"],
  E0690: ["#[repr(transparent)] »struct S(u8, u8);"],
  E0719: ["fn f(x: &»dyn Iterator<Item = u8, Item = u8>) {}"],
  E0730: ["fn f<const N: usize>(a: [u8; N]) { if let »[1, 2, ..] = a {} }"],
  E0742: ["mod a {} mod b { pub(in »crate::a) fn f() {} }"],
  E0747: ["const N: usize = 1; fn f(v: Vec<»N>) {}"],
  E0751: ["struct S; »impl Clone for &mut S { fn clone(&self) -> Self { todo!() } }"],
  E0794: ["struct S; impl S { fn f<'a>(&'a self) {} } fn main() { S::f::<»'static>(&S); }"],
  E0805: ["»#[cfg(not(unix, windows))] fn f() {}"],
  none: [
    "»#[inline] struct S;",
    "struct S { »#[derive(Debug)] a: u8 }",
    "enum E { »#[derive(Debug)] A }",
    "#[derive(Default)] struct S { »#[default] a: u8 }",
    "»#[test] mod tests {}",
    "struct S; impl S { »#[test] fn works() {} }",
    "fn f() { »#[inline] let _x = 1; }",
    "»#[no_mangle] fn f() {}",
    "»#[non_exhaustive] trait T {}",
    "»#![derive(Debug)] struct S;",
    "mod a { use »*; }",
    "mod a { pub(in »a) fn f() {} }",
    "fn f(x: i32) -> bool { x»<-1 }",
    "fn f(x: &(dyn ToString + »?Sized)) {}",
    "struct S<T>(T); impl<T> S<T> { const N: usize = 2; fn f(a: [u8; »Self::N]) {} }",
    "fn main() { let (a, b) = (1, 0); let _c = »a / b; }",
    "struct P { x: u8 } fn main() { let p = P { x: 255 }; let _c = »p.x + 1; }",
    "fn main() { let a = [1u8, 0]; let _c = »a[1] - 1; }",
  ],
};

const ACCEPTED = [
  "struct B<const N: usize>; impl<const N: usize> B<N> { const LAST: usize = N - 1; fn last() -> usize { Self::LAST } } fn unused() { B::<0>::last(); } fn main() { B::<1>::last(); }",
  "fn f() -> &'static u8 { let _rows = [const { Vec::<u8>::new() }; 3]; &const { let n = 1; n + 1 } }",
  "#[derive(Default)] enum E { #[default] A, #[non_exhaustive] B } #[cfg(test)] #[test] struct S;",
  "fn blank<const N: usize>() -> [u8; N] where [u8; N]: Default { Default::default() }",
  "const DEBUG: bool = false; fn f() { if DEBUG { let _x = 1 / 0; } }",
  "fn f() { let t = (1, (0, 2)); let u = t.1; let _x = 5 / u.0; if let Some(d) = Some(0) { let _y = 1 / d; } }",
  "fn f() -> u8 { match todo!() { true => 1, false => 0 } }",
  "fn digits() -> &'static std::ops::RangeInclusive<u8> { &(0..=9) }",
  "fn f(v: Vec<String>) { let _m: std::iter::Map<_, _> = v.iter().map(|s| s.len()); }",
  "const fn same<T>(value: T) -> T { value } const N: u8 = { let _none: Option<String> = None; same(1) };",
  "const fn forget<T>(value: T) { std::mem::forget(value) } const EMPTY: &Vec<u8> = &Vec::new();",
  "fn main() { let d = 0; match d { 0 => {} _ => drop(10 / d) } }",
  "fn main() { let d: Option<i32> = None; if let Some(_) = d { let _x = 1 / 0; } }",
  "fn main() { let mut t = (0, 1); t.0 = 2; let _c = 1 / t.0; }",
  "mod tools { macro_rules! twice { () => {} } pub(crate) use twice; } use tools::twice;",
  "#[macro_export] macro_rules! twice { () => {} } mod a { use super::twice; mod b { use crate::twice; } }",
  "extern crate alloc; mod a { use alloc::vec::Vec; }",
  "mod a { pub mod b { pub(in crate::a) fn f() {} pub(super) struct S(pub(self) u8); } }",
  '#[allow(dead_code, reason = "later")] #[inline(always)] #[deprecated(since = "1.0", note = "old")] fn f() {}',
  "#![forbid(unsafe_code)] #![deny(clippy::all)]",
  "struct S; impl std::ops::Neg for std::pin::Pin<Box<S>> { type Output = (); fn neg(self) {} }",
  "fn f(pick: impl for<'a> Fn(&'a str) -> &'a str, make: impl Fn() -> fn(&str) -> &str) {}",
  "struct S<T>(T); impl<T> S<T> { const N: usize = 2; } impl S<u8> { fn f(a: [u8; Self::N]) {} }",
];

function whole(items: string): string {
  return items.includes("fn main") ? items : `${items} fn main() {}`;
}

test.each(rowsOf(REJECTED))("%s: %s", (code, items) => expectFirstError(whole(items), code));

test.each(ACCEPTED)("accepted: %s", (items) => void expectAccepted(whole(items)));

test.each(["#![deny(missing_docs)]", '#![recursion_limit = "4"]'])("%s is not checked, and we say so", (items) => {
  expect(check(whole(items)).verdict).toBe("unsupported");
});
