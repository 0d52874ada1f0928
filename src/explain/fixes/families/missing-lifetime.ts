/** Naming the lifetime that a result or a field leaves out. */
import type { AdtDef, AliasDef, FnDef } from "../../../resolve/defs";
import { type Span, spanContains } from "../../../syntax/span";
import { implHeader } from "../../../types/signatures";
import {
  declareLifetime,
  elidedInputs,
  elidedReferences,
  freshLifetime,
  KEPT_ALIVE,
  lifetimesOf,
  nameAll,
  nameLifetime,
  tie,
} from "../generics";
import type { Outline } from "../outline";
import { isMissingLifetime, type Repair } from "../repair";

export function addMissingLifetime(outline: Outline, span: Span): Repair[] {
  const def = outline.items
    .filter((item) => spanContains(item.span, span))
    .sort((a, b) => b.span.from - a.span.from)[0];
  if (!def) return [];
  const reported = outline.program.problems.filter(
    (each) => isMissingLifetime(each) && spanContains(def.span, each.span),
  );
  const missing = reported.map((problem) => problem.span);
  if (def.kind === "fn") return nameResult(outline, def, [...missing, ...elidedReferences(def.item.result)]);
  return def.kind === "struct" || def.kind === "enum" || def.kind === "type"
    ? [parameterise(outline, def, missing)]
    : [];
}

function nameResult(outline: Outline, def: FnDef, missing: Span[]): Repair[] {
  const inputs = elidedInputs(def);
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
