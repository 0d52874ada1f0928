/** The rule reference, generated from the declarations that the machine runs. */
import { fillTemplate, RULES } from "../machine";
import type { Premise } from "../machine/state/rule-text";
import type { CellName } from "../machine/view/cell";

export interface RuleReference {
  name: string;
  group: string;
  fromPaper: boolean;
  summary: string;
  before: string;
  after: string;
  cells: { cell: CellName; text: string }[];
  when?: string;
  premises: string[];
}

/** Metavariables that stand for a phrase, in words fit for any step. */
const PHRASES: Record<string, string> = {
  $Outcome: " in one step, stopping only to step any of this program's code that it calls",
  $Why: "goes out of scope or is about to be overwritten",
  $Captures: "each variable by reference or by value",
  $Rest: "F3(X, Y, TIDs) ~> F4(Y)",
  $Time: "N => N + 1",
  $Loans: "L |-> (_ => ⊥)",
  $Loan: "L2",
  $Moved: "L2",
  $Whole: "L",
  $Quoted: "Message",
  $V0: "V",
  $At: "location L",
  $Mut: "",
  $How: "",
  $Note: "",
  $Macro: "M",
  $Stack: "L |-> (Stack => Stack′)",
  $Pushed: "A new pointer",
  $Popped: " A write ends the rights of all that is above its pointer, and a read those of each `&mut` above it.",
  $Owner: "a location",
  $Used: "read or written",
  $Through: "a pointer",
  $Prints: "formats its arguments and prints the text",
  $Caller: ": the caller's variables and remaining work wait on `fstack`",
  $Then: "its caller goes on",
  $Supposed: "that a branch went the other way, or that a function were called, to reach an error",
  $Runs: "The standard library runs",
  $Ending: "loan of `Y` ends",
  $Spent: ", and `Y` can no longer be used",
};

function generic(template: string): string {
  return fillTemplate(template.replace(/\$[A-Z][A-Za-z]*\d?/g, (name) => PHRASES[name] ?? name));
}

function describePremise({ needs, about, onlyIf }: Premise): string {
  return needs.replace("$P", about) + (onlyIf ? `, if ${onlyIf}` : "");
}

export function ruleReference(): RuleReference[] {
  return RULES.map((rule) => ({
    name: rule.name,
    group: rule.group,
    fromPaper: rule.fromPaper ?? false,
    summary: generic(rule.sentence),
    before: generic(rule.before),
    after: generic(rule.after),
    cells: (rule.cells ?? []).map(([cell, text]) => ({ cell, text: generic(text) })),
    when: rule.when && generic(rule.when),
    premises: (rule.premises ?? []).map(describePremise),
  }));
}
