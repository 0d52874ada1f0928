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

const isInteger = (type: string) => /^([iu](\d+|size)|\{integer\})$/.test(type);
const isFloat = (type: string) => /^(f\d+|\{float\})$/.test(type);

/** Whether a type is the one shown, or a literal that could become it. */
function fits(shown: string, type: string): boolean {
  return shown === type || (shown === "{integer}" && isInteger(type)) || (shown === "{float}" && isFloat(type));
}

/** The `Option` or `Result` that a type is, and the type of its value. */
function unwrapped(type: string): { wrapper: string; inner: string } | undefined {
  const [, option] = /^Option<(.*)>$/.exec(type) ?? [];
  if (option) return { wrapper: "Some", inner: option };
  const [, result] = /^Result<(.*), [^,]*>$/.exec(type) ?? [];
  return result ? { wrapper: "Ok", inner: result } : undefined;
}

function likelyRepair(expected: string, found: string): string | undefined {
  const [wanted, given] = [unwrapped(expected), unwrapped(found)];
  const target = /^&(?:mut )?(.*)/.exec(found)?.[1];
  if (expected === "String" && found === "&str") return "`.to_string()` makes one";
  if (expected === "char" && found === "&str") return "a `char` is written in single quotes";
  if (expected === "&str" && found === "char") return "a string is written in double quotes";
  if (expected.startsWith("&mut ") && (fits(found, expected.slice(5)) || fits(target ?? "", expected.slice(5))))
    return "borrow it with `&mut`";
  if (expected.startsWith("&") && fits(found, expected.slice(1))) return "borrow it with `&`";
  if ((expected === "&str" && found === "String") || (expected.startsWith("&[") && /^(Vec<|\[)/.test(found)))
    return "borrow it with `&`";
  if (target && fits(target, expected))
    return /^[A-Z]/.test(expected) ? "`.clone()` makes a value of your own" : "`*` gives what it refers to";
  if (isFloat(expected) && found === "{integer}") return "a number with a fraction needs a point, as in `1.0`";
  if (expected === "bool" && isInteger(found)) return "a number is not a condition, so compare it with something";
  if ([expected, found].every((type) => isInteger(type) || isFloat(type)) && !expected.startsWith("{")) {
    return `numbers are never converted unasked, so write \`as ${expected}\``;
  }
  if (wanted?.inner === "()" && found === "()") return `end with \`${wanted.wrapper}(())\`, or take away a last \`;\``;
  if (wanted && fits(found, wanted.inner)) return `wrap it in \`${wanted.wrapper}( )\``;
  if (given && expected !== "()" && fits(given.inner, expected))
    return "take the value out with `match`, `?` or `.unwrap()`";
  if (found.startsWith("fn ")) return "call the function with `( )`";
  if (expected === "()") return "end it with `;`, or declare a return type if it is the function's result";
  return found === "()" ? "a block whose last line ends in `;` has no other value" : undefined;
}

export function mismatchHint(expected: string, found: string): string {
  if (expected === found) return ", which only looks the same: no two closures or `impl Trait`s are one type";
  const repair = likelyRepair(expected, found);
  return repair ? `; ${repair}` : "";
}

const DERIVABLE = ["Debug", "Clone", "Copy", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash", "Default"];

function operandHint(left: string, right: string): string {
  if ([left, right].every((type) => isInteger(type) || isFloat(type))) return "; convert one side with `as`";
  return left.startsWith("&") === right.startsWith("&") ? "" : "; `*` gives what a reference refers to";
}

const OPERATORS = new Map(
  Object.entries({ Add: "+", Sub: "-", Mul: "*", Div: "/", Rem: "%", PartialEq: "==", PartialOrd: "<" }),
);

export function operatorHint(operator: string, type: string): string {
  if (operator === "+" && /^&(str|String)$/.test(type)) return "; the left side must be a `String`, or use `format!`";
  if (type.startsWith("&mut ")) return "; `*` gives what it refers to";
  const trait = /^[=!]=$/.test(operator) ? "PartialEq" : /^[<>]=?$/.test(operator) ? "PartialOrd" : undefined;
  return trait ? `, which would have to implement \`${trait}\`` : "";
}

export function unmetBound(type: string, trait: string): string {
  const [name] = trait.split("<");
  const argument = trait.slice(name.length + 1, -1);
  const operator = OPERATORS.get(name.replace(/Assign$/, ""));
  if (operator && argument && argument !== "_") {
    const written = name.endsWith("Assign") ? `${operator}=` : operator;
    const use = name.startsWith("Partial") ? "no comparison is" : `\`${written}\` is not`;
    return `${use} defined between \`${type}\` and \`${argument}\`${operandHint(type, argument)}`;
  }
  const explained: Record<string, string> = {
    Display: `\`${type}\` cannot be printed with \`{}\`; implement \`Display\` for it, or try \`{:?}\``,
    Sized: `the size of \`${type}\` is not known at compile time, so it must stand behind a reference or a \`Box\``,
    Iterator: `\`${type}\` is not an iterator`,
    Try: `\`?\` works on a \`Result\` or an \`Option\`, not on \`${type}\``,
    FromResidual: `this \`?\` may return ${argument.startsWith("Option") ? "`None`" : "an `Err`"} early, which does not fit the return type \`${type}\``,
    From: `there is no conversion from \`${argument}\` to \`${type}\``,
    FromIterator: `a \`${type}\` cannot be collected from items of the type \`${argument}\``,
    Sum: `items of the type \`${argument || type}\` cannot be summed to a \`${type}\``,
    Termination: `\`main\` must return \`()\`, an \`ExitCode\` or a \`Result\` of those, not \`${type}\``,
    SliceIndex: `an index must be a \`usize\` or a range, and a string's must be a range, but this is \`${type}\``,
    Send: `\`${type}\` cannot be sent to another thread`,
    Sync: `\`${type}\` cannot be shared between threads`,
  };
  if (Object.hasOwn(explained, name)) return explained[name];
  const missing = `\`${type}\` does not implement \`${trait}\``;
  if (isFloat(type) && ["Ord", "Eq", "Hash"].includes(trait))
    return `${missing}, because NaN equals nothing; \`total_cmp\` can order floats`;
  if (/^[A-Z]$/.test(type)) return `${missing}; if it is a type parameter, add the bound \`${type}: ${trait}\``;
  const isDerivable = DERIVABLE.includes(trait) && /^[A-Z]\w+$/.test(type) && type !== "String";
  return isDerivable ? `${missing}; \`#[derive(${trait})]\` may provide it` : missing;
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
