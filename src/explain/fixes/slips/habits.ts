/** What Python, Java, JavaScript and C++ call things, and what Rust does. The checker picks among the candidates. */
import type { Expr } from "../../../syntax/ast";
import { sameSpan } from "../../../syntax/span";
import type { Site } from "../../sites/site";
import { isText } from "../../sites/types";
import { quote } from "../spelling";
import { type Offers, fallbacks, offer } from "./offer";
import { type Code, codeOf, loose, operand, plain, postfixed, put } from "./writing";

/** The keys and the values are lists. Keys are in lower case, without underscores. */
function table(entries: Record<string, string>): (name: string) => string[] {
  const byName = new Map(
    Object.entries(entries).flatMap(([keys, values]) => keys.split(" ").map((key) => [key, values.split(" ")])),
  );
  return (name) => byName.get(name.toLowerCase().replaceAll("_", "")) ?? [];
}

export const foreignNames = table({
  "int integer int32": "i32",
  "long int64": "i64",
  short: "i16",
  "byte uint8": "u8",
  "uint unsigned uint32": "u32",
  sizet: "usize",
  "float double number": "f64",
  boolean: "bool",
  character: "char",
  string: "String",
  void: "()",
  "null nil nullptr undefined": "None",
  this: "self",
  "list arraylist vector array": "Vec",
  optional: "Option",
  "map dict dictionary unorderedmap": "std::collections::HashMap",
  "set unorderedset": "std::collections::HashSet",
  "queue deque": "std::collections::VecDeque",
  error: "Err",
});

export const foreignMethods = table({
  "length size count": "len",
  "append add pushback addlast put enqueue concat": "push push_str push_back insert",
  push: "push_back insert",
  "popback removelast pop": "pop pop_back",
  "popleft poll dequeue shift": "pop_front",
  "appendleft unshift": "push_front",
  set: "insert",
  "erase delete discard": "remove",
  "empty isblank": "is_empty",
  "includes has haskey contains containskey": "contains contains_key",
  "upper touppercase toupper uppercase": "to_uppercase",
  "lower tolowercase tolower lowercase": "to_lowercase",
  "strip trimspace": "trim",
  lstrip: "trim_start",
  rstrip: "trim_end",
  "tostring str tostr": "to_string",
  "items entries entryset stream iterator": "iter",
  keyset: "keys",
  "tochararray characters": "chars",
  split: "split_whitespace",
  splitlines: "lines",
  replaceall: "replace",
  indexof: "find",
  equals: "eq",
  compareto: "cmp",
  copy: "clone",
  "reverse reversed": "rev",
  "tolist toarray": "collect to_vec",
  "front peek": "first",
  "back top peek": "last",
  "isdigit isnumeric": "is_ascii_digit",
  "isalpha isletter": "is_alphabetic",
  isalnum: "is_alphanumeric",
  isspace: "is_whitespace",
  isupper: "is_uppercase",
  islower: "is_lowercase",
  "pow power": "pow powi powf",
  "get value": "unwrap",
  "ispresent hasvalue": "is_some",
  orelse: "unwrap_or",
  some: "any",
  every: "all",
  addall: "extend",
});

/** Calls that Rust writes in another shape. `$0` is the receiver, and `$1` and `$2` are the arguments. */
const METHOD_SHAPES = new Map(
  Object.entries({
    "charAt at": ["$0.chars().nth($1).unwrap()", "$0[$1]"],
    "substring slice": ["&$0[$1..$2]", "$0[$1..$2].to_string()", "&$0[$1..]"],
    "indexOf index index_of": ["$0.iter().position(|item| *item == $1)"],
    equals: ["$0 == $1"],
    "getOrDefault get_or_default": ["$0.get($1).copied().unwrap_or($2)", "$0.get(&$1).copied().unwrap_or($2)"],
    join: ["$1.join($0)", "$0.iter().map(|item| item.to_string()).collect::<Vec<_>>().join($1)"],
    "reverse rev": ["$0.chars().rev().collect::<String>()"],
  }).flatMap(([names, shapes]) => names.split(" ").map((name) => [name, shapes])),
);

const FUNCTION_SHAPES = new Map(
  Object.entries({
    "str toString": ["$1.to_string()"],
    "int parseInt Integer.parseInt stoi": ["$1 as i32", '$1.trim().parse::<i32>().expect("this should be a number")'],
    "float parseFloat Double.parseDouble": ["$1 as f64", '$1.trim().parse::<f64>().expect("this should be a number")'],
    range: ["0..$1", "$1..$2", "($1..$2).step_by($3)"],
    enumerate: ["$1.iter().enumerate()", "$1.chars().enumerate()"],
    zip: ["$1.iter().zip(&$2)"],
    reversed: ["$1.iter().rev()", "$1.rev()"],
    sum: ["$1.iter().sum::<i32>()", "$1.iter().sum::<f64>()"],
    max: ["*$1.iter().max().unwrap()", "$1.iter().max().unwrap()"],
    min: ["*$1.iter().min().unwrap()", "$1.iter().min().unwrap()"],
    "strlen size": ["$1.len()"],
  }).flatMap(([names, shapes]) => names.split(" ").map((name) => [name, shapes])),
);

