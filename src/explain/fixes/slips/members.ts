/** Repairs of a method, field or variant that a type lacks. */
import type { VariantDef } from "../../../resolve/defs";
import { realStdMembersOf } from "../../../std";
import type { Expr } from "../../../syntax/ast";
import { sameSpan } from "../../../syntax/span";
import { type MemberCause, libraryNameOf } from "../../../types/infer/failed-lookup";
import { boundsOf } from "../../../types/traits/environment";
import { type Type, implementing } from "../../../types/type";
import { type Named, fieldsOf, ownMembersOf, similarTo } from "../../sites/similar";
import type { Site } from "../../sites/site";
import { contentOf, isInteger, isStd, isText, itemOf, layersOf, ownAdtOf, peeled } from "../../sites/types";
import { insert, remove, replace } from "../edits";
import { quote } from "../spelling";
import { enclosingRange } from "./misread";
import { unwrappings } from "./conversions";
import { applying } from "./convert";
import { foreignMethods, reshapedMethod } from "./habits";
import { addImport, publish } from "./imports";
import { type Offers, type Repairs, certain, fallbacks, offer } from "./offer";
import { supplyTrait } from "./traits";
import { unwrapAtDeclaration, ownText, gatherAtDeclaration, afterChange } from "./variables";
import { append, castTo, codeOf, declareMutable, fullPathOf, plain, put, spell } from "./writing";

const EVERY_TYPE = [
  "clone",
  "to_string",
  "to_owned",
  "into",
  "into_iter",
  "cmp",
  "partial_cmp",
  "max",
  "min",
  "default",
  "from",
];

function memberNamesOf(site: Site, type: Type): Named[] {
  const layers = layersOf(site, type);
  const bounds = layers.flatMap((layer) => (layer.kind === "param" ? site.solver.environment : boundsOf(layer)));
  const traits = bounds.flatMap((bound) => (bound.kind === "trait" ? bound.trait.items : []));
  const ofNumber = (layer: Type) =>
    layer.kind === "infer" ? { int: "i32", float: "f64", any: undefined }[layer.def.sort] : undefined;
  const owners = layers.flatMap((layer) => [
    libraryNameOf(layer) ?? ofNumber(layer) ?? "",
    layer.kind === "array" ? "slice" : "",
    itemOf(site, layer) ? "Iterator" : "",
  ]);
  const ofImported = ["Write", "BufRead", "Read"].filter(() =>
    layers.some((layer) => isStd(layer, "Stdout", "Stdin", "Formatter")),
  );
  const inLibrary = [...[...owners, ...ofImported].flatMap(realStdMembersOf), ...EVERY_TYPE].map((name) => ({ name }));
  const ofAnyTrait = site.program.crate.items.flatMap((def) => (def.kind === "trait" ? def.items : []));
  const own = [...layers.flatMap((layer) => ownMembersOf(site, layer)), ...traits, ...ofAnyTrait];
  return [...own.map(({ name }) => ({ name })), ...inLibrary];
}

function renamings(site: Site, names: string[], ...more: Parameters<typeof offer>[1][]): Offers {
  const [best, ...others] = [...new Set(names)].map((name) => {
    const edit = replace(site.span, name);
    return offer(`Write \`${name}\``, edit, ...more.map((extra) => extra && [edit, extra].flat()));
  });
  return best ? [certain(best), ...fallbacks(others)] : [];
}

function similarNames(name: string, candidates: Named[]): string[] {
  return similarTo(name, candidates).map((each) => each.name);
}

/** Whether what follows an expression assigns to it or takes `&mut self`. Other errors may keep the checker from telling. */
function isChanged(site: Site, expr: Expr): boolean {
  const { parent } = site.holderOf(expr);
  if (parent?.kind === "field" || parent?.kind === "index") return parent.base === expr && isChanged(site, parent);
  if (parent?.kind === "assign" || parent?.kind === "compoundAssign") return parent.target === expr;
  if (parent?.kind !== "methodCall" || parent.receiver !== expr) return false;
  const receivers = site.program
    .membersNamed(parent.method.ident.name)
    .map((def) => def.kind === "fn" && def.item.params[0]?.type);
  return receivers.length > 0 && receivers.every((type) => type && type.kind === "ref" && type.mutable);
}

