/** Repairs of what a function or block gives: return types, `;`, `return` and `?`. */
import type { FnDef } from "../../../resolve/defs";
import type { Block, Expr } from "../../../syntax/ast";
import { fieldType, signatureOf } from "../../../types/signatures";
import { callableSignature } from "../../../types/traits/built-in";
import { resolved } from "../../../types/traits/table";
import { type Type, isUnit, lastArg } from "../../../types/type";
import { flowOf } from "../../sites/destination";
import type { Site } from "../../sites/site";
import { contentOf, fits, isStd, itemOf } from "../../sites/types";
import { type Edit, insert, remove, replace, together } from "../edits";
import { lifetimesOf } from "../generics";
import type { Proposal } from "../repair";
import { unwrappings } from "./conversions";
import { applying, convert } from "./convert";
import { type Offers, PANICS_IF_REACHED, certain, costing, fallbacks, offer } from "./offer";
import { append, codeOf, endBlockWith, plain, postfixed, put, spell } from "./writing";

const ANY_ERROR = "Box<dyn std::error::Error>";

/** The paths of an enum's first few variants that have no fields. */
function plainVariantsOf(type: Type): string[] {
  const variants = type.kind === "adt" && type.def.kind === "enum" ? type.def.variants : [];
  return variants
    .filter(({ shape }) => shape === "unit")
    .slice(0, 2)
    .map(({ adt, name }) => `${adt.name}::${name}`);
}

export function setReturnType({ source }: Site, { item, span }: FnDef, type: string): Edit {
  if (item.result) return replace(item.result.span, type);
  const end = Math.min(
    item.body?.().span.from ?? span.to,
    ...item.generics.where.map((clause) => (clause.kind === "type" ? clause.type : clause.lifetime).span.from),
  );
  const afterParameters = item.params.at(-1)?.span.to ?? source.lastIndexOf("(", end);
  return insert(source.indexOf(")", afterParameters) + 1, ` -> ${type}`);
}

/** How a signature could name a type, the likeliest first. */
function returnTypesFor(site: Site, fn: FnDef, type: Type): string[] {
  const signature = type.kind === "closure" ? callableSignature(type) : undefined;
  if (signature) {
    const result = isUnit(resolved(lastArg(signature))) ? "" : ` -> ${spell(site, lastArg(signature))}`;
    const rest = `(${signature.args
      .slice(0, -1)
      .map((input) => spell(site, input))
      .join(", ")})${result}`;
    return ["Fn", "FnMut", "FnOnce"].map((trait) => `impl ${trait}${rest}`);
  }
  const item = type.kind === "adt" && type.def.crate.library && itemOf(site, type);
  const text = item ? `impl Iterator<Item = ${spell(site, item)}>` : spell(site, type);
  const isReturned = (expr: Expr) => flowOf(site, expr).destination.kind === "result" && !flowOf(site, expr).isPart;
  const attempts = site.expressions.flatMap((expr) => (expr.kind === "try" ? [expr.operand] : []));
  const [results, failures] = [site.expressions.filter(isReturned), attempts].map((list) =>
    list.map((expr) => site.typeOf(expr)).filter(({ def }) => def === type.def),
  );
  const complete = (part: Type, index: number) => {
    const known = [part, ...[...results, ...(index === 1 ? failures : [])].map(({ args }) => args[index])]
      .map((each) => spell(site, each))
      .find((each) => !/\b_\b/.test(each));
    return known ?? (index === 1 ? ANY_ERROR : "i32");
  };
  const whole =
    contentOf(type) && type.kind === "adt" ? `${type.def.name}<${type.args.map(complete).join(", ")}>` : text;
  const lifetimes = whole.includes("&") ? [...lifetimesOf(fn), ...lifetimesOf(fn.owner), "'static"] : [];
  const forms = [whole, ...lifetimes.map((lifetime) => whole.replaceAll("&", `&${lifetime} `))];
  // A program may have its own `Result`, with one parameter.
  return isStd(type, "Result") ? [...forms, `Result<${complete(type.args[0], 0)}>`] : forms;
}

const OTHER_INTEGERS = ["u32", "usize", "u8", "i64", "u64"];

export function declareResult(site: Site, found: Type): Offers {
  const { fn } = site;
  if (!fn || (fn.owner?.kind === "impl" && fn.owner.item.trait && fn.item.result)) return [];
  const title = (type: string) =>
    fn.item.result
      ? `Change the return type of \`${fn.name}\` to \`${type}\``
      : `Declare that \`${fn.name}\` returns \`${type}\``;
  const isSecondChoice = fn.item.result !== undefined;
  const declare = (type: string) => ({ ...offer(title(type), setReturnType(site, fn, type)), isSecondChoice });
  const [first, ...rest] = returnTypesFor(site, fn, found);
  const integers = found.kind === "infer" && found.def.sort === "int" ? OTHER_INTEGERS : [];
  return [fn.item.result ? declare(first) : certain(declare(first)), ...fallbacks([...rest, ...integers].map(declare))];
}

