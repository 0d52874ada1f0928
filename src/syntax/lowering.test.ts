import { describe, expect, test } from "vitest";
import { expectAccepted, expectUnsupported, inMain, outputOf } from "../testing";

function valueOf(expression: string): string {
  return outputOf(inMain(`print!("{:?}", ${expression});`));
}

describe("operators group as in Rust", () => {
  test.each([
    ["2 + 3 * 4", "14"],
    ["10 - 4 - 3", "3"],
    ["1 << 2 + 1", "8"],
    ["6 & 3 == 2", "true"],
    ["1 | 6 ^ 4 & 5", "3"],
    ["true || true && false", "true"],
    ["-1i8 as u8 as u32 + 1", "256"],
    ["-2i32.pow(2)", "-4"],
    ["!0u8 >> 4", "15"],
    ["1 + 1..2 * 3", "2..6"],
    ["(..=2, 1.., ..)", "(..=2, 1.., ..)"],
    ["**&&5 * 2", "10"],
    ["((1, 2), 3).0.1", "2"],
    ["(|| 1 + 2)()", "3"],
    ["((1), (1,))", "(1, (1,))"],
    ["{ let (a, b); a = b = 1; (a, b) }", "((), 1)"],
    ["'outer: loop { loop { break 'outer 1 + 1 } }", "2"],
    ["{ if true { 1 } else { 2 }.max(5) }", "5"],
    ["Vec::<Vec<u8>>::new().len() >> 1", "0"],
  ])("%s", (expression, value) => expect(valueOf(expression)).toBe(value));
});

describe("literals", () => {
  test.each([
    ["(0xff_u8, 0o17, 0b1_01, 1_000i64, 0x1f32)", "(255, 15, 5, 1000, 7986)"],
    ["(1., 1e2, 2.5E-1, 1f32)", "(1.0, 100.0, 0.25, 1.0)"],
    ["340282366920938463463374607431768211455u128 == u128::MAX", "true"],
    [String.raw`('\'' as u32, '\x41', '\u{1F_600}' as u32, b'\xff')`, "(39, 'A', 128512, 255)"],
    [String.raw`r##"a"#\n"##.len()`, "5"],
    [String.raw`b"a\0"`, "[97, 0]"],
    ['"a\\\n     b"', '"ab"'],
    ["/* a /* nested */ comment */ { let r#fn = 1; r#fn }", "1"],
  ])("%s", (expression, value) => expect(valueOf(expression)).toBe(value));
});

test("cfg keeps what a debug build outside tests keeps", () => {
  const source = `
    #[cfg(test)] mod tests { use missing::*; }
    #[test] fn ignored() { missing() }
    #[cfg(all(debug_assertions, not(test)))] fn mode() -> u8 { 1 }
    #[cfg(any(test, feature = "x"))] fn mode() -> u8 { 2 }
    #[cfg_attr(not(test), derive(Debug))] struct S { #[cfg(test)] gone: Missing }
    fn main() { print!("{} {:?} {}", mode(), S {}, cfg!(test)); }`;
  expect(outputOf(source)).toBe("1 S false");
});

test("weak keywords are names", () => {
  expectAccepted(inMain("let (union, raw, safe, macro_rules) = (1, 2, 3, 4); let _ = &raw + union + safe;"));
});

describe("valid Rust that the AST cannot hold is unsupported, and never a syntax error", () => {
  test.each([
    ["async fn f() {}", "async functions"],
    ["fn f() { let _ = async {}; }", "async blocks"],
    ['unsafe extern "C" { fn f(); }', "`extern` blocks"],
    ["mod elsewhere;", "other files"],
    ['const S: &str = env!("HOME");', "`env!`"],
  ])("%s", (item, feature) => expectUnsupported(`${item}\nfn main() {}`, feature));
});
