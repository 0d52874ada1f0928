/** For a run with the checks off: whether a value changed behind a shared reference that was then used. */
import { usedBy } from "../../borrowck/liveness";
import type { Local } from "../../cfg/body";
import type { Frame } from "../../machine/state/code";
import { isDangling, type Pointer, type Slot } from "../../machine/state/slots";
import { usageOf } from "../../machine/state/usage";
import { countedIn, type Held, libraryName, ownPointerOf, targetSpot } from "../../machine/view/holdings";
import { isOwning, partsOf, partsWithin, valueOf } from "../../machine/picture/reach";
import type { At } from "../../machine/view/at";
import { Printer } from "../../machine/view/values";
import { HAS_REGION } from "../../types/type";
import type { RunStory } from "../snapshot";
import { Owners } from "./owners";
import type { Moment, Replay } from "./replay";

/** How many parts of values may be looked at in all. */
const BUDGET = 3_000_000;
const WHY =
  "A shared reference promises that its value stays as it is. Readers count on that, and so does the optimiser, which may keep the old value or the new.";

/** What a shared reference led to when a variable was first seen to hold it. */
interface Sight {
  content: Slot[];
  shown: string;
  since?: Moment;
  change?: { moment?: Moment; shown: string };
}

interface Watch {
  sights: Map<Local, Map<Pointer, Sight>>;
  latest?: Moment;
}

/** The locals used by a step's instruction, and by those without a step that lead straight to it. */
function localsUsed({ user: { unit, position } }: Moment, earlier: Moment | undefined): Local[] {
  const { body } = unit;
  const done = earlier?.user.position.point;
  const used: Local[] = [];
  for (let point = position.point; point >= 0 && point !== done; point--) {
    used.push(...usedBy(body.instructions[point]));
    if (usageOf(body).jumpTargets.has(point)) break;
  }
  return used.sort((a, b) => Number(b.name !== undefined) - Number(a.name !== undefined));
}

class Watcher {
  work = 0;
  private readonly watches = new WeakMap<Frame, Watch>();

  /** The first changed value that the step is about to use a reference to. */
  look(moment: Moment): { local: Local; sight: Sight } | undefined {
    const { frame, unit, position } = moment.user;
    const watch = this.watches.get(frame) ?? { sights: new Map<Local, Map<Pointer, Sight>>() };
    const { sights, latest } = watch;
    const used = localsUsed(moment, latest);
    this.watches.set(frame, { sights, latest: moment });
    if (position.instruction.cleanup) return undefined;
    for (const local of new Set([...used.filter((each) => sights.has(each)), ...unit.body.locals])) {
      const isLive = unit.facts?.isLive(local, position.point);
      const value = isLive || (used.includes(local) && sights.has(local)) ? valueOf(moment.user, local) : undefined;
      const seen =
        value && value.layout.type.flags & HAS_REGION ? this.see(value, sights.get(local), latest) : undefined;
      const sight = used.includes(local) ? [...(seen?.values() ?? [])].find(({ change }) => change) : undefined;
      if (sight) return { local, sight };
      if (seen && isLive) sights.set(local, seen);
      else sights.delete(local);
    }
    return undefined;
  }

  /** `cause` is the frame's last step, which did whatever is new. */
  private see(value: At, before: Map<Pointer, Sight> | undefined, cause: Moment | undefined): Map<Pointer, Sight> {
    const sights = new Map<Pointer, Sight>();
    for (const { at } of partsOf(value, isOwning)) {
      this.work++;
      const held = at.layout.type.kind === "ref" ? ownPointerOf(at) : undefined;
      if (held?.kind !== "shared" || isDangling(held.pointer)) continue;
      const content = this.contentOf(held);
      const show = () => new Printer().show(targetSpot(held));
      const sight = before?.get(held.pointer) ?? { content, shown: show(), since: cause };
      const isSame =
        content.length === sight.content.length &&
        content.every((slot, index) => Object.is(slot, sight.content[index]));
      sight.change = isSame ? undefined : { moment: sight.change?.moment ?? cause, shown: show() };
      sights.set(held.pointer, sight);
    }
    return sights;
  }

  /** All the scalars that a reference leads to, but those in a `Cell` or its like, which are allowed to change. */
  private contentOf(reference: Held): Slot[] {
    const content: Slot[] = [];
    const pending: At[] = [targetSpot(reference)];
    for (let at = pending.pop(); at && this.work++ < BUDGET; at = pending.pop()) {
      const { slots, offset, layout, meta } = at;
      if (libraryName(layout) === "UnsafeCell") continue;
      const size = layout.kind === "str" ? (meta as number) : 1;
      const isScalar = !["struct", "array", "slice", "dyn", "pointer"].includes(layout.kind);
      for (let index = 0; isScalar && index < size; index++) content.push(slots[offset + index]);
      const counted = countedIn(at);
      for (const part of counted ? [counted.value] : partsWithin(at, ({ kind }) => kind !== "weak", true))
        pending.push(part);
    }
    return content;
  }
}

function tellChange(replay: Replay, use: Moment, { name, type }: Local, { shown, since, change }: Sight): RunStory {
  const holder = name ? `${type.kind === "ref" ? "" : "a reference in "}\`${name}\`` : "a shared reference";
  const [before, after] = [shown, change?.shown ?? ""].map((text) => `\`${text.replaceAll("`", "'")}\``);
  const becomes = before === after ? "has changed" : `has become ${after}`;
  const labels = [
    since && replay.link("origin", since, `${holder} refers to ${before}`),
    change?.moment &&
      replay.link("conflict", change.moment, "this changes that value, while the reference is still in use"),
    replay.link("use", use, `${holder} is used, and what it refers to ${becomes}`),
  ];
  return {
    kind: "changed",
    message: `the value behind ${holder} was ${before}, and ${becomes} while the reference was in use`,
    labels: labels.filter((label) => label !== undefined),
    why: WHY,
  };
}

/** For a run that ended with no fault. It is called harmless only if all of it was watched. */
export function tellUncheckedRun(replay: Replay): RunStory {
  const watcher = new Watcher();
  const owners = new Owners(replay);
  let doubt: RunStory | undefined;
  for (const moment of replay.moments()) {
    const moved = owners.look(moment);
    if (moved?.kind === "owners") return moved;
    doubt ??= moved;
    const found = watcher.look(moment);
    if (watcher.work >= BUDGET) return TOO_LONG;
    if (found) return tellChange(replay, moment, found.local, found.sight);
  }
  if (doubt) return doubt;
  if (replay.machine.threads.length > 1) {
    const message =
      "in this one schedule of its threads, the run had no data race and used no freed or unset memory. Another schedule may go wrong";
    return { kind: "unknown", message, labels: [] };
  }
  const message = "this run used no freed or unset memory, and saw no value change behind a shared reference";
  return { kind: "harmless", message, labels: [] };
}

export const TOO_LONG: RunStory = {
  kind: "unknown",
  message: "this run is too large for KRust to tell whether a value changed behind a shared reference",
  labels: [],
};