/** A value where none can go. */
export function unwantedValue(site: Site, expr: Expr, found: Type): Offers {
  const { destination } = flowOf(site, expr);
  const { block, statement } = site.holderOf(expr);
  const isEnd = block !== undefined && !statement;
  const end = (statement ?? expr).span.to;
  const discard = costing("The value is thrown away.", offer("End it with `;`", insert(end, ";")));
  const isCall = ["call", "methodCall", "match", "try"].includes(expr.kind);
  const hasEffect = isCall && (expr.kind !== "call" || site.calleeOf(expr)?.kind !== "variant");
  if (destination.kind === "result") {
    const declarations = destination.closure || site.fn?.name === "main" ? [] : declareResult(site, found);
    // A call that changes something, such as `insert`, was more likely meant as a statement.
    const callee = site.calleeOf(expr);
    const receiver = callee?.kind === "fn" && callee.item.hasSelf ? signatureOf(callee).params[0] : undefined;
    const isCommand =
      receiver?.kind === "ref" && receiver.def.mutable && /^(insert|remove|read_line)$/.test(callee?.name ?? "");
    const discards = hasEffect || declarations.length === 0 ? [discard] : fallbacks([discard]);
    return isCommand ? [discard, ...declarations] : [...declarations, ...discards];
  }
  const returned = site.fn && signatureOf(site.fn).result;
  const mayReturn = returned && !isUnit(returned) && destination.kind === "nowhere";
  const returning = offer("Return this value with `return`", [
    insert(expr.span.from, "return "),
    ...(isEnd ? [insert(end, ";")] : []),
  ]);
  const braces = !block && offer("Make it a statement in braces", [insert(expr.span.from, "{ "), insert(end, "; }")]);
  const discards = [block && discard, braces && costing("The value is thrown away.", braces)];
  return [mayReturn && returning, ...(mayReturn && !hasEffect ? fallbacks(discards) : discards)];
}

function valuesToEndWith(site: Site, block: Block, expected: Type): Offers {
  const end = (code: string) => offer(`End with \`${code}\``, endBlockWith(site, block, code));
  if (isStd(expected, "Result") && isUnit(expected.args[0])) return [end("Ok(())")];
  const own = site.index.matchings.filter(({ statement }) => statement && block.statements.includes(statement));
  const declared = own.flatMap(({ pattern, value }) =>
    pattern.kind === "binding" ? [{ name: pattern.ident.name, type: site.typeOf(value) }] : [],
  );
  const variable = declared.findLast(({ type }) => type.kind !== "error" && fits(site, type, expected));
  const placeholder = costing(PANICS_IF_REACHED, end("todo!()"));
  const constant = isStd(expected, "Option") ? end("None") : undefined;
  const hasReturn = site.expressions.some(({ kind }) => kind === "return");
  return hasReturn
    ? [constant ?? placeholder]
    : [variable && end(variable.name), ...fallbacks([constant, placeholder])];
}

export function missingValue(site: Site, block: Block, expected: Type): Offers {
  const last = block.statements.at(-1);
  const semicolon = last?.kind === "expr" && last.semicolon ? [remove(last.span.to - 1, last.span.to)] : undefined;
  const dropped = last?.kind === "expr" ? last.expr : undefined;
  const converted =
    dropped && !isUnit(site.typeOf(dropped)) && !fits(site, site.typeOf(dropped), expected)
      ? convert(site, dropped, expected)
      : [];
  const withoutSemicolon = ({ title, cost, ways }: Proposal): Proposal => ({
    title: `${title}, and remove the \`;\``,
    cost,
    ways: ways.map((way) => together(way, semicolon)),
  });
  const isResultOfUnit = isStd(expected, "Result") && isUnit(expected.args[0]);
  const endings = valuesToEndWith(site, block, expected);
  return [
    certain(offer("Remove the `;`, so that this is the value", semicolon)),
    ...(isResultOfUnit ? endings : fallbacks([...converted.map(withoutSemicolon), ...endings])),
  ];
}

/** For a loop, or a call without a value, that ends a block. */
export function valueAfter(site: Site, tail: Expr, expected: Type): Offers {
  const { block, statement } = site.holderOf(tail);
  return block && !statement ? valuesToEndWith(site, block, expected) : [];
}

