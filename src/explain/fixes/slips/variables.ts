/** Repairs that are made where a variable is declared, for an error where it is used. */
import type { Expr } from "../../../syntax/ast";
import { sameSpan, spanContains } from "../../../syntax/span";
import { selfTypeOf } from "../../../types/lower-path";
import { type Type, isUnit, lastArg } from "../../../types/type";
import { fieldsOf } from "../../sites/similar";
import type { Site } from "../../sites/site";
import type { Let } from "../../sites/syntax-index";
import { contentOf, isInteger, isStd, isText, itemOf, peeled } from "../../sites/types";
import { insert, remove, replace, together } from "../edits";
import type { Proposal } from "../repair";
import { quote } from "../spelling";
import { indentAt } from "../steps";
import { convert, unwrap } from "./convert";
import { type Offers, offer } from "./offer";
import { append, spell, stringType } from "./writing";

/** The `let` of a variable that is declared on its own, with a value. */
function letOf(site: Site, use: Expr): (Let & { value: Expr; name: string }) | undefined {
  const variable = site.variableOf(use);
  const { pattern, statement } = (variable && site.matchingAt(variable.span)) ?? {};
  return pattern?.kind === "binding" && statement?.value
    ? { ...statement, value: statement.value, name: pattern.ident.name }
    : undefined;
}

/** Adds `mut` too, if that turns out to be needed. */
function atDeclaration({ name, pattern }: Let & { name: string }, { title, cost, ways }: Proposal): Proposal {
  const isMutable = pattern.kind === "binding" && pattern.mutable;
  const withMut = isMutable ? [] : ways.map((way) => together(way, [insert(pattern.span.from, "mut ")]));
  return {
    title: `Where \`${name}\` is declared, ${title[0].toLowerCase()}${title.slice(1)}`,
    cost,
    ways: [...ways, ...withMut],
  };
}

export function convertAtDeclaration(site: Site, use: Expr, type: Type): Offers {
  if (use.kind === "borrow") return convertAtDeclaration(site, use.operand, type.kind === "ref" ? lastArg(type) : type);
  const statement = letOf(site, use);
  if (!statement) return [];
  const { value } = statement;
  if (value.kind === "borrow" && site.variableOf(value.operand)) return convertAtDeclaration(site, value, type);
  // A variable that became a reference, or lost its `Some`, would be another variable altogether.
  const isOtherThing =
    (type.kind === "ref" && !isText(type)) ||
    (contentOf(site.typeOf(value)) && /^(Some|Ok)\(/.test(site.textOf(value)));
  const annotation = statement.type ? [replace(statement.type.span, spell(site, type))] : [];
  if (statement.type && value.kind === "literal" && isInteger(type) && isInteger(site.typeOf(value)))
    return [offer(`Declare \`${statement.name}\` as \`${spell(site, type)}\``, annotation)];
  const annotated = (proposal: Proposal) => ({
    ...proposal,
    ways: proposal.ways.map((way) => together(way, annotation)),
  });
  return isOtherThing
    ? []
    : convert(site, value, type).map((proposal) => atDeclaration(statement, annotated(proposal)));
}

/** Makes a `String` of the `&str` that a variable starts as. */
export function ownText(site: Site, use: Expr): Offers {
  return isStd(peeled(site.typeOf(use)), "String") ? [] : convertAtDeclaration(site, use, stringType());
}

/** Makes a `Vec` of the iterator or array that a variable starts as. */
export function gatherAtDeclaration(site: Site, use: Expr): Offers {
  const statement = letOf(site, use);
  if (!statement) return [];
  const { value, type } = statement;
  if (itemOf(site, site.typeOf(value))) {
    return [
      atDeclaration(statement, offer("gather the items in a `Vec`", append(site, value, ".collect::<Vec<_>>()"))),
    ];
  }
  const annotation = type?.kind === "array" ? [replace(type.span, `Vec<${site.textOf(type.element)}>`)] : [];
  const isArray = value.kind === "array" || value.kind === "repeat";
  return [
    isArray &&
      atDeclaration(
        statement,
        offer("make it a `Vec`, which can grow", [insert(value.span.from, "vec!"), ...annotation]),
      ),
  ];
}

export function unwrapAtDeclaration(site: Site, use: Expr): Offers {
  const statement = letOf(site, use);
  const isWritten = statement && /^(Some|Ok)\(/.test(site.textOf(statement.value));
  return statement && !isWritten
    ? unwrap(site, statement.value).map((proposal) => atDeclaration(statement, proposal))
    : [];
}

/** `let sorted = v.sort();` changes `v`, and gives `sorted` nothing. */
export function afterChange(site: Site, use: Expr | undefined): Offers {
  const statement = use && isUnit(site.typeOf(use)) ? letOf(site, use) : undefined;
  if (statement?.value.kind !== "methodCall") return [];
  const { value, name, span } = statement;
  const call = site.source.slice(value.receiver.span.to, value.span.to);
  const gap = `\n${indentAt(site.source, span.from)}`;
  const copy = site.variableOf(value.receiver) ? ".clone()" : "";
  const text = `let mut ${name} = ${site.textOf(value.receiver)}${copy};${gap}${name}${call};`;
  return [offer(`Declare \`${name}\` first, and then call ${quote(name + call)}`, replace(span, text))];
}

/** A bare `0` in a method of a tuple struct. It is likelier to be the field if `self` is never used. */
export function selfField(site: Site, expr: Expr | undefined, mayBeUsed = false): Offers {
  const self = site.fn?.item.hasSelf ? selfTypeOf(site.fn) : undefined;
  const isField = expr && self && fieldsOf(self).some(({ name }) => name === site.textOf(expr));
  const isUsed = site.expressions.some((each) => site.variableOf(each)?.name === "self");
  return [
    isField && (mayBeUsed || !isUsed) && offer(`Write \`self.${site.textOf(expr)}\``, insert(expr.span.from, "self.")),
  ];
}

const MOST_CAUSES = 3;

/** Slips that are no error where they are made: a value left in its `Option`, or a `;` after a closure's value. */
export function earlierCauses(site: Site): Offers {
  const nearest = site.expressions.findLast(
    (expr) => spanContains(expr.span, site.span) && !sameSpan(expr.span, site.span),
  );
  const involved =
    nearest && nearest.kind !== "block" ? site.expressions.filter(({ span }) => spanContains(nearest.span, span)) : [];
  const wrapped = involved.flatMap((expr): Offers => {
    const variable = site.variableOf(expr);
    const { within, value } = (variable && site.matchingAt(variable.span)) ?? {};
    return within?.kind === "for" && value ? unwrap(site, value) : unwrapAtDeclaration(site, expr);
  });
  const semicolons = site.index.blocks.flatMap((block) => {
    const last = block.tail ? undefined : block.statements.at(-1);
    const isDropped =
      last?.kind === "expr" &&
      last.semicolon &&
      !["never", "error"].includes(site.typeOf(last.expr).kind) &&
      !isUnit(site.typeOf(last.expr));
    const title = isDropped && `Remove the \`;\` after ${quote(site.textOf(last.expr))}`;
    // A function's own `;` is an error where it stands, unless the result is an `impl Trait`.
    const isReported = block === site.index.blocks[0] && site.fn?.item.result?.kind !== "impl";
    return title && !isReported ? [offer(title, remove(last.span.to - 1, last.span.to))] : [];
  });
  const onSelf = involved.flatMap((expr) => selfField(site, expr, true)).filter(Boolean);
  return [wrapped, semicolons, onSelf].flatMap((offers): Offers => offers.slice(0, MOST_CAUSES));
}
