/** Equality part by part, as `#[derive(PartialEq)]` gives it. The values hold no references. */
import { and, equal, FALSE, forAll, implies, integer, type Term, TRUE } from "../logic/term";
import { isVariant, outside, type Value } from "./values";

export function equalValues(left: Value | undefined, right: Value | undefined): Term {
  // Only an index out of bounds gives no value, and then the answer is not used.
  if (!left || !right) return TRUE;
  if (left.kind === "scalar" && right.kind === "scalar") return equal(left.term, right.term);
  if (left.kind === "sequence" && right.kind === "sequence") {
    const sameLength = equal(left.length, right.length);
    if (sameLength === FALSE) return FALSE;
    const length = right.length.value === undefined ? left.length : right.length;
    return and(
      sameLength,
      forAll(integer(0), length, (index) => equalValues(left.at(index), right.at(index))),
    );
  }
  if (left.kind !== "compound" || right.kind !== "compound") outside("comparing floats or text");
  const sameFields = left.variants.map((fields, variant) => {
    const others = right.variants[variant];
    const pairs = others && fields?.map((field, index) => equalValues(field, others[index]));
    return implies(isVariant(left, variant), pairs ? and(...pairs) : FALSE);
  });
  return and(equal(left.tag, right.tag), ...sameFields);
}
