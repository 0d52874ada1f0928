/** A borrow that one branch returns is held in all of them. Taken inside that branch, it leaves the others free. */
import type { BorrowError } from "../../../borrowck";
import { replace } from "../edits";
import { onlyReads } from "../effects";
import type { Node, Outline } from "../outline";
import { ancestorsOf, argumentsOf, callsLibrary, isLibraryType, targetOf } from "../queries";
import type { Repair } from "../repair";
import { nodeOf } from "../site";
import { quote } from "../spelling";
import { insertBefore, stepsOf } from "../steps";

export function lookTwice(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "conflict" || error.reason.kind !== "promised") return [];
  const lookup = ancestorsOf(nodeOf(outline, error.loan)).find(({ role }) => role === "scrutinee");
  const test = lookup?.parent;
  if (!lookup || test?.expr.kind !== "let" || test.parent?.expr.kind !== "if") return [];
  const pattern = /^Some\((.*)\)$/s.exec(outline.textOf(test.expr.pattern.span))?.[1];
  const [first] = stepsOf(test.parent.children[1]);
  const isRepeatable = onlyReads(outline, lookup) || callsLibrary(lookup, "get_mut", "first_mut", "last_mut");
  if (!pattern || !first || lookup.expr.kind !== "call" || !isRepeatable) return [];
  return [
    {
      kind: "look-twice",
      title: `Ask first, and borrow ${quote(lookup.text)} only where it is returned`,
      cost: "The value is looked up twice.",
      ways: [
        [
          replace(test.span, question(lookup)),
          insertBefore(outline, first, `let ${pattern} = ${lookup.text}.unwrap();`),
        ],
      ],
    },
  ];
}

/** A condition that holds when the lookup finds something. */
function question(lookup: Node): string {
  const [collection, key] = argumentsOf(lookup);
  if (callsLibrary(lookup, "first", "last", "first_mut", "last_mut")) return `!${collection.text}.is_empty()`;
  const type = collection && (targetOf(collection.expr.type) ?? collection.expr.type);
  const isKeyed = callsLibrary(lookup, "get", "get_mut") && isLibraryType(type, "HashMap", "BTreeMap");
  return isKeyed ? `${collection.text}.contains_key(${key.text})` : `${lookup.text}.is_some()`;
}
