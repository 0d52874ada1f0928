/** The errors of type checking, as facts. `explain` gives them their codes and words. */
import type { AssocDef, FieldDef, FnDef, ItemDef, VariantDef } from "../resolve/defs";
import { libraryLocation } from "../resolve/library";
import type { NameProblems } from "../resolve/problems";
import type { BinaryOperator } from "../syntax/ast";
import type { ProblemOf } from "../syntax/problem";
import type { Span } from "../syntax/span";
import { displayType } from "./display";
import type { UnmetBound } from "./infer/failed-goals";
import type { MemberCause } from "./infer/failed-lookup";
import type { Obstacle } from "./items/objects";
import { resolved } from "./traits/table";
import type { Type } from "./type";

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
  "uncaptured-type": [name: string];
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
  "hidden-lifetime": [];
  "hidden-lifetime-in-impl": [];
  "elided-in-bound": [];
  "elided-in-impl-trait": [];
  "elided-in-associated-type": [];
  unstable: [feature: string];
  "lifetime-after-type": [];
  "late-lifetime-argument": [name: string];
  "parentheses-on-type": [name: string];
  "constraint-not-allowed": [name: string];
  "associated-type-in-two-bounds": [name: string, type: string];
  "associated-type-under-binder": [name: string, type: string];
  "associated-type-twice": [name: string];
  "undecided-lifetime": [name: string];
  "relaxed-object": [];
  "object-without-trait": [];
  "bound-needs-itself": [trait: string];
  "drop-in-constant": [type: Type];
  "self-default-in-object": [trait: string];
  "constant-of-other-type": [name: string, type: string];
  "self-not-constructor": [];
  "alias-not-a-struct": [type: Type];
  "unreachable-label": [name: string];
  "derive-as-trait": [name: string];
  "derive-as-type": [name: string];
  "type-named-as-variant": [name: string, trait: string];
}

/** An argument whose type is not its parameter's. */
export interface Misfit {
  expected: Type;
  found: Type;
  span: Span;
}

export interface ExpressionProblems {
  "mismatched-types": [expected: Type, found: Type];
  "missing-else": [type: Type];
  "return-without-value": [type: Type];
  "return-outside-function": [];
  "type-unknown": [];
  "type-ambiguous": [];
  "associated-type-unknown": [];
  "trait-call-without-type": [];
  "ambiguous-number": [name: string, type: string];
  "unmet-bound": [bound: UnmetBound];
  "associated-type-mismatch": [projection: Type, expected: Type, found: Type];
  "closure-arity": [wanted: number, given: number];
  "closure-arguments": [receives: Type[], takes: Type[]];
  "closure-kind": [trait: string, consumes: boolean];
  "argument-count": [wanted: Type[], given: number];
  "closure-argument-count": [wanted: Type[], given: number];
  "not-callable": [type: Type];
  "unknown-method": [name: string, type: Type, cause: MemberCause | undefined];
  "unknown-member": [name: string, type: Type, cause: MemberCause | undefined];
  "ambiguous-member": [name: string];
  "private-member": [name: string];
  "private-library-method": [name: string, type: Type];
  "unstable-method": [name: string, type: Type];
  "explicit-destructor": [];
  "binary-operator": [operator: BinaryOperator, left: Type, right: Type];
  "compound-operator": [operator: BinaryOperator, left: Type, right: Type];
  "unary-operator": [operator: string, type: Type];
  "invalid-assignment-target": [];
  "invalid-compound-target": [];
  "underscore-expression": [];
  "cannot-dereference": [type: Type];
  "cannot-index": [type: Type];
  "unknown-field": [name: string, type: Type];
  "primitive-field": [name: string, type: Type];
  "method-as-field": [name: string, type: Type];
  "method-as-private-field": [name: string, type: Type];
  "denied-warning": [lint: string, warning: string];
  "private-field": [name: string, type: Type];
  "private-field-in-literal": [name: string, type: string];
  "unknown-struct-field": [name: string, variant: VariantDef];
  "unknown-variant-field": [name: string, variant: VariantDef];
  "field-given-twice": [name: string];
  "open-ended-literal": [struct: string];
  "open-ended-pattern": [struct: string];
  "missing-fields": [fields: FieldDef[], variant: VariantDef];
  "update-of-variant": [];
  "struct-variant-as-value": [name: string];
  "cast-to-unsized": [type: Type];
  "cast-to-bool": [type: Type];
  "cast-to-char": [type: Type];
  "invalid-cast": [from: Type, to: Type];
  "non-primitive-cast": [from: Type, to: Type];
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
  "mismatched-arguments": [misfits: Misfit[]];
  "unsized-receiver": [type: Type];
  "method-needs-sized": [name: string, type: Type];
  "update-without-base": [];
  "private-fields-left-out": [type: string];
  "negative-index": [];
  "jump-in-condition": [keyword: string];
  "cast-of-dropped-enum": [type: Type];
  "lock-dropped-at-once": [];
  "drop-does-nothing": [];
  "mutable-borrow-in-constant": [];
  "assignment-as-condition": [isPattern: boolean];
}

export interface UnsafeProblems {
  "needs-unsafe": [what: string];
  "address-of-temporary": [];
  "cast-to-wide-pointer": [from: Type, to: Type];
  "transmute-sizes": [from: Type, to: Type, sizes: string];
  "reference-to-packed": [];
  "method-safety-differs": [name: string, isUnsafe: boolean];
  "unsafe-main": [];
  "unsafe-inherent-impl": [];
  "unsafe-denied": [];
  "empty-union": [];
  "union-field-drops": [name: string];
  "union-literal": [];
  "union-pattern": [];
  "unknown-repr": [hint: string];
  "invalid-alignment": [];
  "misplaced-repr": [hint: string, place: string];
  "packed-and-aligned": [];
  "null-dereferenced": [];
  "write-through-shared": [];
  "reference-behind-raw-pointer": [];
}

