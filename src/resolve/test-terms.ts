import { attributeOf, type FnDef } from "./defs";

/** What the attributes of a `#[test]` function ask for. */
export interface TestTerms {
  /** Present, with the reason if one is given, when it runs only on request. */
  ignored?: string;
  expects: "return" | "panic";
  /** Text that its panic's message must hold. */
  expected?: string;
}

export function termsOfTest(def: FnDef): TestTerms {
  const ignore = attributeOf(def, "ignore");
  const shouldPanic = attributeOf(def, "should_panic");
  return {
    ignored: ignore && (ignore.value ?? ""),
    expects: shouldPanic ? "panic" : "return",
    expected: shouldPanic?.expected ?? shouldPanic?.value,
  };
}
