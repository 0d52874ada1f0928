/** Seeded programs that are heavy on ownership. A program is a tree of `{ text, body?, end? }`, so that it can shrink. */
import { Expressions, NothingFits } from "./expressions.mjs";
import { Random } from "./random.mjs";
import { DESTRUCTURINGS, IN_SIGNATURES, ITEMS, LOOPS, MATCHES, STATEMENTS, TYPES } from "./vocabulary.mjs";

const TYPE_WEIGHTS = Object.entries(TYPES).map(([type, { weight }]) => [weight, type]);
const DEEPEST = 2;

class Generator extends Expressions {
  names = 0;
  depth = 0;
  /** The ways to leave the code at hand early. */
  jumps = [];
  functions = [];

  declare(type, mutable = false, gone = false) {
    const name = `v${this.names++}`;
    this.variables.push({ name, type, mutable, gone });
    return name;
  }

  bind(pattern, types) {
    const remaining = [...types];
    return pattern.replaceAll("%", () => this.declare(remaining.shift()));
  }

  statement(kinds = this.kinds()) {
    for (;;) {
      const count = this.variables.length;
      try {
        return this.random.weighted(kinds).call(this);
      } catch (error) {
        if (!(error instanceof NothingFits)) throw error;
        this.variables.length = count;
      }
    }
  }

  kinds() {
    const flat = [
      [9, this.let],
      [1, this.letLater],
      [1, this.destructure],
      [4, this.assign],
      [6, this.plain],
      [6, this.print],
      [1, this.drop],
      [3, this.callClosure],
      [3, this.callFunction],
      [0.5, this.jump],
    ];
    const nested = [
      [2, this.block],
      [2, this.if],
      [2, this.loop],
      [3, this.match],
      [2, this.closure],
      [1, this.passClosure],
    ];
    return this.depth < DEEPEST ? [...flat, ...nested] : flat;
  }

  /** `open` gives the text before the brace, and may declare variables for the body. */
  scoped(open, { end = "}", jumps = this.jumps, count = 1 + this.random.below(3), tail } = {}) {
    const outer = { length: this.variables.length, depth: this.depth, jumps: this.jumps };
    try {
      const text = open();
      this.depth++;
      this.jumps = jumps;
      const body = Array.from({ length: count }, () => this.statement());
      return { text, body, end: tail ? `${tail()}\n${end}` : end };
    } finally {
      this.variables.length = outer.length;
      this.depth = outer.depth;
      this.jumps = outer.jumps;
    }
  }

  let() {
    const type = this.random.weighted(TYPE_WEIGHTS);
    const value = this.value(type);
    const mutable = this.random.chance(0.7);
    const annotation = this.random.chance(0.2) ? `: ${type}` : "";
    return { text: `let ${mutable ? "mut " : ""}${this.declare(type, mutable)}${annotation} =~${value};` };
  }

  letLater() {
    const type = this.random.pick(["String", "i32", "&String", "&mut String", "Pair", "Guard"]);
    const mutable = this.random.chance(0.8);
    return { text: `let ${mutable ? "mut " : ""}${this.declare(type, mutable, true)}: ${type};` };
  }

  destructure() {
    const [template, pattern, ...types] = this.random.pick(DESTRUCTURINGS);
    const value = this.fill(template);
    return { text: `let ${this.bind(pattern, types)} =~${value};` };
  }

  assign() {
    const careless = this.isCareless;
    const isRefill = ({ text, variable }) => text === variable.name;
    const place = this.random.pick(
      this.places().filter((each) => careless || (each.mutable && (!each.variable.gone || isRefill(each)))),
    );
    if (!place) throw new NothingFits();
    const value = this.value(place.type);
    if (isRefill(place)) place.variable.gone = false;
    return { text: `${place.text} =~${value};` };
  }

  plain() {
    return { text: this.fill(this.random.pick(STATEMENTS)) };
  }

  anyType() {
    const place = this.random.pick(this.places());
    if (!place) throw new NothingFits();
    return place.type;
  }

  print() {
    return { text: `println!("{:?}",~${this.place(this.anyType())});` };
  }

  drop() {
    return {
      text: `${this.random.weighted([
        [5, "drop"],
        [1, "forever"],
      ])}(${this.value(this.anyType())});`,
    };
  }

