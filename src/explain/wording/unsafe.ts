/** The words for what is wrong with unsafe code, unions and `repr`. */
import type { UnsafeProblems } from "../../types/problems";
import { quoted, type Wording } from "./phrases";

export const unsafeWording: Wording<UnsafeProblems> = {
  "needs-unsafe": ["E0133", (what) => `${what} can be used only inside \`unsafe { }\``],
  "address-of-temporary": ["E0745", () => "`&raw` needs a place, and this is a value that is about to go away"],
  "cast-to-wide-pointer": [
    "E0607",
    (from, to) => `${quoted(to)} needs a length or a table of methods beside its address, and ${quoted(from)} has none`,
  ],
  "transmute-sizes": [
    "E0512",
    (from, to, sizes) =>
      `\`transmute\` keeps the bytes, so ${quoted(from)} and ${quoted(to)} must be of one size, but ${sizes}`,
  ],
  "reference-to-packed": [
    "E0793",
    () => "this field of a packed struct may not be aligned, so no reference may lead to it; copy it, or use `&raw`",
  ],
  "method-safety-differs": [
    "E0053",
    (name, isUnsafe) =>
      `the trait says that \`${name}\` is ${isUnsafe ? "" : "not "}\`unsafe\`, and an impl must say the same`,
  ],
  "unsafe-main": ["E0580", () => "`main` cannot be `unsafe`; put an `unsafe { }` inside it"],
  "unsafe-inherent-impl": ["E0197", () => "only an impl of a trait can be `unsafe`"],
  "unsafe-denied": [null, () => "this program denies `unsafe_code`, and here is some"],
  "empty-union": [null, () => "a union needs at least one field"],
  "union-field-drops": [
    "E0740",
    (name) => `a union cannot know which field to drop, so \`${name}\` must be \`Copy\` or in a \`ManuallyDrop\``,
  ],
  "union-literal": ["E0784", () => "a union holds one field at a time, so give exactly one"],
  "union-pattern": [null, () => "a pattern for a union names exactly one field, and has no `..`"],
  "unknown-repr": [
    "E0552",
    (hint) => `\`${hint}\` is no representation; try \`C\`, \`packed\`, \`align(8)\` or \`u8\``,
  ],
  "invalid-alignment": ["E0589", () => "an alignment is a power of two, up to 2²⁹"],
  "misplaced-repr": ["E0517", (hint, place) => `\`repr(${hint})\` goes only on ${place}`],
  "packed-and-aligned": ["E0587", () => "a type cannot be both `packed` and `align`ed"],
  "null-dereferenced": [null, () => "this pointer is null, so following it is always undefined behaviour"],
  "write-through-shared": [
    null,
    () => "what a shared reference leads to must not change, whatever it is cast to; put the value in an `UnsafeCell`",
  ],
  "reference-behind-raw-pointer": [
    null,
    () => "this makes a reference to what a raw pointer leads to without saying so; write the `&` or `&mut`",
  ],
};
