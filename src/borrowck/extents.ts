/** How far each loan reaches: on from its borrow, while something that may hold it is live. */
import type { Instruction, Local } from "../cfg/body";
import { append } from "../types/traits/impls";
import type { Reason } from "./errors";
import type { Loan } from "./facts";
import type { Flow } from "./flow";
import { type BorrowRules, type Liveness, definedBy, droppedBy, usedBy } from "./liveness";
import { placesMeet } from "./overlap";
import type { Regions } from "./regions";
import { blameOf } from "./regions/blame";
import { regionsForUse } from "./regions/components";
import type { Constraint } from "./regions/graph";

/** Overwriting a place, or ending its scope, ends the loans that were taken through it. */
function kills(instruction: Instruction, { place }: Loan, rules: BorrowRules): boolean {
  // In the paper, only the scope of its holder ends the loan of a variable itself.
  const isDirect = !place.projections.some((step) => step.kind === "deref");
  if (rules === "lexical" && isDirect && instruction.kind === "assign") return false;
  if (definedBy(instruction) === place.local) return true;
  return instruction.kind === "assign" && placesMeet(instruction.place, place, false);
}

/** The points at which a loan is in force, and those at which it ends in either way. */
interface Course {
  extent: number[];
  expiries: number[];
  kills: number[];
}

/** Each loan is followed when first asked about, since all of them together may cover the square of a body's length. */
export class Extents {
  private readonly courses: Course[] = [];
  private liveRegions?: Map<number, number[]>;
  private lasting?: Set<number>;
  /** By point: the regions that outlive one which is live there. */
  private readonly held = new Map<number, Set<number>>();
  /** The local in whose type each region is. */
  private readonly owners = new Map<number, Local>();
  private readonly neededByDrop = new Map<Local, Set<number | undefined>>();

  constructor(
    private readonly flow: Flow,
    private readonly regions: Regions,
    private readonly liveness: Liveness,
    private readonly loans: Loan[],
  ) {
    for (const local of flow.body.locals) {
      for (const region of this.regionsOf(local))
        if (!regions.graph.universals.has(region)) this.owners.set(region, local);
    }
  }

  of(loan: Loan): Course {
    return (this.courses[loan.id] ??= this.follow(loan));
  }

  /** The loans that end in one way, by point. */
  endings(way: "expiries" | "kills"): Map<number, Loan[]> {
    const endings = new Map<number, Loan[]>();
    for (const loan of this.loans) for (const point of this.of(loan)[way]) append(endings, point, loan);
    return endings;
  }

  /** Never false for a point in the loan's extent. It does not follow the loan, but asks what is live at the point. */
  mayCover(loan: Loan, point: number): boolean {
    const { graph } = this.regions;
    if (point < this.flow.earliestAfter(loan.point)) return false;
    if (!this.liveRegions) {
      this.liveRegions = new Map();
      for (const region of this.owners.keys()) {
        for (const points of this.livePoints(region)) for (const each of points) append(this.liveRegions, each, region);
      }
    }
    this.lasting ??= graph.outliving(graph.universals.keys());
    if (!this.held.has(point)) this.held.set(point, graph.outliving(this.liveRegions.get(point) ?? []));
    return [this.lasting, this.held.get(point)].some((regions) => regions?.has(this.regionOf(loan)));
  }

  private regionsOf(local: Local): number[] {
    const { graph, localTypes } = this.regions;
    const ids = regionsForUse(localTypes[local.index]).map((region) => graph.idOf(region));
    return ids.filter((id) => id !== undefined);
  }

  private regionOf(loan: Loan): number {
    return this.regions.borrowRegions.get(loan.point) as number;
  }

  /** The sets of points at which the local that has this region keeps it live. */
  private livePoints(region: number): Set<number>[] {
    const local = this.owners.get(region);
    if (!local) return [];
    let needed = this.neededByDrop.get(local);
    if (!needed) {
      const { graph } = this.regions;
      const inspected = this.regions.neededToDrop(local);
      this.neededByDrop.set(local, (needed = new Set(inspected.map((each) => graph.idOf(each)))));
    }
    return needed.has(region)
      ? [this.liveness.holding(local), this.liveness.forDrop(local)]
      : [this.liveness.holding(local)];
  }

