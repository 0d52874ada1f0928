/** The cycle of `Rc`s that keeps memory allocated when a run ends. */
import type { Allocation } from "../../machine/state/slots";
import { countedIn, libraryName, ownPointerOf, spotOf, wrappedBy } from "../../machine/view/holdings";
import { isOwning, partsOf } from "../../machine/picture/reach";
import type { At } from "../../machine/view/at";
import { nameOfPlace } from "../../cfg";
import type { Local } from "../../cfg/body";
import type { RunLabel, RunStory } from "../snapshot";
import { fieldLeadingTo } from "./fields";
import type { Moment, Replay } from "./replay";

/** A longer cycle is told by its beginning. */
const MOST_TOLD = 4;
const WHY =
  "An `Rc` frees its value when its count falls to zero. Values that own each other keep their counts up, even when nothing else can reach them. A `Weak` points without owning, and so breaks the cycle.";

/** An `Rc` within the value of another, and the user's field that it is in. */
interface Edge {
  to: Allocation;
  field?: string;
}

function isCounting({ layout }: At): boolean {
  return ["Rc", "Arc"].includes(libraryName(layout) ?? "");
}

function strongCountOf(allocation: Allocation): number {
  return (allocation.alive && countedIn(spotOf(allocation))?.strong) || 0;
}

function edgesOf(allocation: Allocation): Edge[] {
  const counted = countedIn(spotOf(allocation));
  const parts = counted ? [...partsOf(counted.value, (held, at) => isOwning(held) && !isCounting(at))] : [];
  return parts.flatMap((part) => {
    const to = isCounting(part.at) ? ownPointerOf(part.at)?.pointer.allocation : undefined;
    return to ? { to, field: fieldLeadingTo(part) } : [];
  });
}

/** The counted values that only each other own. What a static or a forgotten `Rc` owns is left out. */
function unreachable(heap: Iterable<Allocation>): Map<Allocation, Edge[]> {
  const graph = new Map([...heap].filter(strongCountOf).map((node) => [node, edgesOf(node)]));
  const owners = new Map<Allocation, number>();
  for (const edges of graph.values()) for (const { to } of edges) owners.set(to, (owners.get(to) ?? 0) + 1);
  const reachable = new Set([...graph.keys()].filter((node) => strongCountOf(node) > (owners.get(node) ?? 0)));
  for (const node of reachable) for (const { to } of graph.get(node) ?? []) reachable.add(to);
  for (const node of reachable) graph.delete(node);
  return graph;
}

/** Each of the values has an owner among the others, so going from owner to owner comes round. */
function cycleIn(graph: Map<Allocation, Edge[]>): Allocation[] {
  const ownerOf = new Map<Allocation, Allocation>();
  for (const [node, edges] of graph) for (const { to } of edges) if (!ownerOf.has(to)) ownerOf.set(to, node);
  const passed = new Set<Allocation>();
  let [node] = graph.keys();
  for (; !passed.has(node); node = ownerOf.get(node) as Allocation) passed.add(node);
  const way = [...passed];
  return [node, ...way.slice(way.indexOf(node) + 1).reverse()];
}

/** What happened to one value of the cycle. */
interface History {
  allocation?: Allocation;
  count: number;
  /** Since when it has owned the next one. */
  linked?: { moment: Moment; field?: string };
  /** When its count fell to where it stays. */
  released?: Moment;
  /** The variable that was then dropped, if it was an `Rc` and never stood for another value. */
  variable?: string;
}

