/** Errors about values that are not there, or cannot be taken. */
import type { ErrorOf } from "../../borrowck/errors";
import type { Access } from "../../borrowck/facts";
import { isPrefix } from "../../borrowck/overlap";
import { captureAt } from "../../borrowck/permissions";
import { type Instruction, placeOf, typeOfPlace } from "../../cfg/body";
import { displayType } from "../../types";
import type { Type } from "../../types/type";
import { tellAccess } from "./accesses";
import { type Story, type Summary, calleeOf, isCallOfClosure, langTraitOf } from "./story";

function tellMoveIntoCall(story: Story, move: Access, call: Instruction, argument: number): void {
  const name = story.name(move.place);
  const callee = calleeOf(call);
  const tell = (message: string) => story.add("origin", move.span, message);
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
      : `${name} is moved into \`${callee.name}\``,
  );
  const param = callee.crate.library ? undefined : callee.item.params[argument];
  if (param && !param.span.macro)
    story.add("note", param.span, `\`${callee.name}\` takes this by value, and becomes its owner`);
}

function tellMove(story: Story, move: Access): void {
  const name = story.name(move.place);
  const tell = (message: string) => story.add("origin", move.span, message);
  if (move.capture) {
    tell(`${name} is moved into the closure`);
    return story.add("travel", move.capture, `the closure takes ${name} because it uses it here`);
  }
  const own = story.body.instructions[move.point];
  const consumer =
    own.kind === "assign" && own.place.local.role === "value" ? story.consumerOf(own.place.local) : undefined;
  const taker = consumer?.instruction ?? own;
  if (taker.kind === "call") return tellMoveIntoCall(story, move, taker, (consumer?.position ?? 1) - 1);
  if (taker.kind !== "assign") return tell(`${name} is moved`);
  if (taker.value.kind === "aggregate") {
    const built = taker.span.macro ? `\`${taker.span.macro}!\`` : `this \`${displayType(typeOfPlace(taker.place))}\``;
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

export function tellMoved(story: Story, { access, moves, inEarlierRound }: ErrorOf<"moved">): Summary {
  const used = access.container ?? access.place;
  const { place } = moves[0];
  const moved = story.name(place);
  const isPartial = !isPrefix(place, used);
  const type = typeOfPlace(place);
  if (place.local.role === "variable") story.add("note", place.local.span, `${moved} ${notCopy(type)}`);
  for (const move of moves.slice(0, 3)) tellMove(story, move);
  const gone = isPartial ? `${moved} is gone` : "its value is gone";
  const again = inEarlierRound ? "in the loop's next round, " : "";
  story.add(
    "conflict",
    access.span,
    `${again}${tellAccess(story, access)}${access.kind === "move" && !isPartial ? " again" : ""}, but ${gone}`,
  );
  const what = isPartial
    ? `${moved} was moved out of it`
    : story.name(used) === moved
      ? "it was moved"
      : `${moved} was moved`;
  return {
    message: `${story.name(used)} is used after ${what}${inEarlierRound ? " in an earlier round of the loop" : ""}`,
    why:
      type.kind === "ref"
        ? "A `&mut` is the only way to what it refers to. If the old name still worked after a move, there would be two."
        : "A value has one owner, which frees it. After a move, the old name could read memory that the new owner has freed, or free it a second time.",
  };
}

export function tellUninitialised(story: Story, { access, assignments }: ErrorOf<"uninitialised">): Summary {
  const { local } = access.place;
  const name = story.name(placeOf(local));
  const earlier = assignments.filter(({ from }) => from < access.span.from);
  story.add("origin", local.span, `${name} is declared without a value`);
  for (const span of earlier.slice(0, 3))
    story.add("note", span, `${name} gets a value here, but not every path comes this way`);
  story.add(
    "conflict",
    access.span,
    `${tellAccess(story, access)}, but ${name} ${earlier.length > 0 ? "may have" : "has"} no value`,
  );
  const message = access.container
    ? `a part of ${name} is assigned before ${name} as a whole has a value`
    : `${name} is used ${earlier.length > 0 ? "where it may not have" : "before it has"} a value`;
  return {
    message,
    why: "Until a variable is assigned, its memory holds whatever was there before. Rust wants a value on every path, and does not work out which way a condition will go.",
  };
}

export function tellUnmovable(story: Story, { access, obstacle, span }: ErrorOf<"unmovable">): Summary {
  const { body } = story;
  const name = story.name(access.place);
  const owner = story.name(obstacle.place);
  const { local } = obstacle.place;
  const tell = (because: string, why: string, note?: string): Summary => {
    if (note && local.name && !local.standsFor) story.add("note", local.span, note);
    story.add("conflict", span, `this would move ${name}, which ${notCopy(typeOfPlace(access.place))}`);
    if (access.scrutinee) story.add("note", access.span, "this binding takes it by value");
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
    story.add("origin", captured.variable.span, `\`${captured.variable.name}\` is captured from here`);
    return tell(
      "the closure may be called again",
      "The second call would find the value gone. Only an `FnOnce` may give away what it captured.",
    );
  }
  const through = local.name && !local.standsFor ? `it is only borrowed, through ${owner}` : "it is only borrowed";
  return tell(through, hole, `${owner} is a reference: it does not own the value`);
}
