/** Repairs of items, of the types that they name, and of patterns. */
import type { FnDef } from "../../../resolve/defs";
import type { TypeNode } from "../../../syntax/ast";
import { spanContains } from "../../../syntax/span";
import { implHeader } from "../../../types/signatures";
import type { TraitPredicate } from "../../../types/type";
import { ownerOf } from "../../../types/generics";
import { similarTo } from "../../sites/similar";
import type { Site } from "../../sites/site";
import { listed } from "../../wording/phrases";
import { type Edit, insert, remove, replace } from "../edits";
import { typesIn } from "../generics";
import { quote } from "../spelling";
import { type Offers, type Repairs, PANICS_IF_REACHED, certain, costing, fallbacks, offer } from "./offer";
import { signatureText, stubOf } from "./traits";
import { addBeforeBrace, plain, put, spell } from "./writing";

function traitOf({ item }: Site): TraitPredicate | undefined {
  const impl = item?.kind === "impl" ? item : item && ownerOf(item);
  return impl?.kind === "impl" ? implHeader(impl).trait : undefined;
}

/** Copies the trait's signature, keeping the impl's names for the parameters. */
function conform(site: Site, declared: FnDef): Offers {
  const [own, trait] = [site.fn, traitOf(site)];
  const body = own?.item.body?.();
  if (!own || !trait || !body) return [];
  const ownNames = own.item.params
    .filter((_, index) => index > 0 || !own.item.hasSelf)
    .map(({ pattern }) => site.textOf(pattern));
  const theirs = declared.item.params.slice(Number(declared.item.hasSelf));
  const signature = theirs.reduce(
    (text, { pattern }, index) => {
      const name = pattern.kind === "binding" ? pattern.ident.name : "_";
      return ownNames[index] ? text.replace(new RegExp(`(?<=[(,]\\s*)${name}(?=\\s*:)`), () => ownNames[index]) : text;
    },
    signatureText(site, declared, trait),
  );
  const head = (def: FnDef) => ({ from: def.span.from, to: def.item.body?.().span.from ?? def.span.to - 1 });
  const [ourSelf, theirSelf] = [own, declared].map(({ item }) => (item.hasSelf ? item.params[0].span : undefined));
  const receiver = /\((&?(?:mut )?self)\b/.exec(signature)?.[1];
  const isSelfOnly = ourSelf && spanContains(ourSelf, site.span) && receiver;
  const inImpl = offer(
    isSelfOnly ? `Take \`${receiver}\`, as the trait does` : "Give it the trait's signature",
    isSelfOnly ? replace(ourSelf, receiver) : undefined,
    replace(head(own), `${signature} `),
  );
  const ownHead = site.textOf({ span: head(own) }).trim();
  const inTrait =
    !declared.crate.library &&
    offer(
      `Change the trait's \`${declared.name}\` to match`,
      isSelfOnly && theirSelf ? replace(theirSelf, site.textOf({ span: ourSelf })) : undefined,
      replace(head(declared), declared.item.body ? `${ownHead} ` : ownHead),
    );
  return [certain(inImpl), ...fallbacks([inTrait])];
}

/** Puts in a `Box` each field that holds the type itself. */
function boxRecursion(site: Site, name: string): Offers {
  const adt = site.item?.kind === "struct" || site.item?.kind === "enum" ? site.item : undefined;
  const isIndirect = ({ kind, span }: TypeNode) =>
    kind === "ref" || /^(Box|Vec|Rc|Arc|Weak)\b/.test(site.textOf({ span }));
  const fields = adt?.variants.flatMap((variant) => variant.fields) ?? [];
  const edits = fields.flatMap(({ node }) => {
    const types = typesIn(node.type, "path", "ref");
    const direct = types.filter(
      (type) => !types.some((outer) => isIndirect(outer) && spanContains(outer.span, type.span)),
    );
    const recursive = direct.filter(
      (type) => type.kind === "path" && [name, "Self"].includes(type.path.segments[0].ident.name),
    );
    return recursive.map((type) => replace(type.span, `Box<${site.textOf(type)}>`));
  });
  return [
    certain(
      costing(
        "Each inner value must then be made with `Box::new`.",
        offer(`Put the inner \`${name}\` in a \`Box\``, edits),
      ),
    ),
  ];
}

function boxResult(site: Site): Offers {
  const result = site.fn?.item.result;
  if (!result) return [];
  const text = site.textOf(result);
  return [
    offer(`Return ${quote(text.replace("dyn", "impl"))}`, replace(result.span, text.replace("dyn", "impl"))),
    ...fallbacks([certain(offer(`Return ${quote(`Box<${text}>`)}`, replace(result.span, `Box<${text}>`)))]),
  ];
}

function removeFromDerive(site: Site, trait: string): Edit | undefined {
  const start = site.source.lastIndexOf("#[derive(", site.span.from);
  const match = new RegExp(`\\b${trait}\\s*,\\s*|,\\s*${trait}\\b`).exec(site.source.slice(start, site.span.from));
  return match ? remove(start + match.index, start + match.index + match[0].length) : undefined;
}

export const declarationRepairs: Repairs = {
  "missing-main": ({ program }) => {
    const functions = program.crate.items.flatMap((def) => (def.kind === "fn" && !def.owner ? [def.item.ident] : []));
    return similarTo("main", functions).map(({ name, span }) =>
      offer(`Rename \`${name}\` to \`main\``, replace(span, "main")),
    );
  },
  "method-type-differs": conform,
  "method-parameters-differ": conform,
  "missing-self": conform,
  "extra-self": conform,
  "missing-trait-items": (site, items) => {
    const [impl, trait] = [site.item, traitOf(site)];
    if (impl?.kind !== "impl" || !trait) return [];
    const results = impl.items.flatMap((def) =>
      def.kind === "fn" && def.item.result ? [site.textOf(def.item.result)] : [],
    );
    const guesses = [
      ...results.map((result) => /^(?:Option<(.*)>|&(.*))$/.exec(result)?.slice(1).join("") ?? result),
      "Self",
      "i32",
    ];
    const ways = guesses.slice(0, items.some(({ kind }) => kind === "type") ? 4 : 1).map((guess) => {
      const lines = items.flatMap((item, index) => [
        ...(index > 0 || impl.items.length > 0 ? [""] : []),
        ...stubOf(site, item, trait, guess),
      ]);
      return addBeforeBrace(site, impl.span, lines);
    });
    const proposal = certain(offer(`Add ${listed(items.map(({ name }) => name))}`, ...ways));
    return [items.every(({ kind }) => kind === "type") ? proposal : costing(PANICS_IF_REACHED, proposal)];
  },
  "fn-not-in-trait": (site, name) => {
    const { fn } = site;
    const lacking =
      traitOf(site)?.trait.items.filter(
        (item) => item.kind === "fn" && !fn?.owner?.items.some((own) => own.name === item.name),
      ) ?? [];
    const names = [...similarTo(name, lacking), ...lacking.filter((item) => item.kind === "fn" && !item.item.body)];
    return names
      .slice(0, 1)
      .map((meant) => fn && certain(offer(`Rename it to \`${meant.name}\``, replace(fn.item.ident.span, meant.name))));
  },
  "visibility-in-trait-impl": (site) => [
    offer("Remove the `pub`", replace(site.span, site.textOf(site).replace(/^pub(\([^)]*\))?\s*/, ""))),
  ],
  "infinite-type": boxRecursion,
  "unsized-result": boxResult,
  "copy-with-owning-field": (site) => [certain(offer("Do not derive `Copy`", removeFromDerive(site, "Copy")))],
  "main-with-parameters": ({ program: { main } }) => {
    const parameters = main?.item.params ?? [];
    return [
      offer(
        "Remove the parameters",
        parameters.length > 0 ? remove(parameters[0].span.from, parameters[parameters.length - 1].span.to) : undefined,
      ),
    ];
  },
  "trait-without-dyn": (site) => {
    const written = site.textOf(site);
    const isBehindPointer = /(&\s*(mut\s+)?|(Box|Rc|Arc)<)$/.test(
      site.source.slice(Math.max(0, site.span.from - 12), site.span.from),
    );
    const forms = isBehindPointer ? [`dyn ${written}`] : [`impl ${written}`, `Box<dyn ${written}>`];
    const [first, ...rest] = forms.map((form) => certain(offer(`Write \`${form}\``, replace(site.span, form))));
    return [first, ...fallbacks(rest)];
  },
  "hidden-lifetime-in-impl": (site) => [certain(offer("Write `<'_>`", insert(site.span.to, "<'_>")))],
  "parentheses-on-type": (site) => {
    const text = /^(\w*)\(([^()]*)\)/.exec(site.source.slice(site.span.from, site.span.from + 200));
    return [
      text &&
        offer("Write the arguments in `< >`", {
          from: site.span.from,
          to: site.span.from + text[0].length,
          text: `${text[1]}<${text[2]}>`,
        }),
    ];
  },
  "missing-lifetime": (site) => {
    const { fn, span } = site;
    if (!fn) return [offer("Hold the value itself, not a reference", remove(span.from, span.from + 1))];
    const target = /^&(?:mut )?\s*(\w+)/.exec(site.source.slice(span.from, span.from + 80))?.[1] ?? "";
    const owners = fn.item.params.filter(({ type }) => type.kind === "path");
    return owners.map(({ pattern, type, span: whole }, index) => {
      const isSelf = index === 0 && fn.item.hasSelf;
      const title = `Borrow \`${isSelf ? "self" : site.textOf(pattern)}\`, so that the result can borrow from it`;
      const isSource = isSelf || site.textOf(type).includes(target === "str" ? "String" : target);
      return isSource && certain(offer(title, isSelf ? replace(whole, "&self") : insert(type.span.from, "&")));
    });
  },
  "generic-count": (site, name, wanted, given) => {
    const rest =
      /^\w+(<[^<>]*(?:<[^<>]*>[^<>]*)*)?/.exec(site.source.slice(site.span.from, site.span.from + 200))?.[0] ?? "";
    const at = site.span.from + rest.length;
    const guesses = name === "Result" ? ["String", "Box<dyn std::error::Error>"] : ["_", "T", "i32", "String", "f64"];
    const offers = guesses.map((guess) => {
      const more = Array<string>(Math.max(0, wanted - given))
        .fill(guess)
        .join(", ");
      return (
        more && offer(`Give \`${name}\` the argument \`${more}\``, insert(at, given > 0 ? `, ${more}` : `<${more}>`))
      );
    });
    const impl = site.item?.kind === "impl" && site.item.item.generics.params.length === 0 ? site.item : undefined;
    const generic =
      impl &&
      offer(`Make the impl generic: \`impl<T> ${name}<T>\``, [
        insert(impl.span.from + "impl".length, "<T>"),
        insert(at, "<T>"),
      ]);
    return [generic || offers[0], ...fallbacks(offers)];
  },
  "variable-in-constant": (site) => {
    const repeat = site.around("repeat");
    return [
      repeat &&
        offer(
          "Make it a `Vec`, whose length may be decided at run time",
          put(site, repeat, plain(`vec!${site.textOf(repeat)}`)),
        ),
    ];
  },
  "literal-out-of-range": (site, type) => {
    const annotation = site.expr && site.holderOf(site.expr).statement;
    const written = annotation?.kind === "let" ? annotation.type : undefined;
    const wider = [16, 32, 64, 128]
      .map((bits) => type[0] + bits)
      .filter((name) => Number(name.slice(1)) > Number(type.slice(1)));
    return fallbacks(
      wider.map((name) =>
        offer(`Make it \`${name}\``, written ? replace(written.span, name) : insert(site.span.to, `_${name}`)),
      ),
    );
  },
  "closure-arguments": (site, receives) => {
    const closure = site.expressions.findLast(
      (expr) => expr.kind === "closure" && expr.span.from >= site.span.from && expr.span.from - site.span.to < 3,
    );
    const params = closure?.kind === "closure" ? closure.params : [];
    const retyped = params.flatMap(({ type }, index) =>
      type ? [replace(type.span, spell(site, receives[index]))] : [],
    );
    const name = site.expr?.kind === "path" ? site.textOf(site.expr) : undefined;
    const wrapping = (argument: string) =>
      name &&
      offer(
        `Call it from a closure: \`|item| ${name}(${argument})\``,
        replace(site.span, `|item| ${name}(${argument})`),
      );
    return [
      retyped.length > 0 && offer("Declare the types that it is called with", retyped),
      ...fallbacks(["item", "*item", "&item", "**item"].map(wrapping)),
    ];
  },
  "closure-arity": (site, wanted) => {
    const closure = site.expressions.find((expr) => expr.kind === "closure" && expr.span.from >= site.span.from);
    const names = closure?.kind === "closure" ? closure.params.map(({ pattern }) => site.textOf(pattern)) : [];
    const parameters =
      names.length > wanted
        ? wanted === 1
          ? `(${names.join(", ")})`
          : ""
        : [...names, ...Array<string>(wanted - names.length).fill("_")].join(", ");
    const head = closure?.kind === "closure" && `${closure.move ? "move " : ""}|${parameters}|`;
    return [head && offer(`Write \`${head}\``, replace(closure.head, head))];
  },
};
