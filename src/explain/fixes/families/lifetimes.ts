/** Making a signature promise what its body needs, and no more. */
import type { BorrowError } from "../../../borrowck";
import type { ErrorOf } from "../../../borrowck/errors";
import type { Universal } from "../../../borrowck/regions/graph";
import { itemOf } from "../../../borrowck/regions/signature";
import type { FnDef } from "../../../resolve/defs";
import { type Span, spanContains } from "../../../syntax/span";
import type { Type } from "../../../types/type";
import { addBound } from "../derives";
import { type Edit, insert, replaceMatches } from "../edits";
import {
  elidedInputs,
  elidedReferences,
  freshLifetime,
  KEPT_ALIVE,
  lifetimesOf,
  nameAll,
  nameLifetime,
  removeLifetimeParameter,
  tie,
  typesIn,
} from "../generics";
import type { Outline } from "../outline";
import { ancestorsOf, userCalleeOf } from "../queries";
import type { Repair } from "../repair";
import { isLoanError, type LoanError } from "../site";

export function relateLifetimes(outline: Outline, error: BorrowError): Repair[] {
  if (isLoanError(error)) return loosenCallees(outline, error);
  const def = itemOf(error.body);
  if (def.kind !== "fn") return [];
  if (error.kind === "lifetime") return [...boundResult(outline, def, error.longer), ...outlive(outline, def, error)];
  if (error.kind === "hidden-lifetime") return boundResult(outline, def, error.lifetime);
  return error.kind === "type-lifetime" ? boundType(outline, def, error) : [];
}

