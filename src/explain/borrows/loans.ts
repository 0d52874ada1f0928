/** Errors about loans: the borrow, its way to what holds it, the access that it forbids, and the use that keeps it. */
import type { ErrorOf, Reason } from "../../borrowck/errors";
import type { Loan } from "../../borrowck/facts";
import { placeOf } from "../../cfg/body";
import { displayType } from "../../types";
import { ACCESS_VERBS, isMutableLoan, tellAccess, tellBorrow } from "./accesses";
import { tellDemand } from "./lifetimes";
import { type Story, type Summary, calleeOf } from "./story";
import { tellTravel } from "./travel";

function tellLoan(story: Story, loan: Loan, reason: Reason): void {
  const message =
    loan.mode === "fake"
      ? `${story.name(loan.place)} has been examined here`
      : tellBorrow(story, loan, isMutableLoan(loan));
  story.add("origin", loan.span, message);
  if (loan.capture) story.add("note", loan.capture, `it borrows ${story.name(loan.place)} because of this use`);
  const demand =
    reason.kind === "promised" ? reason.flow.findIndex(({ point }) => point === reason.blame.point) : undefined;
  tellTravel(story, reason.flow.slice(0, demand));
}

function tellReason(story: Story, reason: Reason, after: number): void {
  if (reason.kind === "unknown") return;
  if (reason.kind === "promised") return story.add("use", reason.blame.span, tellDemand(reason.blame, reason.lifetime));
  const { holder, point, kind } = reason;
  const instruction = story.body.instructions[point];
  const span =
    instruction.kind === "assign" && "place" in instruction.value ? instruction.value.span : instruction.span;
  const name = holder.name && `\`${holder.name}\``;
  const tell = (message: string) => story.add("use", span, message);
  if (kind === "in-scope") return tell(`${name} holds the borrow until its scope ends here`);
  if (kind === "dropped") {
    return tell(
      `${name ?? "a temporary"} is dropped here, and dropping a \`${displayType(holder.type)}\` may use the borrow`,
    );
  }
  if (span.macro === "for") return tell("the loop needs the borrow again for its next round");
  const when = point < after ? "in the loop's next round" : "later";
  if (name) return tell(`${name} is used ${when}, so the borrow must last until here`);
  const callee = calleeOf(instruction);
  tell(
    `${callee && !span.macro ? `\`${callee.name}\`` : "this"} still needs the borrow${point < after ? ` ${when}` : ""}`,
  );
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
  const isEarlierRound = loan.point >= access.point;
  tellLoan(story, loan, reason);
  const clash = isEarlierRound ? "while an earlier round's borrow still lasts" : "while that borrow lasts";
  story.add("conflict", span, `${tellAccess(story, access)} ${clash}`);
  if (loan.mode !== "fake") tellReason(story, reason, access.point);
  const [used, lent] = [story.name(access.place), story.name(loan.place)];
  const holder = "holder" in reason && reason.holder.name ? ` by \`${reason.holder.name}\`` : "";
  const state = loan.mode === "fake" ? "being examined" : `borrowed${isMutableLoan(loan) ? " mutably" : ""}${holder}`;
  return {
    message: `cannot ${ACCESS_VERBS[access.kind](used)} while ${used === lent ? "it" : lent} is ${state}`,
    why: whyConflict(error),
  };
}

export function tellDangling(story: Story, { access, loan, reason, code }: ErrorOf<"dangling">): Summary {
  const { local } = loan.place;
  const owner = local === story.body.environment ? story.name(loan.place) : story.name(placeOf(local));
  const isTemporary = local.role === "temporary" && local !== story.body.environment;
  if (isTemporary) story.add("origin", local.span, "this makes a value that no variable owns");
  tellLoan(story, loan, reason);
  const end = () =>
    story.add(
      "conflict",
      access.span,
      `${isTemporary ? "the temporary" : owner} is dropped here, while still borrowed`,
    );
  const isDemandFirst = reason.kind === "promised";
  if (!isDemandFirst) end();
  tellReason(story, reason, access.point);
  if (isDemandFirst) end();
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
