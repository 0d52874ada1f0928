/** Repairs of a value whose type is not the one needed: at the value, or at what asks for the type. */
import type { Expr, TypeNode } from "../../../syntax/ast";
import { sameSpan } from "../../../syntax/span";
import { type Type, ERROR, isUnit, lastArg } from "../../../types/type";
import { type Flow, flowOf, isOwn, parametersOf } from "../../sites/destination";
import type { Site } from "../../sites/site";
import type { Matching } from "../../sites/syntax-index";
import {
  contentOf,
  fits,
  hasTrait,
  isFloat,
  isInteger,
  isNumber,
  isStd,
  isStrSlice,
  isText,
  itemOf,
  layersOf,
  peeled,
} from "../../sites/types";
import { valuelessBlockAt } from "../../wording/mismatch";
import { insert, remove, replace, together } from "../edits";
import type { Proposal } from "../repair";
import { quote } from "../spelling";
import { convert } from "./conversions";
import { type Offers, type Repairs, PANICS_IF_REACHED, certain, costing, fallbacks, offer } from "./offer";
import { declareResult, missingValue, unwantedValue, valueAfter } from "./results";
import { append, codeOf, declareMutable, prepend, put, spell } from "./writing";

function redeclare(site: Site, subject: string, node: TypeNode, type: Type): Proposal {
  const written = site.textOf(node);
  const isBorrowed = type.kind === "ref" && node.kind !== "ref" && !isStrSlice(type) && lastArg(type).kind !== "slice";
  const text = isBorrowed ? `&${type.def.mutable ? "mut " : ""}${written}` : spell(site, type);
  return offer(`Declare ${subject} as \`${text}\``, replace(node.span, text));
}

/** Changes the declaration that asks for the other type. */
function askLess(site: Site, expr: Expr, { destination, isPart }: Flow, found: Type): Offers {
  if (isPart || isUnit(found) || contentOf(found) || itemOf(site, found) || found.kind === "fnItem") return [];
  switch (destination.kind) {
    case "argument": {
      const callee = site.calleeOf(destination.call);
      const parameter =
        callee?.kind === "fn" && isOwn(callee) && parametersOf(callee, destination.call)[destination.index];
      return [
        parameter &&
          redeclare(site, `the parameter \`${parameter.name ?? "_"}\` of \`${callee.name}\``, parameter.type, found),
      ];
    }
    case "let": {
      const { type, pattern, value } = destination.statement;
      return [type && value === expr && redeclare(site, quote(site.textOf(pattern)), type, found)];
    }
    case "constant":
      return [redeclare(site, "the constant", destination.type, found)];
    case "result":
      return destination.closure ? [] : declareResult(site, found);
    default:
      return [];
  }
}

/** Gives a variable the type from the start. */
export function convertAtDeclaration(site: Site, use: Expr, type: Type): Offers {
  if (use.kind === "borrow" && type.kind === "ref") return convertAtDeclaration(site, use.operand, lastArg(type));
  const variable = site.variableOf(use);
  const { pattern, statement } = (variable && site.matchingAt(variable.span)) ?? {};
  if (!variable || pattern?.kind !== "binding" || !statement?.value) return [];
  const annotation = statement.type ? [replace(statement.type.span, spell(site, type))] : [];
  const mutable = type.kind === "ref" ? [] : declareMutable(site, use);
  return convert(site, statement.value, type).map(({ title, cost, ways }) => ({
    title: `Where \`${variable.name}\` is declared, ${title[0].toLowerCase()}${title.slice(1)}`,
    cost,
    ways: [annotation, [...annotation, ...mutable], [...annotation, insert(variable.span.from, "mut ")]].map((more) =>
      together(ways[0], more),
    ),
  }));
}

