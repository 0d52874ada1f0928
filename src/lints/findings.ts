/** What the lints find, as facts. `explain/warnings` words them. */
import type { ProblemOf } from "../syntax/problem";
import type { Span } from "../syntax/span";
import type { Type } from "../types/type";

export interface Findings {
  "unused-variable": [name: string, isAssigned: boolean];
  "unused-mut": [name: string];
  "unused-assignment": [name: string, origin: "assigned" | "passed"];
  /** The span is the first leaf's. `item` is the whole `use`, when none of it is needed. */
  "unused-imports": [leaves: Span[], item: Span | undefined];
  "unused-parentheses": [around: string];
  "unused-label": [name: string];
  "unused-value": [type: Type, why: "result" | "iterator" | "closure" | "guard" | "marked"];
  /** `receiver` is a number or a text, which the call leaves as it was. */
  "unused-call": [name: string, receiver: Span | undefined];
  "unused-operation": [operator: string, operatorSpan: Span | undefined];
  "path-statement": [];
  "dead-code": [what: string, names: { name: string; span: Span }[]];
  "unreachable-code": [after: Span];
  /** `catchAll` is an earlier pattern that matches anything, with its name if it is a variable. */
  "unreachable-pattern": [catchAll: { span: Span; name?: string } | undefined];
  "irrefutable-let": [];
  "not-snake-case": [what: string, name: string];
  "not-camel-case": [what: string, name: string];
  "not-upper-case": [what: string, name: string];
  "while-true": [];
  "useless-comparison": [type: Type, outcome: boolean];
  "endless-recursion": [name: string, call: Span];
  "dropped-reference": [];
  "dropped-copy": [type: Type];
  "loop-over-fallible": [type: Type];
}

export type Finding = ProblemOf<Findings>;

export type Note = <Kind extends keyof Findings>(kind: Kind, span: Span, ...facts: Findings[Kind]) => void;

/** rustc's name for each, and then its groups and former names. */
export const LINTS: Record<keyof Findings, [lint: string, ...groups: string[]]> = {
  "unused-variable": ["unused_variables", "unused"],
  "unused-mut": ["unused_mut", "unused"],
  "unused-assignment": ["unused_assignments", "unused"],
  "unused-imports": ["unused_imports", "unused"],
  "unused-parentheses": ["unused_parens", "unused"],
  "unused-label": ["unused_labels", "unused"],
  "unused-value": ["unused_must_use", "unused"],
  "unused-call": ["unused_must_use", "unused"],
  "unused-operation": ["unused_must_use", "unused"],
  "path-statement": ["path_statements", "unused"],
  "dead-code": ["dead_code", "unused", "unused_tuple_struct_fields"],
  "unreachable-code": ["unreachable_code", "unused"],
  "unreachable-pattern": ["unreachable_patterns", "unused"],
  "irrefutable-let": ["irrefutable_let_patterns"],
  "not-snake-case": ["non_snake_case", "nonstandard_style", "bad_style"],
  "not-camel-case": ["non_camel_case_types", "nonstandard_style", "bad_style"],
  "not-upper-case": ["non_upper_case_globals", "nonstandard_style", "bad_style"],
  "while-true": ["while_true"],
  "useless-comparison": ["unused_comparisons"],
  "endless-recursion": ["unconditional_recursion"],
  "dropped-reference": ["dropping_references"],
  "dropped-copy": ["dropping_copy_types"],
  "loop-over-fallible": ["for_loops_over_fallibles"],
};
