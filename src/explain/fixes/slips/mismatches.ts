/** Repairs of a value whose type is not the one needed: at the value, or at what asks for the type. */
import { langTrait } from "../../../resolve/library";
import type { Expr, TypeNode } from "../../../syntax/ast";
import { type Type, ERROR, implementing, isUnit, lastArg } from "../../../types/type";
import { type Flow, flowOf, isOwn, parametersOf } from "../../sites/destination";
import type { Site } from "../../sites/site";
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
import { clonesOnlyReference, valuelessBlockAt } from "../../wording/mismatch";
import { insert, remove, replace, together } from "../edits";
import type { Proposal } from "../repair";
import { quote } from "../spelling";
import { asTraitObjects, boxResults, isFirstOutnumbered, withFellows } from "./branches";
import { widens } from "./conversions";
import { convert } from "./convert";
import { comparingAgain, comparingWithZero } from "./misread";
import { type Offers, type Repairs, PANICS_IF_REACHED, certain, costing, fallbacks, offer } from "./offer";
import { mismatchedPattern } from "./patterns";
import { declareResult, missingValue, unwantedValue, valueAfter } from "./results";
import { supplyTrait } from "./traits";
import { convertAtDeclaration, afterChange } from "./variables";
import { endBlockWith, prepend, put, spell } from "./writing";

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

/** Text that `push` cannot take, and one item that `push_str` or `append` cannot. */
function otherPush(site: Site, { destination }: Flow, found: Type): Offers {
  const call = destination.kind === "argument" ? destination.call : undefined;
  if (call?.kind !== "methodCall") return [];
  const { name, span } = call.method.ident;
  if (name === "append") return [offer("Add one element with `push`", replace(span, "push"))];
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
  const here = convert(site, expr, expected, found).map((proposal, index) =>
    certain(withFellows(site, expr, expected, proposal, index)),
  );
  // A function that borrows its argument is not meant to take it away.
  const isBorrower =
    destination.kind === "argument" && expected.kind === "ref" && (found.kind !== "ref" || expected.def.mutable);
  const declarations = isBorrower ? [] : askLess(site, expr, flow, found);
  const other = sibling?.expr ?? (destination.kind === "operand" ? destination.other : undefined);
  const atOther = other && !other.span.macro ? convert(site, other, found) : [];
  const atSource = [
    ...convertAtDeclaration(site, expr, expected),
    ...(destination.kind === "assigned" ? convertAtDeclaration(site, destination.target, found) : []),
    ...(destination.kind === "operand" ? convertAtDeclaration(site, destination.other, found) : []),
  ];
  const isLiteral = (each?: Expr) => each?.kind === "literal";
  // A caller who lends a value means to keep it, and a float is not meant to lose its fraction.
  const isLent = expr.kind === "borrow" && destination.kind === "argument" && !hasTrait(site, expected, "copy");
  const losesFraction = isFloat(found) && isInteger(expected);
  const first = [
    ...boxResults(site, expr),
    ...throughReference(site, flow, found),
    ...(isLent && expected.kind !== "ref" ? declarations : []),
  ];
  const isOtherOdd = isLiteral(other) && isFirstOutnumbered(site, expr, expected);
  if (
    losesFraction ||
    isOtherOdd ||
    widens(expected, found) ||
    (isLiteral(other) && !isLiteral(expr) && isNumber(found))
  )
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
    ...asTraitObjects(site, flow, expected, found),
    ...last,
  ];
}

function mismatch(site: Site, expected: Type, found: Type): Offers {
  const matching = site.matchingAt();
  if (matching) return mismatchedPattern(site, matching, expected, found);
  const block = isUnit(found) && valuelessBlockAt(site);
  if (block) return missingValue(site, block, expected);
  const { expr } = site;
  if (!expr) return [];
  if (isUnit(expected)) return [...unwantedValue(site, expr, found), ...strayLastSemicolon(site, expr)];
  if (isUnit(found))
    return [
      ...convert(site, expr, expected),
      ...afterChange(site, expr),
      ...withoutAssignment(site, expr),
      ...fallbacks(valueAfter(site, expr, expected)),
    ];
  const comparing = comparingAgain(site, expr) ?? comparingWithZero(site, expr, expected);
  if (comparing) return [comparing];
  if (clonesOnlyReference(site, expr, expected, found)) {
    const cloning = supplyTrait(site, implementing(langTrait("clone"), expected));
    return [...cloning, ...fallbacks(atExpression(site, expr, expected, found))];
  }
  return atExpression(site, expr, expected, found);
}

/** `v = v.sort()`, where the method has already changed `v`. */
function withoutAssignment(site: Site, call: Expr): Offers {
  const { parent } = site.holderOf(call);
  if (parent?.kind !== "assign" || call.kind !== "methodCall") return [];
  const target = site.textOf(parent.target);
  const title = `Remove ${quote(`${target} =`)}, since \`${call.method.ident.name}\` works in place`;
  return [target === site.textOf(call.receiver) && offer(title, remove(parent.span.from, call.span.from))];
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
    const { block } = site.holderOf(expr);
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
        block &&
        offer("End with `Ok(())`", endBlockWith(site, block, "Ok(())")),
      ...fallbacks([costing(PANICS_IF_REACHED, ending("todo!()"))]),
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
