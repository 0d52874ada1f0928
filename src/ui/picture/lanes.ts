/** Finds an arrow's way along the grid, around the blocks: A*, with a price on turns and on meeting other arrows. */
import { bottom, type Box, GRID, type Point, right, type Size } from "./geometry";

/** In steps of the grid. */
const PRICE = { turn: 4, besideBlock: 1, crossing: 3, overlap: 12 };
/** Lanes beyond the last block. */
const BORDER = 4;
const [ACROSS, DOWN] = [0, 1];

/** Where a way may end, and whether the arrow goes on from there across or down. */
export interface Gate extends Point {
  isAcross: boolean;
  price: number;
}

export class Lanes {
  private readonly columns: number;
  private readonly rows: number;
  /** For each point: 2 within a block, and 1 beside one. */
  private readonly walls: Uint8Array;
  /** A state is a point and an axis. For each: the bundle of arrows that runs there, or 0. */
  private readonly users: Uint16Array;
  private readonly costs: Float64Array;
  private readonly sources: Int32Array;

  constructor(blocks: Box[], { width, height }: Size) {
    this.columns = width / GRID + BORDER;
    this.rows = height / GRID + BORDER;
    this.walls = new Uint8Array(this.columns * this.rows);
    this.users = new Uint16Array(2 * this.walls.length);
    this.costs = new Float64Array(this.users.length);
    this.sources = new Int32Array(this.users.length);
    for (const box of blocks) this.fill(box, GRID, 1);
    for (const box of blocks) this.fill(box, 0, 2);
  }

  /** Arrows of one `bundle` may share a lane. The way leaves `start` going across. */
  find<G extends Gate>(start: Point, gates: G[], bundle: number): { way: Point[]; gate: G } | undefined {
    const { costs, sources, columns } = this;
    costs.fill(Infinity);
    const ends = gates.map((gate) => ({ gate, at: this.indexOf(gate) }));
    const estimate = (state: number): number => {
      const { x, y } = this.pointOf(state);
      return (
        gates.reduce((least, gate) => Math.min(least, Math.abs(gate.x - x) + Math.abs(gate.y - y)), Infinity) / GRID
      );
    };
    // Prices are small whole numbers, so a list for each total serves as the priority queue.
    const queue: number[][] = [];
    const reach = (state: number, cost: number, source: number): void => {
      if (cost >= costs[state]) return;
      costs[state] = cost;
      sources[state] = source;
      (queue[cost + estimate(state)] ??= []).push(state);
    };
    reach(2 * this.indexOf(start) + ACROSS, 0, -1);
    let best: { state: number; gate: G; cost: number } | undefined;
    for (let total = 0; total < Math.min(queue.length, best?.cost ?? Infinity); total++) {
      for (let state = queue[total]?.pop(); state !== undefined; state = queue[total].pop()) {
        const [index, axis] = [state >> 1, state & 1];
        for (const { gate, at } of ends) {
          const cost = costs[state] + gate.price + (gate.isAcross === (axis === ACROSS) ? 0 : PRICE.turn);
          if (at === index && cost < (best?.cost ?? Infinity)) best = { state, gate, cost };
        }
        for (const move of [1, -1, columns, -columns]) {
          if (!this.isOpen(index + move)) continue;
          const nextAxis = Math.abs(move) === 1 ? ACROSS : DOWN;
          const next = 2 * (index + move) + nextAxis;
          reach(next, costs[state] + this.priceOf(next, bundle) + (nextAxis === axis ? 0 : PRICE.turn), state);
        }
      }
    }
    if (!best) return undefined;
    const way: Point[] = [];
    for (let state = best.state; state >= 0; state = sources[state]) way.push(this.pointOf(state));
    return { way: way.reverse(), gate: best.gate };
  }

  /** Takes the lanes along these points, each of which is in line with the one before. */
  take(points: Point[], bundle: number): void {
    points.slice(1).forEach((to, index) => {
      const from = points[index];
      const axis = from.y === to.y ? ACROSS : DOWN;
      const [first, last] = [this.indexOf(from), this.indexOf(to)].sort((a, b) => a - b);
      for (let at = first; at <= last; at += axis === ACROSS ? 1 : this.columns) this.users[2 * at + axis] ||= bundle;
    });
  }

  private priceOf(state: number, bundle: number): number {
    const [along, athwart] = [this.users[state], this.users[state ^ 1]];
    if (along === bundle) return 1;
    const meeting = (along ? PRICE.overlap : 0) + (athwart && athwart !== bundle ? PRICE.crossing : 0);
    return 1 + meeting + this.walls[state >> 1] * PRICE.besideBlock;
  }

  /** The first column is kept shut, so that no way leaves one row's end for the next row's start. */
  private isOpen(index: number): boolean {
    return index > this.columns && index % this.columns > 0 && this.walls[index] < 2;
  }

  private indexOf({ x, y }: Point): number {
    return Math.round(y / GRID) * this.columns + Math.round(x / GRID);
  }

  private pointOf(state: number): Point {
    const index = state >> 1;
    return { x: (index % this.columns) * GRID, y: Math.floor(index / this.columns) * GRID };
  }

  private fill(box: Box, margin: number, wall: number): void {
    for (let y = box.y - margin; y <= bottom(box) + margin; y += GRID) {
      this.walls.fill(wall, this.indexOf({ x: box.x - margin, y }), this.indexOf({ x: right(box) + margin, y }) + 1);
    }
  }
}
