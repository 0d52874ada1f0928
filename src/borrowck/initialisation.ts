/** Where places may lack a value, and which moves are to blame. */
import type { Body, Instruction, Local } from "../cfg/body";
import { type MovePath, type MovePaths, movePathsOf } from "../cfg/move-paths";
import type { Span } from "../syntax/span";
import type { Access } from "./facts";
import type { Flow } from "./flow";

/** What one point does to some paths of a local. A `declare` empties them with no move. */
interface Change {
  paths: MovePath[];
  fills: boolean;
  move?: Access;
}

export interface Culprits {
  /** None, when the place may never have had a value. */
  moves: Access[];
  inEarlierRound: boolean;
}

function covers({ paths }: Change, path: MovePath): boolean {
  return paths.some(({ index, end }) => index <= path.index && path.index < end);
}

export class Initialisation {
  private readonly body: Body;
  private readonly paths: MovePaths;
  private readonly changes = new Map<Local, Map<number, Change>>();
  private readonly lastNeeded = new Map<Local, number>();
  private readonly lacking = new Map<MovePath, Set<number>>();

  constructor(
    private readonly flow: Flow,
    accesses: Access[][],
  ) {
    this.body = flow.body;
    this.paths = movePathsOf(this.body);
    for (const point of flow.order) {
      for (const access of accesses[point]) {
        const { local } = access.place;
        if (access.needs.length > 0) this.lastNeeded.set(local, Math.max(point, this.lastNeeded.get(local) ?? 0));
        if (access.movable) this.note(point, { paths: this.paths.exactly(access.place), fills: false, move: access });
      }
      const instruction = this.body.instructions[point];
      if (instruction.kind === "assign")
        this.note(point, { paths: this.paths.exactly(instruction.place), fills: true });
      const declared = instruction.kind === "declare" && this.paths.roots[instruction.local.index];
      if (declared) this.note(point, { paths: [declared], fills: false });
    }
  }

  private note(point: number, change: Change): void {
    const local = change.paths[0]?.place.local;
    if (!local) return;
    if (!this.changes.has(local)) this.changes.set(local, new Map());
    this.changes.get(local)?.set(point, change);
  }

  private changeAt(point: number, path: MovePath): Change | undefined {
    const change = this.changes.get(path.place.local)?.get(point);
    return change && covers(change, path) ? change : undefined;
  }

  /** The points that some path reaches with the place last filled, or last emptied. */
  private pointsAfter(path: MovePath, fills: boolean, matters: (point: number) => boolean): Set<number> {
    const changes = [...(this.changes.get(path.place.local) ?? [])];
    const starts = changes.filter(([, change]) => change.fills === fills && covers(change, path));
    const points = new Set<number>();
    this.flow.forward(
      starts.map(([point]) => point),
      (point) => {
        if (!matters(point)) return false;
        points.add(point);
        const instruction = this.body.instructions[point];
        const isReleased = instruction.kind === "release" && instruction.local === path.place.local;
        return !isReleased && !this.changeAt(point, path);
      },
    );
    return points;
  }

  /** Answers only for points that need the path, so that the search can end after the last of them. */
  mayLack(path: MovePath, point: number): boolean {
    let points = this.lacking.get(path);
    if (!points) {
      const last = this.lastNeeded.get(path.place.local) ?? 0;
      points = this.pointsAfter(path, false, (each) => this.flow.earliestAfter(each) <= last);
      this.lacking.set(path, points);
    }
    return points.has(point);
  }

  /** The same question for any point. */
  lackAt(path: MovePath, point: number): "moved" | "uninitialised" | undefined {
    let lack: "moved" | "uninitialised" | undefined;
    this.flow.backward([point], (earlier) => {
      const change = this.changeAt(earlier, path);
      if (change && !change.fills) lack = change.move ? "moved" : (lack ?? "uninitialised");
      return !change;
    });
    return lack;
  }

  mayHave(path: MovePath, point: number): boolean {
    return this.pointsAfter(path, true, (each) => this.flow.earliestAfter(each) <= point).has(point);
  }

  /** The points at which a local may have something to drop. */
  pointsWithValue(local: Local): Set<number> | undefined {
    const root = this.paths.roots[local.index];
    return root && this.pointsAfter(root, true, () => true);
  }

  /** A move in an earlier round of a loop is blamed only when nothing in this round explains the lack. */
  culprits(path: MovePath, use: number): Culprits {
    const moves: Access[] = [];
    const seen = new Set<number>();
    const roundEnds: number[] = [];
    let reachesDeclaration = false;
    const search = (starts: number[], crossesRounds: boolean) => {
      const stack = [...starts];
      for (let point = stack.pop(); point !== undefined; point = stack.pop()) {
        if (seen.has(point)) continue;
        seen.add(point);
        const change = this.changeAt(point, path);
        if (change?.move) moves.push(change.move);
        else if (change) reachesDeclaration ||= !change.fills;
        else stack.push(...before(point, crossesRounds));
      }
    };
    const before = (point: number, crossesRounds: boolean) => {
      const all = this.flow.predecessors[point];
      if (crossesRounds) return all;
      roundEnds.push(...all.filter((earlier) => earlier > point));
      return all.filter((earlier) => earlier < point);
    };
    search(before(use, false), false);
    const inEarlierRound = moves.length === 0 && !reachesDeclaration;
    if (inEarlierRound) search(roundEnds, true);
    return { moves: moves.sort((a, b) => a.point - b.point), inEarlierRound };
  }

  /** The first assignment of the whole local that may come before the point. */
  earlierAssignment(local: Local, point: number): { point: number; span: Span } | undefined {
    const root = this.paths.roots[local.index];
    if (!root) return { point: 0, span: local.span };
    let first = Infinity;
    this.flow.backward([point], (earlier) => {
      const change = this.changeAt(earlier, root);
      if (change?.fills) first = Math.min(first, earlier);
      const instruction = this.body.instructions[earlier];
      const declares = instruction.kind === "declare" || (instruction.kind === "assign" && instruction.declares);
      return !(change && !change.move && declares);
    });
    return first === Infinity ? undefined : { point: first, span: this.body.instructions[first].span };
  }

  assignmentsOf(local: Local): number[] {
    const filling = [...(this.changes.get(local) ?? [])].flatMap(([point, { fills }]) => (fills ? point : []));
    const isPlain = (each: Instruction) => each.kind === "assign" && each.origin !== "compound" && !each.cleanup;
    return filling.filter((point) => isPlain(this.body.instructions[point])).sort((a, b) => a - b);
  }
}
