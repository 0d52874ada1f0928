/** A place as the user would speak of it: in code where Rust has code for it, and else in a ‹phrase›. */
import { describePlace, nameOfPlace } from "../../cfg";
import { type Body, type Local, type Place, typeOfPlace } from "../../cfg/body";
import type { Machine } from "../state/machine";
import { codeAt } from "./items";

const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth"];
const PHRASE = /‹([^‹›]*)›/g;

/** For a sentence: a phrase is no code, so it loses the backticks around it. */
export function asProse(text: string): string {
  const prose = text.replace(/(?:[Tt]he value of )?`‹([^‹›]*)›`/g, (_, phrase: string, at: number) => {
    const beginsSentence = /(^|\. )$/.test(text.slice(0, at));
    return beginsSentence ? phrase[0].toUpperCase() + phrase.slice(1) : phrase;
  });
  return asNotation(prose);
}

/** For K notation, where a phrase keeps its brackets and nothing is quoted. */
export function asNotation(text: string): string {
  return text.includes("‹") ? text.replace(PHRASE, (phrase) => phrase.replaceAll("`", "")) : text;
}

/** With its indices and temporaries as they are written, where the checker has `[_]` and no name. */
function spelling(machine: Machine, body: Body, place: Place): string {
  const { local, projections } = place;
  const indices = projections.flatMap((step) => (step.kind === "index" ? codeAt(machine, step.index.span) : []));
  let text = describePlace(body, place);
  if (nameOfPlace(body, place) === undefined) {
    // The code of `*guard` or `list()[0]` is that of the place, and not of the reference that leads to it.
    if (local.standsFor) text = describePlace(body, { local, projections: projections.slice(1) });
    const source = local.standsFor === "deref" ? local.source : undefined;
    const code = source ? `*${spelling(machine, body, source)}` : codeAt(machine, local.span);
    text = text.replace(/temporary(?=(.?))/, (_, next) => (next ? code.replace(/^\*+/, "") : code));
  } else if (local.standsFor === "index") {
    const element = describePlace(body, { local, projections: projections.slice(0, 1) });
    text = text.replace(element, () => codeAt(machine, local.span));
  }
  return text.replace(/\[_\]/g, () => `[${indices.shift() ?? "_"}]`);
}

function quoted(machine: Machine, body: Body, place: Place): string {
  return `\`${spelling(machine, body, place).replace(/^\*+/, "")}\``;
}

/** The construct that tests the local, if the user never sees it: a `for` or a `?`. */
function hiddenTestOf(body: Body, local: Local): "for" | "try" | undefined {
  for (const instruction of body.instructions) {
    if (instruction.kind !== "test" || instruction.origin === "pattern") continue;
    if (instruction.place.local === local) return instruction.origin;
  }
  return undefined;
}

/** For a temporary that holds no value of the code at its span. */
export function phraseForLocal({ environment, instructions }: Body, local: Local): string | undefined {
  if (local === environment) return "the closure";
  if (local.role !== "temporary") return undefined;
  if (local.span.macro === "for") return "the next item";
  const isLoopState = instructions.some(
    (each) =>
      each.kind === "assign" &&
      each.span.macro === "for" &&
      each.value.kind === "borrow" &&
      each.value.place.local === local,
  );
  return isLoopState ? "the loop's iterator" : undefined;
}

/** Nothing for a place that can be written as code. */
function phraseFor(machine: Machine, body: Body, place: Place, namesOwner = false): string | undefined {
  const { local, projections } = place;
  const last = projections.at(-1);
  if (!last) return phraseForLocal(body, local);
  const base = { local, projections: projections.slice(0, -1) };
  // What a closure has captured goes by its own name.
  const isCaptured = local === body.environment && nameOfPlace(body, base) === undefined;
  const basePhrase = isCaptured ? undefined : phraseFor(machine, body, base, namesOwner);
  const whole = typeOfPlace(base);
  if (last.kind === "field" && whole.kind === "adt" && whole.def.kind === "enum") {
    const { name, fields, shape } = whole.def.variants[last.variant];
    const construct = base.projections.length === 0 ? hiddenTestOf(body, local) : undefined;
    if (construct === "for") return "the next item";
    if (construct === "try") return name === "Continue" ? "the value that `?` unwraps" : "the failure that `?` returns";
    const container = namesOwner ? (basePhrase ?? quoted(machine, body, base)) : `\`${name}\``;
    if (shape === "named") return `the \`${last.name}\` inside ${container}`;
    return `the ${fields.length === 1 ? "" : `${ordinal(last.index)} `}value inside ${container}`;
  }
  // Rust has no code for these parts of a slice, which only a pattern can name.
  if (last.kind === "subslice" || (last.kind === "element" && last.fromEnd)) {
    const slice = basePhrase ?? quoted(machine, body, base);
    if (last.kind === "subslice") return `the rest of ${slice}`;
    return `the ${last.offset === 1 ? "" : `${ordinal(last.offset - 1)} `}last element of ${slice}`;
  }
  // Only a pattern takes a temporary apart without spelling out the part.
  const isTakenApart = !basePhrase && last.kind !== "deref" && nameOfPlace(body, place) === undefined;
  const isUnwritten = isTakenApart && !isWrittenAt(machine, local, spelling(machine, body, place));
  if (!basePhrase && !isUnwritten) return undefined;
  const owner = basePhrase?.replace(/^what (.*) points to$/, "$1") ?? `\`${spelling(machine, body, base)}\``;
  if (last.kind === "deref") return `what ${basePhrase} points to`;
  if (last.kind !== "field") return `an element of ${owner}`;
  return /^\d/.test(last.name) ? `the ${ordinal(last.index)} part of ${owner}` : `the \`${last.name}\` of ${owner}`;
}

function ordinal(index: number): string {
  return ORDINALS[index] ?? `${index + 1}th`;
}

function isWrittenAt(machine: Machine, { span }: Local, code: string): boolean {
  const bare = (text: string): string => text.replace(/[\s()*]/g, "");
  const added = code.length - codeAt(machine, span).length;
  const following = machine.settings.lines?.source.slice(span.to, span.to + added + 40) ?? "";
  return bare(codeAt(machine, span) + following).startsWith(bare(code));
}

export function placeInCode(machine: Machine, body: Body, place: Place): string {
  const phrase = phraseFor(machine, body, place);
  return phrase ? `‹${phrase}›` : spelling(machine, body, place);
}

/** For a cell's entry, which stands apart from the pattern, and so names the variable and not the variant. */
export function placeInCell(machine: Machine, body: Body, place: Place): string {
  const phrase = phraseFor(machine, body, place, true);
  return phrase ? asNotation(`‹${phrase}›`) : spelling(machine, body, place);
}

/** As `placeInCell`, for a sentence: the code in it is in backticks. */
export function placeInProse(machine: Machine, body: Body, place: Place): string {
  return phraseFor(machine, body, place, true) ?? `\`${spelling(machine, body, place)}\``;
}
