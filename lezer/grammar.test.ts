import { highlightTree, classHighlighter } from "@lezer/highlight";
import { expect, test } from "vitest";
import { FOLDABLE_NODES, parser } from ".";

/** The editor parses the text itself, comments and macro arguments included, where the checker parses an outline. */
function errorsIn(source: string): number {
  let count = 0;
  parser.parse(source).iterate({ enter: ({ type }) => void (count += type.isError ? 1 : 0) });
  return count;
}

test.each([
  "#!/usr/bin/env run\n#![allow(unused)]\n/* a /* b */ */ //! c",
  "pub(in crate::a) const unsafe extern \"C\" fn f<'a, T: ?Sized + 'a, const N: usize>(self: &'a mut T) where T: A {}",
  "struct A<T>(pub T, pub (u8, u8)) where T: Copy; enum E { A = 1, B { x: u8 } } union U { a: u8 }",
  "trait T: A + for<'a> B<'a> { type I<'a>: C where Self: 'a; const N: u8 = 1; async fn f(&self); }",
  "impl<T> !A for <T as B>::C {} use ::a::{self, b::*, c as _}; extern crate d; unsafe extern { safe fn f(...); }",
  "type A = (fn(u8) -> !, *const [u8; 1 << 2], &dyn Fn(u8) -> u8, Box<dyn A<B = Vec<u8>> + Send>, impl A + use<T>);",
  "fn f() { let (a, [b, .., c @ 1..=5], S { d: &mut e, ref f, .. }, -1 | ..0) = g else { return }; }",
  "fn f() { a >>= b as Vec<Vec<u8>> >> 1 < 2 && !*&&c || d::<u8>(..).0.1?.await; |a, b: u8| -> u8 { 1 }; || (); }",
  "fn f() { 'a: while let Some(a) = b && c { break 'a; } if a == (S { b, ..c }) {} match a { _ if b => {} c => d } }",
  'fn f() { r#"a"b"#; br"\\"; c"a"; b\'\\\'\'; \'é\'; 1.; 1..2; 1.max(2); 0x1e+1; 1e+1_f32; r#fn; größe; &raw const a; }',
  "macro_rules! m { ($($a:tt),* $(;)?) => { $crate::n! { 'a # ~ <- } }; } m!(fn if); m! {}",
])("parses %s", (source) => expect(errorsIn(source)).toBe(0));

test.each(["fn f( {}", "fn f() { let = 1; }", "struct S { a u8 }", "fn f() { 1 + }"])(
  "marks an error in %s",
  (source) => expect(errorsIn(source)).toBeGreaterThan(0),
);

test("a half-typed function leaves the next one whole", () => {
  const tree = parser.parse("fn a() { let x = ; } fn b() { 1 }");
  expect(tree.topNode.lastChild?.toString()).toBe(parser.parse("fn b() { 1 }").topNode.lastChild?.toString());
});

test("every foldable node is one of the grammar's", () => {
  expect(parser.nodeSet.types.map((type) => type.name)).toEqual(expect.arrayContaining(FOLDABLE_NODES));
});

test("highlights keywords, types, literals and comments", () => {
  const source = 'fn f(a: Big) { "s"; 12 } // note';
  const classes: Record<string, string> = {};
  highlightTree(parser.parse(source), classHighlighter, (from, to, name) => (classes[source.slice(from, to)] = name));
  expect(classes).toMatchObject({
    fn: "tok-keyword",
    Big: "tok-typeName",
    '"s"': "tok-string",
    12: "tok-number",
    "// note": "tok-comment",
  });
});
