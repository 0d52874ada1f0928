/** Saying in a signature what borrows from what. */
import type { BorrowError } from "../../../borrowck";
import type { ErrorOf } from "../../../borrowck/errors";
import type { Universal } from "../../../borrowck/regions/graph";
import { itemOf } from "../../../borrowck/regions/signature";
import type { AdtDef, AliasDef, FnDef } from "../../../resolve/defs";
import { walkSyntax } from "../../../resolve/walk";
import type { TypeNode } from "../../../syntax/ast";
import { type Span, spanContains } from "../../../syntax/span";
import { signatureOf } from "../../../types";
import { implHeader } from "../../../types/signatures";
import type { Type } from "../../../types/type";
import { addBound } from "../derives";
import { type Edit, insert, replaceMatches } from "../edits";
import { declareLifetime, freshLifetime, nameLifetime, removeLifetimeParameter } from "../generics";
import type { Outline } from "../outline";
import { ancestorsOf, userCalleeOf } from "../queries";
import type { Repair } from "../repair";
import { isLoanError, type LoanError } from "../site";

const KEPT_ALIVE = "Callers must keep what they lend alive for as long as the borrow is used.";

function typesIn(syntax: unknown, ...kinds: TypeNode["kind"][]): TypeNode[] {
  const found: TypeNode[] = [];
  walkSyntax(syntax, (node) => {
    if (kinds.some((kind) => kind === node.kind)) found.push(node as TypeNode);
    // A function type has lifetimes of its own.
    return node.kind !== "fn" && node.parenthesized !== true;
  });
  return found;
}

function elidedReferences(syntax: unknown): Span[] {
  const isElided = (type: TypeNode) => type.kind === "ref" && (type.lifetime?.name ?? "'_") === "'_";
  return typesIn(syntax, "ref")
    .filter(isElided)
    .map(({ span }) => span);
}

function nameAll(outline: Outline, spans: Span[], name: string): Edit[] {
  return spans.map((span) => nameLifetime(outline, span, name));
}

/** Gives the elided lifetimes one new name, which the function declares. */
function tie(outline: Outline, def: FnDef, spans: Span[]): Edit[] {
  const name = freshLifetime(outline, def);
  return [declareLifetime(outline, def.item.ident.span.to, name), ...nameAll(outline, spans, name)];
}

function lifetimesOf(def: FnDef | FnDef["owner"]): string[] {
  return def?.item.generics.params.filter(({ kind }) => kind === "lifetime").map(({ ident }) => ident.name) ?? [];
}

export function addMissingLifetime(outline: Outline, span: Span): Repair[] {
  const def = outline.items
    .filter((item) => spanContains(item.span, span))
    .sort((a, b) => b.span.from - a.span.from)[0];
  if (!def) return [];
  const reported = outline.program.problems.filter(
    (each) => each.kind === "missing-lifetime" && spanContains(def.span, each.span),
  );
  const missing = reported.map((problem) => problem.span);
  if (def.kind === "fn") return nameResult(outline, def, [...missing, ...elidedReferences(def.item.result)]);
  return def.kind === "struct" || def.kind === "enum" || def.kind === "type"
    ? [parameterise(outline, def, missing)]
    : [];
}

function nameResult(outline: Outline, def: FnDef, missing: Span[]): Repair[] {
  const inputs = signatureOf(def)
    .binds.filter(({ name }) => name === "'_")
    .map(({ span }) => span);
  // The fewer parameters the result is tied to, the freer the callers are.
  const pairs = inputs.flatMap((first, index) => inputs.slice(index + 1).map((second) => [first, second]));
  const choices = [...inputs.map((input) => [input]), ...pairs, ...(inputs.length > 2 ? [inputs] : [])];
  const declared = [...lifetimesOf(def), ...lifetimesOf(def.owner)];
  return [
    {
      kind: "lifetime",
      title: "Add a lifetime that says what the result borrows from",
      cost: KEPT_ALIVE,
      ways: [
        ...declared.map((name) => nameAll(outline, missing, name)),
        ...choices.map((chosen) => tie(outline, def, [...chosen, ...missing])),
        ...declared.map((name) => nameAll(outline, [...inputs, ...missing], name)),
      ],
    },
    {
      kind: "lifetime",
      title: "Say that the result is `'static`",
      cost: "The function can return only what lasts for the whole run, such as a literal.",
      ways: [nameAll(outline, missing, "'static")],
    },
  ];
}

function parameterise(outline: Outline, def: AdtDef | AliasDef, missing: Span[]): Repair {
  const existing = def.item.generics.params.find(({ kind }) => kind === "lifetime")?.ident.name;
  const name = existing ?? "'a";
  const impls = outline.items.flatMap((impl) => {
    if (impl.kind !== "impl" || implHeader(impl).selfType.def !== def) return [];
    const own = freshLifetime(outline, impl);
    const keywordEnd = outline.source.indexOf("impl", impl.span.from) + "impl".length;
    return [declareLifetime(outline, keywordEnd, own), nameLifetime(outline, impl.item.selfType.span, own)];
  });
  const declarations = existing ? [] : [declareLifetime(outline, def.item.ident.span.to, name), ...impls];
  return {
    kind: "lifetime",
    title: `Give \`${def.name}\` the lifetime \`${name}\``,
    cost: `No \`${def.name}\` can outlive what it borrows.`,
    ways: [[...declarations, ...nameAll(outline, missing, name)]],
    completedBy: ["lifetime"],
  };
}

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
  const inputs = signatureOf(def)
    .binds.filter((input) => input.name === "'_")
    .map((input) => input.span);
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

/** A loan may last too long only because a signature ties it to more than the function needs. */
function loosenCallees(outline: Outline, { loan }: LoanError): Repair[] {
  const call = ancestorsOf(outline.at(loan.span)).find(userCalleeOf);
  const def = userCalleeOf(call);
  const index = call?.children.slice(1).findIndex(({ span }) => spanContains(span, loan.span)) ?? -1;
  const parameter = def?.item.params[index];
  if (!def || parameter?.type.kind !== "ref") return [];
  const result = elidedReferences(def.item.result);
  const { span } = parameter.type;
  const untied = replaceMatches(outline.source, span, /(?<=^&)'\w+\s*/g, "");
  const others = signatureOf(def).binds.filter((input) => input.name === "'_" && input.span.from !== span.from);
  const fromImpl = lifetimesOf(def.owner).map((name) => [...untied, ...nameAll(outline, result, name)]);
  const fromOthers = result.length > 0 ? others.map((input) => tie(outline, def, [input.span, ...result])) : [];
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
