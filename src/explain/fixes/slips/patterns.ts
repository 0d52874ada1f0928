/** Repairs of a pattern that does not fit its value. */
import { walkSyntax } from "../../../resolve/walk";
import type { Pattern } from "../../../syntax/ast";
import { sameSpan, spanContains } from "../../../syntax/span";
import type { Type } from "../../../types/type";
import { itemsNamed } from "../../sites/elsewhere";
import type { Site } from "../../sites/site";
import { type Matching, type Syntax } from "../../sites/syntax-index";
import { contentOf, isStd, isStrSlice, isText, itemOf, peeled } from "../../sites/types";
import { listed } from "../../wording/phrases";
import { insert, remove, replace } from "../edits";
import { quote } from "../spelling";
import { convert } from "./convert";
import { type Offers, type Repairs, PANICS_IF_REACHED, certain, costing, fallbacks, offer } from "./offer";
import { addBeforeBrace, append, codeOf, libraryPathsOf } from "./writing";

/** Rewrites the pattern at fault, and the other arms' too, which tend to share its mistake. */
function inEveryArm(
  site: Site,
  { within }: Matching,
  title: (text: string) => string,
  rewrite: (text: string) => string,
) {
  const text = site.textOf(site);
  const patterns = within?.kind === "match" ? within.arms.map(({ pattern }) => pattern) : [];
  const edits = patterns.map((pattern) => replace(pattern.span, rewrite(site.textOf(pattern))));
  const isWhole = patterns.some(({ span }) => sameSpan(span, site.span));
  return (
    rewrite(text) !== text &&
    offer(title(quote(rewrite(text))), isWhole ? edits : undefined, replace(site.span, rewrite(text)))
  );
}

