export { parser } from "./rust.grammar";

/** The nodes that start with an opening bracket and end with its partner. */
export const FOLDABLE_NODES = [
  "Block",
  "ItemList",
  "NamedFields",
  "TupleFields",
  "Variants",
  "UseList",
  "Parameters",
  "ParameterTypes",
  "TupleType",
  "ArrayType",
  "TuplePattern",
  "SlicePattern",
  "FieldPatterns",
  "Arguments",
  "Index",
  "Parentheses",
  "Array",
  "FieldValues",
  "Arms",
  "ParenTokens",
  "BracketTokens",
  "BraceTokens",
];
