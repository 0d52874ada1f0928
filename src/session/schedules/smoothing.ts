/** Takes a run again with as few switches as keep the order of its conflicting operations. */
import { type Action, onlyReads } from "../../machine/state/operations";
import { inTurn } from "../../machine/state/schedule";
import type { Thread } from "../../machine/state/threads";
import type { Chooser } from "./runs";
import { type Event, Histories } from "./trace";

/** When these are done mostly makes no difference, as long as they can be. */
const LOOSE: Action[] = ["start", "spawn", "pause", "end", "join", "unlock", "take", "hang-up", "pass"];

/** For each event, those that must be done before it. With `pinsLast`, that is all the others for the last one. */
function prerequisitesIn(events: Event[], pinsLast: boolean): number[][] {
  const histories = new Histories();
  events.forEach(({ operation }, index) => histories.add(operation, index));
  const prerequisites = events.map((): number[] => []);
  const isFirm = (index: number) => !LOOSE.includes(events[index].operation.action);
  for (const history of histories.all) {
    let write: number[] = [];
    let reads: number[] = [];
    for (const index of history.all.filter(isFirm)) {
      const isRead = onlyReads(events[index].operation);
      prerequisites[index] = isRead ? write : [...write, ...reads];
      if (isRead) reads.push(index);
      else [write, reads] = [[index], []];
    }
  }
  const last = events.length - 1;
  const isExit = events[last]?.operation.action === "exit";
  if (pinsLast && last >= 0) prerequisites[last] = [...Array(last).keys()].filter((index) => !isExit || isFirm(index));
  return prerequisites;
}

/** The run may end otherwise, so its ending must be compared. */
export function smoothing(events: Event[], pinsLast: boolean): Chooser {
  const prerequisites = prerequisitesIn(events, pinsLast);
  const done = new Set<number>();
  /** By thread, from its last. */
  const remaining: [number, Event][][] = [];
  for (const entry of [...events.entries()].reverse()) (remaining[entry[1].thread] ??= []).push(entry);

  const isReady = ({ id }: Thread) => {
    const [index] = remaining[id]?.at(-1) ?? [];
    return index !== undefined && prerequisites[index].every((before) => done.has(before));
  };
  /** A thread whose next event that matters comes early is the one that others are waiting for. */
  const urgency = ({ id }: Thread) =>
    remaining[id].findLast(([, { operation }]) => !LOOSE.includes(operation.action))?.[0] ?? events.length;

  return (enabled, machine) => {
    const ready = enabled.filter(isReady);
    const chosen = ready.includes(machine.thread) ? machine.thread : ready.sort((a, b) => urgency(a) - urgency(b))[0];
    if (!chosen) return inTurn(enabled, machine);
    done.add((remaining[chosen.id].pop() as [number, Event])[0]);
    return chosen;
  };
}
