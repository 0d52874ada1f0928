/**
 * A look over the whole crate's tokens, for the macros that are found by path and not by textual order.
 * Names are not resolved yet, so such a macro is known by its name alone.
 */
import { unsupported } from "../problem";
import type { Span } from "../span";
import { is, isGroup, isName, nameOf, splitAtCommas, type Group, type TokenTree } from "../tokens";

const NAMING_KEYWORDS = new Set(["fn", "struct", "enum", "trait", "type", "mod", "const", "static"]);
const OWN_ROOTS = new Set(["crate", "self", "super", "std", "core", "alloc", "rand"]);

export class Survey {
  /** The body of each `macro_rules!`, by name. */
  readonly definitions = new Map<string, Group[]>();
  readonly exported = new Set<string>();
  /** The names that `use` items bind, each with the name that it had before any `as`. */
  readonly imported = new Map<string, string>();
  /** Those of them that are not simply a crate's name, as in `use rand;`. */
  readonly aliases = new Set<string>();
  /** The names of the items that are not macros. */
  readonly declared = new Set<string>();
  /** The first segment of each `use` item, and of each path in a `derive`. */
  readonly importRoots = new Set<string>();

  /** The crates whose macros are all in scope, by a glob or by `#[macro_use]`. */
  readonly opened = new Set<string>();

  constructor(
    readonly crateName: string,
    readonly externs: Map<string, () => Survey>,
    private readonly outside?: Set<string>,
  ) {}

  /** The crate that exports a macro of this name: this one, or one whose macro it passes on. */
  exporterOf(name: string): Survey | undefined {
    return this.exported.has(name) ? this : this.importedFrom(name);
  }

  /** The dependency from which this crate takes a macro, by the name that it has here. */
  importedFrom(name: string): Survey | undefined {
    const roots = this.imported.has(name) ? [...this.importRoots, ...this.opened] : [...this.opened];
    const original = this.imported.get(name) ?? name;
    return roots.map((root) => this.externs.get(root)?.().exporterOf(original)).find(Boolean);
  }

  upstreamNamed(name: string): Survey | undefined {
    const direct = [...this.externs.values()].map((survey) => survey());
    return (
      direct.find(({ crateName }) => crateName === name) ??
      direct.map((other) => other.upstreamNamed(name)).find(Boolean)
    );
  }

  /** A crate that we do not have, from which an unknown macro, derive or attribute might come. */
  foreignCrate(): string | undefined {
    return [...this.importRoots, ...this.opened].find(
      (root) => !this.isOwnRoot(root) && !this.aliases.has(root) && (this.outside?.has(root) ?? true),
    );
  }

  isOwnRoot(name: string): boolean {
    return OWN_ROOTS.has(name) || this.externs.has(name) || this.declared.has(name) || this.definitions.has(name);
  }
}

/** Where the module or macro ends whose attribute is at `start`. Nothing if that stands on anything else. */
function endOfMacroHolder(trees: TokenTree[], start: number): number | undefined {
  let holdsMacros = false;
  for (let at = start; at < trees.length; at++) {
    const tree = trees[at];
    if (is(tree, ";") || is(tree, ",")) return undefined;
    if (isGroup(tree, "{")) return holdsMacros ? at : undefined;
    holdsMacros ||= is(tree, "mod") || is(tree, "macro_rules");
  }
  return undefined;
}

export function surveyCrate(trees: TokenTree[], survey: Survey, turnsOff: (attribute: TokenTree) => boolean): Survey {
  let isExported = false;
  for (let at = 0; at < trees.length; at++) {
    const tree = trees[at];
    const next = trees[at + 1];
    const leftOutUntil = is(trees[at - 1], "#") && turnsOff(tree) ? endOfMacroHolder(trees, at) : undefined;
    if (leftOutUntil !== undefined) {
      at = leftOutUntil;
      isExported = false;
    } else if (isGroup(tree, "[") && is(tree.trees[0], "macro_export")) isExported = true;
    else if (is(tree, "macro_rules") && is(next, "!")) {
      const [name, body] = trees.slice(at + 2, at + 4);
      if (body?.kind !== "group") continue;
      survey.definitions.set(nameOf(name), [...(survey.definitions.get(nameOf(name)) ?? []), body]);
      if (isExported) survey.exported.add(nameOf(name));
      isExported = false;
      at += 2;
    } else if (is(tree, "use") && !is(next, "<")) {
      const start = at + 1;
      while (at < trees.length && !is(trees[at], ";")) at++;
      const path = trees.slice(start, at);
      const root = path.find((part) => part.kind === "word");
      if (root) survey.importRoots.add(nameOf(root));
      if (root && path.some((part) => is(part, "*"))) survey.opened.add(nameOf(root));
      noteImports(path, survey);
    } else if (isGroup(tree, "[") && is(tree.trees[0], "macro_use") && is(next, "extern") && trees[at + 3]) {
      survey.opened.add(nameOf(trees[at + 3]));
    } else if (is(tree, "derive") && isGroup(next, "(")) {
      for (const [root, after] of splitAtCommas(next.trees)) if (is(after, "::")) survey.importRoots.add(nameOf(root));
    } else if (tree.kind === "group") surveyCrate(tree.trees, survey, turnsOff);
    else if (tree.kind === "word" && NAMING_KEYWORDS.has(tree.text) && isName(next)) survey.declared.add(nameOf(next));
  }
  return survey;
}

function noteImports(trees: TokenTree[], survey: Survey, isNested = false): void {
  trees.forEach((tree, at) => {
    if (tree.kind === "group") noteImports(tree.trees, survey, true);
    const isLeaf = isName(tree) && (at + 1 === trees.length || is(trees[at + 1], ","));
    if (isLeaf && (trees.length > 1 || isNested)) survey.aliases.add(nameOf(tree));
    if (isLeaf) survey.imported.set(nameOf(tree), nameOf(is(trees[at - 1], "as") && at > 1 ? trees[at - 2] : tree));
  });
}

/** Gives up on a macro, derive or attribute that is unknown here, if an outside crate may have it. */
export function refuseIfForeign(survey: Survey, what: string, span: Span): void {
  const crate = survey.foreignCrate();
  if (crate) unsupported(`outside crates, such as \`${crate}\`, from which ${what} may come`, span);
}
