/** Each example in a library's doc comments is a program of its own, which depends on the library. */
import type { Unit } from "../cargo";
import type { Edition, Item } from "../syntax/ast";
import { type DocExample, docExamplesIn, markdownExamplesIn, tokensOfExample } from "../syntax/doc-examples";
import { folderOf, resolveFilePath } from "../syntax/file-paths";
import type { SourceFile, SourceMap } from "../syntax/source-map";
import { type Span, spanContains } from "../syntax/span";
import type { Analysis } from "./analyse";
import type { BuiltCrate } from "./build";
import { byName, type TestCase } from "./tests";

/** Something that a doc comment can describe. Only a module has an `extent`. */
interface Documented {
  path: string[];
  span: Span;
  extent?: Span;
}

/** What may stand between a doc comment and its item. */
const GAP = /(?:\s+|\/\/.*|#\[(?:"[^"]*"|[^\]"])*\])*/y;
const INCLUDED_DOC = /^[ \t]*#(!?)\[doc\s*=\s*include_str!\(\s*"([^"]*)"\s*\)\s*\]/gm;
const MACRO = /macro_rules!\s*(\w+)/y;

function documentedIn(items: Item[], outer: string[], source: string): Documented[] {
  return items.flatMap((item): Documented[] => {
    const { span } = item;
    if (item.kind === "use" || span.macro) return [];
    const name = item.kind === "impl" ? source.slice(item.selfType.span.from, item.selfType.span.to) : item.ident.name;
    const path = [...outer, name.replace(/\s+/g, "")];
    const own = { path, span, extent: item.kind === "mod" ? item.extent : undefined };
    if ("items" in item) return [own, ...documentedIn(item.items, path, source)];
    if (!("variants" in item)) return [own];
    const parts = item.kind === "enum" ? item.variants : item.variants[0].fields;
    return [own, ...parts.map((part) => ({ path: [...path, part.ident.name], span: part.span }))];
  });
}

/** Nothing for a comment on code that `#[cfg]` leaves out. */
function pathOf({ comment, isInner }: DocExample, documented: Documented[], source: string): string[] | undefined {
  const module = documented.findLast(({ extent }) => extent && spanContains(extent, comment))?.path;
  if (isInner) return module;
  GAP.lastIndex = comment.to;
  MACRO.lastIndex = GAP.test(source) ? GAP.lastIndex : comment.to;
  const start = MACRO.lastIndex;
  const macro = MACRO.exec(source)?.[1];
  return macro ? [...(module ?? []), macro] : documented.find(({ span }) => span.from === start)?.path;
}

function expectationOf({ tags }: DocExample): TestCase["expects"] {
  if (tags.includes("compile_fail")) return "rejection";
  if (tags.includes("no_run")) return "compiling";
  return tags.includes("should_panic") ? "panic" : "return";
}

function unitOf({ lines }: Analysis, library: Unit, example: DocExample): Unit {
  const edition = ([2018, 2021, 2024] as Edition[]).find((year) => example.tags.includes(`edition${year}`));
  const { dependencies, outside } = library.forTests ?? library;
  return {
    ...library,
    name: "rust_out",
    target: "bin",
    root: lines.fileAt(example.span.from),
    // In 2015 rustdoc adds an `extern crate` for the library, which comes to the same.
    edition: edition ?? (library.edition === 2015 ? 2018 : library.edition),
    dependencies: new Map([...dependencies, [library.name, library]]),
    outside,
    lints: [],
    tokens: () => tokensOfExample(lines.source, example),
  };
}

/** Each with the name of its file, which rustdoc does not simplify for an included one. */
function examplesOf(map: SourceMap, file: SourceFile): [DocExample, string][] {
  const { path = "src/lib.rs" } = file;
  const examples = docExamplesIn(map.source, file).map((example): [DocExample, string] => [example, path]);
  for (const { 0: text, 1: bang, 2: relative, index } of map.source.slice(file.from, file.to).matchAll(INCLUDED_DOC)) {
    const included = map.fileNamed(resolveFilePath(folderOf(path), relative) ?? "");
    const attribute = { from: file.from + index, to: file.from + index + text.length };
    for (const example of included ? markdownExamplesIn(map.source, included, attribute, bang !== "") : [])
      examples.push([example, path.replace(/[^/]*$/, () => relative)]);
  }
  return examples;
}

function docTestsIn(analysis: Analysis, { unit, crate }: BuiltCrate): TestCase[] {
  const { lines } = analysis;
  const documented = [
    { path: [], span: { from: -1, to: -1 }, extent: unit.root },
    ...documentedIn(crate.items, [], lines.source),
  ];
  const files = new Set(documented.flatMap(({ extent }) => (extent ? lines.fileAt(extent.from) : [])));
  return [...files].flatMap((file) =>
    examplesOf(lines, file).flatMap(([example, fileName]) => {
      const path = pathOf(example, documented, lines.source);
      if (!path) return [];
      const words = [fileName, "-", path.join("::"), `(line ${lines.lineOf(example.span.from)})`];
      return {
        name: words.filter(Boolean).join(" "),
        target: "doc",
        span: example.span,
        ignored: example.tags.includes("ignore") ? "" : undefined,
        expects: expectationOf(example),
        focus: () => analysis.withCrate(unitOf(analysis, unit, example)),
      };
    }),
  );
}

export function docTestsOf(analysis: Analysis): TestCase[] {
  const libraries = analysis.crates.filter(({ unit }) => unit.hasDocTests && !unit.test && !unit.isDependency);
  return libraries.flatMap((built) => docTestsIn(analysis, built).sort(byName));
}
