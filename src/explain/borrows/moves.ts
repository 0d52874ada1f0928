/** Errors about values that are not there, or cannot be taken. */
import type { ErrorOf } from "../../borrowck/errors";
import type { Access } from "../../borrowck/facts";
import { isPrefix } from "../../borrowck/overlap";
import { captureAt } from "../../borrowck/permissions";
import { type Instruction, placeOf, typeOfPlace } from "../../cfg/body";
import { spansOverlap } from "../../syntax/span";
import { displayType } from "../../types";
import type { Type } from "../../types/type";
import { tellAccess } from "./accesses";
import { leadsTo, needsAnotherRound } from "./paths";
import { type Story, type Summary, calleeOf, isCallOfClosure, langTraitOf, nameOfCallee } from "./story";

const MOST_ASIDES = 2;

function tellMoveIntoCall(story: Story, move: Access, call: Instruction, argument: number): void {
  const name = story.name(move.place);
  const callee = calleeOf(call);
  const tell = (message: string) => story.link("origin", move.point, move.span, message);
  if (!callee) return tell(`${name} is moved into this call`);
  if (isCallOfClosure(callee))
    return tell(argument === 0 ? `this call uses ${name} up: it can run only once` : `${name} is moved into this call`);
  if (!story.textOf(call.span).includes(callee.name) || call.span.macro) {
    if (call.span.macro) return tell(`${name} is moved into \`${call.span.macro}!\``);
    if (callee.name === "into_iter") return tell(`the \`for\` loop takes ${name} and uses it up`);
    if (langTraitOf(callee)) return tell(`the operator takes ${name} by value`);
  }
  const isReceiver = callee.item.hasSelf && argument === 0;
  tell(
    isReceiver
      ? `\`${callee.name}\` takes \`self\`, so ${name} is moved into it`
      : `${name} is moved into ${nameOfCallee(story, call)}`,
  );
  const param = callee.crate.library ? undefined : callee.item.params[argument];
  if (param && !param.span.macro)
    story.note(param.span, `\`${callee.name}\` takes this by value, and becomes its owner`);
}

function tellMove(story: Story, move: Access): void {
  const name = story.name(move.place);
  const tell = (message: string) => story.link("origin", move.point, move.span, message);
  if (move.capture) {
    tell(`${name} is moved into the closure`);
    return story.note(move.capture, `the closure takes ${name} because it uses it here`);
  }
  const own = story.body.instructions[move.point];
  const consumer = story.takerOf(move.point);
  const taker = consumer?.instruction ?? own;
  if (taker.kind === "call") return tellMoveIntoCall(story, move, taker, (consumer?.position ?? 1) - 1);
  if (taker.kind !== "assign") return tell(`${name} is moved`);
  if (taker.value.kind === "aggregate") {
    const kind = taker.value.variant?.name ?? displayType(typeOfPlace(taker.place));
    const built = taker.span.macro ? `\`${taker.span.macro}!\`` : `this \`${kind}\``;
    return tell(`${name} is moved into ${built}`);
  }
  if (!taker.place.local.name) return tell(`${name} is moved`);
  const target = story.name(taker.place);
  tell(taker.origin === "binding" ? `the pattern moves ${name} into ${target}` : `${name} is moved into ${target}`);
}

function notCopy(type: Type): string {
  return type.kind === "closure"
    ? "is a closure that is not `Copy`"
    : `has type \`${displayType(type)}\`, which is not \`Copy\``;
}

/** rustc may report a later use than the first that lacks the value. The story is of the first, where a run stops. */
function firstUse({ body }: Story, start: number, { access, uses }: ErrorOf<"moved" | "uninitialised">): Access {
  const points = uses.map(({ point }) => point);
  const inOrder = uses.toSorted((a, b) => a.point - b.point);
  return inOrder.find(({ point }) => leadsTo(body, start, point, points)) ?? access;
}

/** The use that rustc reports, and a few more, where the story has not told of them. */
function otherUses(story: Story, told: Access, { access, uses }: ErrorOf<"moved" | "uninitialised">): Access[] {
  const others = uses.filter((use) => use !== access && story.lineOf(use.span) !== story.lineOf(told.span));
  return [access, ...others].filter(({ span }) => !spansOverlap(span, told.span)).slice(0, MOST_ASIDES);
}