/** Ways to reach the value inside an `Option`, a `Result`, a lock or a cell. */
function reachInside(site: Site, base: Expr, type: Type): Offers {
  const inOrder = (reading: string, writing: string) => (isChanged(site, base) ? [writing] : [reading, writing]);
  const inner = layersOf(site, type).at(-1) as Type;
  const calling = (title: string, ...calls: string[]) =>
    offer(
      title,
      ...calls.flatMap((call) =>
        [[], declareMutable(site, base)].map((more) => [...append(site, base, call), ...more]),
      ),
    );
  if (isStd(inner, "Mutex")) return [calling("Lock it first, with `.lock().unwrap()`", ".lock().unwrap()")];
  if (isStd(inner, "RwLock")) return [calling("Lock it first", ...inOrder(".read().unwrap()", ".write().unwrap()"))];
  if (isStd(inner, "RefCell"))
    return [calling("Borrow it from the cell first", ...inOrder(".borrow()", ".borrow_mut()"))];
  if (!contentOf(inner)) return [];
  return unwrappings(site, inner).map((conversion) => {
    const lending = [".as_ref()", ".as_mut()"].map((call) => [
      ...put(site, base, conversion.apply(plain(codeOf(site, base).text + call))),
      ...(call === ".as_mut()" ? declareMutable(site, base) : []),
    ]);
    const proposal = applying(site, base, conversion);
    return { ...proposal, ways: [...proposal.ways, ...lending] };
  });
}

function throughIterator(site: Site, receiver: Expr, type: Type): Offers {
  const calls = isText(type) ? [".chars()"] : [".iter()", ".into_iter()", ".iter_mut()", ".values()"];
  const [first, ...rest] = calls.map((call) =>
    offer(`Make an iterator first, with \`${call}\``, append(site, receiver, call)),
  );
  return [certain(first), ...fallbacks(rest)];
}

function byCause(site: Site, name: string, type: Type, cause: MemberCause, receiver?: Expr): Offers {
  switch (cause.kind) {
    case "unimported": {
      const namesakes = site.program
        .membersNamed(name)
        .flatMap(({ owner }) => (owner?.kind === "trait" ? [owner] : []));
      const [best, ...others] = [...new Set([cause.trait, ...namesakes])].map((trait) => {
        const path = fullPathOf(site, trait);
        return offer(`Add \`use ${path};\``, [addImport(site, path), ...publish(site, trait, trait.scope)]);
      });
      return [certain(best), ...fallbacks(others)];
    }
    case "unmet-bound":
      return supplyTrait(site, cause.goal);
    case "needs-iterator":
      return receiver ? throughIterator(site, receiver, type) : [];
    case "is-field":
      return [offer("Remove the `()`", remove(site.span.to, site.around("methodCall")?.span.to ?? site.span.to))];
    case "takes-no-self": {
      const owner = peeled(type);
      const path = `${owner.kind === "adt" ? owner.def.name : spell(site, owner)}::${name}`;
      const def = ownMembersOf(site, owner).find((member) => member.name === name);
      const at = def?.kind === "fn" ? site.source.indexOf("(", def.item.ident.span.to) + 1 : undefined;
      const self = def?.kind === "fn" && def.item.params.length > 0 ? "&self, " : "&self";
      return [
        receiver && offer(`Call it as \`${path}\``, replace({ from: receiver.span.from, to: site.span.to }, path)),
        at !== undefined && name !== "new" && offer(`Give \`${name}\` a \`&self\` parameter`, insert(at, self)),
      ];
    }
    default:
      return [];
  }
}