export function mismatchedPattern(site: Site, matching: Matching, expected: Type, found: Type): Offers {
  const { value, pattern, within } = matching;
  const matched = site.typeOf(value);
  const isLoop = within?.kind === "for";
  const isWhole = sameSpan(pattern.span, site.span) || pattern.kind === "or";
  const onValue = (call: string) =>
    value &&
    offer(`${isLoop ? "Go through" : "Match on"} ${quote(codeOf(site, value).text + call)}`, append(site, value, call));
  const matchingAs = (rewrite: (text: string) => string) =>
    inEveryArm(site, matching, (text) => `Match ${text}`, rewrite);
  const wrapper = isStd(expected, "Option") ? "Some" : isStd(expected, "Result") ? "Ok" : undefined;
  return [
    isStrSlice(found) && isText(matched) && onValue(".as_str()"),
    isStrSlice(found) && !isWhole && contentOf(matched) && onValue(".as_deref()"),
    isLoop && found.kind === "tuple" && onValue(itemOf(site, matched) ? ".enumerate()" : ".iter().enumerate()"),
    matchingAs((text) => text.replace(/^&\s*(mut\s+)?/, "")),
    expected.kind === "char" && matchingAs((text) => text.replace(/"(.)"/g, "'$1'")),
    peeled(expected).kind === "str" && matchingAs((text) => text.replace(/'(.)'|^(\d+)$/g, '"$1$2"')),
    wrapper === "Ok" && matchingAs((text) => text.replace(/^Some\b/, "Ok").replace(/^None$/, "Err(_)")),
    wrapper === "Some" && matchingAs((text) => text.replace(/^Ok\b/, "Some").replace(/^Err\(.*\)$/, "None")),
    wrapper &&
      !contentOf(found) &&
      matchingAs((text) => (/^(_|None|Err\(.*|Some\(.*|Ok\(.*)$/.test(text) ? text : `${wrapper}(${text})`)),
    ...fallbacks(value && isWhole && !isLoop ? convert(site, value, found) : []),
  ];
}

function patternAt<Kind extends Pattern["kind"]>(site: Site, kind: Kind): (Pattern & { kind: Kind }) | undefined {
  let found: Pattern | undefined;
  walkSyntax(site.matchingAt()?.pattern, (node) => {
    if (node.kind === kind && spanContains((node as Pattern).span, site.span)) found = node as Pattern;
  });
  return found as (Pattern & { kind: Kind }) | undefined;
}

/** `Circle => r * r`: the names that the arm uses and nothing declares are likely the variant's fields. */
function bindingUnknownNames(site: Site): Offers {
  const within = site.matchingAt()?.within;
  const arms = within?.kind === "match" ? within.arms : [];
  const arm = arms.find(({ pattern }) => spanContains(pattern.span, site.span));
  const unknown = site.program.problems.filter(
    ({ kind, span }) => kind === "unknown-name" && arm && spanContains(arm.body.span, span),
  );
  const names = [...new Set(unknown.map((problem) => site.textOf(problem)))];
  const ways = [`(${names.join(", ")})`, ` { ${names.join(", ")}, .. }`].map((fields) => insert(site.span.to, fields));
  return [names.length > 0 && offer(`Bind ${listed(names)} in the pattern`, ...ways)];
}

function withAnyFields(site: Site): Offers {
  const ways = ["(..)", " { .. }"].map((fields) => insert(site.span.to, fields));
  const called = /^\(\s*\)/.exec(site.source.slice(site.span.to, site.span.to + 20));
  return [
    ...bindingUnknownNames(site),
    offer("Match it whatever its fields hold", ...ways),
    called && offer("Remove the `()`", remove(site.span.to, site.span.to + called[0].length)),
  ];
}

/** `Rect(w, h)`, as a pattern or a value, for a variant that has named fields. */
function withFieldNames(
  site: Site,
  name: string,
  whole?: Syntax<"call"> | (Pattern & { kind: "tupleStruct" }),
): Offers {
  const parts = (whole?.kind === "call" ? whole.args : whole?.elements)?.map((part) => site.textOf(part)) ?? [];
  return itemsNamed(site, name, []).map(({ def }) => {
    if (!whole || def.kind !== "variant" || def.shape !== "named" || def.fields.length !== parts.length)
      return undefined;
    const fields = def.fields.map((field, index) =>
      parts[index] === field.name ? field.name : `${field.name}: ${parts[index]}`,
    );
    return offer(
      "Name the fields, in braces",
      replace({ from: site.span.to, to: whole.span.to }, ` { ${fields.join(", ")} }`),
    );
  });
}

export const patternRepairs: Repairs = {
  "binding-named-as-variant": (site, name, type) => {
    const paths = [type, ...libraryPathsOf(type).map(({ path }) => path)];
    return [certain(offer(`Write \`${type}::${name}\``, ...paths.map((path) => insert(site.span.from, `${path}::`))))];
  },
  "pattern-arity": (site, { fields }, given) => {
    const pattern = patternAt(site, "tupleStruct");
    const end = pattern?.elements.at(-1)?.span.to ?? (pattern?.span.to ?? 0) - 1;
    const blanks = Array<string>(Math.max(0, fields.length - given))
      .fill("_")
      .join(", ");
    const whole = pattern && { from: pattern.elements[0]?.span.from ?? end, to: end };
    return [
      blanks && offer("Match the other fields with `_`", insert(end, given > 0 ? `, ${blanks}` : blanks)),
      !blanks && whole && offer("Match the tuple inside", [insert(whole.from, "("), insert(whole.to, ")")]),
    ];
  },
  "pattern-missing-fields": (site) => {
    const pattern = patternAt(site, "struct");
    return [
      pattern &&
        offer(
          "Ignore the other fields with `..`",
          addBeforeBrace(site, pattern.span, [".."], pattern.fields.at(-1)?.pattern.span, ","),
        ),
    ];
  },
  "not-a-unit-pattern": withAnyFields,
  "member-not-unit-pattern": withAnyFields,
  "not-a-tuple-pattern": withAnyFields,
  "member-not-tuple-pattern": (site, name) => [
    ...withFieldNames(site, name, patternAt(site, "tupleStruct")),
    ...withAnyFields(site),
  ],
  "struct-variant-as-value": (site, name) =>
    site.matchingAt() ? withAnyFields(site) : withFieldNames(site, name, site.around("call")),
  "modifier-in-default-mode": (site) => [
    offer("Remove it", replace(site.span, site.textOf(site).replace(/^(&|ref\s+)\s*(mut\s+)?/, ""))),
  ],
  "range-of-non-numbers": (site) => {
    const range = patternAt(site, "range");
    return [
      range &&
        offer("Use single quotes, for characters", replace(range.span, site.textOf(range).replace(/"(.)"/g, "'$1'"))),
    ];
  },
  "refutable-pattern": (site) => {
    const { statement } = site.matchingAt() ?? {};
    return [
      statement?.value &&
        costing(
          PANICS_IF_REACHED,
          offer("Say what happens otherwise, with `else`", insert(statement.value.span.to, " else { todo!() }")),
        ),
    ];
  },
};
