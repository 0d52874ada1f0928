import { EXIT, UsageError } from "../exit";
import { optionsOf, printJson, readSource, type SourceFlags, sourcesIn } from "../input";
import { checkBase, linkTo } from "../links";
import { stdout } from "../output";

export async function execute(path: string, flags: SourceFlags & { base: string }): Promise<number> {
  checkBase(flags.base);
  const file = await readSource(path);
  const { edition, borrows } = optionsOf(flags);
  const link = linkTo(flags.base, sourcesIn(file), undefined, { edition, borrows });
  if (!link) throw new UsageError(`${file.name} is too large to fit in a link`);
  if (flags.json) printJson({ link });
  else stdout.write(`${link}\n`);
  return EXIT.success;
}