  private livePointsOfAll(regions: Set<number>): Set<number>[] {
    const all = new Set<Set<number>>();
    for (const region of regions) for (const points of this.livePoints(region)) all.add(points);
    return [...all];
  }

  private isLive(region: number, point: number): boolean {
    return this.livePoints(region).some((points) => points.has(point));
  }

  private follow(loan: Loan): Course {
    const { graph } = this.regions;
    const { instructions } = this.flow.body;
    const outlived = graph.outlivedBy(this.regionOf(loan));
    const outlastsBody = graph.universalsAmong(outlived).length > 0;
    const holders = outlastsBody ? [] : this.livePointsOfAll(outlived);
    const course: Course = { extent: [], expiries: [], kills: [] };
    // Neighbouring points mostly have the same holder, so the last one is asked first.
    let latest: Set<number> | undefined;
    this.flow.forward([loan.point], (point) => {
      if (!latest?.has(point)) latest = holders.find((points) => points.has(point));
      if (!outlastsBody && !latest) {
        course.expiries.push(point);
        return false;
      }
      course.extent.push(point);
      const isKilled = kills(instructions[point], loan, this.liveness.rules);
      if (isKilled) course.kills.push(point);
      return !isKilled;
    });
    return course;
  }

  holdersOf(loan: Loan, point?: number): Local[] {
    const live = [...this.regions.graph.outlivedBy(this.regionOf(loan))].filter((region) =>
      point === undefined ? this.owners.has(region) : this.isLive(region, point),
    );
    return [...new Set(live.map((region) => this.owners.get(region) as Local))];
  }

  /** Why a loan is in force at a point: the nearest thing that holds it there. */
  reasonFor(loan: Loan, point: number): Reason {
    const { graph, signature } = this.regions;
    const start = this.regionOf(loan);
    // A local whose lifetimes all outlast the body explains nothing: the signature does.
    const lasting = graph.outliving(graph.universals.keys());
    const explains = (region: number) =>
      this.isLive(region, point) &&
      !this.regionsOf(this.owners.get(region) as Local).every((each) => lasting.has(each));
    const flow = graph.pathTo(start, (region) => graph.universals.has(region) || explains(region)) ?? [];
    const holder = this.owners.get(flow.at(-1)?.shorter ?? start);
    const use = holder && this.nextUse(holder, point);
    if (holder && use) return { ...use, holder, flow };

    const promised = graph.universalsAmong(graph.outlivedBy(start));
    const lifetime = promised.reduce(
      (longest, each) => (signature.promises(each.id, longest.id) ? each : longest),
      promised[0],
    );
    if (!lifetime) return { kind: "unknown", flow };
    const path = graph.pathTo(start, (region) => region === lifetime.id) as Constraint[];
    return { kind: "promised", lifetime, blame: blameOf(path), flow: path };
  }

  private nextUse(local: Local, from: number): { kind: "used" | "dropped" | "in-scope"; point: number } | undefined {
    const { instructions } = this.flow.body;
    const nearest = (within: Set<number>, isWanted: (instruction: Instruction) => boolean) => {
      if (!within.has(from)) return undefined;
      const found = isWanted(instructions[from]) ? [from] : [];
      this.flow.forward([from], (point) => {
        if (within.has(point) && isWanted(instructions[point])) found.push(point);
        return within.has(point);
      });
      return found.find((point) => !instructions[point].cleanup) ?? found.at(0);
    };
    const used = nearest(this.liveness.forUse(local), (each) => usedBy(each).includes(local));
    if (used !== undefined) return { kind: "used", point: used };
    const released = nearest(this.liveness.holding(local), (each) => each.kind === "release" && each.local === local);
    if (released !== undefined) return { kind: "in-scope", point: released };
    const dropped = nearest(this.liveness.forDrop(local), (each) => droppedBy(each) === local);
    return dropped === undefined ? undefined : { kind: "dropped", point: dropped };
  }
}