/** A type parameter has only the methods of its bounds. */
function byBound(site: Site, name: string, type: Type): Offers {
  const traits = site.program
    .membersNamed(name)
    .flatMap(({ owner }) => (owner?.kind === "trait" && !(owner.crate.library && owner.visibleIn) ? [owner] : []));
  const isGeneric = peeled(type).kind === "param";
  return isGeneric ? traits.slice(0, 3).flatMap((trait) => supplyTrait(site, implementing(trait, peeled(type)))) : [];
}

/** These do nothing for a value that has no need of them. */
const CONVERSIONS =
  /^(unwrap|expect|as_str|iter|into_iter|collect|to_string|chars|lock|borrow|borrow_mut|copied|cloned)$/;

function unknownMethod(site: Site, name: string, type: Type, cause?: MemberCause): Offers {
  if (site.span.macro) return cause ? byCause(site, name, type, cause) : [];
  const call = site.around("methodCall");
  if (!call) return [];
  const { receiver } = call;
  const enclosing = enclosingRange(site);
  if (enclosing) return [enclosing];
  if (type.kind === "fnItem") return [offer(`Call \`${type.def.name}\` first`, append(site, receiver, "()"))];
  const mutable = declareMutable(site, receiver);
  const members = memberNamesOf(site, type);
  const translated = foreignMethods(name).filter((meant) => members.some((member) => member.name === meant));
  const similar = similarNames(name, members);
  const isMisspelt = site.program.membersNamed(name).length === 0;
  const known = [
    ...(cause ? byCause(site, name, type, cause, receiver) : []),
    ...(isMisspelt ? [] : [...reachInside(site, receiver, type), ...fallbacks(unwrapAtDeclaration(site, receiver))]),
    ...(isText(type) && realStdMembersOf("String").includes(name) ? ownText(site, receiver) : []),
    ...(isText(type) && !cause && realStdMembersOf("Iterator").includes(name)
      ? throughIterator(site, receiver, type)
      : []),
    isText(type) && name === "iter" && offer("Go through its characters with `chars`", replace(site.span, "chars")),
    itemOf(site, type) && name === "len" && offer("Count the items with `count`", replace(site.span, "count")),
    CONVERSIONS.test(name) &&
      offer(`Remove the \`.${name}(${call.args.length > 0 ? "…" : ""})\``, remove(receiver.span.to, call.span.to)),
    ...(isMisspelt ? [] : [...gatherAtDeclaration(site, receiver), ...afterChange(site, receiver)]),
    isInteger(peeled(type)) &&
      realStdMembersOf("f64").includes(name) &&
      offer("Convert it with `as f64` first", put(site, receiver, castTo(codeOf(site, receiver), "f64"))),
    itemOf(site, type) &&
      !isMisspelt &&
      offer("Gather the items in a `Vec` first", append(site, receiver, ".collect::<Vec<_>>()")),
    ...(cause ? [] : byBound(site, name, type)),
  ].filter(Boolean);
  const renamed = renamings(site, [...translated, ...(isMisspelt || known.length === 0 ? similar : [])], mutable);
  const isTranslated = translated.length > 0 && (isMisspelt || cause?.kind === "needs-iterator" || name === "push");
  const [first, second] = isTranslated || isMisspelt ? [renamed, known] : [known, renamed];
  const [likeliest, ...others] = first;
  const ordinary = cause ? first : [likeliest, ...fallbacks(others)];
  return [...ordinary, ...fallbacks([...reshapedMethod(site, name), ...second, ...renamings(site, similar)])];
}

