/** A borrow error as a sentence and a story, in the user's own names. */
import type { BorrowError } from "../../borrowck";
import type { LineMap } from "../../syntax/span";
import type { Diagnostic } from "../diagnostic";
import { rangeOf } from "../problems";
import { tellHiddenLifetime, tellLifetimes, tellNotGeneral, tellTypeLifetime } from "./lifetimes";
import { tellConflict, tellDangling } from "./loans";
import { tellMoved, tellUninitialised, tellUnmovable } from "./moves";
import { tellImmutable, tellReassigned } from "./mutability";
import { type Link, Story, type Summary } from "./story";

function tell(story: Story, error: BorrowError): Summary {
  switch (error.kind) {
    case "moved":
      return tellMoved(story, error);
    case "uninitialised":
      return tellUninitialised(story, error);
    case "unmovable":
      return tellUnmovable(story, error);
    case "reassigned":
      return tellReassigned(story, error);
    case "immutable":
      return tellImmutable(story, error);
    case "conflict":
      return tellConflict(story, error);
    case "dangling":
      return tellDangling(story, error);
    case "lifetime":
      return tellLifetimes(story, error);
    case "type-lifetime":
      return tellTypeLifetime(story, error);
    case "hidden-lifetime":
      return tellHiddenLifetime(story, error);
    case "not-general":
      return tellNotGeneral(story, error);
  }
}

export function borrowDiagnostic(lines: LineMap, error: BorrowError): Diagnostic {
  const story = new Story(lines, error.body);
  const { message, why } = tell(story, error);
  return { ...rangeOf(lines, error.span), code: error.code, message, labels: story.labels, why, fixes: [] };
}

export function linksOfStory(lines: LineMap, error: BorrowError): Link[] {
  const story = new Story(lines, error.body);
  tell(story, error);
  return story.links;
}

export type { Link };
export { declarationDiagnostic } from "./declarations";
export { tellMissingLifetime } from "./missing-lifetime";
