/** Makes an expression have another type, where it stands. */
import type { Expr } from "../../../syntax/ast";
import { type Type, STR, lastArg, refTo } from "../../../types/type";
import type { Site } from "../../sites/site";
import * as is from "../../sites/types";
import { together } from "../edits";
import type { Proposal } from "../repair";
import { quote } from "../spelling";
import { type Conversion, COPIES, conversionsBetween, unwrappings } from "./conversions";
import { costing, offer } from "./offer";
import { castTo, codeOf, declareMutable, plain, postfixed, prefixed, put, spell } from "./writing";

/** The same value as a literal of the other type. */
function literalAs(site: Site, expr: Expr, expected: Type): string | undefined {
  const { text } = codeOf(site, expr);
  const target =
    expr.kind === "borrow" && expected.kind === "ref" ? literalAs(site, expr.operand, lastArg(expected)) : undefined;
  if (target) return `&${target}`;
  const literal = expr.kind === "unary" ? expr.operand : expr;
  if (literal.kind !== "literal" || expr.span.macro) return undefined;
  const inner = text.slice(1, -1);
  switch (literal.literal.kind) {
    case "int":
      if (expected.kind === "bool") return { 0: "false", 1: "true" }[text];
      if (is.isStrSlice(expected)) return `"${text}"`;
      if (is.isInteger(expected)) return text.replace(/_?[iu](\d+|size)$/, "");
      return is.isFloat(expected) && /^-?[\d_]+$/.test(text) ? `${text}.0` : undefined;
    case "float":
      return is.isInteger(expected) && /\.0*$/.test(text) ? text.replace(/\.0*$/, "") : undefined;
    case "char":
      if (expected.kind === "int") return expected.def.name === "u8" ? `b${text}` : undefined;
      return is.fits(site, expected, refTo(STR)) ? `"${inner === '"' ? '\\"' : inner}"` : undefined;
    case "string":
      if (is.isNumber(expected)) return /^-?\d+(\.\d+)?$/.test(inner) ? inner : undefined;
      return expected.kind === "char" && [...literal.literal.value].length === 1
        ? `'${inner === "'" ? "\\'" : inner}'`
        : undefined;
    default:
      return undefined;
  }
}

