/** Repairs of a name that is not in scope, or that is not what its place needs. */
import type { Namespace } from "../../../resolve/defs";
import { resolvePath } from "../../../resolve/lookup";
import { sameSpan, spanContains } from "../../../syntax/span";
import { genericsNodeOf, ownerOf } from "../../../types/generics";
import { selfTypeOf } from "../../../types/lower-path";
import { itemsNamed, variablesNamed } from "../../sites/elsewhere";
import { fieldsOf, namesInScope, similarTo } from "../../sites/similar";
import type { Site } from "../../sites/site";
import { type Edit, insert, remove, replace } from "../edits";
import { quote } from "../spelling";
import { indentAt } from "../steps";
import { asPrintln, foreignCall, foreignNames } from "./habits";
import { importsOf, otherSegments } from "./imports";
import { type Offers, type Repairs, certain, costing, fallbacks, offer } from "./offer";
import { plain, put } from "./writing";

/** Writes other code for the name, which may be the `x` of `Point { x }` or of `"{x}"`. */
function rename(site: Site, code: string): Edit[] {
  return site.expr?.kind === "path" ? put(site, site.expr, plain(code)) : [replace(site.span, code)];
}

/** Gives the function a `self`. Each is one way, since only the body knows whether it changes anything. */
function addSelf({ fn, source }: Site): Edit[][] {
  if (!fn?.owner) return [];
  if (fn.item.hasSelf) return [[]];
  const [first] = fn.item.params;
  const at = first?.span.from ?? source.indexOf("(", fn.item.ident.span.to) + 1;
  return ["&self", "&mut self", "self"].map((self) => [insert(at, first ? `${self}, ` : self)]);
}

function throughSelf(site: Site, name: string): Offers {
  const self = site.item && selfTypeOf(site.item);
  const owner = site.item && ownerOf(site.item);
  const member = site.program
    .membersNamed(name)
    .find((def) => !def.crate.library && def.owner && (def.owner === owner || selfTypeOf(def)?.def === self?.def));
  const isField = self && fieldsOf(self).some((field) => field.name === name);
  if (!owner || (!isField && !member)) return [];
  const isMethod = member?.kind === "fn" && member.item.hasSelf;
  const title = site.fn?.item.hasSelf ? `Write \`self.${name}\`` : `Take \`self\`, and write \`self.${name}\``;
  const onSelf = certain(
    offer(title, ...addSelf(site).map((parameter) => [...parameter, ...rename(site, `self.${name}`)])),
  );
  return [
    (isField || isMethod) && onSelf,
    member && certain(offer(`Write \`Self::${name}\``, rename(site, `Self::${name}`))),
  ];
}

function declaring(site: Site, name: string): Offers {
  const assignment = site.around("assign");
  const isStatement = assignment && site.holderOf(assignment).statement;
  if (
    !isStatement ||
    !spanContains(assignment.target.span, site.span) ||
    !["path", "tuple"].includes(assignment.target.kind)
  )
    return [];
  const { from } = assignment.span;
  return [certain(offer(`Declare \`${name}\` with \`let\``, insert(from, "let "), insert(from, "let mut ")))];
}

/** Declares outside the blocks a variable that each of them declares for itself. */
function hoisting(site: Site, name: string): Offers {
  const inner = variablesNamed(site, name).filter(
    ({ statement, pattern }) => statement?.value && pattern.kind === "binding" && statement.span.to <= site.span.from,
  );
  const block = site.index.blocks.findLast(
    ({ span }) => inner.length > 0 && spanContains(span, site.span) && spanContains(span, inner[0].pattern.span),
  );
  const outer = block?.statements.find(({ span }) => spanContains(span, inner[0].pattern.span));
  if (!outer || outer === inner[0].statement) return [];
  const assignments = inner.map(({ statement }) => ({
    from: statement?.span.from ?? 0,
    to: statement?.value?.span.from ?? 0,
    text: `${name} = `,
  }));
  const declaration = (keywords: string) =>
    insert(outer.span.from, `${keywords} ${name};\n${indentAt(site.source, outer.span.from)}`);
  return [
    offer(
      `Declare \`${name}\` before the block`,
      ...["let", "let mut"].map((keywords) => [declaration(keywords), ...assignments]),
    ),
  ];
}

