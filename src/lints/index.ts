/** rustc's warnings, for a crate that has no errors. Where a lint cannot be sure, it says nothing. */
import { itemOf } from "../borrowck/regions/signature";
import { initialisationsIn, lintAssignments, unreachedVariablesIn } from "./assignments";
import { lintDeadCode } from "./dead-code";
import { type Finding, LINTS, type Note } from "./findings";
import { lintImports } from "./imports";
import { levelOf } from "./levels";
import { lintDiscardedValues } from "./must-use";
import { lintNames } from "./naming";
import { lintParentheses } from "./parentheses";
import { lintPatterns } from "./patterns";
import { type Subject, writtenBodies } from "./subject";
import { lintRecursion, lintSuspiciousCode } from "./suspicious";
import { lintUnreachableCode } from "./unreachable-code";
import { lintVariables } from "./variables";

export type { Finding, Findings } from "./findings";
export type { Subject };

export type Linted = Finding & { lint: string; level: "warn" | "deny" };

/** In the order of the text. */
export function lintCrate(subject: Subject): Linted[] {
  const findings: Finding[] = [];
  const note: Note = (kind, span, ...facts) => void findings.push({ kind, span, facts } as Finding);
  const writtenFacts = subject.facts.filter(({ body }) => !itemOf(body).span.macro);
  const initialisations = new Set(writtenFacts.flatMap(initialisationsIn));
  const unreached = new Set(writtenFacts.flatMap(unreachedVariablesIn));
  lintImports(subject, note);
  lintDeadCode(subject, note);
  lintNames(subject, note);
  for (const def of writtenBodies(subject)) {
    lintVariables(def, initialisations, (kind, span, ...facts) => unreached.has(span.to) || note(kind, span, ...facts));
    lintUnreachableCode(def, note);
    lintPatterns(def, note);
    lintDiscardedValues(def, note);
    lintParentheses(subject.source, def, note);
    lintSuspiciousCode(def, note);
  }
  const unused = new Set(findings.filter(({ kind }) => kind === "unused-variable").map(({ span }) => span.to));
  for (const facts of writtenFacts) {
    lintAssignments(facts, ({ span }) => unused.has(span.to), note);
    lintRecursion(facts, note);
  }

  // A fault in a macro's body is found once for each call.
  const distinct = new Map(findings.map((finding) => [`${finding.kind} ${finding.span.from}`, finding]));
  const linted = [...distinct.values()].flatMap((finding) => {
    const level = levelOf(subject.program, finding.kind, finding.span);
    return level === "allow" ? [] : [{ ...finding, lint: LINTS[finding.kind][0], level }];
  });
  return linted.sort((a, b) => a.span.from - b.span.from);
}
