/** What can still be said of the types of a crate that has syntax errors. */
import type { FnDef } from "../resolve/defs";
import { asCannotJudge } from "../syntax/problem";
import { type Span, spanContains } from "../syntax/span";
import type { Program, TypeProblem } from "../types";
import type { Compiled } from "./compile";

/** The crate as repaired, and those of its errors that no guess of the repair can have caused. */
export function checkHalfWritten(
  guesses: Span[],
  compile: () => Compiled,
): { repaired?: Program; problems: TypeProblem[] } {
  try {
    const { program } = compile();
    const functions = program.crate.items.filter((def) => def.kind === "fn");
    const inDoubt = guesses.map((guess) => functions.find((def) => isInBody(def, guess)));
    // A guess outside any body may have changed what the whole crate declares.
    if (!inDoubt.every((def) => def !== undefined)) return { repaired: program, problems: [] };
    const isCertain = ({ span }: TypeProblem) =>
      !inDoubt.some((def) => spanContains(def.span, span)) &&
      (guesses.length === 0 || program.crate.items.some((def) => spanContains(def.span, span)));
    return { repaired: program, problems: program.problems.filter(isCertain) };
  } catch (error) {
    if (asCannotJudge(error)) return { problems: [] };
    throw error;
  }
}

function isInBody({ item }: FnDef, span: Span): boolean {
  return item.body !== undefined && spanContains(item.body().span, span);
}
