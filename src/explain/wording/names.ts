import type { NameProblems } from "../../resolve/problems";
import { splitFiles } from "../../syntax/source-map";
import type { Site } from "../sites/site";
import type { Wording } from "./phrases";
import { tellPrivate, tellUnknownName } from "./unknown-names";

/** Tests in `tests/` often try to import what is in `src/main.rs`. */
function tellUnresolvedImport(path: string, { source }: Site): string {
  const message = `there is nothing to import at \`${path}\``;
  const { "Cargo.toml": manifest = "", "src/lib.rs": library } = splitFiles(source);
  const name = /^name\s*=\s*"(.*)"/m.exec(manifest)?.[1].replaceAll("-", "_");
  const lacksLibrary = path.split("::")[0] === name && library === undefined && !manifest.includes("[lib]");
  return lacksLibrary ? `${message}: a package's name leads to its \`src/lib.rs\`, and this one has none` : message;
}

export const nameWording: Wording<NameProblems> = {
  "duplicate-item": ["E0428", (name) => `the name \`${name}\` is defined more than once here`],
  "duplicate-import": ["E0252", (name) => `\`${name}\` is imported more than once`],
  "import-clashes-with-item": ["E0255", (name) => `\`${name}\` is both imported and defined here`],
  "duplicate-field": ["E0124", (name) => `the field \`${name}\` is declared twice`],
  "unresolved-import": ["E0432", tellUnresolvedImport],
  "unresolved-prefix": ["E0433", (name, site) => tellUnknownName("type or module", name, site)],
  "ambiguous-name": ["E0659", (name) => `\`${name}\` could mean two things: more than one \`use ...::*\` brings it in`],
  "private-item": ["E0603", tellPrivate],
  "private-reexport": ["E0364", (name) => `\`${name}\` is not public, so \`pub use\` cannot pass it on`],
  "private-type-reexport": ["E0365", (name) => `\`${name}\` is not public, so \`pub use\` cannot pass it on`],
  "super-at-root": ["E0433", () => "this is the crate's outermost module, so there is no `super`"],
  "relative-visibility": [null, () => "the path in `pub(in ...)` must begin with `crate`, `self` or `super`"],
  "visibility-not-around": ["E0742", () => "`pub(in ...)` must name a module that this item is inside"],
  "import-of-trait-item": [
    "E0658",
    (name) => `\`${name}\` belongs to a trait, so it cannot be imported by itself; import the trait`,
  ],
};
