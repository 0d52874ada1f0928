/** Colour for a terminal, and none for a file, a pipe or a user who has set NO_COLOR. */
const CODES = { bold: "1", dim: "2", error: "1;31", good: "1;32", warning: "1;33", margin: "1;34", name: "1;36" };

export type Paint = (style: keyof typeof CODES, text: string) => string;

export function painterFor(stream: { isTTY?: boolean }): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isForced = FORCE_COLOR !== undefined && FORCE_COLOR !== "0";
  const isColoured = !NO_COLOR && (isForced || (stream.isTTY === true && TERM !== "dumb"));
  return (style, text) => (isColoured ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text);
}

/** Source text may hold control characters, which must not reach the terminal. */
export function printable(text: string): string {
  return text.replaceAll("\t", "    ").replace(/[^\P{Cc}\n]/gu, "\ufffd");
}
