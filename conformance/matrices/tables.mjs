import { conversions } from "./conversions.mjs";
import { cross } from "./cross.mjs";
import { libraryTraits, libraryLifetimes } from "./library-types.mjs";
import { impliedBounds, subtyping } from "./lifetimes.mjs";

const NOISY = `struct D(u8); impl Drop for D { fn drop(&mut self) { print!("d{} ", self.0); } }
impl D { fn is(&self, yes: bool) -> bool { yes } }\n`;

const macros = cross(
  [
    'let x = 1;\n§\nm!();\nprint!("{x}");',
    'let x = 1;\n§\nlet x = 2;\nm!(x);\nprint!("{x}");',
    'let mut x = 1;\n§\nlet y = m!(x);\nprint!("{x} {y:?}");',
    'let mut x = 1;\n§\n{ m! { x } }\nprint!("{x}");',
    'let mut x = 1;\n§\n\'a: for _ in 0..2 { m!(x); print!("{x}"); }',
    'let mut x = 1;\n§\nmatch x { 0 => {} _ => { m!(x); print!("{}", f()); } }',
    'let mut x = 1;\n§\nlet mut c = || { m!(x); };\nc();\nprint!("{x}");',
  ],
  [
    "let x = 5;",
    "$(let $v = 5;)?",
    '$(let x = 5; print!("{} {}", x, $v);)?',
    'print!("{x}")',
    "{ x += 10; x }",
    "{ $($v += 10;)? }",
    "let _kept = D(1);",
    "{ let x = D(2); $($v +)? x.0 as i32 }",
    "fn f() -> u8 { 7 }",
    "break",
    "'a: loop { break 'a; }",
    "continue 'a",
    "return",
    "D(3).is(true)",
    "if x > 0 { 1 } else { 2 }",
    'macro_rules! inner { () => { x } } let x = 8; print!("{} {}", inner!(), x);',
  ].map((body) => `macro_rules! m { ($($v:ident)?) => { ${body} } }`),
);

const jumps = cross(
  [
    'if § { print!("then "); } else { print!("else "); }',
    'while § { print!("body "); break; }',
    "'w: while § { print!(\"body \"); break 'w; }",
    'if D(4).is(true) && (§) { print!("then "); }',
    'if (§) || D(4).is(false) { print!("then "); }',
    'if let true = (§) { print!("then "); }',
    'while let true = (§) { print!("body "); break; }',
    'match D(4).is(true) { true if § => print!("arm "), _ => print!("other ") }',
    'for _ in [§] { print!("body "); }',
    "let true = (§) else { continue };",
    "let pair = (D(4), §, D(5));",
    'let late; if § { late = 1; } else { continue } print!("{late}");',
    'let _ = || if § { print!("then ") };',
  ].map((code) => `'outer: for round in 0..2 {\nlet _held = D(round);\n${code}\nprint!("end ");\n}`),
  [
    "{ break }",
    "{ break 'outer }",
    "{ continue 'outer }",
    "{ return }",
    "(return)",
    "!(return)",
    "D(6).is(return)",
    "{ let _inner = D(7); if round == 0 { continue 'outer } true }",
    "'b: { if D(8).is(round == 0) { break 'b true } false }",
    "loop { break D(9).is(true) }",
    "round == 0 || { break 'outer }",
  ],
);

const shadowing = cross(
  [
    'let n = 1;\n§\nprint!("{:?}", size_of_val(&n));',
    '§\nlet n = 1u16;\nprint!("{:?}", size_of_val(&n));',
    'let n = 1u16;\n{\n§\nprint!("{:?}", size_of_val(&n));\n}',
    '§\nmatch 3u8 { n => print!("first"), _ => print!("second") }',
    '§\nlet v: Option<u8> = Some(1);\nif let None = v { print!("none") }',
    '§\nlet v = vec![String::new()];\nfor s in v { print!("{}", s.len()) }',
    '§\nfn f() -> std::option::Option<u8> { std::option::Option::Some(1)?; std::option::Option::None }\nprint!("{:?}", f());',
    '§\n#[derive(Debug, Clone, PartialEq, Default)] struct P(u8);\nassert_eq!(P(0), P(0));\nprint!("{:?}", P(1));',
    '§\nlet b: u8 = 200;\ndrop(b);\nprint!("{}", u8::MAX);',
  ],
  [
    "fn n() {}",
    "const n: u8 = 3;",
    "static n: u8 = 3;",
    "struct n;",
    "struct n(u8);",
    "struct n { a: u8 }",
    "enum E { n, None } use E::*;",
    "enum Option<T> { Some(T), None }",
    "enum Maybe<T> { Some(T), None } use Maybe::*;",
    "struct String;",
    "struct Vec; struct Box; struct Iterator; struct IntoIterator;",
    "type u8 = u16;",
    "mod u8 { pub const MAX: bool = true; }",
    'fn drop(_: u8) { print!("mine ") }',
    "trait Clone {} trait Debug {} struct Result;",
    "mod core {} mod fmt {}",
  ],
);