function inPattern(site: Site, { value, pattern, within }: Matching, expected: Type, found: Type): Offers {
  const text = site.textOf(site);
  const unborrowed = /^&\s*(mut\s+)?/.exec(text);
  const wrapper = isStd(expected, "Option") ? "Some" : isStd(expected, "Result") ? "Ok" : undefined;
  const isWhole = sameSpan(pattern.span, site.span) || pattern.kind === "or";
  const matched = site.typeOf(value);
  const arms = within?.kind === "match" ? within.arms.map((arm) => site.textOf(arm.pattern)) : [text];
  const swapped = (from: RegExp, to: string) =>
    from.test(text) && certain(offer(`Match \`${to}\``, replace(site.span, text.replace(from, to))));
  const isLoop = within?.kind === "for";
  const onValue = (call: string) =>
    value &&
    offer(`${isLoop ? "Go through" : "Match on"} ${quote(codeOf(site, value).text + call)}`, append(site, value, call));
  const quotes = expected.kind === "char" ? text.replace(/^"(.*)"$/, "'$1'") : text.replace(/^'(.*)'$/, '"$1"');
  return [
    isStrSlice(found) && isText(matched) && onValue(".as_str()"),
    isStrSlice(found) && !isWhole && contentOf(matched) && onValue(".as_deref()"),
    (unborrowed &&
      offer("Remove the `&` from the pattern", remove(site.span.from, site.span.from + unborrowed[0].length))) ||
      undefined,
    isLoop && found.kind === "tuple" && onValue(itemOf(site, matched) ? ".enumerate()" : ".iter().enumerate()"),
    quotes !== text && offer(`Write \`${quotes}\``, replace(site.span, quotes)),
    wrapper === "Ok" && swapped(/^Some\b/, "Ok"),
    wrapper === "Ok" && swapped(/^None$/, "Err(_)"),
    wrapper === "Some" && swapped(/^Ok\b/, "Some"),
    wrapper === "Some" && swapped(/^Err\(.*\)$/, "None"),
    ...(value && isWhole && !isLoop && !isText(matched) ? convert(site, value, found) : []),
    wrapper &&
      !contentOf(found) &&
      arms.length > 0 &&
      offer(`Match ${quote(`${wrapper}(${text})`)}`, replace(site.span, `${wrapper}(${text})`)),
  ];
}

function throughReference(site: Site, { destination }: Flow, found: Type): Offers {
  const target =
    destination.kind === "assigned"
      ? destination.target
      : destination.kind === "operand"
        ? destination.other
        : undefined;
  const behind = layersOf(site, site.typeOf(target))[1] ?? ERROR;
  const isBehind = target && behind.kind !== "error" && behind.kind !== "str" && fits(site, behind, found);
  return [
    isBehind && offer(`Reach the value behind ${quote(site.textOf(target))} with \`*\``, prepend(site, target, "*")),
  ];
}

/** Text that `push` cannot take, and a character that `push_str` cannot. */
function otherPush(site: Site, { destination }: Flow, found: Type): Offers {
  const call = destination.kind === "argument" ? destination.call : undefined;
  if (call?.kind !== "methodCall" || !isText(site.typeOf(call.receiver))) return [];
  const { name, span } = call.method.ident;
  const borrow = isStd(found, "String") ? prepend(site, call.args[0], "&") : [];
  if (name === "push" && isText(found))
    return [offer("Append text with `push_str`", [replace(span, "push_str"), ...borrow])];
  return [
    name === "push_str" && found.kind === "char" && offer("Append a character with `push`", replace(span, "push")),
  ];
}

function atExpression(site: Site, expr: Expr, expected: Type, found: Type): Offers {
  const flow = flowOf(site, expr);
  const { destination, sibling } = flow;
  const here = convert(site, expr, expected, found);
  const declarations = askLess(site, expr, flow, found);
  const other = sibling?.expr ?? (destination.kind === "operand" ? destination.other : undefined);
  const atOther = other && !other.span.macro ? convert(site, other, found) : [];
  const atSource = [
    ...convertAtDeclaration(site, expr, expected),
    ...(destination.kind === "assigned" ? convertAtDeclaration(site, destination.target, found) : []),
  ];
  const isLiteral = (each?: Expr) => each?.kind === "literal";
  // A caller who lends a value means to keep it, and a float is not meant to lose its fraction.
  const isLent = expr.kind === "borrow" && destination.kind === "argument" && !hasTrait(site, expected, "copy");
  const losesFraction = isFloat(found) && isInteger(expected);
  const first = [...throughReference(site, flow, found), ...(isLent && expected.kind !== "ref" ? declarations : [])];
  if (losesFraction || (isLiteral(other) && !isLiteral(expr) && isNumber(found)))
    first.push(...atOther, ...(losesFraction && !isLiteral(expr) ? declarations : []));
  const pushes = otherPush(site, flow, found);
  const isOneCharacter = expr.kind === "literal" && here.some(({ title }) => title.startsWith("Write"));
  // Reading a number out of text is a guess, where a changed declaration is not.
  const isFar = isText(peeled(found)) !== isText(peeled(expected));
  const last = fallbacks([...atOther, ...atSource]);
  return [
    ...first,
    ...(isOneCharacter ? [] : pushes),
    ...here,
    ...(isFar ? fallbacks(declarations) : declarations),
    ...last,
  ];
}

function mismatch(site: Site, expected: Type, found: Type): Offers {
  const matching = site.matchingAt();
  if (matching) return inPattern(site, matching, expected, found);
  const block = isUnit(found) && valuelessBlockAt(site);
  if (block) return missingValue(site, block, expected);
  const { expr } = site;
  if (!expr) return [];
  if (isUnit(expected)) return [...unwantedValue(site, expr, found), ...strayLastSemicolon(site, expr)];
  if (isUnit(found)) return [...convert(site, expr, expected), ...valueAfter(site, expr, expected)];
  return atExpression(site, expr, expected, found);
}

