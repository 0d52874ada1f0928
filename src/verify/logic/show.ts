/** Terms as a reader of Rust would write them. */
import { widthOf } from "./arithmetic";
import { not, type Range, type Term } from "./term";

const LONGEST = 240;

const LEVELS = ["if", "or", "and", "compare", "|", "^", "&", "shift", "sum", "product", "as", "atom"];
const LEVEL_NAMES: Record<string, string> = {
  "<<": "shift",
  ">>": "shift",
  "+": "sum",
  "-": "sum",
  "*": "product",
  "/": "product",
  "%": "product",
};

const MIRRORED: Record<string, string> = { "==": "==", "!=": "!=", "<=": ">=", ">": "<" };

interface Shown {
  text: string;
  level: number;
}

function at(level: string, text: string): Shown {
  return { text, level: LEVELS.indexOf(level) };
}

function showConstant(value: bigint): string {
  for (const bits of [32n, 64n, 128n]) {
    if (value === (1n << bits) - 1n) return `u${bits}::MAX`;
    if (value === (1n << (bits - 1n)) - 1n) return `i${bits}::MAX`;
    if (value === -(1n << (bits - 1n))) return `i${bits}::MIN`;
  }
  return String(value);
}

class Printer {
  /** Terms share their parts, so the whole text could be far larger than the term. */
  private room = LONGEST;

  /** In parentheses, unless it binds at least as tightly as `level`. */
  operand(term: Term, level: number): string {
    const shown = this.show(term);
    return shown.level < level ? `(${shown.text})` : shown.text;
  }

  private show(term: Term): Shown {
    const { operator, args } = term;
    if (this.room-- <= 0) return at("atom", "…");
    switch (operator) {
      case "constant":
        return at("atom", term.isBoolean ? String(term.value === 1n) : showConstant(term.value as bigint));
      case "symbol":
      case "bound": {
        const indices = args.map((arg) => this.operand(arg, 0));
        return at(
          "atom",
          (term.name as string).replace(/@\d+/, "").replaceAll("#", () => indices.shift() ?? "#"),
        );
      }
      case "narrow":
        return this.show(args[0]);
      case "wrap": {
        const range = term.range as Range;
        const type = `${range.min < 0n ? "i" : "u"}${widthOf(range)}`;
        return at("as", `${this.operand(args[0], LEVELS.indexOf("as"))} as ${type}`);
      }
      case "=":
      case "<=":
        return this.comparison(operator === "=" ? "==" : "<=", args[0], args[1]);
      case "not":
        return this.negation(args[0]);
      case "and":
      case "or":
        return this.connection(operator, args);
      case "if": {
        const [condition, then, otherwise] = args.map((arg) => this.operand(arg, 0));
        return at("if", `if ${condition} { ${then} } else { ${otherwise} }`);
      }
      case "all": {
        const [index, start, end, body] = args.map((arg) => this.operand(arg, 0));
        return at("atom", `(${start}..${end}).all(|${index}| ${body})`);
      }
      default: {
        if (operator === "-" && args[0].value === 0n)
          return at("as", `-${this.operand(args[1], LEVELS.indexOf("atom"))}`);
        const level = LEVELS.indexOf(LEVEL_NAMES[operator] ?? operator);
        return { text: `${this.operand(args[0], level)} ${operator} ${this.operand(args[1], level + 1)}`, level };
      }
    }
  }

  private connection(operator: "and" | "or", parts: Term[]): Shown {
    const texts = parts.map((part) => this.operand(part, LEVELS.indexOf(operator)));
    return at(operator, texts.join(operator === "and" ? " && " : " || "));
  }

  private negation(term: Term): Shown {
    const { operator, args } = term;
    if (operator === "=" || operator === "<=") return this.comparison(operator === "=" ? "!=" : ">", args[0], args[1]);
    if (operator === "and" || operator === "or")
      return this.connection(operator === "and" ? "or" : "and", args.map(not));
    return at("as", `!${this.operand(term, LEVELS.indexOf("atom"))}`);
  }

  private comparison(operator: string, left: Term, right: Term): Shown {
    const variant = right.value === undefined ? undefined : left.labels?.[Number(right.value)];
    const level = LEVELS.indexOf("compare") + 1;
    if (variant && (operator === "==" || operator === "!=")) {
      return at("compare", `${this.operand(left, level)} is ${operator === "!=" ? "not " : ""}${variant}`);
    }
    const [first, second] = [this.operand(left, level), this.operand(right, level)];
    const isBackwards = left.value !== undefined;
    return at("compare", isBackwards ? `${second} ${MIRRORED[operator]} ${first}` : `${first} ${operator} ${second}`);
  }
}

export function showTerm(term: Term): string {
  const text = new Printer().operand(term, 0);
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
}