/** `println!` shows its text, and gives nothing. */
function inPlaceOfPrinting(site: Site, call: Expr): Proposal[] {
  const printer = /^print(ln)?!\(/;
  const text = site.textOf(call);
  if (!printer.test(text)) return [];
  const formatter = site.fn?.name === "fmt" ? site.fn.item.params.at(1) : undefined;
  const [title, start] = formatter
    ? ["Write to the formatter with `write!`", `write!(${site.textOf(formatter.pattern)}, `]
    : ["Make the text with `format!`", "format!("];
  return [offer(title, put(site, call, plain(text.replace(printer, () => start))))];
}

/** Undoing what was written is simpler than adding its opposite. */
function undoings(site: Site, expr: Expr, expected: Type): Proposal[] {
  if (expr.span.macro) return inPlaceOfPrinting(site, expr);
  const keep = (title: string, inner: Expr) => offer(title, put(site, expr, codeOf(site, inner)));
  if (expr.kind === "deref") return [keep("Remove the `*`", expr.operand)];
  if (expr.kind === "try") return [keep("Remove the `?`", expr.operand)];
  if (expr.kind === "array" && is.isStd(expected, "Vec"))
    return [offer("Make it a `Vec` with `vec!`", put(site, expr, plain(`vec!${site.textOf(expr)}`)))];
  if (expr.kind === "call" && /^(Some|Ok|String::from)$/.test(site.textOf(expr.callee)) && expr.args.length === 1) {
    return is.fits(site, site.typeOf(expr.args[0]), expected)
      ? [keep(`Remove the \`${site.textOf(expr.callee)}( )\``, expr.args[0])]
      : [];
  }
  if (expr.kind === "methodCall" && /^(to_string|to_owned|unwrap|as_str|clone)$/.test(expr.method.ident.name)) {
    const isUndone = is.fits(site, site.typeOf(expr.receiver), expected);
    return isUndone ? [keep(`Remove the \`.${expr.method.ident.name}()\``, expr.receiver)] : [];
  }
  if (expr.kind !== "borrow") return [];
  const isPart = ["field", "index", "deref"].includes(expr.operand.kind) && !is.hasTrait(site, expected, "copy");
  if (isPart && expected.kind !== "ref") {
    return [
      costing(
        COPIES,
        offer(
          "Make a copy of your own with `.clone()`",
          put(site, expr, postfixed(codeOf(site, expr.operand), ".clone()")),
        ),
      ),
    ];
  }
  if (expected.kind !== "ref" || !expected.def.mutable || expr.mutable || site.typeOf(expr.operand).kind === "ref")
    return [keep(`Remove the \`&${expr.mutable ? "mut" : ""}\``, expr.operand)];
  const edits = put(site, expr, prefixed("&mut ", codeOf(site, expr.operand)));
  return [offer("Borrow it with `&mut`", [...edits, ...declareMutable(site, expr)])];
}

export function applying(site: Site, expr: Expr, { title, cost, apply }: Conversion): Proposal {
  const code = apply(codeOf(site, expr));
  const edits = [...put(site, expr, code), ...(code.text.startsWith("&mut") ? declareMutable(site, expr) : [])];
  const text = site.textOf(expr);
  const subject = text.length <= LONGEST_SUBJECT && !text.includes("\n") ? quote(text) : "it";
  const worded = title.replace(/\bit\b/, () => subject);
  return { ...offer(worded[0].toUpperCase() + worded.slice(1), edits), cost };
}

const LONGEST_SUBJECT = 24;

/** `Some("a")` for an `Option<String>` is mended inside its parentheses. */
function withinConstructor(site: Site, expr: Expr, expected: Type): Proposal[] | undefined {
  if (expr.kind !== "call" || site.typeOf(expr).def !== expected.def || !is.contentOf(expected)) return undefined;
  const position = ["Some", "Ok", "Err"].indexOf(site.textOf(expr.callee));
  return position >= 0 && expr.args.length === 1
    ? convert(site, expr.args[0], expected.args[position === 2 ? 1 : 0])
    : undefined;
}

function hasQuotient(expr: Expr): boolean {
  if (expr.kind !== "binary") return false;
  return expr.operator === "/" || (/^[-+*]$/.test(expr.operator) && [expr.left, expr.right].some(hasQuotient));
}

/** `(a / b + 1) as f64` would compile, but the fraction is lost before the conversion. */
function withinQuotient(site: Site, expr: Expr, expected: Type): Proposal[] | undefined {
  if (expr.kind !== "binary" || !hasQuotient(expr) || !is.isFloat(expected) || !is.isInteger(site.typeOf(expr)))
    return undefined;
  const sides = [expr.left, expr.right].map((side) => {
    if (side.kind === "cast") return put(site, side, castTo(codeOf(site, side.operand), spell(site, expected)));
    return convert(site, side, expected).at(0)?.ways[0];
  });
  return [offer(`Convert both sides to \`${spell(site, expected)}\` before dividing`, together(...sides))];
}

function asDuration(site: Site, amount: Expr, duration: Type): Proposal[] {
  const { text } = codeOf(site, amount);
  return Object.entries({ milliseconds: "from_millis", seconds: "from_secs" }).map(([unit, maker]) => {
    const calls = [text, `${text} as u64`].map((number) => plain(`${spell(site, duration)}::${maker}(${number})`));
    return offer(`Take it as ${unit}, with \`Duration::${maker}\``, ...calls.map((call) => put(site, amount, call)));
  });
}

/** Every way to make an expression have the expected type, where it stands. */
export function convert(site: Site, expr: Expr, expected: Type, found = site.typeOf(expr)): Proposal[] {
  const literal = literalAs(site, expr, expected);
  if (literal) return [offer(`Write ${quote(literal)}`, put(site, expr, plain(literal)))];
  if (is.isStd(expected, "Duration") && is.isInteger(found)) return asDuration(site, expr, expected);
  if (is.isStd(expected, "Result") && site.textOf(expr) === "Ok")
    return [offer("Write `Ok(())`", put(site, expr, plain("Ok(())")))];
  const inner = withinConstructor(site, expr, expected) ?? withinQuotient(site, expr, expected);
  if (inner) return inner;
  if (expr.kind === "literal" && is.isText(found) && is.isNumber(expected)) return [];
  const added = conversionsBetween(site, found, expected).map((conversion) => applying(site, expr, conversion));
  const undone = undoings(site, expr, expected);
  // `*&x` would compile, but says nothing that `x` does not.
  const isRedundant = expr.kind === "borrow" && is.fits(site, site.typeOf(expr.operand), expected);
  return isRedundant ? undone : [...undone, ...added];
}

/** Takes the value out of an expression that is an `Option` or a `Result`. */
export function unwrap(site: Site, expr: Expr): Proposal[] {
  const type = site.typeOf(expr);
  return is.contentOf(type) ? unwrappings(site, type).map((conversion) => applying(site, expr, conversion)) : [];
}
