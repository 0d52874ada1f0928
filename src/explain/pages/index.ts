/**
 * A short page for each error code that students meet often. In the Markdown files beside this one, a page is a
 * heading, why the error arises, a program that has it, the cure, and that program mended.
 */
import lifetimes from "./lifetimes.md?raw";
import names from "./names.md?raw";
import ownership from "./ownership.md?raw";
import traits from "./traits.md?raw";
import types from "./types.md?raw";

/** Its prose is plain text in which `backticks` enclose code. */
export interface Explanation {
  code: string;
  title: string;
  why: string;
  example: string;
  cure: string;
  mended: string;
}

function parsePage(page: string): Explanation {
  const [head, example, cure, mended] = page.split(/^```(?:rust)?\n/m);
  const [heading, ...why] = head.split("\n");
  const [code, ...title] = heading.split(" ");
  return { code, title: title.join(" "), why: why.join(" ").trim(), example, cure: cure.trim(), mended };
}

/** In the order of their codes. */
export function explanations(): Explanation[] {
  const pages = [ownership, lifetimes, types, traits, names].flatMap((file) =>
    file.replaceAll("\r", "").split(/^## /m).slice(1),
  );
  return pages.map(parsePage).sort((a, b) => a.code.localeCompare(b.code));
}

/** The page of an error code, which may be written "E0382", "e382" or "382". */
export function explain(code: string): Explanation | undefined {
  if (typeof code !== "string") throw new TypeError('an error code must be a string, such as "E0382"');
  const wanted = `E${code.replace(/^e/i, "").padStart(4, "0")}`;
  return explanations().find((page) => page.code === wanted);
}
