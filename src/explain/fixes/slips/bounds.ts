/** Repairs of a bound that is not met: by the code that needs it, or else by the type that lacks it. */
import type { Expr } from "../../../syntax/ast";
import type { UnmetBound } from "../../../types/infer/failed-goals";
import { type Type, STR, USIZE, isUnit, lastArg, refTo } from "../../../types/type";
import { flowOf } from "../../sites/destination";
import type { Site } from "../../sites/site";
import { contentOf, isFloat, isInteger, isStd, isText, itemOf, ownAdtOf, peeled } from "../../sites/types";
import { type Edit, insert, remove, replace } from "../edits";
import { quote } from "../spelling";
import { itemAdaptor } from "./conversions";
import { convert, unwrap } from "./convert";
import { asLogical } from "./misread";
import { type Offers, type Repairs, costing, fallbacks, offer } from "./offer";
import { operandRepairs } from "./operators";
import { misplacedTry, openResult, unconvertedError } from "./results";
import { deriveWithin, implementFor, supplyTrait } from "./traits";
import { afterChange } from "./variables";
import { append, codeOf, loose, plain, postfixed, prepend, put, spell } from "./writing";

/** Turns the placeholders that show an argument from `{}` into `{:?}`. */
function debugPlaceholders(site: Site, argument: Expr): Edit[] | undefined {
  const format = site.holderOf(argument).parent;
  if (format?.kind !== "format") return undefined;
  const text = site.textOf(format);
  const start = format.span.from + Math.max(0, text.indexOf('"'));
  const braces = [...site.source.slice(start, format.span.to).matchAll(/\{\{|\}\}|\\u\{\w*\}|\{[^{}]*\}/g)].filter(
    ([match]) => /^\{(?!\{)/.test(match),
  );
  const placeholders = format.pieces.filter((piece) => typeof piece !== "string");
  return placeholders.flatMap(({ argument: index, trait }, position) => {
    const match = braces.at(position);
    if (!match || format.args[index] !== argument || trait !== "Display") return [];
    return [insert(start + match.index + match[0].length - 1, match[0].includes(":") ? "?" : ":?")];
  });
}

function printing(site: Site, expr: Expr, { goal }: UnmetBound): Offers {
  const type = site.typeOf(expr);
  if (isUnit(type)) return afterChange(site, expr);
  if (type.kind === "fnItem" || type.kind === "closure") return [offer("Call it with `()`", append(site, expr, "()"))];
  if (peeled(type).kind === "param") return supplyTrait(site, goal);
  const placeholders = debugPlaceholders(site, expr);
  const { edits, title } = deriveWithin(site, type, ["Debug"]);
  const debug = offer(
    `Print it with \`{:?}\`${edits.length > 0 ? `, and add ${title}` : ""}`,
    placeholders && [...placeholders, ...edits],
  );
  const item = itemOf(site, type);
  const isOfText = item && (item.kind === "char" || isText(item));
  const gathered =
    isOfText && offer("Gather the text with `.collect::<String>()`", append(site, expr, ".collect::<String>()"));
  return [gathered, debug, ...unwrap(site, expr), ...implementFor(site, { ...goal, args: [peeled(goal.args[0])] })];
}

function iterating(site: Site, expr: Expr): Offers {
  const type = site.typeOf(expr);
  const subject = expr.kind === "borrow" ? expr.operand : expr;
  const calling = (title: string, call: string) =>
    offer(`${title} with \`${call}\``, put(site, expr, postfixed(codeOf(site, subject), call)));
  if (isUnit(type)) return afterChange(site, expr);
  if (isText(type)) return [calling("Go through its characters", ".chars()")];
  if (isInteger(type))
    return [
      offer(`Count up to it: ${quote(`0..${site.textOf(expr)}`)}`, put(site, expr, loose(`0..${site.textOf(expr)}`))),
    ];
  const unborrowed = expr.kind === "borrow" && offer("Remove the `&`", put(site, expr, codeOf(site, subject)));
  return [
    unborrowed,
    ...fallbacks([
      calling("Go through its items", ".iter()"),
      calling("Go through its items", ".into_iter()"),
      offer("Go through its items with `.into_iter()`", append(site, subject, ".into_iter()")),
    ]),
  ];
}

function indexing(site: Site, index: Expr, sequence: Type): Offers {
  const whole = site.around("index");
  if (!whole || !isText(sequence)) {
    const ends =
      index.kind === "range"
        ? [index.low, index.high].flatMap((end) =>
            end && end.kind !== "literal" ? convert(site, end, USIZE).slice(0, 1) : [],
          )
        : [];
    const both = ends.length > 0 && { ...ends[0], ways: [ends.flatMap(({ ways }) => ways[0] ?? [])] };
    return [both, ...convert(site, index, USIZE)];
  }
  const at = codeOf(site, index).text;
  const reading = (call: string) => put(site, whole, postfixed(codeOf(site, whole.base), call));
  const characters = offer(
    "Take the character with `.chars().nth(…)`",
    ...[at, `${at} as usize`].map((position) => reading(`.chars().nth(${position}).unwrap()`)),
  );
  return [
    costing("This walks through the text from its start, and panics if the text is too short.", characters),
    ...fallbacks([offer("Take the byte with `.as_bytes()[…]`", reading(`.as_bytes()[${at}]`))]),
  ];
}

function gathering(site: Site, whole: Type, item: Type): Offers {
  const call = site.around("methodCall");
  if (!call) return [];
  const { ident } = call.method;
  const wanted = isStd(whole, "String") || ident.name !== "collect" ? whole : whole.args[0];
  const dot = site.source.lastIndexOf(".", ident.span.from);
  const adapting = (adaptor: string) => offer(`Convert the items first, with \`${adaptor}\``, insert(dot, adaptor));
  const pairs = isStd(whole, "HashMap", "BTreeMap") && [
    ".cloned()",
    ".map(|(key, value)| (key.clone(), value.clone()))",
  ];
  const adaptor = wanted && itemAdaptor(site, item, wanted);
  const { destination } = flowOf(site, call);
  const annotation = destination.kind === "let" ? destination.statement.type : undefined;
  const declared = ident.name === "collect" ? `Vec<${spell(site, item)}>` : spell(site, peeled(item));
  const results = ident.name === "collect" && item.kind === "char" ? ["String"] : [declared];
  return [
    ...openResult(site, call, whole, results),
    ...(pairs || (adaptor ? [adaptor] : [])).map(adapting),
    contentOf(item) &&
      costing("The program panics if one of them has no value.", adapting(".map(|item| item.unwrap())")),
    annotation && offer(`Declare it as \`${declared}\``, replace(annotation.span, declared)),
  ];
}

const FLOAT_ORDERS = new Map([
  ["sort", "sort_by"],
  ["sort_unstable", "sort_unstable_by"],
  ["max", "max_by"],
  ["min", "min_by"],
]);

function orderingFloats(site: Site): Offers {
  const call = site.around("methodCall");
  if (!call) return [];
  const { name, span } = call.method.ident;
  const rewriting = (method: string, order: string) => {
    const edit = (text: string) => replace({ from: span.from, to: call.span.to }, `${method}(|a, b| ${text})`);
    const partial = order.replace("total_cmp", "partial_cmp");
    return offer(`Say how to compare floats, with \`${method}\``, edit(order), edit(`${partial}.unwrap()`));
  };
  const method = FLOAT_ORDERS.get(name);
  if (method) return [rewriting(method, "a.total_cmp(b)")];
  const [key] = call.args;
  if (!name.endsWith("_by_key") || key?.kind !== "closure" || key.params.length !== 1) return [];
  const parameter = new RegExp(`\\b${site.textOf(key.params[0].pattern).replace(/\W/g, "")}\\b`, "g");
  const [a, b] = ["a", "b"].map((side) => ({
    ...codeOf(site, key.body),
    text: codeOf(site, key.body).text.replace(parameter, side),
  }));
  return [rewriting(name.replace("_key", ""), postfixed(a, `.total_cmp(&${b.text})`).text)];
}

/** A value whose size is unknown must stand behind a reference. */
function unsized(site: Site, type: Type): Offers {
  const { statement, value } = site.matchingAt() ?? {};
  const expr = value ?? site.expr;
  const parameter = site.fn?.item.params.find(({ span }) => span.from <= site.span.from && site.span.to <= span.to);
  const node = parameter?.type ?? statement?.type ?? (expr ? undefined : site);
  const wrapper =
    type.kind === "dyn" && node && offer("Put it in a `Box`", replace(node.span, `Box<${site.textOf(node)}>`));
  return [
    node &&
      offer(
        `Write ${quote(`&${site.textOf(node)}`)}`,
        insert(node.span.from, "&"),
        expr && [insert(node.span.from, "&"), ...prepend(site, expr, "&")],
      ),
    expr && !node && offer("Borrow it with `&`", prepend(site, expr, "&")),
    node && type.kind === "str" && offer("Write `String`", replace(node.span, "String")),
    wrapper,
  ];
}

/** A bound is often met by the value that a reference leads to, or by a reference to the value. */
function otherIndirection(site: Site, expr: Expr, { goal, through }: UnmetBound): Offers {
  const type = site.typeOf(expr);
  const { destination } = flowOf(site, expr);
  const callee = destination.kind === "argument" ? site.calleeOf(destination.call) : undefined;
  const parameter =
    callee?.kind === "fn" && !callee.crate.library && destination.kind === "argument"
      ? callee.item.params.at(destination.index - destination.call.args.length)
      : undefined;
  const lent =
    expr.kind === "borrow" &&
    parameter &&
    offer(`Make \`${callee?.name}\` take a reference`, insert(parameter.type.span.from, expr.mutable ? "&mut " : "&"));
  const isPlain = through.length === 0 && goal.trait.lang !== "Debug";
  return [
    lent,
    expr.kind === "borrow" && offer("Remove the `&`", put(site, expr, codeOf(site, expr.operand))),
    expr.kind !== "borrow" && offer("Borrow it with `&`", prepend(site, expr, "&")),
    ...(isPlain ? unwrap(site, expr) : []),
    ...fallbacks(type.kind === "ref" ? convert(site, expr, lastArg(type)) : []),
    ...fallbacks([isText(type) && offer("Pass a `&str`, with `.as_str()`", append(site, expr, ".as_str()"))]),
  ];
}

function unmetBound(site: Site, bound: UnmetBound): Offers {
  const { goal } = bound;
  const [self, other] = goal.args;
  const { expr } = site;
  const isFormatted = expr && site.holderOf(expr).parent?.kind === "format";
  const name = goal.trait.crate.library ? goal.trait.name : "";
  if (name === "Send" || name === "Sync") return peeled(self).kind === "param" ? supplyTrait(site, goal) : [];
  if (name === "Display" && isFormatted) return printing(site, expr, bound);
  if (name === "FromResidual") return misplacedTry(site, self, other);
  if (name === "From" && site.textOf(site) === "?")
    return [...unconvertedError(site, self, other), ...supplyTrait(site, goal)];
  const call = name === "From" && !expr ? site.around("methodCall") : undefined;
  if (name === "From" && expr && isStd(self, "String") && !isText(other)) {
    const from = site.holderOf(expr).parent;
    return [
      from &&
        offer("Make the text with `.to_string()`", put(site, from, postfixed(codeOf(site, expr), ".to_string()"))),
    ];
  }
  if (call) return [...openResult(site, call, self, []), ...supplyTrait(site, goal)];
  if (name === "Try") return [offer("Remove the `?`", remove(site.span.to - 1, site.span.to))];
  if (name === "Sized") return unsized(site, self);
  if (["FromIterator", "Sum", "Product"].includes(name)) return gathering(site, self, other);
  if (name === "Ord" && isFloat(peeled(self))) return orderingFloats(site);
  if (expr && /^(Into)?Iterator$/.test(name)) return [...iterating(site, expr), ...supplyTrait(site, goal)];
  if (expr && name === "SliceIndex") return indexing(site, expr, other);
  if (expr && bound.through.some((step) => step.goal.trait.name === "Pattern")) return convert(site, expr, refTo(STR));
  if (/^(Add|Sub|Mul|Div|Rem|Bit|Sh[lr]|Partial)/.test(name) && !bound.askedBy && site.item?.kind !== "impl") {
    const logical = asLogical(site);
    return logical ? [logical] : [...operandRepairs(site), ...supplyTrait(site, goal)];
  }
  if (isFormatted && /Hex|Binary|Octal/.test(name) && ownAdtOf(self)) {
    return [offer("Convert it with `as u32`", put(site, expr, plain(`${site.textOf(expr)} as u32`)))];
  }
  const supplied = supplyTrait(site, goal);
  if (!expr || expr.span.macro || isFormatted) return supplied;
  const isDerivable = supplied.some((each) => each && !each.isFallback) && expr.kind !== "borrow";
  const atValue = otherIndirection(site, expr, bound);
  return [...(isDerivable ? fallbacks(atValue) : atValue), ...supplied];
}

export const boundRepairs: Repairs = { "unmet-bound": unmetBound };