/** An earlier branch that ends in `;` has no value, and so the others may have none. */
function strayLastSemicolon(site: Site, expr: Expr): Offers {
  const branching = site.ancestorsOf(expr).find(({ kind }) => kind === "if" || kind === "match");
  const [first] = branching?.kind === "match" ? branching.arms : [];
  const block = branching?.kind === "if" ? branching.then : first?.body.kind === "block" ? first.body.block : undefined;
  const last = block?.tail ? undefined : block?.statements.at(-1);
  const isStray = last?.kind === "expr" && last.semicolon && !isUnit(site.typeOf(last.expr));
  return [isStray && offer("Remove the `;` that ends the first branch", remove(last.span.to - 1, last.span.to))];
}

export const mismatchRepairs: Repairs = {
  "mismatched-types": mismatch,
  "mismatched-arguments": (site, misfits) => {
    const [first, second] = misfits.map(({ span }) => site.at(span));
    const swap = [replace(first.span, second.textOf(second)), replace(second.span, first.textOf(first))];
    const each = misfits.map(({ span, expected, found }) =>
      mismatch(site.at(span), expected, found).filter((proposal) => !!proposal),
    );
    const combined = (choice: number) => {
      const chosen = each.map((proposals) => proposals[choice] ?? proposals[0]);
      if (chosen.includes(undefined as never)) return undefined;
      const titles = chosen.map(({ title }, index) => (index > 0 ? title[0].toLowerCase() + title.slice(1) : title));
      return {
        ...offer([...new Set(titles)].join(", and "), together(...chosen.map(({ ways }) => ways[0]))),
        cost: chosen.find(({ cost }) => cost)?.cost,
      };
    };
    const isSwapped = misfits.length === 2 && fits(site, misfits[0].found, misfits[1].expected);
    return [
      isSwapped && offer("Swap the two arguments", swap),
      ...(isSwapped ? fallbacks([combined(0)]) : [combined(0)]),
      ...fallbacks([combined(1)]),
    ];
  },
  "associated-type-mismatch": (site, projection, expected, found) => {
    const bound = site.fn?.item.result;
    const promise =
      bound &&
      /^impl Fn\w*\(.*\)$/.test(site.textOf(bound)) &&
      offer(
        `Declare that the closure returns \`${spell(site, found)}\``,
        insert(bound.span.to, ` -> ${spell(site, found)}`),
      );
    return [
      ...(site.expr && projection.args[0].kind === "closure" ? convert(site, site.expr, expected, found) : []),
      promise,
    ];
  },
  "missing-else": (site, type) => {
    const { expr } = site;
    if (expr?.kind !== "if") return [];
    const { tail } = expr.then;
    const ending = (code: string) => offer(`Add \`else { ${code} }\``, insert(expr.span.to, ` else { ${code} }`));
    const isLast = site.holderOf(expr).parent?.kind === "if";
    const keyword = { from: expr.span.from, to: expr.then.span.from };
    return [
      isLast &&
        costing(
          "This branch then takes every case that the earlier ones leave.",
          offer("Make the last branch a plain `else`", replace(keyword, "")),
        ),
      isStd(type, "Option") && ending("None"),
      isStd(type, "Result") &&
        isUnit(type.args[0]) &&
        !tail &&
        offer("End with `Ok(())`", insert(expr.span.to, " else { Ok(()) }")),
      costing(PANICS_IF_REACHED, ending("todo!()")),
    ];
  },
  "return-without-value": (site, type) => {
    const value = isStd(type, "Option") ? "None" : isStd(type, "Result") && isUnit(type.args[0]) ? "Ok(())" : undefined;
    return [value !== undefined && offer(`Return \`${value}\``, insert(site.span.to, ` ${value}`))];
  },
  "assignment-as-condition": (site, isPattern) => {
    const assignment = site.around("assign");
    if (!assignment) return [];
    const at = site.source.indexOf("=", assignment.target.span.to);
    const matching =
      isPattern && certain(offer("Match the pattern with `let`", insert(assignment.target.span.from, "let ")));
    return [matching || certain(offer("Compare with `==`", insert(at, "=")))];
  },
  "invalid-assignment-target": (site) => {
    const assignment = site.around("assign");
    if (!assignment) return [];
    const { target } = assignment;
    const isGet = target.kind === "methodCall" && target.method.ident.name === "get" && target.args.length === 1;
    const indexed = isGet && `${site.textOf(target.receiver)}[${site.textOf(target.args[0])}]`;
    return [
      offer("Assign to the value behind it, with `*`", prepend(site, target, "*")),
      (indexed && offer(`Assign to ${quote(indexed)}`, put(site, target, { text: indexed, binding: "postfix" }))) ||
        undefined,
    ];
  },
};
