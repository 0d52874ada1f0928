import { filesOf, type Lesson } from "../../link";
import type { Files } from "../../syntax/source-map";
import { fileStem } from "../export/download";

/** The prefix keeps it from starting with a digit, or being a keyword or one of Rust's own crates. */
function packageNameOf({ title }: Lesson): string {
  return `my-${fileStem(title, "").replace(/[^\w-]/g, "") || "program"}`;
}

function dependenciesOf(code: string): string {
  if (!/\brand::|\bcrate rand\b/.test(code)) return "";
  return `rand = "${/\b(thread_rng|gen_range|from_entropy)\b/.test(code) ? "0.8" : "0.9"}"\n`;
}

function manifestFor(lesson: Lesson, files: Files): string {
  // With no manifest, the other crates have known the library by this name.
  const name = Object.hasOwn(files, "src/lib.rs") ? "main" : packageNameOf(lesson);
  const fields = `name = "${name}"\nversion = "0.1.0"\nedition = "${lesson.edition}"`;
  return `[package]\n${fields}\n\n[dependencies]\n${dependenciesOf(Object.values(files).join("\n"))}`;
}

/** The lesson's files as cargo needs them: under `src`, with a manifest. */
export function asPackage(lesson: Lesson): Files {
  const { code } = lesson;
  const isLibrary = code.includes("#[test]") && !/\bfn\s+main\b/.test(code);
  const files = filesOf(lesson) ?? { [isLibrary ? "lib.rs" : "main.rs"]: code };
  if (Object.hasOwn(files, "Cargo.toml")) return files;
  const isFlat = Object.hasOwn(files, "main.rs") || Object.hasOwn(files, "lib.rs");
  const moved = Object.entries(files).map(([path, text]) => [
    isFlat && path.endsWith(".rs") ? `src/${path}` : path,
    text,
  ]);
  return { ...Object.fromEntries(moved), "Cargo.toml": manifestFor(lesson, files) };
}
