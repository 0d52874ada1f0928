/** Bringing an item into scope, and making it public. */
import { type Def, type FieldDef, type Namespace, type Scope, isVisible, moduleOf } from "../../../resolve/defs";
import { resolvePath } from "../../../resolve/lookup";
import type { Visibility } from "../../../syntax/ast";
import { SourceMap } from "../../../syntax/source-map";
import type { Span } from "../../../syntax/span";
import { itemsAt, itemsNamed, pathOf } from "../../sites/elsewhere";
import { fieldsOf, membersOfModule, similarTo } from "../../sites/similar";
import type { Site } from "../../sites/site";
import { type Edit, insert, replace } from "../edits";
import { indentAt } from "../steps";
import { type Offer, type Offers, type Repairs, certain, fallbacks, offer } from "./offer";
import { INDENT, libraryPathsOf } from "./writing";

/** What must stay above a module's imports. */
const PREAMBLE =
  /^(?:\s*(?:\/\/!.*|#!\[[^\]]*\]|(?:\/\/(?!\/).*\s*)+(?=\/\/!|#!\[)))*(?:(?:\s*\/\/(?![/!]).*)+(?=\r?\n\s*\n))?\s*/;

/** Adds a `use` to the module around the site: beside its other imports, or else at its top. */
export function addImport(site: Site, path: string): Edit {
  const { source } = site;
  const module = moduleOf(site.scope);
  const file = new SourceMap(source).fileAt(site.span.from);
  const isInline =
    module.parent && module.span.from >= file.from && module.span.to <= file.to && module.span.to > site.span.from;
  const start = isInline ? source.indexOf("{", module.span.from) + 1 : file.from;
  const at = start + (PREAMBLE.exec(source.slice(start, site.span.from))?.[0].length ?? 0);
  const isOnOwnLine = !isInline || source.slice(start, at).includes("\n");
  const indent = isOnOwnLine ? indentAt(source, at) : INDENT;
  const gap = source.startsWith("use ", at) ? "\n" : "\n\n";
  return insert(at, `use ${path};${isOnOwnLine ? gap + indent : " "}`);
}

function makePublic({ source }: Site, visibility: Visibility | undefined, { from }: Span): Edit {
  const restricted = visibility === "private" ? undefined : /^pub\s*\([^)]*\)\s*/.exec(source.slice(from, from + 200));
  return { from, to: from + (restricted?.[0].length ?? 0), text: "pub " };
}

function publishField(site: Site, { node }: FieldDef): Edit {
  return makePublic(site, node.visibility, node.span);
}

/** Makes public what keeps an item from being named here: the item itself, and the modules around it. */
export function publish(site: Site, def: Def, home: Scope): Edit[] {
  const declared = def.kind === "variant" ? def.adt : def;
  if (declared.kind === "primitive" || home.crate.library) return [];
  const visibleIn = "item" in declared ? declared.visibleIn : home.types.get(declared.name)?.visibleIn;
  const own = isVisible(visibleIn, site.scope)
    ? []
    : [makePublic(site, "item" in declared ? declared.item.visibility : undefined, declared.span)];
  const module = moduleOf(home);
  return module.parent ? [...own, ...publish(site, module, module.parent)] : own;
}

/** `std::ops::{Add, Mul}`, if the module lacks both names and each can mean nothing else. */
function withNeighbours(site: Site, path: string): string {
  const home = path.slice(0, path.lastIndexOf("::") + 2);
  const missing = site.program.problems
    .filter(({ kind }) => /^(unknown-(name|trait|struct)|unresolved-prefix|derive-as-.*)$/.test(kind))
    .slice(0, 50);
  const here = missing.map(({ span }) => site.at(span)).filter(({ scope }) => moduleOf(scope) === moduleOf(site.scope));
  const isNeighbour = (name: string) => /^[A-Z]\w/.test(name) && libraryPathsOf(name)[0]?.path === home + name;
  const names = [
    ...new Set([path.slice(home.length), ...here.map((other) => other.textOf(other)).filter(isNeighbour)]),
  ].sort();
  return names.length > 1 ? `${home}{${names.join(", ")}}` : path;
}

/** Imports of the user's items of this name, then of the library's. */
export function importsOf(site: Site, name: string, namespace: Namespace): Offers {
  const own = itemsNamed(site, name, [namespace]).map(({ def, home }) => {
    if (def.kind === "variant" && def.adt.kind === "enum") {
      const paths = [`${def.adt.name}::${name}`, `${pathOf(moduleOf(home), site)}::${def.adt.name}::${name}`];
      const uses = [...site.source.matchAll(new RegExp(`(?<![:\\w])${name}\\b`, "g"))].length;
      const all = offer(
        `Add \`use ${def.adt.name}::*;\``,
        addImport(site, `${pathOf(moduleOf(home), site)}::${def.adt.name}::*`),
      );
      return [
        certain(offer(`Write \`${paths[0]}\``, ...paths.map((path) => replace(site.span, path)))),
        ...(uses > 1 ? fallbacks([all]) : []),
      ];
    }
    const path = `${pathOf(home, site)}::${name}`;
    const opening = publish(site, def, home);
    const title = opening.length > 0 ? `Make \`${name}\` public, and add \`use ${path};\`` : `Add \`use ${path};\``;
    return [certain(offer(title, [addImport(site, path), ...opening]))];
  });
  const inLibrary = libraryPathsOf(name).filter(
    ({ def }, index, all) => all.findIndex((other) => other.def === def) === index,
  );
  const ofLibrary = inLibrary.map(({ path }): Offer => {
    const all = withNeighbours(site, path);
    return certain(offer(`Add \`use ${all};\``, addImport(site, all)));
  });
  return [...own.flat(), ...(own.length > 0 ? fallbacks(ofLibrary) : ofLibrary)];
}

function publishing(site: Site, name: string): Offers {
  const members = itemsAt(site).filter((def) => def.name === name && "owner" in def && def.owner);
  const found = [
    ...itemsNamed(site, name, ["types", "values"]),
    ...members.map((def) => ({ def: def as Def, home: def.scope })),
  ];
  const imports = site.program.crate.scopes.flatMap((scope) =>
    scope === site.scope ? [] : (scope.imports.get(name) ?? []),
  );
  const reexports = imports.map(({ leaf }) =>
    offer(`Pass \`${name}\` on with \`pub use\``, insert(site.source.lastIndexOf("use ", leaf.path.span.from), "pub ")),
  );
  const opened = found.map(({ def, home }) => {
    const fields =
      def.kind === "variant" && def.adt.kind === "struct"
        ? def.fields.filter(({ visibleIn }) => !isVisible(visibleIn, site.scope))
        : [];
    const [own, ...outer] = publish(site, def, home);
    const title = fields.length > 0 && !own ? `Make the fields of \`${name}\` public` : `Make \`${name}\` public`;
    const edits = [...(own ? [own] : []), ...fields.map((field) => publishField(site, field))];
    return certain(offer(title, edits, [...edits, ...outer]));
  });
  return [...opened, ...reexports];
}

function publishingField(site: Site, name: string, fields: FieldDef[]): Offers {
  const hidden = fields.filter((field) => field.name === name);
  return hidden.map((field) => certain(offer(`Make the field \`${name}\` public`, publishField(site, field))));
}

/** A path whose segment at the site names nothing. */
export function otherSegments(site: Site, name: string): Offers {
  const before = /(?:\w+\s*::\s*)+(?:\{[^{};]*)?$/.exec(
    site.source.slice(Math.max(0, site.span.from - 300), site.span.from),
  )?.[0];
  if (!before) return [];
  const segments = before
    .split("{")[0]
    .split("::")
    .slice(0, -1)
    .map((each) => ({ ident: { name: each.trim(), span: site.span } }));
  const { def } = resolvePath(site.scope, { segments, global: false, span: site.span }, "types");
  const members = def ? [...membersOfModule(def, "types"), ...membersOfModule(def, "values")] : [];
  const renamed = similarTo(name, members).map(({ name: meant }) => {
    const uses = [...site.source.matchAll(new RegExp(`\\b${name}\\b`, "g"))].map(({ index }) =>
      replace({ from: index, to: index + name.length }, meant),
    );
    return certain(offer(`Write \`${meant}\``, /^[A-Z]/.test(name) ? uses : undefined, replace(site.span, meant)));
  });
  const whole = { from: site.span.from - before.length, to: site.span.to };
  const elsewhere = [
    ...itemsNamed(site, name, ["types", "values"]).map(({ home }) => `${pathOf(home, site)}::${name}`),
    ...libraryPathsOf(name).map(({ path }) => path),
  ];
  const moved = before.includes("{")
    ? []
    : elsewhere.slice(0, 3).map((path) => certain(offer(`Write \`${path}\``, replace(whole, path))));
  return [...moved.slice(0, 1), ...renamed.slice(0, 1), ...fallbacks([...moved.slice(1), ...renamed.slice(1)])];
}

export const importRepairs: Repairs = {
  "private-item": publishing,
  "private-member": publishing,
  "private-constructor": publishing,
  "private-field": (site, name, type) => {
    const getter = offer(`Call the method \`${name}()\``, insert(site.span.to, "()"));
    return [getter, ...publishingField(site, name, fieldsOf(type))];
  },
  "private-field-in-literal": (site, name, owner) => {
    const structs = itemsAt(site).flatMap((def) => (def.kind === "struct" && def.name === owner ? def.variants : []));
    const hidden = structs.flatMap(({ fields }) => fields).filter(({ visibleIn }) => !isVisible(visibleIn, site.scope));
    const all =
      hidden.length > 1 &&
      offer(
        `Make the fields of \`${owner}\` public`,
        hidden.map((field) => publishField(site, field)),
      );
    return [all, ...publishingField(site, name, hidden)];
  },
  "unresolved-import": (site) => {
    const name = site.textOf(site);
    const roots = ["std", "crate", "super"].map((root) =>
      certain(offer(`Begin the path with \`${root}::\``, insert(site.span.from, `${root}::`))),
    );
    return [
      ...otherSegments(site, name),
      ...(/\buse\s+$/.test(site.source.slice(0, site.span.from)) ? [roots[0], roots[1], ...fallbacks([roots[2]])] : []),
    ];
  },
};
