/** Patterns in a specification's `match`, `if let` and `matches!`. */
import type { VariantDef } from "../../resolve/defs";
import { lookupName } from "../../resolve/lookup";
import type { Expr, Path, Pattern } from "../../syntax/ast";
import type { Span } from "../../syntax/span";
import { and, atMost, below, or, type Term, TRUE } from "../logic/term";
import { equalValues } from "../symbolic/equality";
import { fieldsOf, isVariant, merge, type Value } from "../symbolic/values";
import { describe, type Evaluator } from "./evaluate";
import { asVariant, definitionOf } from "./names";

function matchAll(evaluator: Evaluator, patterns: Pattern[], values: Value[], span: Span): Term {
  const rest = patterns.findIndex(({ kind }) => kind === "rest");
  const missing = values.length - patterns.length;
  if (rest < 0 ? missing !== 0 : missing < -1) evaluator.fail(`this pattern needs ${values.length} parts`, span);
  const tests = patterns.map((pattern, index) =>
    index === rest ? TRUE : matchPattern(evaluator, pattern, values[index > rest ? index + missing : index]),
  );
  return and(...tests);
}

function matchVariant(
  evaluator: Evaluator,
  path: Path,
  value: Value,
  inner: (variant: VariantDef, fields: Value[]) => Term,
): Term {
  const variant = asVariant(definitionOf(evaluator, path) ?? definitionOf(evaluator, path, "types"));
  if (!variant || value.kind !== "compound" || value.type.def !== variant.adt) {
    evaluator.fail(`this pattern cannot match ${describe(value)}`, path.span);
  }
  return and(isVariant(value, variant.index), inner(variant, evaluator.contentsOf(value, variant.index, path.span)));
}

function matchValue(evaluator: Evaluator, expr: Expr, value: Value): Term {
  const expected = evaluator.value(expr);
  return equalValues(evaluator.alike(value, expected, expr.span), expected);
}

/** Each alternative binds the same names, to the parts that it finds. */
function matchAlternatives(evaluator: Evaluator, alternatives: Pattern[], value: Value): Term {
  const cases = alternatives.map(
    (pattern) =>
      evaluator.apart(() => ({ test: matchPattern(evaluator, pattern, value), bound: evaluator.bound })).result,
  );
  for (const { test, bound } of cases.toReversed()) {
    const isLast = bound === cases[cases.length - 1].bound;
    for (const [name, part] of bound) {
      const later = evaluator.bound.get(name);
      evaluator.bound.set(name, later && !isLast ? merge(test, part, later) : part);
    }
  }
  return or(...cases.map(({ test }) => test));
}

/** The condition under which it matches. Its variables are bound in the evaluator. */
export function matchPattern(evaluator: Evaluator, pattern: Pattern, value: Value): Term {
  const { span } = pattern;
  switch (pattern.kind) {
    case "wild":
      return TRUE;
    case "ref":
      return matchPattern(evaluator, pattern.target, value);
    case "binding": {
      const { ident, subpattern } = pattern;
      const named = lookupName(evaluator.scope.def.scope, ident.name, "values")?.def.kind;
      if (named === "variant" || named === "const") {
        return matchValue(
          evaluator,
          { kind: "path", path: { segments: [{ ident }], global: false, span }, span },
          value,
        );
      }
      evaluator.bound.set(ident.name, value);
      return subpattern ? matchPattern(evaluator, subpattern, value) : TRUE;
    }
    case "literal":
      return matchValue(evaluator, pattern.value, value);
    case "path":
      return matchValue(evaluator, pattern, value);
    case "range": {
      const { low, high, inclusive } = pattern;
      const term = evaluator.expect(value, "a number", span);
      const isUnder = inclusive ? atMost : below;
      return and(
        low ? atMost(evaluator.integer(low), term) : TRUE,
        high ? isUnder(term, evaluator.integer(high)) : TRUE,
      );
    }
    case "tuple":
      if (value.kind !== "compound" || value.type.kind !== "tuple")
        evaluator.fail(`this pattern cannot match ${describe(value)}`, span);
      return matchAll(evaluator, pattern.elements, fieldsOf(value), span);
    case "tupleStruct":
      return matchVariant(evaluator, pattern.path, value, (_, fields) =>
        matchAll(evaluator, pattern.elements, fields, span),
      );
    case "struct":
      return matchVariant(evaluator, pattern.path, value, (variant, fields) => {
        const tests = pattern.fields.map(({ ident, pattern: inner }) => {
          const field = variant.fields.find(({ name }) => name === ident.name);
          if (!field) evaluator.fail(`\`${variant.name}\` has no field \`${ident.name}\``, ident.span);
          return matchPattern(evaluator, inner, fields[field.index]);
        });
        return and(...tests);
      });
    case "or":
      return matchAlternatives(evaluator, pattern.alternatives, value);
    default:
      return evaluator.fail("a specification cannot use this kind of pattern", span);
  }
}
