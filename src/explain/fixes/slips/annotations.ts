/** Repairs of a type that inference cannot decide. */
import type { Expr, Pattern } from "../../../syntax/ast";
import { sameSpan, spanContains } from "../../../syntax/span";
import type { Call } from "../../sites/destination";
import type { Site } from "../../sites/site";
import { contentOf, itemOf, peeled } from "../../sites/types";
import { insert } from "../edits";
import { enclosingRange } from "./misread";
import { type Offers, type Repairs, costing, fallbacks, offer } from "./offer";
import { spell } from "./writing";

/** The types of what is later stored in a variable, which come too late for inference. */
function typesStoredIn(site: Site, pattern: Pattern): string[] {
  const isVariable = (expr: Expr) => sameSpan(site.variableOf(expr)?.span ?? expr.span, pattern.span);
  const values = site.expressions.flatMap((expr) => {
    if (expr.kind === "assign") return isVariable(expr.target) ? [expr.value] : [];
    const isAdding = expr.kind === "methodCall" && /^(push|insert)/.test(expr.method.ident.name);
    return isAdding && isVariable(expr.receiver) ? expr.args : [];
  });
  const types = values
    .map((value) => (value.kind === "call" && site.textOf(value.callee) === "Some" ? value.args[0] : value))
    .map((value) => site.typeOf(value));
  return types.map((type) => spell(site, contentOf(type) ?? type)).filter((type) => type !== "_");
}

/** Types that a learner's `collect`, `parse` or `sum` is usually meant to make. */
function guessesFor(site: Site, value: Expr | undefined): { call?: Call & { kind: "methodCall" }; types: string[] } {
  const calls = site.expressions.filter(
    (expr) => expr.kind === "methodCall" && spanContains((value ?? site.around("methodCall") ?? site).span, expr.span),
  );
  for (const call of calls) {
    if (call.kind !== "methodCall" || call.method.args) continue;
    const item = itemOf(site, site.typeOf(call.receiver));
    const { name } = call.method.ident;
    if (name === "parse") return { call, types: ["i32", "f64", "usize"] };
    if (item && (name === "sum" || name === "product")) return { call, types: [spell(site, peeled(item)), "i32"] };
    if (name === "collect" && !spell(site, site.typeOf(call)).startsWith("Vec")) {
      const isPrinted = item?.kind === "char" && /\.(rev|filter|map)\(/.test(site.textOf(call));
      return { call, types: isPrinted ? ["String", "Vec<_>"] : ["Vec<_>", "String"] };
    }
  }
  return { types: [] };
}

function undecided(site: Site): Offers {
  const { pattern, value, statement, within } = site.matchingAt() ?? {};
  const { call, types } = guessesFor(site, value);
  const spelled = types.map(
    (type) =>
      call &&
      offer(
        `Say which type: \`${call.method.ident.name}::<${type}>\``,
        insert(call.method.ident.span.to, `::<${type}>`),
      ),
  );
  const shape = statement && value ? spell(site, site.typeOf(value)) : "_";
  const guesses = within?.kind === "closure" ? ["i32", "&str", "f64", "&i32", "&String"] : ["i32", "String"];
  const annotating = (guess: string) => {
    const type = shape.replace(/\b_\b/g, guess);
    return (
      pattern &&
      costing(
        "The type is a guess: write the one that you mean.",
        offer(`Give it a type, such as \`${type}\``, insert(pattern.span.to, `: ${type}`)),
      )
    );
  };
  if (statement?.type) return [spelled[0], ...fallbacks(spelled.slice(1))];
  const [stored] = pattern ? typesStoredIn(site, pattern) : [];
  const likely = spelled[0] ?? (stored && annotating(stored));
  return [likely, ...fallbacks([...spelled.slice(1), ...guesses.map(annotating)])];
}

function ambiguousNumber(site: Site, _name: string, sort: string): Offers {
  const receiver = site.around("methodCall")?.receiver;
  const enclosing = enclosingRange(site);
  if (enclosing) return [enclosing];
  const type = sort === "{float}" ? "f64" : "i32";
  const involved = receiver ? site.expressions.filter(({ span }) => spanContains(receiver.span, span)) : [];
  const offers = involved.flatMap((expr): Offers => {
    if (expr.kind === "literal")
      return [offer(`Write \`${site.textOf(expr)}_${type}\``, insert(expr.span.to, `_${type}`))];
    const variable = site.variableOf(expr);
    const { pattern, statement, value } = (variable && site.matchingAt(variable.span)) ?? {};
    if (statement && pattern?.kind === "binding" && !statement.type) {
      const whole = spell(site, site.typeOf(expr));
      return [offer(`Declare \`${pattern.ident.name}\` as \`${whole}\``, insert(pattern.span.to, `: ${whole}`))];
    }
    const start = value?.kind === "range" ? value.low : undefined;
    return [
      start?.kind === "literal" && offer(`Write \`${site.textOf(start)}_${type}\``, insert(start.span.to, `_${type}`)),
    ];
  });
  const [first, ...rest] = offers.filter(Boolean);
  const field =
    receiver?.kind === "literal" &&
    site.fn?.item.hasSelf &&
    offer(`Write \`self.${site.textOf(receiver)}\``, insert(receiver.span.from, "self."));
  return [first, ...fallbacks([...rest, field])];
}

export const annotationRepairs: Repairs = {
  "type-unknown": undecided,
  "type-ambiguous": undecided,
  "associated-type-unknown": undecided,
  "ambiguous-number": ambiguousNumber,
};
