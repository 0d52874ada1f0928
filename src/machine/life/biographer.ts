/** Writes down what happens to one value. */
import type { Loan } from "../../borrowck/facts";
import { typeOfOperand, typeOfPlace } from "../../cfg/body";
import { spanContains } from "../../syntax/span";
import type { Frame } from "../state/code";
import { RESERVED } from "../state/loan-flags";
import type { Machine } from "../state/machine";
import { type UserFrame } from "../view/frames";
import { countedIn, heldBy, spotOf } from "../view/holdings";
import { functionName } from "../view/function-names";
import { isInForce } from "../view/loans";
import { locate } from "../view/locations";
import { placeInCell } from "../view/place-names";
import { allUserFrames, type Sighting } from "./census";
import type { Identity } from "./identities";
import type { LifeEvent } from "./life";
import type { Deed, Findings, Watcher } from "./watcher";

const LEAKING = /(^|::)(forget|leak|into_raw)$/;

/** Where a value is, after the first word if it is all that is there, and else after the second. */
export function describeWhereabouts({ whereabouts }: Sighting, whole: string, within: string): string {
  const { text, isCode, isInside } = whereabouts;
  return `${isInside ? within : whole} ${isCode ? `\`${text}\`` : text}`.trim();
}

function ancestry(sighting: Sighting): Sighting[] {
  const chain = [sighting];
  for (let above = sighting.parent; above; above = above.parent) chain.push(above);
  return chain;
}

/** The library function that a step called. */
function calleeOf({ instruction }: Deed): string | undefined {
  if (instruction?.kind !== "call") return undefined;
  const { macro } = instruction.span;
  if (macro !== undefined) return macro === "for" ? "for" : `${macro}!`;
  return functionName(typeOfOperand(instruction.callee));
}

/** Whether the program builds such a value in the silence after the step, as it does a struct around a result. */
function isBuiltAfter({ instruction, frame }: Deed, { spot }: Sighting): boolean {
  const unit = frame?.code.unit;
  if (!unit || instruction?.kind !== "call" || unit.layoutOf(instruction.destination.type) === spot.layout)
    return false;
  const { instructions } = unit.body;
  for (const next of instructions.slice(instructions.indexOf(instruction) + 1)) {
    if (next.kind === "call" || next.kind === "return") break;
    const isAggregate = next.kind === "assign" && next.value.kind === "aggregate";
    if (isAggregate && unit.layoutOf(typeOfPlace(next.place)) === spot.layout) return true;
  }
  return false;
}

interface Lending {
  event: LifeEvent;
  /** Nothing if several variables have held the loan, as then the first need not be the last. */
  returner: string | undefined;
}

export class Biographer {
  readonly events: LifeEvent[] = [];
  identity: Identity | undefined;
  hasEnded = false;
  /** Where it last came to rest, and within which value. */
  private rest: { sighting: Sighting; parent: Identity | undefined } | undefined;
  /** The step that made it or took it from its place of rest, until it has another. */
  private departure: Deed | undefined;
  /** The latest step of the function whose variable holds it. */
  private latestAtHome: Deed | undefined;
  private sightings: Sighting[] = [];
  /** The loans in force. Those of this value have an event. */
  private loans = new Map<Frame, Map<Loan, Lending | undefined>>();

  constructor(
    private readonly machine: Machine,
    private readonly watcher: Watcher,
    private readonly number: number,
  ) {}

  /** Call it after every step. `isFirst` is for the census with which watching began. */
  note(findings: Findings | undefined, isFirst = false): void {
    const { latest } = this.watcher;
    const local = this.identity?.sighting.keeper.local;
    const body = latest.frame?.code.unit?.body;
    if (local && body?.locals[local.index] === local && spanContains(body.owner.span, latest.at))
      this.latestAtHome = latest;
    if (findings) this.follow(findings, isFirst);
    if (!this.machine.halt) this.noteLoans();
    else if (this.machine.halt.outcome === "stuck") this.noteReservations();
  }

  private follow({ sightings, gone, deed }: Findings, isFirst: boolean): void {
    const { identities } = this.watcher;
    this.sightings = sightings;
    if (!this.identity) {
      this.identity = sightings.map((each) => identities.of(each)).find((each) => each?.number === this.number);
      if (!this.identity) return;
      if (!isFirst) this.departure = deed;
    }
    const { identity, rest } = this;
    if (gone.includes(identity)) return this.end(identity.sighting, deed);
    const { sighting } = identity;
    if (!identities.isInSight(identity) || sighting.keeper.isPassing) return void (this.departure ??= deed);

    const parent = identities.of(sighting.parent);
    this.rest = { sighting, parent };
    const hasStayed = rest?.sighting.keeper.identity === sighting.keeper.identity && rest.parent === parent;
    if (!rest && this.departure) this.tellOfMaking(this.departure, deed, sighting);
    else if (rest && !hasStayed) this.tellOfMove(this.departure ?? deed, rest.sighting, sighting);
    this.departure = undefined;
  }

  private tellOfMaking(making: Deed, arrival: Deed, sighting: Sighting): void {
    const owner = describeWhereabouts(sighting, sighting.isCopy ? "in" : "owned by", "inside");
    const callee = isBuiltAfter(making, sighting) ? undefined : calleeOf(making);
    const how = this.isCopyOfMoved(making) ? "copied from a moved place" : `made${callee ? ` by \`${callee}\`` : ""}`;
    if (making.frame === arrival.frame) return void this.add("made", arrival, `${how}, ${owner}`);
    this.add("made", making, how);
    this.add("moved", arrival, `now ${owner}`);
  }

  /** Only with the checks off can a move bring a value into being. */
  private isCopyOfMoved({ instruction }: Deed): boolean {
    return this.machine.loader.mode === "anyway" && instruction?.kind === "assign" && instruction.value.kind === "move";
  }

  private tellOfMove(deed: Deed, from: Sighting, to: Sighting): void {
    // A thread has begun to run its closure.
    if (from.keeper.isClosure && !from.keeper.local && to.keeper.isClosure) return;
    const elsewhere = to.keeper.function && to.keeper.function !== from.keeper.function;
    const target = describeWhereabouts(to, "to", "into") + (elsewhere ? `, in \`${to.keeper.function}\`` : "");
    // A call that waited for another thread began before that thread had the value to give.
    const hasWaited = this.events.some((event) => event.kind !== "lent" && event.step > deed.step);
    const text = `moved ${describeWhereabouts(from, "from", "out of")} ${target}`;
    this.add("moved", hasWaited ? this.watcher.latest : deed, text);
  }

  private end(last: Sighting, deed: Deed): void {
    // A call cannot end a whole variable's value that was not moved into it. It has only come just before the end.
    const isWholeVariable = last.keeper.local !== undefined && !last.parent && !this.departure;
    const callee = isWholeVariable ? undefined : calleeOf(deed);
    const from = this.rest && describeWhereabouts(this.rest.sighting, "from", "out of");
    this.hasEnded = true;
    if (!this.rest && this.departure) this.add("made", this.departure, "made");
    else if (this.departure && callee) this.add("moved", this.departure, `moved ${from} into \`${callee}\``);

    const leak = this.describeLeak(last, callee);
    if (leak) this.add("leaked", deed, `never dropped: ${leak}`);
    else if (last.isCopy) this.add("dropped", this.latestAtHome ?? this.watcher.latest, "out of scope");
    else
      this.add(
        "dropped",
        deed,
        callee ? `${this.fateIn(callee, last)} by \`${callee}\`` : this.describeEnd(last, deed),
      );
  }

  private describeLeak({ keeper, spot: { allocation } }: Sighting, callee: string | undefined): string | undefined {
    if (callee && LEAKING.test(callee)) return `\`${callee}\` gives it up`;
    const counts = keeper.identity === allocation?.slots && allocation.alive && countedIn(spotOf(allocation));
    return counts && counts.strong > 0
      ? "its count of owners stays above 0, though no variable leads to it"
      : undefined;
  }

  /** For an end that no call brought about. */
  private describeEnd(last: Sighting, { instruction }: Deed): string {
    if (instruction?.kind === "assign" && instruction.origin === "assignment") return "overwritten";
    const isInScope = last.spot.allocation?.alive === true && last.keeper.local !== undefined;
    if (instruction?.kind !== "drop") return this.departure || isInScope ? "taken apart" : "out of scope";
    if (instruction.replacing) return "dropped, to make way for a new value";
    const { keeper, parent } = last;
    if (keeper.isPassing) return "dropped, as nothing keeps it";
    if (!keeper.local) return "dropped with its last owner";
    // What needs no drop can go in the silence after another's.
    if (keeper.local !== instruction.place.local) return "out of scope";
    return parent ? `dropped with ${keeper.title}` : `dropped, as ${keeper.title} goes out of scope`;
  }

  /** A call that keeps some of its memory has made something else of it. */
  private fateIn(callee: string, { spot, bits }: Sighting): string {
    const owned = heldBy({ ...spot, slots: bits, offset: 0 }).filter(({ kind }) => kind === "owning");
    const isFreed = owned.length > 0 && owned.every(({ pointer }) => pointer.allocation?.alive === false);
    return callee === "drop" || (isFreed && !this.departure) ? "dropped" : "used up";
  }

  private noteLoans(): void {
    const earlier = this.loans;
    this.loans = new Map();
    for (const user of allUserFrames(this.machine)) {
      const { frame, unit, position } = user;
      const known = earlier.get(frame);
      const inForce = new Map<Loan, Lending | undefined>();
      for (const loan of position.instruction.cleanup ? [] : (unit.facts?.loans ?? [])) {
        if (!isInForce(unit, frame, loan)) continue;
        inForce.set(loan, known?.has(loan) ? known.get(loan) : this.tellOfLoan(user, loan));
        known?.delete(loan);
      }
      this.loans.set(frame, inForce);
    }
    for (const loans of earlier.values()) for (const lending of loans.values()) if (lending) this.tellOfReturn(lending);
  }

  private tellOfLoan({ frame, unit }: UserFrame, loan: Loan): Lending | undefined {
    const { identity, hasEnded, watcher } = this;
    // Through a reference, it is lent already.
    const isReborrow = loan.place.projections.some((step) => step.kind === "deref" && step.through !== "box");
    if (!identity || hasEnded || isReborrow || loan.mode === "fake" || loan.span.macro === "for") return undefined;
    const lent = locate(unit, frame.slots, loan.place);
    const isLent = ({ spot }: Sighting): boolean =>
      spot.slots === lent?.pointer.slots &&
      spot.offset <= lent.pointer.offset &&
      lent.pointer.offset + lent.layout.size <= spot.offset + spot.layout.size;
    const around = this.sightings.filter(isLent);
    const exact = around.find(({ spot }) => spot.layout === lent?.layout);
    const isWhole = exact !== undefined && ancestry(identity.sighting).includes(exact);
    const isPart = around.some((each) => ancestry(each).includes(identity.sighting));
    if (!isWhole && !isPart) return undefined;

    const holders = unit.facts?.allHoldersOf(loan).flatMap(({ name, span }) => (name && !span.macro ? name : [])) ?? [];
    const macro = unit.body.instructions[loan.point].span.macro;
    const borrower = holders[0] ?? (macro && `${macro}!`);
    const isShared = loan.mode === "shared";
    const place = `\`${placeInCell(this.machine, unit.body, loan.place)}\``;
    const subject = exact === identity.sighting ? "" : isWhole ? `all of ${place} is ` : `its part ${place} is `;
    const text = `${subject}lent${isShared ? "" : " mutably"}${borrower ? ` to \`${borrower}\`` : ""}`;
    // A macro borrows in the silence before its own step.
    const deed = { step: watcher.latest.step + (macro ? 1 : 0), at: loan.span };
    const event = this.add(isShared ? "lent" : "lent-mutably", deed, text);
    return { event, returner: new Set(holders).size > 1 ? undefined : borrower };
  }

  /** A mutable loan that is only reserved when the run gets stuck has never begun. */
  private noteReservations(): void {
    for (const [{ slots, code }, loans] of this.loans) {
      for (const [loan, lending] of loans) {
        if (lending && slots[code.unit?.loans.slotOf(loan) ?? -1] === RESERVED)
          lending.event.text = lending.event.text.replace(
            /lent mutably.*/,
            "about to be lent mutably, when the run gets stuck",
          );
      }
    }
  }

  private tellOfReturn({ event: lending, returner }: Lending): void {
    const { latest } = this.watcher;
    const { lines } = this.machine.settings;
    const hasBorrower = / to `.*`$/.test(lending.text);
    const isBrief =
      (!hasBorrower || lending === this.events.at(-1)) &&
      lines?.lineOf(lending.at.from) === lines?.lineOf(latest.at.from);
    if (isBrief) lending.until = Math.max(lending.step, latest.step);
    else this.add("given-back", latest, `given back${returner ? ` by \`${returner}\`` : ""}`);
  }

  private add(kind: LifeEvent["kind"], { step, at }: Deed, text: string): LifeEvent {
    const event = { kind, step, at, text };
    this.events.push(event);
    return event;
  }
}
