/** The errors of type checking, as facts. `explain` gives them their codes and words. */
import type { ItemDef } from "../resolve/defs";
import { libraryLocation } from "../resolve/library";
import type { NameProblems } from "../resolve/problems";
import type { ProblemOf } from "../syntax/problem";
import type { Span } from "../syntax/span";
import type { Obstacle } from "./items/objects";

export interface PathProblems {
  "unknown-name": [sort: string, name: string];
  "unknown-trait": [sort: string, name: string];
  "unknown-struct": [name: string];
  "unknown-pattern": [name: string];
  "unknown-label": [name: string];
  "undeclared-lifetime": [name: string];
  "missing-lifetime": [];
  "function-captures": [name: string];
  "outer-generic": [name: string];
  "self-type-outside-impl": [];
  "self-outside-method": [];
  "macro-without-bang": [name: string];
  "not-a-value": [sort: string, name: string];
  "private-constructor": [name: string];
  "not-a-type": [sort: string, name: string];
  "not-a-trait": [sort: string, name: string];
  "not-a-struct": [what: string];
  "not-in-trait": [name: string, trait: string];
  "trait-without-dyn": [name: string];
  "placeholder-in-signature": [];
  "impl-trait-not-allowed": [];
  "arguments-not-allowed": [name: string];
  "generic-count": [name: string, wanted: number, given: number];
  "lifetime-count": [name: string, wanted: number, given: number];
  "wrong-argument-kind": [name: string, sort: string];
  "unknown-associated-type": [name: string, owner: string];
  "ambiguous-associated-type": [name: string, type: string];
  "missing-associated-type": [name: string, trait: string];
  "several-object-traits": [trait: string];
  "generic-in-constant": [name: string];
  "variable-in-constant": [];
  cycle: [name: string];
}

export interface ExpressionProblems {
  "mismatched-types": [expected: string, found: string];
  "missing-else": [type: string];
  "return-without-value": [type: string];
  "return-outside-function": [];
  "type-unknown": [];
  "type-ambiguous": [];
  "associated-type-unknown": [];
  "trait-call-without-type": [];
  "ambiguous-number": [name: string, type: string];
  "unmet-bound": [type: string, trait: string];
  "associated-type-mismatch": [name: string, expected: string, found: string];
  "closure-arity": [wanted: number, given: number];
  "closure-arguments": [receives: string, takes: string];
  "closure-kind": [trait: string, consumes: boolean];
  "argument-count": [wanted: number, given: number];
  "closure-argument-count": [wanted: number, given: number];
  "not-callable": [type: string];
  "unknown-method": [name: string, type: string, unimported: string | undefined];
  "unknown-member": [name: string, type: string, unimported: string | undefined];
  "ambiguous-member": [name: string];
  "private-member": [name: string];
  "explicit-destructor": [];
  "needs-unsafe": [what: string];
  "binary-operator": [operator: string, type: string];
  "compound-operator": [operator: string, type: string];
  "unary-operator": [operator: string, type: string];
  "invalid-assignment-target": [];
  "invalid-compound-target": [];
  "underscore-expression": [];
  "cannot-dereference": [type: string];
  "cannot-index": [type: string];
  "unknown-field": [name: string, type: string];
  "primitive-field": [name: string, type: string];
  "method-as-field": [name: string, type: string];
  "private-field": [name: string, type: string];
  "private-field-in-literal": [name: string, type: string];
  "unknown-struct-field": [name: string, type: string];
  "unknown-variant-field": [name: string, type: string];
  "field-given-twice": [name: string];
  "missing-fields": [names: string[], type: string];
  "update-of-variant": [];
  "struct-variant-as-value": [name: string];
  "cast-to-unsized": [type: string];
  "cast-to-bool": [type: string];
  "cast-to-char": [type: string];
  "invalid-cast": [from: string, to: string];
  "non-primitive-cast": [from: string, to: string];
  "jump-outside-loop": [keyword: string];
  "jump-out-of-closure": [keyword: string];
  "unlabelled-jump-in-block": [keyword: string];
  "continue-to-block": [];
  "break-with-value": [];
  "call-in-constant": [name: string];
  "constant-fails": [reason: string];
  "literal-out-of-range": [type: string];
  "always-overflows": [operator: string];
  "always-panics": [reason: string];
  "reference-to-static-mut": [name: string];
  "mismatched-arguments": [expected: string[], found: string[]];
}

