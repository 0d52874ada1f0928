/** Arguments as a shell takes them: words, in quotes if they have spaces, after any settings such as `NAME=value`. */
import type { Lesson } from "../../link";

type CommandLine = Pick<Lesson, "args" | "env">;

const WORD = /(?:"[^"]*"?|'[^']*'?|[^\s"'])+/g;
const SETTING = /^([A-Za-z_]\w*)=(.*)$/s;

const unquote = (word: string): string => word.replace(/"([^"]*)"?|'([^']*)'?/g, "$1$2");

function quote(word: string): string {
  return /^[^\s"'=]+$/.test(word) ? word : `"${word.replaceAll('"', `"'"'"`)}"`;
}

export function splitCommandLine(text: string): CommandLine {
  const words: string[] = text.match(WORD) ?? [];
  const first = words.findIndex((word) => !SETTING.test(word));
  const settings = words.splice(0, first < 0 ? words.length : first).map((word) => SETTING.exec(unquote(word)) ?? []);
  return { args: words.map(unquote), env: Object.fromEntries(settings.map(([, name, value]) => [name, value])) };
}

export function joinCommandLine({ args, env }: CommandLine): string {
  return [...Object.entries(env).map(([name, value]) => `${name}=${quote(value)}`), ...args.map(quote)].join(" ");
}