function unknownMember(site: Site, name: string, type: Type, cause?: MemberCause): Offers {
  const variants = type.kind === "adt" && type.def.kind === "enum" ? type.def.variants : [];
  const similar = similarNames(name, [
    ...variants.map((variant) => ({ name: variant.name })),
    ...memberNamesOf(site, type),
  ]);
  const call = site.around("call");
  const fields = fieldsOf(type);
  const values = call?.args.map((arg, index) => `${fields[index]?.name}: ${site.textOf(arg)}`) ?? [];
  const isConstructor = call && name === "new" && fields.length > 0 && fields.length === values.length;
  const literal =
    isConstructor &&
    offer(
      "Write the struct out, in braces",
      put(site, call, plain(`${ownAdtOf(type)?.name} { ${values.join(", ")} }`)),
    );
  const foreign = { MAX_VALUE: "MAX", MIN_VALUE: "MIN", valueOf: "from" }[name];
  const sure = [...(cause ? byCause(site, name, type, cause) : byBound(site, name, type)), literal].filter(Boolean);
  const renamed = renamings(site, foreign ? [foreign] : similar);
  return [...sure, ...(sure.length > 0 ? fallbacks(renamed) : renamed)];
}

function unknownField(site: Site, name: string, type: Type): Offers {
  const access = site.around("field");
  if (!access) return [];
  const layers = layersOf(site, type);
  const fields = layers.flatMap(fieldsOf);
  const methods = [...foreignMethods(name), ...similarNames(name, memberNamesOf(site, type)).slice(0, 2)].map(
    (method) => `${method}()`,
  );
  const position = ["first", "second", "third"].indexOf(name);
  const isIndex = /^\d+$/.test(name);
  const indexed =
    isIndex &&
    offer(`Index it: \`[${name}]\``, replace({ from: access.base.span.to, to: access.span.to }, `[${name}]`));
  const byPosition =
    position >= 0 ? [String(position)] : isIndex && fields[Number(name)] ? [fields[Number(name)].name] : [];
  return [
    ...renamings(
      site,
      similarNames(
        name,
        fields.map((field) => ({ name: field.name })),
      ),
    ),
    ...reachInside(site, access.base, type),
    ...fallbacks([...unwrapAtDeclaration(site, access.base), indexed, ...renamings(site, [...byPosition, ...methods])]),
  ];
}

function foreignField(site: Site, name: string, variant: VariantDef): Offers {
  const literal = site.around("struct");
  if (literal && variant.shape === "tuple") {
    const values = literal.fields.map(({ value }) => site.textOf(value)).join(", ");
    return [
      offer(
        "Give the fields in `( )`, without names",
        put(site, literal, plain(`${site.textOf(literal.path)}(${values})`)),
      ),
    ];
  }
  const given = literal?.fields.map(({ ident }) => ident.name) ?? [];
  const unused = variant.fields.filter((field) => !given.includes(field.name)).map((field) => ({ name: field.name }));
  const isShorthand = !/^\s*:/.test(site.source.slice(site.span.to, site.span.to + 20));
  const names = [...similarNames(name, unused), ...(unused.length === 1 ? [unused[0].name] : [])];
  const field = literal?.fields.find(({ ident }) => sameSpan(ident.span, site.span));
  const comma = field && /^\s*,?\s*/.exec(site.source.slice(field.value.span.to))?.[0];
  return [
    ...renamings(site, isShorthand ? names.map((meant) => `${meant}: ${name}`) : names),
    ...fallbacks([
      field && offer(`Remove \`${name}\``, remove(site.span.from, field.value.span.to + (comma?.length ?? 0))),
    ]),
  ];
}

function uncalled(site: Site, name: string): Offers {
  return [certain(offer(`Call it: ${quote(`${name}()`)}`, insert(site.span.to, "()")))];
}

export const memberRepairs: Repairs = {
  "unknown-method": unknownMethod,
  "private-library-method": unknownMethod,
  "unstable-method": unknownMethod,
  "unknown-member": unknownMember,
  "unknown-field": unknownField,
  "primitive-field": unknownField,
  "unknown-struct-field": foreignField,
  "unknown-variant-field": foreignField,
  "unknown-pattern-field": foreignField,
  "method-as-field": uncalled,
  "method-as-private-field": uncalled,
};