export interface PatternProblems {
  "match-not-exhaustive": [missed: string[], type: Type];
  "refutable-pattern": [missed: string];
  "pattern-arity": [variant: VariantDef, given: number];
  "field-matched-twice": [name: string];
  "unknown-pattern-field": [name: string, variant: VariantDef];
  "pattern-missing-fields": [names: string[]];
  "range-of-non-numbers": [];
  "range-backwards": [];
  "range-empty": [];
  "variable-in-range": [];
  "generic-constant-pattern": [];
  "constant-not-matchable": [type: Type];
  "not-bound-in-all": [name: string];
  "bound-twice": [name: string];
  "binding-shadows-item": [name: string];
  "not-a-unit-pattern": [name: string];
  "not-a-tuple-pattern": [name: string];
  "not-a-slice": [type: Type];
  "array-pattern-length": [given: number, length: string];
  "array-pattern-too-long": [given: number, length: string];
  "array-pattern-of-open-length": [length: string];
  "object-in-pattern": [];
  "misplaced-rest": [];
  "modifier-in-default-mode": [];
  "binding-named-as-variant": [name: string, type: string];
  "bound-differently": [name: string];
  "member-not-tuple-pattern": [name: string];
  "member-not-unit-pattern": [name: string];
  "tuple-variant-with-braces": [name: string];
  "pattern-hides-private-fields": [type: string];
  "nan-pattern": [];
  "bindings-conflict": [outer: string, inner: string];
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
  "missing-trait-items": [items: AssocDef[], trait: string];
  "fn-not-in-trait": [name: string, trait: string];
  "type-not-in-trait": [name: string, trait: string];
  "const-not-in-trait": [name: string, trait: string];
  "duplicate-impl-item": [name: string];
  "duplicate-method": [name: string];
  "visibility-in-trait-impl": [];
  "extra-self": [declared: FnDef];
  "missing-self": [declared: FnDef];
  "method-generics-differ": [name: string];
  "method-parameters-differ": [declared: FnDef];
  "method-type-differs": [declared: FnDef, expected: Type, found: Type];
  "method-bounds-stricter": [name: string];
  "constant-type-differs": [name: string, expected: Type];
  "needless-unsafe-impl": [];
  "missing-unsafe-impl": [];
  "copy-with-owning-field": [name: string, field: Type];
  "copy-with-destructor": [name: string];
  "drop-for-non-adt": [];
  "specialised-drop": [];
  "drop-bounds-stricter": [];
  "overlapping-impls": [trait: string, type: Type];
  "orphan-impl": [trait: string, type: Type];
  "uncovered-parameter": [name: string];
  "foreign-inherent-impl": [type: Type];
  "primitive-inherent-impl": [type: Type];
  "parameter-inherent-impl": [type: Type];
  "trait-not-object": [trait: string, obstacle: Obstacle, item: string];
  "recursive-opaque": [];
  "unsized-result": [type: Type];
  "main-with-where": [];
  "const-parameter-type": [];
  "static-as-parameter": [];
  "default-not-allowed": [name: string];
  "default-looks-ahead": [name: string];
  "default-not-last": [name: string];
  "nested-impl-trait": [];
  "const-fn-in-trait": [];
  "pattern-without-body": [];
  "mut-without-body": [];
  "invalid-receiver": [type: Type];
  "unused-alias-parameter": [name: string];
  "discriminant-overflows": [type: string];
  "discriminants-need-repr": [];
  "fn-for-other-item": [name: string];
  "const-for-other-item": [name: string];
  "type-for-other-item": [name: string];
  "impl-of-sized": [];
  "impl-denied-to-reference": [trait: string];
  "conflicting-reprs": [];
  "transparent-with-several": [];
  "cell-borrowed-in-constant": [];
  "copy-for-non-adt": [];
  "impl-for-own-object": [trait: string];
  "method-impl-trait-differs": [name: string];
  "private-type-in-impl": [type: string];
  "private-type-used": [type: string];
  "associated-type-needs-bound": [name: string, lifetime: string];
}

export type TypeProblems = NameProblems &
  PathProblems &
  ExpressionProblems &
  PatternProblems &
  ItemProblems &
  UnsafeProblems;
export type TypeProblem = ProblemOf<TypeProblems>;
export type Report = <Kind extends keyof TypeProblems>(kind: Kind, span: Span, ...facts: TypeProblems[Kind]) => void;

/** A fault in the standard library is ours, and is never worded for the user. */
export function describeLibraryFault(def: ItemDef, { kind, span, facts }: TypeProblem): string {
  return `${libraryLocation(def, span)}: in ${def.name}: ${kind} ${facts.map(spellFact).join(", ")}`;
}

function spellFact(fact: unknown): string {
  if (typeof fact !== "object" || fact === null) return String(fact);
  if (Array.isArray(fact)) return fact.map(spellFact).join(", ");
  if (isType(fact)) return displayType(fact);
  if ("goal" in fact) return spellFact([(fact as UnmetBound).goal.trait, (fact as UnmetBound).goal.args]);
  return "name" in fact ? String(fact.name) : "";
}

function isType(fact: unknown): fact is Type {
  return typeof fact === "object" && fact !== null && "flags" in fact;
}

/** A type among the facts shows what was known at the time: that a literal was just some integer, say. */
export function asKnownNow(fact: unknown): unknown {
  return isType(fact) ? resolved(fact) : fact;
}
