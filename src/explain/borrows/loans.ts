/** Errors about loans: the borrow, its way to what holds it, the access that it forbids, and the use that keeps it. */
import type { ErrorOf, Reason } from "../../borrowck/errors";
import type { Loan } from "../../borrowck/facts";
import { usedBy } from "../../borrowck/liveness";
import { type Body, type Local, placeOf } from "../../cfg/body";
import { displayType } from "../../types";
import { ACCESS_VERBS, isMutableLoan, tellAccess, tellBorrow } from "./accesses";
import { demandOf, positionOf, tellDemand } from "./demands";
import { leadsTo, needsAnotherRound } from "./paths";
import { tellWholeSelf } from "./signatures";
import { type Story, type Summary, nameOfCallee } from "./story";
import { tellTravel } from "./travel";

type LoanError = ErrorOf<"conflict" | "dangling">;

function tellLoan(story: Story, loan: Loan): void {
  const message =
    loan.mode === "fake"
      ? `${story.name(loan.place)} has been examined here`
      : tellBorrow(story, loan, isMutableLoan(loan));
  story.link("origin", loan.point, loan.span, message);
  if (loan.capture) story.note(loan.capture, `it borrows ${story.name(loan.place)} because of this use`);
}

/** A `match` first only mentions its value. What a run does with it is the test or binding that comes next. */
function afterMention({ instructions }: Body, point: number, holder: Local): number {
  for (let next = point; instructions[point].kind === "mention" && instructions[next].kind !== "goto"; next++) {
    const instruction = instructions[next];
    const isFake =
      instruction.kind === "assign" && instruction.value.kind === "borrow" && instruction.value.mode === "fake";
    if (instruction.kind !== "mention" && !isFake && usedBy(instruction).includes(holder)) return next;
    if (!["mention", "declare", "falseEdge", "ascribe"].includes(instruction.kind) && !isFake) break;
  }
  return point;
}

