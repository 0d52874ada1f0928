/** Ending a borrow that would last to the end of its holder's scope: by a block of its own, or by `drop`. */
import type { BorrowError } from "../../../borrowck";
import { effectsOf } from "../effects";
import type { Outline } from "../outline";
import type { Repair } from "../repair";
import { isLoanError, lastHolderOf } from "../site";
import { commonSteps, insertAfter, insertBefore, stepsOf, wrapSteps } from "../steps";

export function endSooner(outline: Outline, error: BorrowError): Repair[] {
  if (!isLoanError(error) || error.reason.kind === "used") return [];
  const holder = lastHolderOf(outline, error);
  if (!holder) return [];
  const drop = `drop(${holder.name});`;
  const cost = `\`${holder.name}\` is dropped earlier, and cannot be used after that.`;
  const pair = commonSteps(outline, holder.span, error.access.span);
  if (error.kind === "dangling") {
    const owner = commonSteps(outline, error.loan.place.local.span, error.loan.span)?.[0];
    const last = owner && stepsOf(owner.block).at(-1);
    if (!last || error.reason.kind !== "dropped") return [];
    const way = [last.isTail ? insertBefore(outline, last, drop) : insertAfter(outline, last, drop)];
    return [{ kind: "take", title: `Drop \`${holder.name}\` before what it borrows`, cost, ways: [way] }];
  }
  if (!pair || pair[0].index >= pair[1].index) return [];
  const [declaration, access] = pair;
  const before = stepsOf(access.block).slice(declaration.index, access.index);
  const lastUse = before.findLastIndex(({ span }) => effectsOf(outline, span).mentions.includes(holder));
  // The variables that the block hides must not be needed later, where an older one of the name would stand in.
  const blocks = [before.slice(0, Math.max(lastUse, 0) + 1), before].filter((steps) =>
    steps
      .flatMap(({ span }) => effectsOf(outline, span).declares)
      .every((variable) => outline.usesOf(variable).every(({ span }) => span.to <= steps[steps.length - 1].span.to)),
  );
  const dropFirst = error.reason.kind === "dropped" ? [insertBefore(outline, access, drop)] : undefined;
  return [
    { kind: "end-sooner", title: `End the borrow with \`drop(${holder.name})\``, cost, ways: [dropFirst] },
    {
      kind: "end-sooner",
      title: `Give \`${holder.name}\` a block of its own`,
      cost: `\`${holder.name}\` ends with that block, and cannot be used after it.`,
      ways: blocks.map((steps) => [wrapSteps(outline, steps, "{", "}")]),
    },
  ];
}
