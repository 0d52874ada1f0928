import { createLesson, encodeFragment } from "../../link";
import { EXIT, UsageError } from "../exit";
import { optionsOf, printJson, readText, type SourceFlags } from "../input";
import { stdout } from "../output";

export async function execute(path: string, flags: SourceFlags & { base: string }): Promise<number> {
  if (!URL.canParse(flags.base)) throw new UsageError(`--base must be a whole URL, such as https://example.org/krust/`);
  const file = await readText(path);
  const { edition, borrows } = optionsOf(flags);
  const encoded = encodeFragment(createLesson(file.text, { edition, borrows }));
  if ("problem" in encoded) throw new UsageError(`${file.name} is too large to fit in a link`);
  const link = new URL(encoded.fragment, flags.base).href;
  if (flags.json) printJson({ link });
  else stdout.write(`${link}\n`);
  return EXIT.success;
}
