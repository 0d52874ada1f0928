/** The words for what is wrong with a package as a whole. Cargo gives these no codes. */
import type { PackageProblem, PackageProblems } from "../cargo";
import type { LineMap } from "../syntax/span";
import type { Diagnostic } from "./diagnostic";
import { rangeOf } from "./problems";

const KINDS: Record<string, string> = { lib: "library", bin: "binary", test: "test", example: "example" };

const quoted = (names: string[]) => names.map((name) => `\`${name}\``);

const wording: { [Kind in keyof PackageProblems]: (...facts: PackageProblems[Kind]) => string } = {
  "not-toml": (reason) => `this manifest is not valid TOML: ${reason}`,
  "missing-key": (key) => `the manifest needs \`${key === "package" ? "[package]" : key}\``,
  "wrong-value": (key, expected) => `\`${key}\` must be ${expected}`,
  "bad-package-name": (name) =>
    `\`${name}\` cannot name a package. A name starts with a letter, and has only letters, digits, \`-\` and \`_\``,
  "no-targets": () => "the package has nothing to build. Its code starts in `src/main.rs` or `src/lib.rs`",
  "no-target-file": (kind, name, path) =>
    `the ${KINDS[kind]} \`${name}\` starts in \`${path}\`, which the package does not have`,
  "no-such-binary": (name, names) =>
    `the package has no binary called \`${name}\`${names.length > 0 ? `. It has ${quoted(names).join(", ")}` : ""}`,
  "no-dependency-manifest": (name, path) => `\`${name}\` needs the manifest \`${path}\`, which is not there`,
  "other-package-name": (wanted, found) => `the package at this path is called \`${found}\`, not \`${wanted}\``,
  "dependency-leaves-package": (name, path) =>
    `the path of \`${name}\`, \`${path}\`, leads out of the folder that was opened. Open a workspace that holds both`,
  "crate-cycle": (names) => `these crates depend on one another: ${quoted(names).join(" → ")}`,
};

export function packageDiagnostic(lines: LineMap, { kind, span, facts }: PackageProblem): Diagnostic {
  const say = wording[kind] as (...facts: unknown[]) => string;
  return { ...rangeOf(lines, span), code: null, message: say(...facts), labels: [], fixes: [] };
}
