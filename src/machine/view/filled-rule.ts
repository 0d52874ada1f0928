/** A rule with the values of one step filled in. */
import type { Span } from "../../syntax/span";
import type { RuleText } from "../rules/rule";
import type { Bindings, Frame, Op, Step } from "../state/code";
import type { Machine } from "../state/machine";
import type { Wording } from "../state/rule-text";
import { Binder } from "./bindings";
import type { CellName } from "./cell";
import { pendingSpan } from "./frames";
import { abridge, codeAt } from "./items";
import { type Aftermath, phrasesAfter } from "./phrases";
import { asNotation, asProse } from "./place-names";
import { type FilledPremise, fillPremises } from "./premise-view";
import { observeStack } from "./stacks";
import { subjectBindings } from "./subjects";

export interface FilledRule extends Wording {
  name: string;
  cells: { cell: CellName; text: string }[];
  when?: string;
  premises: FilledPremise[];
  span: Span;
}

const MOST_PRINTED = 200;

const METAVARIABLE = /\$([A-Z][A-Za-z]*\d?)/;
const LISTS = ["TIDs", "Vs"];

/** By template: its plain text and the names of its metavariables, turn about. */
const splitTemplates = new Map<string, string[]>();

function partsOf(template: string): string[] {
  let parts = splitTemplates.get(template);
  if (!parts) splitTemplates.set(template, (parts = template.split(METAVARIABLE)));
  return parts;
}

function fillParts(parts: string[], bindings: Bindings): string {
  let text = parts[0];
  for (let index = 1; index < parts.length; index += 2) {
    const name = parts[index];
    const value = bindings[name];
    // A list that is empty takes its comma with it.
    if (value === "" && LISTS.includes(name) && parts[index - 1].endsWith(", ")) text = text.slice(0, -2);
    else if (name === "Rest") text += fillParts((value ?? "").split(METAVARIABLE), { ...bindings, Rest: "" });
    else text += value ?? "…";
    text += parts[index + 1];
  }
  return text;
}

/** With no bindings, each metavariable shows as its name. */
export function fillTemplate(template: string, bindings?: Bindings): string {
  return bindings ? fillParts(partsOf(template), bindings) : partsOf(template).join("");
}

function isBound(template: string, bindings: Bindings): boolean {
  return partsOf(template).every((part, index) => index % 2 === 0 || bindings[part] !== undefined);
}

function wordingFor(rule: RuleText, bindings: Bindings): Wording {
  return rule.otherwise && !isBound(rule.before, bindings) ? rule.otherwise : rule;
}

function binderOf(machine: Machine): Binder | undefined {
  const { frame } = machine;
  return frame.op.position && new Binder(machine, frame, frame.op.position);
}

function bindingsBefore(machine: Machine, step: Step): Bindings {
  const binder = step.incidental || step.item ? undefined : binderOf(machine);
  const general = step.entering ? binder?.ofEntry() : binder?.before();
  // The operands of a stuck step's effect have not been prepared.
  const own = step.stuck ? undefined : subjectBindings(machine, step);
  return Object.assign({ E: codeAt(machine, step.span) }, general, own);
}

/** The front of the k cell, which the next step rewrites. */
export function frontOf(machine: Machine): string {
  const step = machine.frame.op.step as Step;
  const bindings = bindingsBefore(machine, step);
  const before = step.rule.front ?? wordingFor(step.rule, bindings).before.replace(/ ~> .*$/, "");
  return abridge(asNotation(fillTemplate(before, bindings)), 100);
}

/** `op` is the operation of `frame` that has just taken a step, in that thread. */
function whyUnfinished(machine: Machine, frame: Frame, op: Op, thread: number): Aftermath["unfinished"] {
  if (machine.halt) return machine.halt.cause ?? "halts";
  if (frame.op !== op || machine.frame === frame) return undefined;
  if (machine.thread.id !== thread) return "waits";
  return machine.frame.depth > frame.depth ? "calls-back" : undefined;
}

/** Call it just before a step, and call what it returns just after. */
export function observeStep(machine: Machine): () => FilledRule {
  const { frame } = machine;
  const thread = machine.thread.id;
  const { op } = frame;
  const step = op.step as Step;
  const { rule } = step;
  const span = pendingSpan(machine) as Span;
  const binder = binderOf(machine);
  const bindings = bindingsBefore(machine, step);
  const premises =
    op.position && !step.incidental && !step.entering ? fillPremises(machine, frame, op.position, step) : [];
  const printed = machine.stdout.length;
  const stackChange = observeStack(machine, step);

  const fill = (): FilledRule => {
    const unfinished = whyUnfinished(machine, frame, op, thread);
    const isInterrupted = machine.frame.op.step?.interrupts === true && frame.op.position === op.position;
    const isComplete = !step.stuck && !unfinished && !isInterrupted;
    if (isComplete && !step.incidental) bindings.V ??= binder?.result();
    bindings.V0 ??= bindings.V;
    const text = machine.stdout.text.slice(printed, printed + MOST_PRINTED);
    Object.assign(bindings, stackChange(), phrasesAfter(bindings, { unfinished, printed: text }));

    const wording = wordingFor(rule, bindings);
    const before = fillTemplate(wording.before, bindings);
    const filled = { name: rule.name, before, premises, span };
    if (step.stuck) {
      const found = premises.find((premise) => !premise.holds)?.found;
      return { ...filled, after: "stuck", cells: [], sentence: `${rule.name} cannot fire, because ${found}.` };
    }
    if (isInterrupted) {
      const { Fault } = subjectBindings(machine, machine.frame.op.step as Step);
      const why = Fault ? `${Fault}. In a compiled program, anything could happen now.` : "cannot go on, and panics.";
      const after = Fault ? "undefined" : frontOf(machine);
      return { ...filled, after, cells: [], sentence: `\`${before}\` ${why}` };
    }
    return {
      ...filled,
      after: fillTemplate(wording.after, bindings),
      sentence: fillTemplate(wording.sentence, bindings),
      cells: (rule.cells ?? []).flatMap(([cell, text]) =>
        isBound(text, bindings) ? { cell, text: fillTemplate(text, bindings) } : [],
      ),
      when: rule.when && isBound(rule.when, bindings) ? fillTemplate(rule.when, bindings) : undefined,
    };
  };
  return () => withPhrases(fill());
}

function withPhrases(rule: FilledRule): FilledRule {
  const inClause = (text: string): string => asProse(` ${text}`).slice(1);
  return {
    ...rule,
    before: asNotation(rule.before),
    after: asNotation(rule.after),
    sentence: asProse(rule.sentence),
    cells: rule.cells.map(({ cell, text }) => ({ cell, text: asNotation(text) })),
    premises: rule.premises.map((premise) => ({
      ...premise,
      needs: inClause(premise.needs),
      ...(premise.found && { found: inClause(premise.found) }),
    })),
  };
}