export function tellMoved(story: Story, error: ErrorOf<"moved">): Summary {
  const { body } = story;
  const { access: reported, moves } = error;
  const [move, ...otherMoves] = moves;
  const access = firstUse(story, move.point, error);
  const { place } = move;
  const moved = story.name(place);
  const type = typeOfPlace(place);
  const placeUsedBy = (use: Access) => use.container ?? use.place;
  const isWhole = (use: Access) => isPrefix(place, placeUsedBy(use));
  const lack = (use: Access) => {
    const isSame = story.name(use.place) === moved;
    const again = use.kind === "move" && isSame ? " again" : "";
    return `${tellAccess(story, use)}${again}, but ${isSame ? "its value" : moved} is gone`;
  };

  if (place.local.role === "variable" && place.local !== body.environment)
    story.note(place.local.span, `${moved} ${notCopy(type)}`);
  tellMove(story, move);
  for (const other of otherMoves.slice(0, MOST_ASIDES))
    story.note(other.span, `${story.name(other.place)} may be moved here too`);
  const round = needsAnotherRound(body, move.point, access.point) ? "in the loop's next round, " : "";
  story.link("conflict", access.point, access.span, `${round}${lack(access)}`);
  for (const other of otherUses(story, access, error)) story.note(other.span, `here too, ${lack(other)}`);

  const used = story.name(placeUsedBy(reported));
  const what = isWhole(reported) ? `${used === moved ? "it" : moved} was moved` : `${moved} was moved out of it`;
  const when = needsAnotherRound(body, move.point, reported.point) ? " in an earlier round of the loop" : "";
  return {
    message: `${used} is used after ${what}${when}`,
    why:
      type.kind === "ref"
        ? "A `&mut` is the only way to what it refers to. If the old name still worked after a move, there would be two."
        : "A value has one owner, which frees it. After a move, the old name could read memory that the new owner has freed, or free it a second time.",
  };
}

export function tellUninitialised(story: Story, error: ErrorOf<"uninitialised">): Summary {
  const { access, assignments } = error;
  const { local } = access.place;
  const name = story.name(placeOf(local));
  const declaration = story.body.instructions.findIndex((each) => each.kind === "declare" && each.local === local);
  const first = firstUse(story, declaration, error);
  const before = ({ point }: Access) =>
    assignments.filter((assignment) => leadsTo(story.body, assignment, point, [declaration]));
  const lack = (use: Access) =>
    `${tellAccess(story, use)}, but ${name} ${before(use).length > 0 ? "may have" : "has"} no value`;
  story.link("origin", declaration, local.span, `${name} is declared without a value`);
  for (const point of before(first).slice(0, 3))
    story.note(
      story.body.instructions[point].span,
      `${name} gets a value here, but not every path comes this way first`,
    );
  story.link("conflict", first.point, first.span, lack(first));
  for (const other of otherUses(story, first, error)) story.note(other.span, `here too, ${lack(other)}`);
  const earlier = before(access);
  const message = access.container
    ? `a part of ${name} is assigned before ${name} as a whole has a value`
    : `${name} is used ${earlier.length > 0 ? "where it may not have" : "before it has"} a value`;
  return {
    message,
    why: "Until a variable is assigned, its memory holds whatever was there before. Rust wants a value on every path, and does not work out which way a condition will go.",
  };
}

/** What takes the value, where the code does not make that plain. */
function moverOf(story: Story, { point, scrutinee }: Access): string {
  if (scrutinee) return "this binding";
  const method = story.methodAfter(point);
  const call = story.takerOf(point)?.instruction;
  if (!method || !call || call.span.macro) return "this";
  if (!story.textOf(call.span).includes(method.name)) return method.name === "into_iter" ? "the `for` loop" : "this";
  return `\`${method.name}\` takes \`self\`, so it`;
}

export function tellUnmovable(story: Story, { access, obstacle, span }: ErrorOf<"unmovable">): Summary {
  const { body } = story;
  const name = story.name(access.place);
  const owner = story.name(obstacle.place);
  const { local } = obstacle.place;
  const tell = (because: string, why: string, note?: string): Summary => {
    if (note && local.name && !local.standsFor) story.note(local.span, note);
    if (access.scrutinee) story.note(span, "the pattern is matched against this value, not a reference to it");
    story.link(
      "conflict",
      access.point,
      access.span,
      `${moverOf(story, access)} would move ${name}, which ${notCopy(typeOfPlace(access.place))}`,
    );
    return { message: `cannot move ${name}: ${because}`, why };
  };
  const hole =
    "The owner would be left with a hole that it does not know of, and would later use or free the value a second time.";
  const captured = captureAt(body, { local, projections: access.place.projections.slice(0, 2) });
  if (obstacle.kind === "static") return tell("a static keeps its value for the whole run", hole);
  if (obstacle.kind === "destructor") {
    const type = displayType(typeOfPlace(obstacle.place));
    const why = "A destructor gets the whole value, so all its fields must still be there when it runs.";
    return tell(`\`${type}\` implements \`Drop\`, and needs all its fields`, why, `${owner} is dropped as a whole`);
  }
  if (obstacle.kind === "index" || local.standsFor === "index") {
    return tell("that would leave a gap", `Rust does not keep track of which elements are gone. ${hole}`);
  }
  if (local.standsFor === "guard")
    return tell("a guard may only look at it", "If the guard fails, the next arm needs the value.");
  if (captured) {
    story.note(captured.variable.span, `\`${captured.variable.name}\` is captured from here`);
    return tell(
      "the closure may be called again",
      "The second call would find the value gone. Only an `FnOnce` may give away what it captured.",
    );
  }
  if (access.place.projections.some((step) => step.kind === "deref" && step.through === "raw"))
    return tell("it is behind a raw pointer", `${hole} \`ptr::read\` copies the value out, and leaves that to you.`);
  const through = local.name && !local.standsFor ? `it is only borrowed, through ${owner}` : "it is only borrowed";
  return tell(through, hole, `${owner} is a reference: it does not own the value`);
}
