/** Repairs where a package's files and its `mod` declarations do not match. */
import { folderOf } from "../../../syntax/file-paths";
import { joinFiles, SourceMap } from "../../../syntax/source-map";
import type { Checked, Slip } from "../checked";
import { insert, replace } from "../edits";
import { certain, offer, type Offers } from "./offer";

const INNER_DOCS = /^(?:\s*(?:\/\/!|#!\[).*\n)*\s*/;

/** Each file that would be a module of this name, with each file that could declare it. */
function declarationsOf(map: SourceMap, name: string): Offers {
  return map.files.flatMap(({ path = "" }) => {
    const module = path.replace(/(\/mod)?\.rs$/, "");
    if (module === path || module.split("/").at(-1) !== name) return [];
    const folder = folderOf(module);
    const parents = ["/lib.rs", "/main.rs", "/mod.rs", ".rs"].map((end) =>
      map.fileNamed((folder + end).replace(/^\//, "")),
    );
    return parents.map((parent) => {
      if (!parent) return undefined;
      const at = parent.from + (INNER_DOCS.exec(map.source.slice(parent.from, parent.to))?.[0].length ?? 0);
      const ways = [`mod ${name};\n`, `pub mod ${name};\n`].map((declaration) => insert(at, declaration));
      return certain(offer(`Declare \`${path}\` as a module, in \`${parent.path}\``, ...ways));
    });
  });
}

export function moduleFileRepairs(slip: Slip, { source, program }: Checked): Offers {
  if (slip.kind === "no-module-file") {
    const [name, [path]] = slip.facts;
    const file = joinFiles({ [path]: `//! The module \`${name}\`.\n` });
    return [offer(`Create \`${path}\``, insert(source.length, `\n${file}`))];
  }
  if (slip.kind !== "unresolved-import" && slip.kind !== "unresolved-prefix") return [];
  const map = new SourceMap(source);
  const name = source.slice(slip.span.from, slip.span.to);
  // A library is known by its name only to other crates.
  const isOwnName = map.isPackage && name === program?.crate.info.name;
  return [...declarationsOf(map, name), isOwnName && certain(offer("Write `crate`", replace(slip.span, "crate")))];
}