const promotion = cross(
  [
    "let r: &'static _ = &§;",
    "let r: &'static mut _ = &mut §;",
    "let r: &'static _ = &(§, 1).0;",
    "let r;\n{ r = Some(&[§]); }\nlet _used = r;",
    "const K: () = { let r: &'static _ = &§; };",
  ].map(
    (code) => `use std::cell::Cell;
const N: i32 = 2; const ZERO: i32 = 0; static S: i32 = 2; const fn two() -> i32 { 2 }
const NO_CELL: Option<Cell<u8>> = None; const CELL: Cell<u8> = Cell::new(1); const NO_D: Option<D> = None;
const EMPTY: Vec<u8> = Vec::new(); const BUILT: Option<D> = { let none = None; none };
let n = 2;\n${code}`,
  ),
  `1 | -1.5 | "a" | (1 + N) | (4 / 2) | (4 / N) | (4 % ZERO.pow(0)) | (N / (1 + 1)) | (1 << N) | (N as u8) | (!true) | (1 < 2)
  | (true && false) | n | S | (&S) | two() | i32::MAX | size_of::<u8>() | [1, 2] | [0; 3] | [1, 2][1] | [1, 2][N as usize - 1]
  | [0u8; 0] | (1, "a") | (1..2) | (1..=2) | Some(1) | None::<D> | None::<Cell<u8>> | Some(D(1)) | Cell::new(1) | NO_CELL | CELL
  | NO_D | EMPTY | BUILT | String::new() | two | (two as fn() -> i32) | { 1 } | (if true { 1 } else { 2 }) | (*&1)
  | (const { two() })`.split(/\s\|\s/),
);

const floats = cross(
  ["{}", "{:?}", "{:e}", "{:.0}", "{:.2}", "{:+08.1}", "{:^12.3E}", "{:.20}", "{:#10?}", "{:.1?}", "{:.0e}"].map(
    (format) => `for x in [§] { println!("${format}", x); }`,
  ),
  ["f32", "f64"].flatMap((type) =>
    [
      "0.0, -0.0, 1.0, 0.1, 0.1 + 0.2, 1.0 / 3.0, 100.0, 123456.789",
      "0.5, 1.5, 2.5, 0.125, 0.375, 0.25, 0.35, 9.995, 99.95, -0.04, 25.0, 950.0",
      "1e15, 1e16, 9999999999999999.0, 1e21, 1e22, 1e-4, 0.00009999, 1e-7, 16777217.0",
      "T::MAX, T::MIN_POSITIVE, T::EPSILON, T::from_bits(1), T::INFINITY, -T::INFINITY, T::NAN, -T::NAN",
    ].map((values) => `7.0${type}, ${values.replaceAll("T::", `${type}::`)}`),
  ),
);

const asPrograms = (bodies) => bodies.map((body) => `${NOISY}pub fn main() {\n${body}\n}\n`);

export const MATRICES = {
  macros: asPrograms(macros),
  jumps: asPrograms(jumps),
  shadowing: asPrograms(shadowing),
  promotion: asPrograms(promotion),
  floats: asPrograms(floats),
  "implied-bounds": impliedBounds,
  subtyping,
  conversions,
  "library-traits": libraryTraits,
  "library-lifetimes": libraryLifetimes,
};

/** The programs on which we are known to differ, each kind of which docs/conformance.md lists. */
const KNOWN_PATTERNS = [
  /BUILT[,;\]]|\(\*&1\)/,
  /D\(4\), D\(6\)/,
  /continue 'a \} \}\n'a/,
  /-> RwLockReadGuard<'r, &'s/,
  /make<.*JoinHandle/,
  /Ord>.*has::<fn/,
  /size, mut b: bool.*try_into/,
  /Default>.*has::<vec_deque::IntoIter/,
];

export const KNOWN = new RegExp(KNOWN_PATTERNS.map(({ source }) => source).join("|"));