/** Makes the function return a `Result` or `Option`, so that its `?` has somewhere to go. */
function makeFallible(site: Site, fn: FnDef, residual: Type): Proposal {
  const body = fn.item.body?.() as Block;
  const isOption = isStd(residual, "Option");
  const wrapper = isOption ? "Some" : "Ok";
  const value = fn.item.result ? site.textOf(fn.item.result) : "()";
  const returns = site.expressions.filter(
    (expr) =>
      expr.kind === "return" && !expr.span.macro && !site.ancestorsOf(expr).some(({ kind }) => kind === "closure"),
  );
  const wrap = ({ span }: Expr) => [insert(span.from, `${wrapper}(`), insert(span.to, ")")];
  const early = returns.flatMap((expr) =>
    expr.kind === "return" && expr.value ? wrap(expr.value) : [insert(expr.span.to, ` ${wrapper}(())`)],
  );
  const ending = fn.item.result ? (body.tail ? wrap(body.tail) : []) : endBlockWith(site, body, `${wrapper}(())`);
  const types = isOption
    ? [`Option<${value}>`]
    : [spell(site, residual.args[1]), ANY_ERROR].map((error) => `Result<${value}, ${error}>`);
  const ways = (fn.name === "main" ? types.toReversed() : types).map((type) => [
    setReturnType(site, fn, type),
    ...early,
    ...ending,
  ]);
  const proposal = offer(`Make \`${fn.name}\` return ${isOption ? "an `Option`" : "a `Result`"}`, ...ways);
  return fn.name === "main" ? proposal : costing("Its callers must then deal with the failure.", proposal);
}

/** A `?` whose failure the function cannot return. */
export function misplacedTry(site: Site, returned: Type, residual: Type): Offers {
  const attempt = site.expressions.find(({ kind, span }) => kind === "try" && span.to === site.span.to);
  if (attempt?.kind !== "try") return [];
  const { operand } = attempt;
  const before = (title: string, ...calls: string[]) =>
    offer(title, ...calls.map((call) => append(site, operand, call)));
  const expect = unwrappings(site, site.typeOf(operand))
    .slice(-1)
    .map((conversion) => {
      const edits = put(site, attempt, conversion.apply(codeOf(site, operand)));
      return { ...applying(site, operand, conversion), title: "Use `.expect(…)` in place of `?`", ways: [edits] };
    });
  if (isStd(returned, "Result") && isStd(residual, "Option")) {
    const title = "Say which error `None` becomes, with `.ok_or(…)`";
    const guesses = plainVariantsOf(returned.args[1]).map((variant) =>
      costing(`\`${variant}\` is a guess at the error that is meant.`, before(title, `.ok_or(${variant})`)),
    );
    return [before(title, '.ok_or("no value")'), ...guesses, ...expect];
  }
  if (isStd(returned, "Option"))
    return [
      costing("The error is thrown away.", before("Turn the error into `None` with `.ok()`", ".ok()")),
      ...expect,
    ];
  return [site.fn && !contentOf(returned) && makeFallible(site, site.fn, residual), ...expect];
}

/** A `?` whose error is not of the function's type. */
export function unconvertedError(site: Site, wanted: Type, given: Type): Offers {
  const attempt = site.expressions.find(({ kind, span }) => kind === "try" && span.to === site.span.to);
  if (attempt?.kind !== "try") return [];
  const mapping = (convertError: string) => {
    const code = postfixed(postfixed(codeOf(site, attempt.operand), `.map_err(${convertError})`), "?");
    return offer(`Convert the error with \`.map_err(${convertError})\``, put(site, attempt, code));
  };
  const variants = wanted.kind === "adt" && wanted.def.kind === "enum" ? wanted.def.variants : [];
  const holders = variants.filter(({ shape, fields }) => shape === "tuple" && fields.length === 1);
  const result = site.fn?.item.result;
  const written = result?.kind === "path" ? result.path.segments.at(-1)?.args?.args[1] : undefined;
  const widen = (type: string) =>
    written?.kind === "type" && offer(`Make the function's error type \`${type}\``, replace(written.type.span, type));
  const lossy = plainVariantsOf(wanted).map((variant) =>
    costing("The original error is thrown away.", mapping(`|_| ${variant}`)),
  );
  const asText = holders
    .filter(({ fields }) => isStd(fieldType(fields[0]), "String"))
    .map(({ adt, name }) => mapping(`|error| ${adt.name}::${name}(error.to_string())`));
  return [
    isStd(wanted, "String") && mapping("|error| error.to_string()"),
    ...holders.map(({ adt, name }) => mapping(`${adt.name}::${name}`)),
    widen(ANY_ERROR),
    ...fallbacks([widen(spell(site, given)), ...asText, ...lossy]),
  ];
}

/** A `collect`, `sum` or `into` whose result is the function's, which is declared otherwise. */
export function openResult(site: Site, call: Expr, made: Type, candidates: string[]): Offers {
  const { fn } = site;
  const { destination, isPart } = flowOf(site, call);
  if (!fn || destination.kind !== "result" || destination.closure || isPart) return [];
  if (isUnit(made))
    return candidates.map((type) =>
      certain(offer(`Declare that \`${fn.name}\` returns \`${type}\``, setReturnType(site, fn, type))),
    );
  const wrapper = isStd(made, "Option") ? "Some" : "Ok";
  return [
    contentOf(made) &&
      offer(`Wrap it in \`${wrapper}( )\``, put(site, call, plain(`${wrapper}(${codeOf(site, call).text})`))),
  ];
}
