/** Repairs of a format string that does not fit its arguments. */
import type { Span } from "../../../syntax/span";
import { type Edit, insert, replace } from "../edits";
import { type Offers, fallbacks, offer } from "./offer";

const STRING = /"(?:[^"\\]|\\[^])*"/;
const REACH = 600;

/** The format string of the macro call that holds a place. */
function formatStringAt(source: string, { from }: Span): (Span & { text: string }) | undefined {
  const start = Math.max(0, from - REACH);
  const calls = [
    ...source.slice(start, from + REACH).matchAll(new RegExp(`\\w!\\s*\\((?:[^"();]*,)?\\s*(${STRING.source})`, "g")),
  ];
  const call = calls.findLast(({ index }) => start + index <= from);
  const to = call && start + call.index + call[0].length;
  return call && to ? { from: to - call[1].length, to, text: call[1] } : undefined;
}

/** `"{p.x}"` becomes `"{}", p.x`. Only in a string whose other placeholders take no arguments. */
export function expressionsAsArguments(source: string, at: Span): Offers {
  const string = formatStringAt(source, at);
  if (!string) return [];
  const values: string[] = [];
  const text = string.text.replace(
    /\{\{|\{([^{}:]*[.[(+*/-][^{}:]*)(:[^{}]*)?\}/g,
    (whole, value?: string, style = "") => {
      if (value === undefined) return whole;
      values.push(value.trim());
      return `{${style}}`;
    },
  );
  const swapped = string.text.replace(
    /\{(\w*)\?:?\}|\{(\w*):(\d*)\.(\d+)f\}/g,
    (_, name?: string, other = "", width = "", digits = "") =>
      name === undefined ? `{${other}:${width}.${digits}}` : `{${name}:?}`,
  );
  return [
    values.length > 0 && offer("Pass the expression as an argument", replace(string, [text, ...values].join(", "))),
    offer("Write the placeholder as Rust does", replace(string, swapped)),
    ...fallbacks([
      offer(
        "Double the braces that are only text",
        replace(
          string,
          string.text.replace(/\{\w*(:[^{}]*)?\}|\{\{|\}\}|[{}]/g, (brace) =>
            brace.length > 1 ? brace : brace + brace,
          ),
        ),
      ),
    ]),
  ];
}

export function placeholderForArgument(source: string, argument: Span): Offers {
  const string = formatStringAt(source, argument);
  if (!string) return [];
  const conversions = /%(?:\.(\d+))?l*[dsfciu]/g;
  const translated = string.text.replace(conversions, (_, digits?: string) => (digits ? `{:.${digits}}` : "{}"));
  const gap = /([ "]|\w=)"$/.test(string.text) ? "" : " ";
  const adding = (placeholder: string, times: number): Edit =>
    insert(string.to - 1, gap + Array<string>(times).fill(placeholder).join(" "));
  return [
    translated !== string.text && offer("Write `{}` for each `%` placeholder", replace(string, translated)),
    translated === string.text &&
      offer("Add a `{}` for it", adding("{}", 1), adding("{:?}", 1), adding("{}", 2), adding("{}", 3)),
  ];
}
