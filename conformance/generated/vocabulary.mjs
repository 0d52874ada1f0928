/**
 * The types, expressions and statements that programs are made of.
 * In a template, `<<T>>` is any expression of type T, `<<=T>>` a place of that type, and `<<!T>>` a place to change.
 * A `#` is a small number, and a `~` is where a line may break.
 */

/** The items that a program gets if it mentions their names. */
export const ITEMS = {
  Pair: `#[derive(Debug, Clone)] struct Pair { a: String, b: String, n: i32 }
impl Pair { fn left(&self) -> &String { &self.a } fn right_mut(&mut self) -> &mut String { &mut self.b } }
impl Pair { fn set(&mut self, n: i32) { self.n = n; } fn into_left(self) -> String { self.a } }`,
  Guard: `#[derive(Debug)] struct Guard<'a>(&'a String);
impl Drop for Guard<'_> { fn drop(&mut self) { println!("guard {}", self.0); } }`,
  Loud: `#[derive(Debug)] struct Loud { name: String }
impl Drop for Loud { fn drop(&mut self) { println!("drop {}", self.name); } }`,
  View: `#[derive(Debug, Clone, Copy)] struct View<'a> { text: &'a String }
impl<'a> View<'a> { fn long(&self) -> &'a String { self.text } fn short(&self) -> &String { self.text } }`,
  Editor: `#[derive(Debug)] struct Editor<'a> { text: &'a mut String }`,
  Shape: `#[derive(Debug)] enum Shape { Dot, Named(String), Both(String, i32) }`,
  Rc: `use std::rc::Rc;`,
  Cell: `use std::cell::Cell;`,
  RefCell: `use std::cell::RefCell;`,
  word: `fn word(n: i32) -> String { format!("w{n}") }`,
  odd: `fn odd(n: i32) -> bool { n % 2 != 0 }`,
  either: `fn either<'a>(a: &'a String, b: &'a String) -> &'a String { if a.len() > b.len() { a } else { b } }`,
  former: `fn former<'a>(a: &'a String, _b: &String) -> &'a String { a }`,
  pass: `fn pass<T>(value: T) -> T { value }`,
  keep: `fn keep<T>(_value: T) {}`,
  any: `fn any<T>() -> T { loop {} }`,
  frozen: `fn frozen(text: &mut String) -> &String { text }`,
  grow: `fn grow(text: &mut String, by: &String) { text.push_str(&by[..1]); }`,
  store: `fn store<'a>(slot: &mut &'a String, text: &'a String) { *slot = text; }`,
  forever: `fn forever<T: 'static>(_value: T) {}`,
  call: `fn call(f: impl Fn()) { f() }`,
  call_mut: `fn call_mut(mut f: impl FnMut()) { f(); f() }`,
  call_once: `fn call_once(f: impl FnOnce()) { f() }`,
  visit: `fn visit(text: &String, mut f: impl FnMut(&String)) { f(text) }`,
};

/** `parts` are the places within a place `$`. A part that is `fixed` cannot be moved out, and a `shared` one not changed. */
const part = (text, type, limits = {}) => ({ text, type, ...limits });
const shared = { fixed: true, shared: true };
const fixed = { fixed: true };
const unique = { fixed: true, unique: true };

