/** Where the value of each local may still be used, or dropped. */
import { type Instruction, type Local, type Place, valuesUsedBy } from "../cfg/body";
import type { Flow } from "./flow";
import type { Initialisation } from "./initialisation";

/** `nll`: a variable holds its loans until its last use. `lexical`: until its scope ends, as in the paper. */
export type BorrowRules = "nll" | "lexical";

/** The local whose old value an instruction does away with. */
export function definedBy(instruction: Instruction): Local | undefined {
  if (instruction.kind === "call") return instruction.destination;
  if (instruction.kind === "declare" || instruction.kind === "release") return instruction.local;
  return instruction.kind === "assign" && instruction.place.projections.length === 0
    ? instruction.place.local
    : undefined;
}

export function droppedBy(instruction: Instruction): Local | undefined {
  return instruction.kind === "drop" && instruction.place.projections.length === 0
    ? instruction.place.local
    : undefined;
}

export function usedBy(instruction: Instruction): Local[] {
  const used = valuesUsedBy(instruction);
  const use = (place: Place) => used.push(place.local);
  if (instruction.kind === "assign" && "place" in instruction.value) use(instruction.value.place);
  if (instruction.kind === "assign" || instruction.kind === "drop") {
    if (instruction.place.projections.length > 0) use(instruction.place);
  } else if ("place" in instruction && instruction.kind !== "ascribe") {
    use(instruction.place);
  }
  return used;
}

/** Each set holds the points on whose arrival the local is live, and is worked out on first need. */
export class Liveness {
  private readonly uses: number[][];
  private readonly drops: number[][];
  private readonly usable = new Map<Local, Set<number>>();
  private readonly droppable = new Map<Local, Set<number>>();
  private readonly scoped = new Map<Local, Set<number>>();

  constructor(
    private readonly flow: Flow,
    private readonly initialisation: Initialisation,
    readonly rules: BorrowRules,
  ) {
    const { locals, instructions } = flow.body;
    this.uses = locals.map(() => []);
    this.drops = locals.map(() => []);
    for (const point of flow.order) {
      for (const local of usedBy(instructions[point])) this.uses[local.index].push(point);
      const dropped = droppedBy(instructions[point]);
      if (dropped) this.drops[dropped.index].push(point);
    }
  }

  /** A use may come before the local is next overwritten. */
  forUse(local: Local): Set<number> {
    return cached(this.usable, local, () => this.leadingTo(this.uses[local.index], local));
  }

  /** Only its drop may lie ahead, and it may have something to drop. */
  forDrop(local: Local): Set<number> {
    return cached(this.droppable, local, () => {
      const drops = this.drops[local.index];
      return this.leadingTo(drops, local, drops.length > 0 ? this.initialisation.pointsWithValue(local) : undefined);
    });
  }

  /** The points at which all the lifetimes in the local's type must go on, under the rules in force. */
  holding(local: Local): Set<number> {
    if (this.rules === "nll" || local.role !== "variable") return this.forUse(local);
    return cached(this.scoped, local, () => this.scopeOf(local));
  }

  private leadingTo(ends: number[], local: Local, within?: Set<number>): Set<number> {
    const { instructions } = this.flow.body;
    const live = new Set(ends.filter((point) => within?.has(point) ?? true));
    for (const point of live) {
      for (const earlier of this.flow.predecessors[point]) {
        if (definedBy(instructions[earlier]) !== local && (within?.has(earlier) ?? true)) live.add(earlier);
      }
    }
    return live;
  }

  private scopeOf(local: Local): Set<number> {
    const { instructions } = this.flow.body;
    const isEnd = (point: number) => instructions[point].kind === "release" && definedBy(instructions[point]) === local;
    const starts = this.flow.order.filter((point) => definedBy(instructions[point]) === local && !isEnd(point));
    const scope = new Set<number>();
    this.flow.forward(starts, (point) => {
      if (instructions[point].cleanup) return false;
      scope.add(point);
      return !isEnd(point);
    });
    return scope;
  }
}

function cached<Key, Value>(cache: Map<Key, Value>, key: Key, compute: () => Value): Value {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as Value;
}
