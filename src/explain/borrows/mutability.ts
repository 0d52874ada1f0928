/** Errors about changing what may not be changed. */
import type { ErrorOf } from "../../borrowck/errors";
import { prefixOf } from "../../borrowck/overlap";
import { captureOf } from "../../cfg";
import { typeOfPlace } from "../../cfg/body";
import { displayType } from "../../types";
import { ACCESS_VERBS, tellAccess } from "./accesses";
import { needsAnotherRound } from "./paths";
import type { Story, Summary } from "./story";

const WHY_MUT =
  "A variable without `mut` promises its readers that it keeps its value. Nothing in memory is at risk: the rule keeps that promise.";
const WHY_SHARED =
  "Any number of `&` references may see a value at once, and each counts on it to stay as it is. A change through one could free what another is reading.";

export function tellReassigned(story: Story, { access, first }: ErrorOf<"reassigned">): Summary {
  const name = story.name(access.place);
  const { local } = access.place;
  const isInLoop = needsAnotherRound(story.body, first.point, access.point);
  story.note(local.span, `${name} is declared without \`mut\``);
  if (local.parameter === undefined) story.link("origin", first.point, first.span, `${name} gets its value`);
  story.link(
    "conflict",
    access.point,
    access.span,
    `${name} is assigned again${isInLoop ? " in the loop's next round" : ""}`,
  );
  return { message: `cannot assign to ${name} a second time: it is not declared \`mut\``, why: WHY_MUT };
}

/** Labels the obstacle, and says what it is. */
function tellObstacle(story: Story, { obstacle, access }: ErrorOf<"immutable">): [because: string, why: string] {
  const { body } = story;
  const { local, projections } = obstacle;
  const isBehindShared = projections.at(-1)?.kind === "deref";
  const subject = (name: string) => (name === story.name(access.place) ? "it" : name);
  if (local === body.environment && isBehindShared && projections.length === 1 && body.owner.kind === "closure") {
    story.note(body.owner.head, "this closure must be an `Fn`, which only reads what it captures");
    return [
      "the closure is an `Fn`",
      "An `Fn` closure may be called from several places at once, so its captures are shared.",
    ];
  }
  if (!isBehindShared) {
    const variable = captureOf(body, obstacle)?.capture.variable ?? local;
    const name = `\`${variable.name}\``;
    const isStatic = local.role === "static";
    story.note(
      variable.span,
      isStatic ? `${name} is a static, which all code shares` : `${name} is declared without \`mut\``,
    );
    return isStatic
      ? [`${subject(name)} is a static`, WHY_SHARED]
      : [`${subject(name)} is not declared \`mut\``, WHY_MUT];
  }
  if (local.standsFor === "guard")
    return ["a guard may only look at it", "The arms that follow count on the value to stay as it was."];
  if (local.standsFor && local.source) {
    const trait = local.standsFor === "index" ? "IndexMut" : "DerefMut";
    return [
      `\`${displayType(typeOfPlace(local.source))}\` gives only shared access (it has no \`${trait}\`)`,
      WHY_SHARED,
    ];
  }
  const reference = prefixOf(obstacle, projections.length - 1);
  const variable = captureOf(body, reference)?.capture.variable ?? local;
  if (typeOfPlace(reference).kind === "pointer")
    return [
      "it is reached through a `*const` pointer",
      "Only a `*mut` pointer may be written through, even in `unsafe`.",
    ];
  if (!variable.name) return ["it is reached through a shared reference", WHY_SHARED];
  story.note(
    variable.span,
    `${story.name(reference)} is a \`${displayType(typeOfPlace(reference))}\`, which only allows reading`,
  );
  return [`it is reached through the shared reference ${story.name(reference)}`, WHY_SHARED];
}

export function tellImmutable(story: Story, error: ErrorOf<"immutable">): Summary {
  const { access, repeats } = error;
  const [because, why] = tellObstacle(story, error);
  story.link("conflict", access.point, access.span, tellAccess(story, access));
  if (access.capture) story.note(access.capture, `the closure needs that to change ${story.name(access.place)} here`);
  for (const each of repeats.slice(0, 3)) story.note(each.capture ?? each.span, `here too, ${tellAccess(story, each)}`);
  return { message: `cannot ${ACCESS_VERBS[access.kind](story.name(access.place))}: ${because}`, why };
}
