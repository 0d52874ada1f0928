import { createLesson, encodeFragment, type Lesson, normaliseCode, type Sources, withSources } from "../link";
import { UsageError } from "./exit";

export function checkBase(base: string): void {
  if (!URL.canParse(base)) throw new UsageError(`--base must be a whole URL, such as https://example.org/krust/`);
}

/** Nothing if the sources are too large for a link. */
export function linkTo(
  base: string,
  sources: Sources,
  openFile: string | undefined,
  fields: Partial<Lesson>,
): string | undefined {
  let lesson = createLesson(typeof sources === "string" ? sources : "", fields);
  if (typeof sources !== "string") {
    const files = Object.fromEntries(Object.entries(sources).map(([path, text]) => [path, normaliseCode(text)]));
    lesson = withSources({ ...lesson, file: openFile ?? "" }, files);
  }
  const encoded = encodeFragment(lesson);
  return "problem" in encoded ? undefined : new URL(encoded.fragment, base).href;
}