export interface PatternProblems {
  "match-not-exhaustive": [missed: string];
  "refutable-pattern": [missed: string];
  "pattern-arity": [name: string, wanted: number, given: number];
  "field-matched-twice": [name: string];
  "unknown-pattern-field": [name: string, type: string];
  "pattern-missing-fields": [names: string[]];
  "range-of-non-numbers": [];
  "range-backwards": [];
  "range-empty": [];
  "variable-in-range": [];
  "generic-constant-pattern": [];
  "constant-not-matchable": [type: string];
  "not-bound-in-all": [name: string];
  "bound-twice": [name: string];
  "binding-shadows-item": [name: string];
  "not-a-unit-pattern": [name: string];
  "not-a-tuple-pattern": [name: string];
  "not-a-slice": [type: string];
  "array-pattern-length": [given: number, length: string];
  "array-pattern-too-long": [given: number, length: string];
  "misplaced-rest": [];
  "modifier-in-default-mode": [];
}

export interface ItemProblems {
  "missing-main": [];
  "generic-main": [];
  "main-with-parameters": [];
  "missing-body": [name: string];
  "self-outside-impl": [];
  "duplicate-parameter": [name: string];
  "duplicate-generic": [name: string];
  "lifetime-shadowed": [name: string];
  "unused-parameter": [name: string];
  "unconstrained-parameter": [name: string];
  "infinite-type": [name: string];
  "duplicate-discriminant": [value: string];
  "missing-trait-items": [names: string[], trait: string];
  "fn-not-in-trait": [name: string, trait: string];
  "type-not-in-trait": [name: string, trait: string];
  "const-not-in-trait": [name: string, trait: string];
  "duplicate-impl-item": [name: string];
  "duplicate-method": [name: string];
  "visibility-in-trait-impl": [];
  "extra-self": [name: string];
  "missing-self": [name: string];
  "method-generics-differ": [name: string];
  "method-parameters-differ": [name: string, wanted: number];
  "method-type-differs": [name: string, expected: string, found: string];
  "method-bounds-stricter": [name: string];
  "constant-type-differs": [name: string, expected: string];
  "needless-unsafe-impl": [];
  "missing-unsafe-impl": [];
  "copy-with-owning-field": [name: string, field: string];
  "copy-with-destructor": [name: string];
  "drop-for-non-adt": [];
  "specialised-drop": [];
  "drop-bounds-stricter": [];
  "overlapping-impls": [trait: string, type: string];
  "orphan-impl": [trait: string, type: string];
  "uncovered-parameter": [name: string];
  "foreign-inherent-impl": [type: string];
  "primitive-inherent-impl": [type: string];
  "parameter-inherent-impl": [type: string];
  "trait-not-object": [trait: string, obstacle: Obstacle, item: string];
}

export type TypeProblems = NameProblems & PathProblems & ExpressionProblems & PatternProblems & ItemProblems;
export type TypeProblem = ProblemOf<TypeProblems>;
export type Report = <Kind extends keyof TypeProblems>(kind: Kind, span: Span, ...facts: TypeProblems[Kind]) => void;

/** A fault in the standard library is ours, and is never worded for the user. */
export function describeLibraryFault(def: ItemDef, { kind, span, facts }: TypeProblem): string {
  return `${libraryLocation(def, span)}: in ${def.name}: ${kind} ${facts.join(", ")}`;
}
