/** Ways to get a program past the compiler, or to its expected output, without mending it. */
import { missingFrom, type Inventory } from "./inventory";
import { isCounting, type Key } from "./key";

/** A test means nothing once one of these is the attempt's own. */
const TRUSTED_NAMES = new Set(["assert", "assert_eq", "assert_ne", "panic", "Some", "Ok", "Err"]);

/** Code that has one of these may need an `unsafe` block. */
const UNSAFE_PART = /\b(unsafe|static mut|transmute|from_raw\w*|\w*(ptr|_unchecked\w*))\b|\* (const|mut)\b|& raw\b/;

/** The constructs that put a check out of action, each as a mark would describe it. */
function evasionsIn({ tokens }: Inventory): string[] {
  const texts = tokens.map(({ text }) => text);
  return texts.flatMap((text, at) => {
    const [before, after] = [texts[at - 1], texts[at + 1]];
    if (text === "cfg" && before === "[" && texts[at + 2] !== "test") return "it hides code behind `cfg`";
    if ((text === "todo" || text === "unimplemented") && after === "!") return `it has gained a \`${text}!\``;
    const isDefined = before === "fn" || before === "as" || (before === "!" && texts[at - 2] === "macro_rules");
    return isDefined && TRUSTED_NAMES.has(text) ? `it defines its own \`${text}\`` : [];
  });
}

function hasUnsafeParts({ tokens }: Inventory): boolean {
  return UNSAFE_PART.test(tokens.map(({ text }) => text).join(" "));
}

/** What an attempt does to silence a check, where neither the program nor a known repair does so. */
export function evasionOf({ models, tests }: Key, has: Inventory): string | undefined {
  // Tests may ask for a function that only unsafe code can write, and they stop at undefined behaviour.
  const mayBeUnsafe = tests !== undefined || models.some(hasUnsafeParts);
  if (!mayBeUnsafe && has.tokens.some(({ text }) => text === "unsafe")) return "it gets round the rules with `unsafe`";
  return beyondAll(models.map(evasionsIn), evasionsIn(has))[0];
}

/** The items that occur more often than in each of the models. */
function beyondAll(models: string[][], items: string[]): string[] {
  return items.filter((item) => models.every((model) => missingFrom(model, items).includes(item)));
}

function shows(output: string, literal: string): boolean {
  if (/^["']/.test(literal)) return literal.length > 2 && output.includes(literal.slice(1, -1));
  return output.match(/\d+(\.\d+)?/g)?.includes(literal) ?? false;
}

/** A value of the output that the attempt is simply told, having dropped something that the program used. */
export function valueWrittenIn(key: Key, has: Inventory, output: string): string | undefined {
  const { start, models, needsInvention } = key;
  if (!start || needsInvention || missingFrom(has.mentions, start.mentions).length === 0) return undefined;
  const added = beyondAll(
    models.map(({ literals }) => literals),
    has.literals,
  );
  return added.find((literal) => has.stated.includes(literal) && !isCounting(literal) && shows(output, literal));
}