/** A `dyn` or `impl` type in a result borrows nothing unless it says so. */
function boundResult(outline: Outline, def: FnDef, { name, span }: Universal): Repair[] {
  const abstract = typesIn(def.item.result, "dyn", "impl");
  const bounded = (lifetime: string) =>
    abstract.flatMap((type) => {
      const written = replaceMatches(outline.source, type.span, /(?<=\+\s*)'static\b/g, lifetime);
      return written.length > 0 ? written : [insert(type.span.to, ` + ${lifetime}`)];
    });
  if (abstract.length === 0) return [];
  const inputs = elidedInputs(def);
  const named =
    name || !span
      ? []
      : [[span], inputs].map((spans) => [...tie(outline, def, spans), ...bounded(freshLifetime(outline, def))]);
  return [
    {
      kind: "lifetime",
      title: "Say that the result borrows from a parameter",
      cost: KEPT_ALIVE,
      ways: [bounded(name ?? "'_"), ...named],
    },
  ];
}

function outlive(outline: Outline, def: FnDef, { longer, shorter }: ErrorOf<"lifetime">): Repair[] {
  const result = elidedReferences(def.item.result);
  const subject = longer.holder?.name ? `\`${longer.holder.name}\`` : "the parameter";
  const repair = (title: string, ...ways: Edit[][]): Repair => ({ kind: "lifetime", title, cost: KEPT_ALIVE, ways });
  if (!longer.span) return [];
  if (shorter.origin === "static") {
    const inResult = (text: string) =>
      def.item.result ? replaceMatches(outline.source, def.item.result.span, /(?<=&)'static\s*/g, text) : [];
    const named = longer.name
      ? inResult(`${longer.name} `)
      : [...tie(outline, def, [longer.span]), ...inResult(`${freshLifetime(outline, def)} `)];
    const cost = "Callers can pass only what lasts for the whole run, such as a literal.";
    const forEver = longer.name ? undefined : [nameLifetime(outline, longer.span, "'static")];
    return [
      repair(`Let the result borrow from ${subject}`, inResult(""), named),
      { kind: "static", title: `Require ${subject} to be \`'static\``, cost, ways: [forEver] },
    ];
  }
  if (longer.name && shorter.name) {
    const renamed = replaceMatches(
      outline.source,
      { from: longer.span.to, to: def.span.to },
      new RegExp(`${longer.name}\\b`, "g"),
      shorter.name,
    );
    const merged = spanContains(def.span, longer.span)
      ? [removeLifetimeParameter(outline, longer.span), ...renamed]
      : [];
    const declaration = [def, def.owner]
      .flatMap((each) => each?.item.generics.params ?? [])
      .find(({ ident }) => ident.name === longer.name);
    return [
      repair(`Use \`${shorter.name}\` in the place of \`${longer.name}\``, merged),
      repair(
        `Promise that \`${longer.name}\` outlives \`${shorter.name}\``,
        addBound({ node: declaration }, shorter.name),
      ),
    ];
  }
  if (shorter.name)
    return [repair(`Give ${subject} the lifetime \`${shorter.name}\``, nameAll(outline, [longer.span], shorter.name))];
  // The lifetimes in a closure's own signature are not the function's to name.
  if (longer.span.from > (outline.rootOf(def)?.span.from ?? def.span.to)) return [];
  const other = shorter.span ? [shorter.span] : [];
  if (longer.name) {
    const ways = [result, [...other, ...result]].map((spans) => nameAll(outline, spans, longer.name as string));
    return [repair(`Write the lifetime \`${longer.name}\` where it was left out`, ...ways)];
  }
  const choices = [
    [longer.span, ...result],
    [longer.span, ...other, ...result],
  ];
  return [
    repair(
      `Add a lifetime that says how long ${subject} is borrowed`,
      ...choices.map((spans) => tie(outline, def, spans)),
    ),
  ];
}

function boundType(outline: Outline, def: FnDef, { type, shorter }: ErrorOf<"type-lifetime">): Repair[] {
  const parametersIn = (part: Type): Type[] => (part.kind === "param" ? [part] : part.args.flatMap(parametersIn));
  const [parameter] = parametersIn(type);
  if (parameter?.kind !== "param") return [];
  const name = shorter.name ?? freshLifetime(outline, def);
  const naming =
    shorter.name || !shorter.span ? [] : tie(outline, def, [shorter.span, ...elidedReferences(def.item.result)]);
  return [
    {
      kind: "lifetime",
      title: `Require \`${parameter.def.name}: ${name}\``,
      cost: `Types that hold borrows shorter than \`${name}\` no longer fit.`,
      ways: [[...naming, ...addBound(parameter.def, name)]],
    },
  ];
}

/** A `Box<dyn Trait>` asks for `'static`, which a function that does not keep it has no need of. */
function letObjectBorrow(outline: Outline, def: FnDef, type: Span): Repair[] {
  if (!/^Box<dyn [^']*>$/.test(outline.textOf(type))) return [];
  return [
    {
      kind: "lifetime",
      title: `Let the box that \`${def.name}\` takes hold a borrow, with \`+ '_\``,
      cost: `\`${def.name}\` can no longer keep the box after the call.`,
      ways: [[insert(type.to - 1, " + '_")]],
    },
  ];
}

/** A loan may last too long only because a signature ties it to more than the function needs. */
function loosenCallees(outline: Outline, { loan }: LoanError): Repair[] {
  const call = ancestorsOf(outline.around(loan.span)).find(userCalleeOf);
  const def = userCalleeOf(call);
  const index = call?.children.slice(1).findIndex(({ span }) => spanContains(span, loan.span)) ?? -1;
  const parameter = def?.item.params[index];
  if (!def || !parameter) return [];
  if (parameter.type.kind !== "ref") return letObjectBorrow(outline, def, parameter.type.span);
  const result = elidedReferences(def.item.result);
  const { span } = parameter.type;
  const untied = replaceMatches(outline.source, span, /(?<=^&)'\w+\s*/g, "");
  const others = elidedInputs(def).filter(({ from }) => from !== span.from);
  const fromImpl = lifetimesOf(def.owner).map((name) => [...untied, ...nameAll(outline, result, name)]);
  const fromOthers = result.length > 0 ? others.map((input) => tie(outline, def, [input, ...result])) : [];
  const name = outline.textOf(parameter.pattern.span).replace(/.*\W/, "");
  return [
    {
      kind: "lifetime",
      title: `Say that \`${def.name}\` borrows \`${name}\` only during the call`,
      cost: `\`${def.name}\` can no longer keep or return that borrow.`,
      ways: [untied, ...fromImpl, ...fromOthers],
    },
  ];
}