function respellings(site: Site, name: string, namespace: Namespace): Offers {
  const [best, ...others] = similarTo(name, namesInScope(site, namespace));
  if (!best) return [];
  const writing = ({ name: meant }: { name: string }) => offer(`Write \`${meant}\``, rename(site, meant));
  // Where the declaration alone has the other spelling, it is more likely the one that is wrong.
  const declared =
    best.span && new RegExp(`\\b${best.name}$`).test(site.textOf({ span: best.span }))
      ? { from: best.span.to - best.name.length, to: best.span.to }
      : undefined;
  const redeclared =
    declared && certain(offer(`Rename \`${best.name}\` to \`${name}\` where it is declared`, replace(declared, name)));
  return [certain(writing(best)), ...fallbacks([redeclared, ...others.map(writing)])];
}

/** Adds a parameter to the `< >` of the item, or of its impl. */
function declareGeneric(site: Site, name: string): Offers {
  const items = [site.item, site.item && ownerOf(site.item)].flatMap((def) =>
    def && "generics" in def.item ? [def] : [],
  );
  const offers = items.map((def) => {
    const after =
      def.kind === "impl" ? site.source.indexOf("impl", def.span.from) + "impl".length : def.item.ident.span.to;
    const { params } = genericsNodeOf(def);
    const lifetimes = params.filter(({ kind }) => kind === "lifetime");
    const next = name.startsWith("'") ? params[0] : params[lifetimes.length];
    const last = lifetimes.at(-1)?.ident.span.to ?? after;
    const edit =
      params.length === 0
        ? insert(after, `<${name}>`)
        : next
          ? insert(next.ident.span.from, `${name}, `)
          : insert(last, `, ${name}`);
    return certain(
      offer(`Declare \`${name}\` as a parameter of ${def.kind === "impl" ? "the impl" : `\`${def.name}\``}`, edit),
    );
  });
  return [offers[0], ...fallbacks(offers.slice(1))];
}

function unknown(site: Site, name: string, namespace: Namespace): Offers {
  if (/::\s*$/.test(site.source.slice(Math.max(0, site.span.from - 8), site.span.from)))
    return otherSegments(site, name);
  const foreign = foreignNames(name).map((meant) => certain(offer(`Write \`${meant}\``, rename(site, meant))));
  const exact = [...importsOf(site, name, namespace), ...foreign];
  const similar = respellings(site, name, namespace);
  const capitalised = name
    .replace(/map$|set$|cell$|deque$/, (end) => end[0].toUpperCase() + end.slice(1))
    .replace(/^./, (first) => first.toUpperCase());
  const recased = capitalised !== name && namespace === "types" ? importsOf(site, capitalised, "types") : [];
  const withImport = recased.map(
    (proposal) =>
      proposal && {
        ...proposal,
        title: `Write \`${capitalised}\`, and a${proposal.title.slice(1)}`,
        ways: proposal.ways.map((way) => way && [...way, replace(site.span, capitalised)]),
      },
  );
  return [...exact, ...(exact.length > 0 ? fallbacks(similar) : similar), ...fallbacks(withImport)];
}

function unknownValue(site: Site, name: string): Offers {
  const sure = [...throughSelf(site, name), ...hoisting(site, name)].filter(Boolean);
  const [declared] = declaring(site, name);
  const byName = unknown(site, name, "values");
  const isSimilar = similarTo(name, site.variablesAt(site.expr)).length > 0 && name.length > 3;
  const isUsedLater = site.expressions.some(
    (expr) => expr.kind === "path" && expr.span.from > site.span.to && site.textOf(expr) === name,
  );
  const guesses =
    declared && (isUsedLater || !isSimilar) ? [declared, ...fallbacks(byName)] : [...byName, ...fallbacks([declared])];
  const calls = itemsNamed(site, name, ["values"]).length > 0 ? [] : foreignCall(site);
  const rest = calls.some(Boolean) ? [...calls, ...guesses] : guesses;
  return [...sure, ...(sure.length > 0 ? fallbacks(rest) : rest)];
}

function unknownType(site: Site, name: string): Offers {
  const isParameter = /^[A-Z]\d?$/.test(name);
  return isParameter ? declareGeneric(site, name) : unknown(site, name, "types");
}