export function shaped(site: Site, call: Expr, shapes: string[], parts: (Expr | undefined)[]): Offers {
  const offers = shapes.map((shape) => {
    const used = [...shape.matchAll(/\$(\d)/g)].map(([, digit]) => Number(digit));
    if (Math.max(...used) !== parts.length - 1) return undefined;
    const text = shape.replace(/\$(\d)(\.\.|[.[]| as| \*)?/g, (_, digit: string, after = "") => {
      const code = codeOf(site, parts[Number(digit)] as Expr);
      if (after === " as" || after === " *") return operand(code) + after;
      return after && after !== ".." ? postfixed(code, after).text : code.text + after;
    });
    const code: Code = /^[&*]| as \w+$|^[^|]* == | \/ |^[^([]*\.\./.test(text) ? loose(text) : plain(text);
    return offer(`Write ${quote(text)}`, put(site, call, code));
  });
  return [offers[0], ...fallbacks(offers.slice(1))];
}

export function reshapedMethod(site: Site, name: string): Offers {
  const call = site.around("methodCall");
  return call ? shaped(site, call, METHOD_SHAPES.get(name) ?? [], [call.receiver, ...call.args]) : [];
}

/** `println!` with a placeholder for each value, in place of any way to print. */
export function asPrintln(site: Site, call: Expr & { args: Expr[] }, macro = "println"): Offers {
  const [first, ...rest] = call.args;
  const template = first?.kind === "literal" && first.literal.kind === "string" ? site.textOf(first) : undefined;
  const conversions = /%[-+0-9.]*l*[dsfciu]/g;
  const pieces = (expr: Expr): Expr[] =>
    expr.kind === "binary" && expr.operator === "+" && isText(site.typeOf(pieces(expr.left)[0]))
      ? [...pieces(expr.left), expr.right]
      : [expr];
  const isQuoted = (expr: Expr) => expr.kind === "literal" && expr.literal.kind === "string";
  const ways = ["{}", "{:?}"].map((placeholder) => {
    const isTemplate = template && (template.search(conversions) >= 0 || template.includes("{"));
    const words = call.args.map((arg) =>
      pieces(arg)
        .map((piece) => (isQuoted(piece) ? site.textOf(piece).slice(1, -1) : placeholder))
        .join(""),
    );
    const format = isTemplate ? template.replace(conversions, placeholder) : `"${words.join(" ")}"`;
    const values = isTemplate ? rest : call.args.flatMap(pieces).filter((piece) => !isQuoted(piece));
    return put(site, call, plain(`${macro}!(${[format, ...values.map((value) => site.textOf(value))].join(", ")})`));
  });
  return [offer(`Print with \`${macro}!\``, ...ways)];
}

const PRINTERS = /^(System\.out\.print(ln|f)?|console\.log|Console\.Write(Line)?|fmt\.Print(ln|f)|printf|puts)$/;

/** A call that begins with a name that Rust lacks, such as `len(v)`, `Math.sqrt(x)` or `System.out.println(x)`. */
export function foreignCall(site: Site): Offers {
  const call = site.expressions.findLast(
    (expr) =>
      (expr.kind === "call" || expr.kind === "methodCall") && expr.span.from === site.span.from && !expr.span.macro,
  );
  if (call?.kind !== "call" && call?.kind !== "methodCall") return [];
  const callee = site.textOf(call).split("(")[0].trim();
  if (PRINTERS.test(callee))
    return asPrintln(site, call, /(print|printf|Printf|Write)$/.test(callee) ? "print" : "println");
  const isFree = call.kind === "call" ? sameSpan(call.callee.span, site.span) : /^[Mm]ath\./.test(callee);
  const name = callee.replace(/^[Mm]ath\./, "");
  const parameters = call.args
    .slice(1)
    .map((_, index) => `$${index + 2}`)
    .join(", ");
  const methods =
    isFree && call.args.length > 0
      ? [name, ...foreignMethods(name)].map((method) => `$1.${method}(${parameters})`)
      : [];
  const typed =
    methods.length > 0 ? ["f64", "i32"].map((type) => `${type}::${name}($1${parameters && ", "}${parameters})`) : [];
  return shaped(
    site,
    call,
    [...(FUNCTION_SHAPES.get(callee) ?? FUNCTION_SHAPES.get(name) ?? []), ...methods, ...typed],
    [undefined, ...call.args],
  );
}
