/** Asks rustc about many programs at once, each as a module of one crate. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";

const SEPARATOR = "\u001e";
const SYNTAX_ERROR = /delimiter|^(un)?expected /;
const OUTPUT = { encoding: "utf8", maxBuffer: 1 << 28 };

export function hasRustc() {
  return spawnSync("rustc", ["--version"]).status === 0;
}

function withCrate(sources, main, use) {
  const folder = mkdtempSync(join(tmpdir(), "krust-"));
  try {
    sources.forEach((source, index) => writeFileSync(join(folder, `p${index}.rs`), source));
    writeFileSync(join(folder, "main.rs"), `${sources.map((_, index) => `mod p${index};`).join("\n")}\n${main}`);
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function rustc(folder, edition, ...flags) {
  return spawnSync("rustc", ["main.rs", `--edition=${edition}`, "-Awarnings", ...flags], { cwd: folder, ...OUTPUT });
}

/** For each program, its errors as `{ code, line }`. */
export function errorsFromRustc(sources, edition, { mayBeMalformed = false, emit = "metadata" } = {}) {
  return withCrate(sources, "fn main() {}", (folder) => {
    const { stderr } = rustc(folder, edition, `--emit=${emit}`, "--error-format=json");
    const errors = sources.map(() => []);
    for (const line of stderr.split("\n").filter((each) => each.startsWith("{"))) {
      const { level, code, spans, message, rendered } = JSON.parse(line);
      // A syntax error would stop rustc before it has checked the other programs.
      if (level === "error" && !code && SYNTAX_ERROR.test(message) && !mayBeMalformed)
        throw new Error(`a program is malformed:\n${rendered}`);
      let span = spans.find((each) => each.is_primary);
      const indexOf = () => /^p(\d+)\.rs$/.exec(basename(span.file_name))?.[1];
      while (span?.expansion && indexOf() === undefined) span = span.expansion.span;
      if (level === "error" && span) errors[indexOf()].push({ code: code?.code ?? null, line: span.line_start });
    }
    return errors;
  });
}

/** For each accepted program, what it prints and whether it panics. */
export function runsFromRustc(sources, edition) {
  if (sources.length === 0) return [];
  const mains = sources.map((_, index) => `p${index}::main`).join(", ");
  const main = `fn main() {
    let mains: &[fn()] = &[${mains}];
    for main in mains {
        let outcome = if std::panic::catch_unwind(main).is_ok() { "finished" } else { "panicked" };
        print!("${SEPARATOR}{outcome}${SEPARATOR}");
    }
}`;
  return withCrate(sources, main, (folder) => {
    const { status, stderr } = rustc(folder, edition, "-o", "programs");
    if (status !== 0) throw new Error(`rustc could not build programs that it had accepted:\n${stderr}`);
    const parts = spawnSync(join(folder, "programs"), OUTPUT).stdout.split(SEPARATOR);
    return sources.map((_, index) => ({ stdout: parts[2 * index], outcome: parts[2 * index + 1] }));
  });
}
