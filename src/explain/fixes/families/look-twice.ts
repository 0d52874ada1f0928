/** A borrow that one branch passes on is held in all of them. Taken inside that branch, it leaves the others free. */
import type { BorrowError } from "../../../borrowck";
import type { Span } from "../../../syntax/span";
import { type Edit, replace, together } from "../edits";
import { onlyReads } from "../effects";
import { lookupOf } from "../lookups";
import type { Node, Outline } from "../outline";
import { ancestorsOf, argumentsOf, callsLibrary, isMap, isMutableReference } from "../queries";
import type { Repair } from "../repair";
import { nodeOf } from "../site";
import { quote } from "../spelling";
import { indentAt, prepend, reindent } from "../steps";

export function lookTwice(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "conflict") return [];
  const lookup = ancestorsOf(nodeOf(outline, error.loan)).find(({ role }) => role === "scrutinee");
  const test = lookup?.parent;
  if (!lookup || !test || !(onlyReads(outline, lookup) || lookupOf(outline, lookup))) return [];
  const way = test.expr.kind === "let" ? inCondition(outline, lookup, test) : inMatch(outline, lookup, test);
  return [
    {
      kind: "look-twice",
      title: `Ask first, and borrow ${quote(lookup.text)} only once it is known to be there`,
      cost: "The value is looked up twice.",
      ways: [way],
    },
  ];
}

/** The `let` that takes the place of the pattern `Some(…)`. */
function unwrapping(outline: Outline, lookup: Node, pattern: Span): string | undefined {
  const [, byReference, inner] = /^Some\((ref mut )?(.*)\)$/s.exec(outline.textOf(pattern)) ?? [];
  if (!inner) return undefined;
  const option = optionIn(lookup);
  const view = byReference || isMutableReference(lookup.expr.type) ? ".as_mut()" : ".as_ref()";
  return `let ${inner} = ${option.text}${option.expr.kind === "call" ? "" : view}.unwrap();`;
}

function optionIn(lookup: Node): Node {
  return lookup.expr.kind === "borrow" ? lookup.children[0] : lookup;
}

/** For `if let` and `while let`. */
function inCondition(outline: Outline, lookup: Node, test: Node): Edit[] | undefined {
  const body = test.parent?.children[1];
  const binding = test.expr.kind === "let" && unwrapping(outline, lookup, test.expr.pattern.span);
  return body && binding
    ? together([replace(test.span, question(lookup))], prepend(outline, body, binding))
    : undefined;
}

function inMatch(outline: Outline, lookup: Node, match: Node): Edit[] | undefined {
  const arms = match.expr.kind === "match" && match.expr.origin === "match" ? match.expr.arms : [];
  const found = arms.find(({ pattern }) => outline.textOf(pattern.span).startsWith("Some("));
  const missing = arms.find((arm) => arm !== found);
  const binding = found && unwrapping(outline, lookup, found.pattern.span);
  if (arms.length !== 2 || !found || !missing || !binding || found.guard) return undefined;
  const outer = indentAt(outline.source, match.span.from);
  const [inner, armIndent] = [`${outer}    `, indentAt(outline.source, found.pattern.span.from)];
  const codeOfArm = ({ span }: { span: Span }) => {
    const [, statements] = /^\{\s*(.*?)\s*\}$/s.exec(outline.textOf(span)) ?? [];
    return statements === undefined
      ? reindent(outline.textOf(span), armIndent, inner)
      : reindent(statements, `${armIndent}    `, inner);
  };
  const otherwise = codeOfArm(missing.body);
  const first = `if ${question(lookup)} {\n${inner}${binding}\n${inner}${codeOfArm(found.body)}\n${outer}}`;
  return [
    replace(match.span, ["", "()"].includes(otherwise) ? first : `${first} else {\n${inner}${otherwise}\n${outer}}`),
  ];
}

/** A condition that holds when the lookup finds something. */
function question(lookup: Node): string {
  const [collection, key] = argumentsOf(lookup);
  if (callsLibrary(lookup, "first", "last", "first_mut", "last_mut")) return `!${collection.text}.is_empty()`;
  if (callsLibrary(lookup, "as_mut", "as_deref_mut")) return `${collection.text}.is_some()`;
  const isKeyed = callsLibrary(lookup, "get", "get_mut") && isMap(collection);
  return isKeyed ? `${collection.text}.contains_key(${key.text})` : `${optionIn(lookup).text}.is_some()`;
}