/** The use, drop or end of scope that keeps the loan in force at the conflict. */
function tellLaterUse(story: Story, reason: Extract<Reason, { holder: unknown }>, conflict: number): void {
  const { body } = story;
  const { holder, kind } = reason;
  const point = afterMention(body, reason.point, holder);
  const instruction = body.instructions[point];
  const span =
    instruction.kind === "assign" && "place" in instruction.value ? instruction.value.span : instruction.span;
  const name = holder.name && `\`${holder.name}\``;
  const tell = (message: string) =>
    instruction.cleanup ? story.note(span, `if there is a panic, ${message}`) : story.link("use", point, span, message);
  if (kind === "in-scope") return tell(`${name} holds the borrow until its scope ends here`);
  if (kind === "dropped") {
    return tell(
      `${name ?? "a temporary"} is dropped here, and dropping a \`${displayType(holder.type)}\` may use the borrow`,
    );
  }
  if (span.macro === "for") return tell("the loop needs the borrow again for its next round");
  const isNextRound = point !== conflict && needsAnotherRound(body, conflict, point);
  const when = isNextRound ? " in the loop's next round" : "";
  if (name) return tell(`${name} is used${when || " later"}, so the borrow must last until here`);
  if (instruction.kind === "assign" && instruction.place.local.name)
    return tell(`the borrow is then put in ${story.name(instruction.place)}${when}`);
  const user = instruction.kind === "call" ? nameOfCallee(story, instruction) : "this";
  tell(`${span.macro ? `\`${span.macro}!\`` : user} still needs the borrow${when}`);
}

/** All that follows the borrow, in the order in which it happens. */
function tellCourse(story: Story, { access, loan, reason }: LoanError, tellClash: () => void): void {
  const { body } = story;
  const conflict = access.point;
  if (reason.kind !== "promised") {
    tellTravel(story, reason.flow, { loan, until: conflict });
    tellClash();
    if (reason.kind !== "unknown" && loan.mode !== "fake") tellLaterUse(story, reason, conflict);
    return;
  }
  const { flow, lifetime } = reason;
  const demand = demandOf(body, reason);
  const { point, span } = demand;
  const way = flow.slice(0, positionOf(demand, flow));
  const words = tellDemand(demand, lifetime, flow);
  const isHere = demand.body === body;
  const comesFirst =
    point === loan.point ||
    (leadsTo(body, loan.point, point, [conflict]) && leadsTo(body, point, conflict, [loan.point]));
  if (isHere && comesFirst) {
    tellTravel(story, way, { loan, until: point });
    story.link("use", point, span, words);
    return tellClash();
  }
  const untold = tellTravel(story, way, { loan, until: conflict });
  if (isHere && (point === conflict || leadsTo(body, conflict, point, [loan.point]))) {
    tellClash();
    tellTravel(story, untold, { loan, until: point });
    return story.link("use", point, span, words);
  }
  const onEveryPath = `on another path ${words}, and the checker then keeps the borrow on every path`;
  story.note(span, isHere ? onEveryPath : words);
  tellClash();
}

function whyConflict({ access, loan }: ErrorOf<"conflict">): string {
  if (loan.mode === "fake")
    return "A pattern or an index has already been tested against the value. A change now would make that test worthless.";
  if (access.kind === "move")
    return "The new owner could free or change the value while the reference still points at it.";
  if (!isMutableLoan(loan)) {
    return "A shared reference counts on the value to stay as it is. A change could move or free what it points at, as when a `Vec` grows into a new buffer.";
  }
  return "While a `&mut` is in use, it is the only way to the value. With a second way, one side could change or free what the other is working on.";
}

export function tellConflict(story: Story, error: ErrorOf<"conflict">): Summary {
  const { access, loan, reason, span } = error;
  const isEarlierRound = needsAnotherRound(story.body, loan.point, access.point);
  const clash = isEarlierRound ? "while an earlier round's borrow still lasts" : "while that borrow lasts";
  tellLoan(story, loan);
  tellWholeSelf(story, loan, access.place);
  tellCourse(story, error, () => {
    story.link("conflict", access.point, span, `${tellAccess(story, access)} ${clash}`);
    if (access.loan) tellWholeSelf(story, access.loan, loan.place);
  });
  const [used, lent] = [story.name(access.place), story.name(loan.place)];
  const isHeldByOther = "holder" in reason && reason.holder.name && reason.holder !== loan.place.local;
  const holder = isHeldByOther ? ` by \`${reason.holder.name}\`` : "";
  const state = loan.mode === "fake" ? "being examined" : `borrowed${isMutableLoan(loan) ? " mutably" : ""}${holder}`;
  return {
    message: `cannot ${ACCESS_VERBS[access.kind](used)} while ${used === lent ? "it" : lent} is ${state}`,
    why: whyConflict(error),
  };
}

export function tellDangling(story: Story, error: ErrorOf<"dangling">): Summary {
  const { access, loan, code } = error;
  const { local } = loan.place;
  const owner = local === story.body.environment ? story.name(loan.place) : story.name(placeOf(local));
  const isTemporary = local.role === "temporary" && local !== story.body.environment;
  if (isTemporary) story.note(local.span, "this makes a value that no variable owns");
  tellLoan(story, loan);
  const end = `${isTemporary ? "the temporary is dropped" : `${owner} goes out of scope`} here, while still borrowed`;
  tellCourse(story, error, () => story.link("conflict", access.point, access.span, end));
  const messages: Record<string, string> = {
    E0373: `the closure borrows ${owner}, but may be called after ${owner} is gone`,
    E0515: `cannot return a borrow of ${owner}, which is dropped when the ${story.body.owner.kind === "closure" ? "closure" : "function"} ends`,
    E0521: `a borrow of ${owner} is stored outside the closure, but ${owner} is dropped when the closure ends`,
    E0713: `${story.name(loan.place)} is still borrowed when the destructor of ${owner} runs`,
  };
  const why =
    code === "E0713"
      ? "A destructor may change all that its value can reach, which would disturb the reference."
      : "The reference would point at memory that has been freed, and may already hold something else.";
  return { message: messages[code ?? ""] ?? `${owner} is dropped while it is still borrowed`, why };
}
