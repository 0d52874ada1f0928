import { applyEdits } from "../../explain/fixes/edits";
import { inspect } from "../../session/inspect";

import { EXIT } from "../exit";
import { optionsOf, printJson, readText, type SourceFlags } from "../input";
import { stdout } from "../output";
import { printable } from "../style";

export async function execute(path: string, flags: SourceFlags): Promise<number> {
  const { text } = await readText(path);
  const services = inspect(text, optionsOf(flags));
  const [types, lifetimes] = [services.inferredTypes(), services.elidedLifetimes()];
  if (flags.json) printJson({ types, lifetimes });
  else stdout.write(printable(applyEdits(text, [...types, ...lifetimes])?.source.replaceAll("\r\n", "\n") ?? text));
  return EXIT.success;
}
