/** Only certain tokens may follow a fragment in a matcher, so that new syntax can never change what a macro matches. */
import { fail } from "../errors";
import type { Part, Variable } from "./definition";

const AFTER_EXPRESSION = ["=>", ",", ";"];
const AFTER_PATTERN = ["=>", ",", "=", "if", "in"];
const AFTER_TYPE = ["=>", ",", "=", "|", ";", ":", ">", ">>", "[", "{", "as", "where", "$block"];

const FOLLOWERS: Record<string, string[] | undefined> = {
  expr: AFTER_EXPRESSION,
  expr_2021: AFTER_EXPRESSION,
  stmt: AFTER_EXPRESSION,
  pat: AFTER_PATTERN,
  pat_param: [...AFTER_PATTERN, "|"],
  ty: AFTER_TYPE,
  path: AFTER_TYPE,
};

/** `after` holds the parts that can come next once all of `parts` have matched. */
export function checkFollowers(parts: Part[], after: Part[] = []): void {
  parts.forEach((part, index) => {
    if (part.kind === "delimited") checkFollowers(part.parts);
    if (part.kind === "variable") checkVariable(part, firstOf(parts, index + 1, after));
    if (part.kind === "repetition") {
      const separator: Part[] = part.separator ? [{ kind: "token", token: part.separator }] : [];
      checkFollowers(part.parts, [...separator, ...firstOf(parts, index + 1, after)]);
    }
  });
}

function firstOf(parts: Part[], start: number, after: Part[]): Part[] {
  const first: Part[] = [];
  for (let index = start; index < parts.length; index++) {
    const part = parts[index];
    if (part.kind !== "repetition") return [...first, part];
    first.push(...firstOf(part.parts, 0, []));
    if (part.operator === "+") return first;
  }
  return [...first, ...after];
}

function checkVariable({ specifier }: Variable, followers: Part[]): void {
  const allowed = FOLLOWERS[specifier];
  if (!allowed) return;
  for (const follower of followers) {
    const written =
      follower.kind === "token" ? follower.token : follower.kind === "delimited" ? follower.group : follower;
    const text = "text" in written ? written.text : written.kind === "variable" ? `$${written.specifier}` : "";
    if (!allowed.includes(text)) fail("fragment-cannot-be-followed", written.span, specifier, text);
  }
}
