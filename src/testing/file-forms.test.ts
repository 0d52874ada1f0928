import { describe, expect, test } from "vitest";
import { check } from "../index";
import { decodeSource } from "../syntax/decode";
import { outputOf } from ".";

const PROGRAM = 'fn main() {\n    let größe = "né\\\n  e\n";\n    // fin\n    print!("{größe:?} {}", line!());\n}\n';
const FAULTY = 'fn main() { let a: u8 = "é";\n    let b: u8 = "é";\n}\n';

function utf16(text: string): Buffer {
  return Buffer.from(text, "utf16le");
}

function decoded(bytes: Uint8Array): string {
  const result = decodeSource(bytes);
  if ("problem" in result) throw new Error(result.problem);
  return result.text;
}

function positions(source: string): number[][] {
  return check(source).diagnostics.map(({ line, column }) => [line, column]);
}

describe("a saved file means what the clean one does", () => {
  test.each<[string, (text: string) => string]>([
    ["a byte-order mark", (text) => `\ufeff${text}`],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["UTF-8 with a mark", (text) => decoded(Buffer.from(`\ufeff${text}`))],
    ["UTF-16LE", (text) => decoded(utf16(`\ufeff${text}`))],
    ["UTF-16BE", (text) => decoded(utf16(`\ufeff${text}`).swap16())],
    ["UTF-16 with no mark", (text) => decoded(utf16(text))],
    ["Windows-1252", (text) => decoded(Buffer.from(text, "latin1"))],
  ])("%s", (_, save) => {
    expect(outputOf(save(PROGRAM))).toBe('"née\\n" 6');
    expect(positions(save(FAULTY))).toEqual([
      [1, 25],
      [2, 17],
    ]);
  });
});

test("a shebang is skipped, and an inner attribute is not", () => {
  expect(positions("#!/usr/bin/env run 'it\nfn main() { nope; }")).toEqual([[2, 13]]);
  expect(check("#![allow(overflowing_literals)]\nfn main() { 256u8; }").verdict).toBe("accepted");
});

test("a column counts characters, be they tabs, other scripts or emoji", () => {
  expect(positions('fn main() {\n\tlet 名前 = ("🦀🦀", нет);\n}')).toEqual([[2, 18]]);
});

test("a name is the same however its accents are composed", () => {
  expect(outputOf('fn main() { let caf\u00e9 = 1; print!("{}", cafe\u0301); }')).toBe("1");
});

test.each([
  ["Windows-1251", Buffer.from("2f2f20eff0e8e2e5f2", "hex"), "legacy code page"],
  ["Shift JIS", Buffer.from("2f2f2082b182f182c9", "hex"), "legacy code page"],
  ["cut UTF-16", utf16("\ufefffn main").subarray(0, 9), "UTF-16LE"],
  ["UTF-32", Buffer.from("fffe000066000000", "hex"), "encoding other than"],
  ["an image", Buffer.from("89504e470d0a1a0a0000", "hex"), "not a text file"],
])("%s is named, and not garbled", (_, bytes, words) => {
  expect(decodeSource(bytes)).toEqual({ problem: expect.stringContaining(words) });
});
