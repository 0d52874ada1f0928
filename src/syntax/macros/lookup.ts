/** Finds the macro that a call names. */
import { type Import, MACRO_HOME, type Path } from "../ast";
import type { Context } from "../context";
import { fail } from "../errors";
import { areNear } from "../near-names";
import { unsupported } from "../problem";
import type { Group } from "../tokens";
import { BUILTIN_MACROS } from "./builtins";
import { readRules, type Macro } from "./definition";
import { LIBRARY_MACROS, libraryMacro } from "./library-macros";
import { refuseIfForeign, type Survey } from "./survey";

const STD_ROOTS = new Set(["std", "core", "alloc"]);
const MISSING_STD_MACROS = new Set(
  `option_env include try is_x86_feature_detected cfg_select pin
  ready asm global_asm assert_matches debug_assert_matches`.split(/\s+/),
);
/** The macros that share their name with a module of std. */
const ALSO_MODULES = new Set(["vec", "panic", "env", "pin"]);

/** The macros that are in a module of std, and not at its root. */
const MODULES_OF = new Map([
  ["addr_of", "ptr"],
  ["addr_of_mut", "ptr"],
  ["offset_of", "mem"],
]);

/** A faulty definition is reported, and gives a macro with no rules. */
export function macroFor(context: Context, name: string, body: Group, home?: string): Macro {
  const { definitions } = context.crate;
  const macro = definitions.get(body) ?? {
    id: definitions.size,
    name,
    home,
    rules: context.recover(() => readRules(body), []),
  };
  definitions.set(body, macro);
  return macro;
}

function exporterOf(survey: Survey, names: string[]): Survey | undefined {
  const [first, last] = [names[0], names[names.length - 1]];
  if (first.startsWith(MACRO_HOME)) return survey.upstreamNamed(first.slice(MACRO_HOME.length))?.exporterOf(last);
  const named = names.length > 1 ? survey.externs.get(first) : undefined;
  return named ? named().exporterOf(last) : survey.importedFrom(last);
}

/** A user's macro, or the name of a built-in one. */
export function findMacro(context: Context, path: Path): Macro | string {
  const names = path.segments.map((segment) => segment.ident.name);
  const written = names[names.length - 1];
  if (names.length === 1) {
    for (let scope = context.macros; scope; scope = scope.outer) if (scope.macro.name === written) return scope.macro;
  }
  if (context.crate.library && BUILTIN_MACROS.has(written)) return written;

  const survey = context.crate.survey();
  const isInStd = names.length > 1 && STD_ROOTS.has(names[0]);
  const name = isInStd ? written : (survey.imported.get(written) ?? written);
  const bodies = isInStd ? [] : (survey.definitions.get(name) ?? []);
  if (bodies.length > 0 && (survey.exported.has(name) || survey.imported.has(written))) {
    if (bodies.length > 1) unsupported("importing one of several macros with the same name", path.span);
    return macroFor(context, name, bodies[0]);
  }
  const exporter = isInStd ? undefined : exporterOf(survey, names);
  const [body] = exporter?.definitions.get(name) ?? [];
  if (body) return macroFor(context, name, body, exporter?.crateName);
  const isForeignPath = names.length > 1 && !survey.isOwnRoot(names[0]);
  if (BUILTIN_MACROS.has(name) && (!isForeignPath || MODULES_OF.get(name) === names.at(-2))) return name;
  const rules = LIBRARY_MACROS.get(name);
  if (rules && !isForeignPath) return libraryMacro(name, rules, path.span);
  if (!isForeignPath && !MISSING_STD_MACROS.has(name)) refuseIfForeign(survey, `the macro \`${written}!\``, path.span);
  if (isForeignPath || MISSING_STD_MACROS.has(name) || survey.imported.has(written)) {
    unsupported(`the macro \`${names.join("::")}!\``, path.span);
  }
  if (names.length > 1) fail("unknown-macro-path", path.span, names.join("::"));
  return fail("unknown-macro", path.span, written, similarName(context, written));
}

/** A macro in scope whose name differs by about one letter. */
function similarName(context: Context, name: string): string | undefined {
  const candidates = [...BUILTIN_MACROS.keys()];
  for (let scope = context.macros; scope; scope = scope.outer) candidates.push(scope.macro.name);
  return candidates.findLast((candidate) => areNear(name, candidate));
}

export function importsOnlyMacro(context: Context, { path, binds }: Import): boolean {
  if (binds === undefined || context.crate.library) return false;
  const names = path.segments.map((segment) => segment.ident.name);
  const written = names[names.length - 1];
  const isStdMacro = BUILTIN_MACROS.has(written) || LIBRARY_MACROS.has(written);
  if (MODULES_OF.has(written) && MODULES_OF.get(written) === names.at(-2)) return true;
  if (STD_ROOTS.has(names[0])) return names.length === 2 && isStdMacro && !ALSO_MODULES.has(written);
  const { definitions, declared, imported } = context.crate.survey();
  return definitions.has(imported.get(written) ?? written) && !declared.has(written);
}
