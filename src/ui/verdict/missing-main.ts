import type { Fix } from "../../explain/diagnostic";

const STATEMENT_AT_MARGIN = /^(?:(?:let|for|while|loop|if|match)\b|(?!macro_rules|thread_local)[\w.:]+!?\s*[([])/m;

/** An offer to make a whole program out of an empty text, bare statements, or items with no `main`. */
export function supplyMain(code: string): Fix | undefined {
  if (/\bfn\s+main\b/.test(code)) return undefined;
  if (code.trim() === "") return { title: "Start with `fn main`", source: 'fn main() {\n    println!("Hello");\n}\n' };
  if (/^\s*(?:pub\s+)?fn\b/m.test(code) && !STATEMENT_AT_MARGIN.test(code)) {
    return { title: "Add an empty `fn main`", source: `${code.trimEnd()}\n\nfn main() {}\n` };
  }
  // Indenting a line inside a string would change the string.
  const hasMultilineString = code.split("\n").some((line) => line.split('"').length % 2 === 0);
  const body = hasMultilineString ? code.trimEnd() : code.trimEnd().replace(/^(?=.)/gm, "    ");
  return { title: "Wrap in `fn main`", source: `fn main() {\n${body}\n}\n` };
}
