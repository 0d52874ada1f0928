/** Turns of phrase that several messages share. */
import type { NameAdvice } from "../../resolve/advice";
import type { MemberCause } from "../../types/infer/failed-lookup";
import type { Obstacle } from "../../types/items/objects";

/** For each kind of problem: rustc's code, and our words. */
export type Wording<Table> = {
  [Kind in keyof Table]: [code: string | null, say: (...facts: Table[Kind] & unknown[]) => string];
};

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

export function listed(names: string[]): string {
  const quoted = names.map((name) => `\`${name}\``);
  return quoted.length > 1 ? `${quoted.slice(0, -1).join(", ")} and ${quoted.at(-1)}` : quoted.join("");
}

export function memberHint(name: string, cause: MemberCause | undefined): string {
  switch (cause?.kind) {
    case "unimported":
      return ` in scope; import the trait \`${cause.trait}\` with \`use\``;
    case "unmet-bound":
      return `, because ${unmetBound(cause.type, cause.trait)}`;
    case "needs-iterator":
      return "; iterators have one, so call `.iter()` or `.into_iter()` first";
    case "needs-unwrapping":
      return "; the value inside has one, so take it out first, with `match`, `?` or `.unwrap()`";
    case "is-field":
      return `; \`${name}\` is a field, so leave out the \`()\``;
    case "takes-no-self":
      return `; \`${name}\` takes no \`self\`, so it is called as \`Type::${name}()\``;
    default:
      return "";
  }
}

export function mismatchHint(expected: string, found: string): string {
  const isNumber = (type: string) => /^[iuf](\d+|size)$/.test(type);
  if (expected === "String" && found === "&str") return "; `.to_string()` makes one";
  if (expected === `&${found}` || (expected === "&str" && found === "String")) return "; borrow it with `&`";
  if (expected === `&mut ${found}`) return "; borrow it with `&mut`";
  if (found === `&${expected}` || found === `&mut ${expected}`) return "; `*` gives what it refers to";
  if (isNumber(expected) && isNumber(found))
    return `; numbers are never converted unasked, so write \`as ${expected}\``;
  return found === "()" ? "; a block whose last line ends in `;` has no other value" : "";
}

const DERIVABLE = ["Debug", "Clone", "Copy", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash", "Default"];

export function unmetBound(type: string, trait: string): string {
  const [name] = trait.split("<");
  const explained: Record<string, string | undefined> = {
    Display: `\`${type}\` cannot be printed with \`{}\`; implement \`Display\` for it, or try \`{:?}\``,
    Sized: `the size of \`${type}\` is not known at compile time, so it must stand behind a reference or a \`Box\``,
    Iterator: `\`${type}\` is not an iterator`,
    Try: `\`?\` works on a \`Result\` or an \`Option\`, not on \`${type}\``,
    FromResidual: `this \`?\` may return early with a failure, which a function that returns \`${type}\` cannot do`,
    SliceIndex: `an index must be a \`usize\` or a range, and a string's must be a range, but this is \`${type}\``,
    Send: `\`${type}\` cannot be sent to another thread`,
    Sync: `\`${type}\` cannot be shared between threads`,
  };
  const advice = DERIVABLE.includes(trait) && /^[A-Z]\w+$/.test(type) ? `; \`#[derive(${trait})]\` may provide it` : "";
  return explained[name] ?? `\`${type}\` does not implement \`${trait}\`${advice}`;
}

export const OBSTACLES: Record<Obstacle, string> = {
  sized: "requires `Sized`",
  "self-in-supertrait": "passes `Self` to a supertrait",
  constant: "is an associated constant",
  "no-self": "has no `self` parameter",
  generic: "is generic",
  "mentions-self": "takes or returns another `Self`",
};

/** Names that other languages use, with Rust's. */
const FOREIGN_NAMES = new Map(
  Object.entries({
    int: "i32",
    long: "i64",
    float: "f64",
    double: "f64",
    boolean: "bool",
    string: "String",
    void: "()",
    True: "true",
    False: "false",
    null: "None",
    nil: "None",
    this: "self",
  }),
);

export function notInScope(sort: string, name: string, advice?: NameAdvice): string {
  const missing = `no ${sort} named \`${name}\` is in scope here`;
  const spelling = FOREIGN_NAMES.get(name) ?? (advice && "write" in advice ? advice.write : undefined);
  if (spelling) return `${missing}; did you mean \`${spelling}\`?`;
  return advice && "use" in advice ? `${missing}; add \`use ${advice.use};\`` : missing;
}