/** Locations are the same in every replay, so they tell which allocations to watch. */
function historiesOf(replay: Replay, locations: number[], told: number): History[] {
  const { machine } = replay;
  const histories = locations.map((): History => ({ count: 0 }));
  const update = (moment: Moment) => {
    histories.forEach((history, index) => {
      if (locations[index] >= machine.registers.nextLocation) return;
      history.allocation ??= [...machine.memory.heap].find(({ location }) => location === locations[index]);
    });
    histories.slice(0, told).forEach((history, index) => {
      const count = history.allocation ? strongCountOf(history.allocation) : 0;
      if (count !== history.count) history.released = count < history.count ? moment : undefined;
      history.count = count;
      const next = histories[(index + 1) % histories.length].allocation;
      const edge = count > 0 && history.allocation && edgesOf(history.allocation).find(({ to }) => to === next);
      history.linked = edge ? (history.linked ?? { moment, field: edge.field }) : undefined;
    });
  };
  const drops = new Map<Local | undefined, number>();
  let previous: Moment | undefined;
  for (const moment of replay.moments()) {
    if (previous) update(previous);
    previous = moment;
    const handle = handleDroppedAt(moment);
    drops.set(handle, (drops.get(handle) ?? 0) + 1);
  }
  if (previous) update(previous);
  return histories.map((history) => {
    const handle = history.released && handleDroppedAt(history.released);
    return { ...history, variable: drops.get(handle) === 1 ? handle?.name : undefined };
  });
}

function handleDroppedAt({ user: { position } }: Moment): Local | undefined {
  const local = position.instruction.kind === "drop" ? position.instruction.place.local : undefined;
  return local?.type.kind === "adt" && /^(Rc|Arc)$/.test(local.type.def.name) ? local : undefined;
}

function droppedAt({ user: { unit, position } }: Moment): string | undefined {
  const { instruction } = position;
  return instruction.kind === "drop" ? nameOfPlace(unit.body, instruction.place) : undefined;
}

function typeNameOf(allocation: Allocation): string {
  const { value } = countedIn(spotOf(allocation)) as { value: At };
  const { layout } = wrappedBy(value) ?? value;
  return layout.kind === "dyn" ? "value" : `\`${layout.name}\``;
}

/** Each is named after the last variable that was an `Rc` of it, if that tells it from the others. */
function namesOf(cycle: Allocation[], histories: History[]): string[] {
  const variables = histories.map(({ variable }) => variable);
  return variables.map((name, index) =>
    name && variables.filter((other) => other === name).length === 1
      ? `\`${name}\`'s ${typeNameOf(cycle[index])}`
      : `the ${typeNameOf(cycle[index])} at location ${cycle[index].location}`,
  );
}

export function tellCycle(replay: Replay): RunStory | undefined {
  const { machine } = replay;
  machine.runToEnd();
  const leaked = unreachable(machine.memory.heap);
  if (leaked.size === 0) return undefined;
  const cycle = cycleIn(leaked);
  const watched = cycle.slice(0, MOST_TOLD + 1);
  const told = Math.min(cycle.length, MOST_TOLD);
  const histories = historiesOf(
    replay.again(),
    watched.map(({ location }) => location),
    told,
  );
  const names = namesOf(watched, histories);
  const nextOf = (index: number) => (cycle.length === 1 ? "itself" : names[(index + 1) % names.length]);

  const labels: RunLabel[] = [];
  histories.slice(0, told).forEach(({ linked, released, count }, index) => {
    const through = linked?.field ? `, through its field \`${linked.field}\`` : "";
    if (linked)
      labels.push(replay.link("travel", linked.moment, `${names[index]} now owns ${nextOf(index)}${through}`));
    if (!released || labels.some(({ role, step }) => role === "conflict" && step === released.step)) return;
    const dropped = droppedAt(released);
    const falls = `the count of ${names[index]} falls only to ${count}`;
    labels.push(replay.link("conflict", released, dropped ? `\`${dropped}\` is dropped, but ${falls}` : falls));
  });
  const round = names
    .slice(0, told)
    .map((_, index) => `owns ${nextOf(index)}`)
    .join(", which ");
  const amount = leaked.size === 1 ? "a value is" : `${leaked.size} values are`;
  return {
    kind: "cycle",
    message: `${amount} never dropped: ${names[0]} ${round}${told < cycle.length ? `, and so on round a cycle of ${cycle.length}` : ""}`,
    labels: labels.sort((a, b) => (a.step ?? 0) - (b.step ?? 0)),
    why: WHY,
  };
}