export const TYPES = {
  i32: {
    weight: 2,
    copy: true,
    simple: "#",
    makers: ["<<=String>>.len() as i32", "<<=Vec<i32>>>.len() as i32", "(<<i32>> +~<<i32>>) % 7"],
  },
  String: {
    weight: 6,
    simple: "word(#)",
    makers: [
      "<<=String>>~.clone()",
      "<<Pair>>~.into_left()",
      "pass(<<String>>)",
      "std::mem::take(<<&mut String>>)",
      "(<<String>> +~<<&String>>)",
    ],
  },
  "Vec<i32>": {
    weight: 2,
    simple: "vec![#, #]",
    makers: ["vec![<<i32>>,~<<i32>>]"],
    parts: [part("$[0]", "i32", fixed)],
  },
  "Vec<String>": {
    weight: 2,
    simple: "vec![word(#), word(#)]",
    makers: ["vec![<<String>>,~<<String>>]"],
    parts: [part("$[0]", "String", fixed), part("$[1]", "String", fixed)],
  },
  "[String; 2]": {
    weight: 1,
    simple: "[word(#), word(#)]",
    makers: ["[<<String>>,~<<String>>]"],
    parts: [part("$[1]", "String", fixed)],
  },
  "Box<String>": {
    weight: 1,
    simple: "Box::new(word(#))",
    makers: ["Box::new(<<String>>)"],
    parts: [part("(*$)", "String")],
  },
  "Box<Pair>": { weight: 1, simple: "Box::new(<<Pair>>)", parts: [part("(*$)", "Pair")] },
  "Option<String>": {
    weight: 2,
    simple: "Some(word(#))",
    makers: ["Some(<<String>>)", "None::<String>", "<<!Option<String>>>.take()"],
  },
  Shape: { weight: 1, simple: "Shape::Named(word(#))", makers: ["Shape::Dot", "Shape::Both(<<String>>,~<<i32>>)"] },
  Pair: {
    weight: 3,
    simple: "(Pair { a: word(#), b: word(#), n: # })",
    makers: ["(Pair { a: <<String>>,~b: <<String>>,~n: <<i32>> })", "(Pair { a: <<String>>,~..<<=Pair>> })"],
    parts: [part("$.a", "String"), part("$.b", "String"), part("$.n", "i32")],
  },
  Loud: {
    weight: 1,
    simple: "(Loud { name: word(#) })",
    makers: ["(Loud { name: <<String>> })"],
    parts: [part("$.name", "String", fixed)],
  },
  "(String, &String)": {
    weight: 1,
    simple: "(<<String>>,~<<&String>>)",
    parts: [part("$.0", "String"), part("$.1", "&String")],
  },
  "Rc<String>": {
    weight: 1,
    simple: "Rc::new(word(#))",
    makers: ["Rc::clone(&<<=Rc<String>>>)"],
    parts: [part("(*$)", "String", shared)],
  },
  "RefCell<String>": { weight: 1, simple: "RefCell::new(word(#))" },
  "&i32": {
    weight: 1,
    copy: true,
    simple: "(&#)",
    makers: ["(&<<=i32>>)", "(&<<=i32>>)"],
    parts: [part("(*$)", "i32", shared)],
  },
  "&mut i32": { weight: 1, simple: "(&mut <<!i32>>)", parts: [part("(*$)", "i32", unique)] },
  "&String": {
    weight: 5,
    copy: true,
    simple: "(&<<=String>>)",
    makers: [
      "(&word(#))",
      "either(<<&String>>,~<<&String>>)",
      "former(<<&String>>,~<<&String>>)",
      "frozen(<<&mut String>>)",
      "<<=Pair>>~.left()",
      "<<=View>>~.long()",
      "<<=View>>~.short()",
      "<<=Vec<String>>>~.first()~.unwrap()",
      "<<=Option<String>>>~.as_ref()~.unwrap_or(<<&String>>)",
      "(&*<<=RefCell<String>>>.borrow())",
    ],
    parts: [part("(*$)", "String", shared)],
  },
  "&mut String": {
    weight: 4,
    simple: "(&mut <<!String>>)",
    makers: ["<<!Pair>>~.right_mut()", "pass(<<&mut String>>)", "<<!Option<String>>>~.get_or_insert(<<String>>)"],
    parts: [part("(*$)", "String", unique)],
  },
  "&Pair": { weight: 1, copy: true, simple: "(&<<=Pair>>)", parts: [part("(*$)", "Pair", shared)] },
  "&mut Pair": { weight: 1, simple: "(&mut <<!Pair>>)", parts: [part("(*$)", "Pair", unique)] },
  "&mut Vec<i32>": { weight: 1, simple: "(&mut <<!Vec<i32>>>)", parts: [part("(*$)", "Vec<i32>", unique)] },
  "&mut [String]": { weight: 1, simple: "(&mut <<!Vec<String>>>[..])", parts: [part("$[0]", "String", unique)] },
  "&mut &String": { weight: 1, simple: "(&mut <<!&String>>)", parts: [part("(*$)", "&String", unique)] },
  "&&mut String": {
    weight: 0.5,
    copy: true,
    simple: "(&<<=&mut String>>)",
    parts: [part("(*$)", "&mut String", shared)],
  },
  "Option<&String>": {
    weight: 1,
    copy: true,
    simple: "None::<&String>",
    makers: ["Some(<<&String>>)", "<<=Option<String>>>.as_ref()"],
  },
  "Vec<&String>": {
    weight: 1,
    simple: "Vec::<&String>::new()",
    makers: ["vec![<<&String>>]", "<<=Vec<String>>>.iter()~.collect::<Vec<_>>()"],
  },
  "Cell<&String>": { weight: 0.5, simple: "Cell::new(<<&String>>)" },
  "std::slice::Iter<String>": { weight: 0.5, simple: "<<=Vec<String>>>.iter()" },
  "Box<dyn std::fmt::Debug>": {
    weight: 0.5,
    simple: "(Box::new(<<String>>) as Box<dyn std::fmt::Debug>)",
    makers: ["(Box::new(<<&String>>) as Box<dyn std::fmt::Debug>)"],
  },
  Guard: { weight: 2, simple: "Guard(<<&String>>)", parts: [part("$.0", "&String")] },
  View: { weight: 1, copy: true, simple: "(View { text: <<&String>> })", parts: [part("$.text", "&String")] },
  Editor: { weight: 1, simple: "(Editor { text: <<&mut String>> })", parts: [part("$.text", "&mut String")] },
};