  condition() {
    return this.fill(
      this.random.pick([
        "odd(#)",
        "odd(<<i32>>)",
        "odd(#) &&~odd(<<i32>>)",
        "!odd(#)",
        "odd(#) ||~<<String>>.is_empty()",
      ]),
    );
  }

  jump() {
    const jump = this.random.pick(this.jumps);
    if (!jump) throw new NothingFits();
    return { text: `if ${this.condition()} {~${this.fill(jump)};~}` };
  }

  block() {
    if (this.random.chance(0.7)) return this.scoped(() => "{");
    const type = this.random.weighted(TYPE_WEIGHTS);
    const block = this.scoped(() => "{", { end: "};", tail: () => this.value(type) });
    return { ...block, text: `let mut ${this.declare(type, true)} = {` };
  }

  if() {
    const then = this.scoped(() => `if ${this.condition()} {`);
    return this.random.chance(0.5) ? then : { text: "", body: [then, this.scoped(() => "else {")], end: "" };
  }

  loop() {
    const jumps = [...this.jumps, "break", "continue"];
    const counter = `n${this.names++}`;
    if (this.random.chance(0.2))
      return this.scoped(() => `let mut ${counter} = 0; while ${counter} < 2 { ${counter} += 1;`, { jumps });
    if (this.random.chance(0.2))
      return this.scoped(() => `let mut ${counter} = 0; loop { ${counter} += 1; if ${counter} > 2 { break; }`, {
        jumps,
      });
    const [template, type] = this.random.pick(LOOPS);
    const items = this.fill(template);
    return this.scoped(() => `for ${this.declare(type)} in~${items} {`, { jumps });
  }

  match() {
    const [template, ...patterns] = this.random.pick(MATCHES);
    const scrutinee = this.fill(template);
    const pattern = () => {
      const [text, ...types] = this.random.pick(patterns);
      return this.bind(text, types);
    };
    if (this.random.chance(0.1)) return { text: `let ${pattern()} =~${scrutinee} else { panic!() };` };
    if (this.random.chance(0.4)) return this.scoped(() => `if let ${pattern()} =~${scrutinee} {`);
    const guard = () => (this.random.chance(0.25) ? `~if ${this.condition()}` : "");
    const arms = Array.from({ length: 1 + this.random.below(2) }, () =>
      this.scoped(() => `${pattern()}${guard()} => {`, { count: 1 }),
    );
    return {
      text: `match~${scrutinee} {`,
      body: [...arms, this.scoped(() => "_ => {", { count: this.random.below(2) })],
      end: "}",
    };
  }

  closure() {
    const result = this.random.chance(0.3) ? this.random.pick(["i32", "String", "&String", "&mut String"]) : undefined;
    const head = this.random.chance(0.25) ? "move ||" : "||";
    const closure = this.scoped(() => "", {
      end: "};",
      jumps: [],
      count: this.random.below(2) + (result ? 0 : 1),
      tail: result && (() => this.value(result)),
    });
    return { ...closure, text: `let ${this.isCareless ? "" : "mut "}${this.declare("closure")} =~${head} {` };
  }

  callClosure() {
    const closure = this.random.pick(this.variables.filter(({ type }) => type === "closure"));
    if (!closure) throw new NothingFits();
    return { text: `${closure.name}();` };
  }

  passClosure() {
    const options = { end: "});", jumps: [], count: 1 };
    if (this.random.chance(0.3))
      return this.scoped(() => `visit(${this.value("&String")},~|${this.declare("&String")}| {`, options);
    const receiver = this.random.weighted([
      [1, "call"],
      [3, "call_mut"],
      [3, "call_once"],
      [0.5, "forever"],
    ]);
    return this.scoped(() => `${receiver}(~${this.random.chance(0.2) ? "move " : ""}|| {`, options);
  }

  callFunction() {
    const callee = this.random.pick(this.functions);
    if (!callee) throw new NothingFits();
    const args = callee.params.map((type) => this.value(type)).join(",~");
    return { text: `let mut ${this.declare(callee.result, true)} =~${callee.name}(${args});` };
  }

