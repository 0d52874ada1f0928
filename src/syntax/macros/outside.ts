/** The built-in macros that look outside the program's text: into the package's files, or at cargo's variables. */
import type { Expr } from "../ast";
import type { Context } from "../context";
import { fail } from "../errors";
import { folderOf, resolveFilePath } from "../file-paths";
import { unsupported } from "../problem";
import type { Builder } from "./builder";

/** The path is relative to the file that holds the call. */
export function includedText({ crate: { map } }: Context, { span }: Builder, macro: string, relative: string): string {
  if (!map.isPackage) unsupported(`the macro \`${macro}!\`, unless the whole package is opened`, span);
  const folder = folderOf(map.fileAt(span.from).path ?? "");
  const path = resolveFilePath(folder, relative) ?? fail("path-leaves-package", span, relative);
  const { from, to } = map.fileNamed(path) ?? fail("no-such-file", span, `${macro}!`, [path]);
  return map.source.slice(from, to);
}

export function cargoVariable({ crate }: Context, build: Builder, name: string): Expr {
  const { environment = {} } = crate;
  if (!Object.hasOwn(environment, name)) unsupported(`the macro \`env!\` with the variable \`${name}\``, build.span);
  return build.string(environment[name]);
}