export const STATEMENTS = [
  "<<!String>>~.push('+');",
  "<<!String>>~.push_str(&<<&String>>[..1]);",
  "grow(<<&mut String>>,~<<&String>>);",
  "<<!i32>> +=~<<i32>>;",
  "<<!Vec<i32>>>~.push(<<i32>>);",
  "<<!Vec<String>>>~.push(<<String>>);",
  "<<!Vec<&String>>>~.push(<<&String>>);",
  "<<!Pair>>~.set(<<i32>>);",
  "<<=Cell<&String>>>.set(<<&String>>);",
  "<<!std::slice::Iter<String>>>.next();",
  "store(<<&mut &String>>,~<<&String>>);",
  "std::mem::swap(<<&mut String>>,~<<&mut String>>);",
  "let _ = <<=String>>;",
];

/** Each pattern's `%`s become variables of the types that follow it. */
export const MATCHES = [
  ["<<=Option<String>>>", ["Some(%)", "String"], ["Some(ref %)", "&String"], ["Some(_)"], ["None"]],
  ["<<!Option<String>>>", ["Some(ref mut %)", "&mut String"], ["None"]],
  ["&<<=Option<String>>>", ["Some(%)", "&String"], ["None"]],
  ["&mut <<!Option<String>>>", ["Some(%)", "&mut String"], ["None"]],
  ["<<Option<&String>>>", ["Some(%)", "&String"]],
  ["<<=Shape>>", ["Shape::Named(%)", "String"], ["Shape::Both(ref %, %)", "&String", "i32"], ["Shape::Dot"]],
  ["&mut <<!Shape>>", ["Shape::Both(%, %)", "&mut String", "&mut i32"], ["Shape::Named(%)", "&mut String"]],
  ["<<=Pair>>", ["Pair { a: %, n: 1, .. }", "String"], ["Pair { a: ref %, b: %, n: 2..=5 }", "&String", "String"]],
  ["<<!Vec<String>>>[..]", ["[ref mut %, ref %]", "&mut String", "&String"], ["[.., ref %]", "&String"]],
  ["<<=i32>>", ["1"], ["% @ 2..=4", "i32"]],
  ["<<!Vec<String>>>.pop()", ["Some(%)", "String"]],
];

export const DESTRUCTURINGS = [
  ["<<=Pair>>", "Pair { a: %, b: ref %, .. }", "String", "&String"],
  ["<<&mut Pair>>", "Pair { a: %, b: %, n: % }", "&mut String", "&mut String", "&mut i32"],
  ["<<=[String; 2]>>", "[%, _]", "String"],
  ["<<![String; 2]>>", "[ref mut %, %]", "&mut String", "String"],
  ["<<=(String, &String)>>", "(%, %)", "String", "&String"],
];

export const LOOPS = [
  ["0..2", "i32"],
  ["<<Vec<String>>>", "String"],
  ["&<<=Vec<String>>>", "&String"],
  ["<<!Vec<String>>>.iter_mut()", "&mut String"],
  ["<<=Vec<i32>>>.iter()", "&i32"],
  ["<<!Vec<String>>>.drain(1..)", "String"],
];

/** The types that functions take and return, with `'_` where a lifetime may be named. */
export const IN_SIGNATURES = {
  String: "String",
  Pair: "Pair",
  i32: "i32",
  "&String": "&'_ String",
  "&mut String": "&'_ mut String",
  "&Pair": "&'_ Pair",
  "&mut Pair": "&'_ mut Pair",
  "&mut &String": "&'_ mut &'_ String",
  "Option<&String>": "Option<&'_ String>",
  "Vec<&String>": "Vec<&'_ String>",
  View: "View<'_>",
  Editor: "Editor<'_>",
  Guard: "Guard<'_>",
};
