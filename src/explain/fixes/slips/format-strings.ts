/** Repairs of a format string that does not fit its arguments. */
import { type Span, spanContains } from "../../../syntax/span";
import type { Program } from "../../../types";
import { Site } from "../../sites/site";
import { listed } from "../../wording/phrases";
import { type Edit, insert, replace } from "../edits";
import { type Offers, costing, fallbacks, offer } from "./offer";

const STRING = /"(?:[^"\\]|\\[^])*"/;
const REACH = 600;

/** The string around a place, if it is all on one line. */
export function stringAt(source: string, at: number): (Span & { text: string }) | undefined {
  const start = source.lastIndexOf("\n", at) + 1;
  const strings = [...source.slice(start, at + REACH).matchAll(new RegExp(STRING, "g"))];
  const found = strings.findLast(({ index }) => start + index <= at);
  return found && { from: start + found.index, to: start + found.index + found[0].length, text: found[0] };
}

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
    /\{(\w*)\?:?\}|\{(\w*):([<^>]?[\d.]*)[dfs]\}/g,
    (_, name?: string, other = "", style = "") =>
      name === undefined ? `{${other}${style && `:${style}`}}` : `{${name}:?}`,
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

const MOST_GUESSES = 4;

/** Lists of variables that a call may lack. Likeliest are those that nothing uses, and then the nearest. */
function variablesToShow(site: Site, amount: number, given: string): string[][] {
  const around = site.expressions.filter(({ span }) => spanContains(span, site.span));
  const visible = site.variablesAt(around.findLast((expr) => site.findingOf(expr)));
  const used = new Set(site.expressions.map((expr) => site.variableOf(expr)));
  const words = new Set(["self", ...(given.match(/\w+/g) ?? [])]);
  const ranked = visible
    .filter(({ name }) => !words.has(name))
    .sort((a, b) => Number(used.has(a.variable)) - Number(used.has(b.variable)));
  return Array.from({ length: MOST_GUESSES }, (_, start) => ranked.slice(start, start + amount))
    .filter((variables) => variables.length === amount)
    .map((variables) => variables.sort((a, b) => a.span.from - b.span.from).map(({ name }) => name));
}

/** The `)` of the call whose format string ends at an offset, without any comma or space before it. */
function endOfArguments(source: string, afterString: number): number {
  let depth = 0;
  const rest = source.slice(afterString, afterString + REACH);
  for (const { 0: token, index } of rest.matchAll(new RegExp(`${STRING.source}|'.'|[()]`, "g"))) {
    if (token === "(") depth++;
    if (token === ")" && depth-- === 0) return afterString + rest.slice(0, index).replace(/,?\s*$/, "").length;
  }
  return afterString;
}

export function argumentsForPlaceholders(
  source: string,
  at: Span,
  wanted: number,
  given: number,
  repaired: Program | undefined,
): Offers {
  const string = formatStringAt(source, at);
  if (!string) return [];
  const fromZero = string.text.replace(/(?<=(?<!\{)\{)[1-9](?=[:}])/g, (digit) => String(Number(digit) - 1));
  if (fromZero !== string.text && !/\{0?[:}]/.test(string.text))
    return [offer("Count the arguments from 0", replace(string, fromZero))];

  const end = endOfArguments(source, string.to);
  const written = source.slice(string.to, end) + (string.text.match(/\{\w+/g) ?? []).join();
  const guesses = repaired ? variablesToShow(new Site(repaired, source, at), wanted - given, written) : [];
  let position = 0;
  const shortened = string.text.replace(/\{\{|\}\}| ?\{(:[^{}]*)?\}/g, (found) =>
    found === "{{" || found === "}}" || position++ < given ? found : "",
  );
  const passing = guesses.map((names) =>
    costing(
      "This is a guess at what was meant to be shown.",
      offer(`Pass ${listed(names)}`, insert(end, `, ${names.join(", ")}`)),
    ),
  );
  const removing = offer("Remove each `{}` that has no argument", replace(string, shortened));
  return [passing[0], ...fallbacks([...passing.slice(1), costing("The text then shows less.", removing)])];
}
