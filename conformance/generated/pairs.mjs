/**
 * Programs of two operations on one value, each perhaps in a closure, and then a use of what the first one made.
 * They meet the corners of places, patterns and captures that a longer random program seldom isolates.
 */
import { Random } from "./random.mjs";

const uses = (place) => [
  `keep(${place})`,
  `keep(&${place})`,
  `keep(&mut ${place})`,
  `${place} = any()`,
  `let _ = ${place}`,
  `let _: _ = ${place}`,
  `let ref part = ${place}`,
  `match ${place} { _ => {} }`,
  `if let _ = ${place} {}`,
];

const matches = (place, ...patterns) =>
  patterns.flatMap((pattern) => [
    `if let ${pattern} = ${place} {}`,
    `match ${place} { ${pattern} => {} _ => {} }`,
    `match ${place} { ${pattern} if any() => {} _ => {} }`,
    `let (${pattern}) = ${place} else { loop {} }`,
  ]);

/** What may be done with a variable `v` of each type. A pattern calls its binding `part`. */
const OPERATIONS = {
  Pair: [
    ...["v", "v.a", "v.n"].flatMap(uses),
    ...matches("v", "Pair { n: 1, .. }", "Pair { a: part, n: 1, .. }", "Pair { b: ref mut part, .. }"),
    "v.n += 1",
    "keep(Pair { a: any(), ..v })",
  ],
  Loud: [...["v", "v.name"].flatMap(uses), ...matches("v", "Loud { name: part }", "Loud { name: ref part }")],
  Shape: [
    ...uses("v"),
    ...matches("v", "Shape::Dot", "Shape::Named(part)", "Shape::Both(ref mut part, 1)", "Shape::Both(ref part, _)"),
    ...matches("v", "Shape::Named(part) | Shape::Both(part, _)", "part @ Shape::Both(_, 2)"),
    ...matches("&mut v", "Shape::Named(part)"),
  ],
  "[String; 3]": [
    ...["v", "v[0]"].flatMap(uses),
    ...matches("v", "[part, ..]", "[_, part @ ..]", "[.., ref mut part]", "[_, _, _]"),
    "keep(v.len())",
  ],
  "&mut [String]": [...["v", "v[0]"].flatMap(uses), ...matches("v", "[part, ..]", "[_, part @ ..]", "[]")],
  "Box<(String, Option<String>, i32)>": [
    ...["v", "*v", "v.0", "v.2"].flatMap(uses),
    ...matches("v.1", "Some(part)", "None"),
  ],
  "&mut (String, Option<String>, &mut i32)": [
    ...["v", "*v", "v.0", "*v.2"].flatMap(uses),
    ...matches("v", "(_, Some(part), _)"),
    "let part: &mut _ = v",
  ],
};

/** A statement that leaves in `name` whatever the operation has made. */
function holding(name, operation) {
  if (operation.startsWith("keep(")) return `let ${name} = ${operation.slice("keep".length)};`;
  const bindsPart = operation.startsWith("let") && operation.includes("part");
  return `${operation}; let ${name} = ${bindsPart ? "part" : "()"};`;
}

export function generatePair(seed) {
  const random = new Random(seed);
  const type = random.pick(Object.keys(OPERATIONS));
  const statement = (name) => {
    const operation = random.pick(OPERATIONS[type]);
    return random.weighted([
      [6, holding(name, operation)],
      [3, `let ${name} = || { ${operation}; };`],
      [1, `let ${name} = || { || { ${operation}; }; };`],
      [1, `let ${name} = move || { ${operation}; };`],
    ]);
  };
  const head = random.weighted([
    [8, `fn f(mut v: ${type}) {`],
    [1, `fn f(v: ${type}) {`],
    [1, `fn f() { let mut v: ${type};`],
  ]);
  const body = [statement("first"), statement("second"), "keep(first);"].map((text) => ({ text }));
  return [{ text: head, body, end: "}" }, { text: "pub fn main() {}" }];
}