/** `String.new()`, or `Point(1, 2)` for a struct with named fields. */
function notAValue(site: Site, _sort: string, name: string): Offers {
  const { expr, source, span } = site;
  const parent = expr && site.holderOf(expr).parent;
  const dot = /^\s*\./.exec(source.slice(span.to, span.to + 200));
  if (dot && expr?.kind === "path") {
    const chain = /^(\s*\.\w+)+/.exec(source.slice(span.to, span.to + 200))?.[0] ?? "";
    const whole = replace({ from: span.to, to: span.to + chain.length }, chain.replaceAll(".", "::"));
    return [
      certain(
        offer("Write `::` in place of `.`", replace({ from: span.to, to: span.to + dot[0].length }, "::"), whole),
      ),
      ...fallbacks(foreignCall(site)),
    ];
  }
  const def = expr?.kind === "path" ? resolvePath(site.scope, expr.path, "types").def : undefined;
  if (parent?.kind !== "call" || parent.callee !== expr) return respellings(site, name, "values");
  const fields = def?.kind === "struct" && !def.crate.library ? def.variants[0].fields : [];
  const values = parent.args.map((arg, index) => `${fields[index]?.name}: ${site.textOf(arg)}`);
  const literal =
    fields.length === values.length &&
    offer("Name the fields, in braces", put(site, parent, plain(`${site.textOf(site)} { ${values.join(", ")} }`)));
  const cast = def?.kind === "primitive" && parent.args.length === 1 && `${site.textOf(parent.args[0])} as ${name}`;
  return [
    ...["new", "from"]
      .map((constructor) => offer(`Call \`${name}::${constructor}\``, insert(span.to, `::${constructor}`)))
      .slice(0, def?.kind === "primitive" ? 0 : 2),
    literal,
    cast && offer(`Write ${quote(cast)}`, put(site, parent, { text: cast, binding: "cast" })),
    ...foreignCall(site),
  ];
}

function macroWithoutBang(site: Site, name: string): Offers {
  const call = site.around("call");
  const isPrinting = call && sameSpan(call.callee.span, site.span) && /^e?print(ln)?$/.test(name);
  // Python's `print` ends the line.
  const formatted = isPrinting ? asPrintln(site, call, name === "print" ? "println" : name) : [];
  return [certain(offer(`Write \`${name}!\``, insert(site.span.to, "!"))), ...fallbacks(formatted)];
}

export const nameRepairs: Repairs = {
  "unknown-name": (site, sort, name) => (sort === "value" ? unknownValue(site, name) : unknownType(site, name)),
  "unknown-trait": (site, _, name) => unknown(site, name, "types"),
  "unknown-struct": (site, name) => unknown(site, name, "types"),
  "unknown-pattern": (site, name) => unknown(site, name, "values"),
  "unresolved-prefix": (site, name) => unknown(site, name, "types"),
  "derive-as-trait": (site, name) => importsOf(site, name, "types"),
  "derive-as-type": (site, name) => importsOf(site, name, "types"),
  "not-a-value": notAValue,
  "not-a-trait": (site) => {
    const impl = site.item?.kind === "impl" ? site.item.item : undefined;
    if (!impl?.trait) return [];
    const { trait, selfType } = impl;
    const swap = [replace(trait.span, site.textOf(selfType)), replace(selfType.span, site.textOf(trait))];
    return [offer("Name the trait first, and the type after `for`", swap)];
  },
  "not-a-type": (site, _, name) => respellings(site, name, "types"),
  "not-a-struct": (site) =>
    site.textOf(site) === "self"
      ? [offer("Write `Self`, the type", replace(site.span, "Self"))]
      : respellings(site, site.textOf(site), "types"),
  "macro-without-bang": macroWithoutBang,
  "self-outside-method": (site) => [certain(offer(`Give \`${site.fn?.name}\` a \`self\` parameter`, ...addSelf(site)))],
  "self-not-constructor": (site) => [offer("Write `self`", replace(site.span, "self"))],
  "undeclared-lifetime": declareGeneric,
  "unknown-label": (site) =>
    [offer("Remove the label", remove(site.span.from - 1, site.span.to))].map((proposal) =>
      costing("This then concerns the innermost loop.", proposal),
    ),
  "function-captures": (site) => {
    const { fn } = site;
    const body = fn?.item.body?.();
    if (!fn || !body) return [];
    const parameters = fn.item.params.map((parameter) => site.textOf(parameter)).join(", ");
    const result = fn.item.result ? ` -> ${site.textOf(fn.item.result)}` : "";
    const closure = (keywords: string) => [
      { from: fn.span.from, to: body.span.from, text: `${keywords} ${fn.name} = |${parameters}|${result} ` },
      insert(body.span.to, ";"),
    ];
    return [offer(`Make \`${fn.name}\` a closure`, closure("let"), closure("let mut"))];
  },
};
