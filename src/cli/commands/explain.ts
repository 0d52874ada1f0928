import { explain, type Explanation, explanations } from "../../explain/pages";

import { EXIT, UsageError } from "../exit";
import { printJson } from "../input";
import { stdout } from "../output";
import { type Paint, painterFor, printable } from "../style";

const WIDTH = 80;

function wrapped(prose: string): string {
  return prose.replace(new RegExp(`(.{1,${WIDTH}})(?: |$)`, "g"), "$1\n");
}

function indented(program: string): string {
  return program.replace(/^(?=.)/gm, "    ");
}

function textOf({ code, title, why, example, cure, mended }: Explanation, paint: Paint): string {
  const heading = `${paint("error", code)}: ${paint("bold", title)}\n`;
  return [heading, wrapped(why), indented(example), wrapped(cure), indented(mended)].join("\n");
}

export async function execute(code: string | undefined, flags: { json?: boolean; example?: boolean }): Promise<number> {
  if (code === undefined) {
    if (flags.example) throw new UsageError("--example needs an error code, such as E0382");
    if (flags.json) printJson(explanations());
    else
      stdout.write(
        explanations()
          .map((page) => `${page.code}  ${page.title}\n`)
          .join(""),
      );
    return EXIT.success;
  }
  const page = explain(code);
  if (!page) throw new UsageError(`there is no page for ${printable(code)}; krust explain lists those that there are`);
  if (flags.json) printJson(page);
  else stdout.write(flags.example ? page.example : textOf(page, painterFor(stdout)));
  return EXIT.success;
}