  function() {
    const { random } = this;
    const types = Object.keys(IN_SIGNATURES);
    const result = random.pick(types);
    const params = [result, random.pick(["&String", "&mut String", "&mut Pair"]), random.pick(types)].slice(
      0,
      2 + random.below(2),
    );
    const name = `f${this.names++}`;
    const named = (type, choices) => IN_SIGNATURES[type].replaceAll("'_", () => random.weighted(choices));
    const inParameter = [
      [12, "'a"],
      [2, "'b"],
      [1, "'_"],
    ];
    const open = () => {
      const list = params.map((type) => `mut ${this.declare(type, true)}: ${named(type, inParameter)}`).join(",~");
      return `fn ${name}<'a, 'b${random.chance(0.3) ? ": 'a" : ""}>(${list}) -> ${named(result, [
        [20, "'a"],
        [1, "'b"],
        [1, "'static"],
      ])} {`;
    };
    const tail = () => (random.chance(0.5) ? this.variables[0].name : asTail(this.value(result)));
    const item = this.scoped(open, { jumps: [`return <<${result}>>`], count: random.below(3), tail });
    this.functions.push({ name, params, result });
    return item;
  }

  /** A function that returns a closure over its parameters. */
  closureMaker() {
    const { random } = this;
    const types = Object.keys(IN_SIGNATURES);
    const result = random.pick(["i32", "String", "&String", "&String", "&mut String", "Option<&String>", "View"]);
    const named = (type) => IN_SIGNATURES[type].replaceAll("'_", "'a");
    const bound = `'a + ${random.pick(["Fn", "FnMut", "FnOnce"])}() -> ${named(result)}`;
    const [returned, before, after] = random.pick([
      [`impl ${bound}`, "", ""],
      [`impl ${bound}`, "return ", ";"],
      [`Box<dyn ${bound}>`, "Box::new(", ")"],
    ]);
    const open = () => {
      const params = [result, "&String", random.pick(types)].map(
        (type) => `mut ${this.declare(type, true)}: ${named(type)}`,
      );
      return `fn f${this.names++}<'a>(${params.join(",~")}) -> ${returned} {`;
    };
    const tail = () => `${before}${random.chance(0.4) ? "move " : ""}||~${this.value(result)}${after}`;
    return this.scoped(open, { jumps: [], count: 0, tail });
  }

  program() {
    const items = this.random.chance(0.3) ? [this.statement([[1, this.function]])] : [];
    this.jumps = ["return"];
    const body = Array.from({ length: 3 }, () => this.statement([[1, this.let]]));
    for (let count = 2 + this.random.below(6); count > 0; count--) body.push(this.statement());
    // Only a later use turns most conflicts into errors.
    for (let count = this.random.below(3); count > 0; count--)
      body.push(
        this.statement([
          [1, this.print],
          [0.01, this.let],
        ]),
      );
    this.variables = [];
    if (this.random.chance(0.15)) items.push(this.statement([[1, this.closureMaker]]));
    return [...items, { text: "pub fn main() {", body, end: "}" }];
  }
}

/** An `if` or `match` that is a function's whole result needs no parentheses. */
function asTail(expression) {
  const inner = /^\(((?:if|match) .*)\)$/.exec(expression)?.[1];
  let depth = 0;
  for (const character of inner ?? "") {
    if (character === "(") depth++;
    // As in `(match ..).method()`, whose outer two are no pair.
    if (character === ")" && --depth < 0) return expression;
  }
  return inner ?? expression;
}

function breakLines(nodes, random, share) {
  const settle = (text) => text?.replace(/~(\.?)/g, (_, dot) => (random.chance(share) ? `\n${dot}` : dot || " "));
  return nodes.map(({ text, body, end }) => ({
    text: settle(text),
    body: body && breakLines(body, random, share),
    end: settle(end),
  }));
}

export function generate(seed) {
  const random = new Random(seed);
  return breakLines(new Generator(random).program(), random, random.pick([0, 0.5]));
}

function linesOf(nodes, indent) {
  const indented = (text) => (text ? text.split("\n").map((line) => indent + line) : []);
  return nodes.flatMap(({ text, body = [], end }) => [
    ...indented(text),
    ...linesOf(body, text ? `${indent}    ` : indent),
    ...indented(end),
  ]);
}

export function sourceOf(program) {
  const code = linesOf(program, "").join("\n");
  const items = Object.keys(ITEMS).filter((name) => new RegExp(`\\b${name}\\b`).test(code));
  return `${[code, ...items.map((name) => ITEMS[name])].join("\n")}\n`;
}
