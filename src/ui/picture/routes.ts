/** Each arrow leaves its block to the right, follows a lane up or down, and takes the clearest way to its target. */
import type { Arrow } from "../../machine/picture/graph";
import { type BlockBox, bottom, type Box, DOT_ROOM, middle, right, type TileBox } from "./measure";

export const LANE = 7;
const FIRST_LANE = 12;
const LANES_BESIDE_ALLOCATION = 2;
const CLEARANCE = 13;

export interface Point {
  x: number;
  y: number;
}

export interface Route {
  arrow: Arrow;
  points: Point[];
  /** A line around the elements that a slice covers. */
  bracket?: Point[];
}

interface Target {
  home: BlockBox;
  tile?: TileBox;
}

function crosses(box: Box, a: Point, b: Point): boolean {
  const overlapsAcross = Math.max(a.x, b.x) > box.x && Math.min(a.x, b.x) < right(box);
  return overlapsAcross && Math.max(a.y, b.y) > box.y && Math.min(a.y, b.y) < bottom(box);
}

/** Beneath elements that lie side by side, or else beside them, where the arrow arrives. */
function bracketAround(first: Box, last: Box, tip: Point): Point[] {
  if (first.y === last.y) {
    const [from, to] = [first.x + 1, right(last) - 1];
    return [
      [from, -4],
      [from, 0],
      [to, 0],
      [to, -4],
    ].map(([x, rise]) => ({ x, y: tip.y + rise }));
  }
  const serif = tip.x < first.x ? 4 : -4;
  const [top, foot] = [first.y + 1, bottom(last) - 1];
  return [
    [serif, top],
    [0, top],
    [0, foot],
    [serif, foot],
  ].map(([reach, y]) => ({ x: tip.x + reach, y }));
}

class Router {
  private readonly targets = new Map<number, Target>();
  /** The stretches of lane that are taken. */
  private readonly taken: { x: number; top: number; bottom: number }[] = [];
  /** References from the stack to one place join, and share the way from the lane on. */
  private readonly trunks = new Map<string, Point[]>();
  /** How many arrows have come to each target so far. */
  private readonly arrivals = new Map<unknown, number>();

  constructor(
    private readonly blocks: BlockBox[],
    private readonly stackLanes: number,
  ) {
    for (const home of blocks) {
      this.targets.set(home.block.id, { home });
      for (const tile of home.tiles) this.targets.set(tile.tile.id, { home, tile });
    }
  }

  route(home: BlockBox, source: TileBox, index: number): Route[] {
    const arrow = source.tile.arrows[index];
    const target = this.targets.get(arrow.to);
    if (!target) return [];
    const dotsToTheRight = source.tile.arrows.length - 1 - index;
    const start = { x: right(source) - 8 - dotsToTheRight * DOT_ROOM, y: middle(source) };
    const trunkKey = home.block.kind === "heap" || arrow.kind === "owning" ? "" : JSON.stringify(arrow);
    const trunk = this.trunks.get(trunkKey);
    if (trunk) return [{ arrow, points: [start, { x: trunk[0].x, y: start.y }, ...trunk] }];

    const last = this.targets.get(arrow.through ?? arrow.to)?.tile;
    const { tile } = target;
    const isAcross = tile && last && (tile.isElement || arrow.through !== undefined) && last.y === tile.y;
    const endings = isAcross ? [this.fromBelow(tile, last)] : this.endingsAt(target, last, right(home));
    const candidates = endings.map((ending) => {
      const x = this.freeLane(home, start.y, ending[0].y);
      return [start, { x, y: start.y }, { x, y: ending[0].y }, ...ending];
    });
    const points = candidates.reduce((best, each) => (this.crossings(each) < this.crossings(best) ? each : best));
    const [, turn, corner] = points;
    this.taken.push({ x: turn.x, top: Math.min(turn.y, corner.y), bottom: Math.max(turn.y, corner.y) });
    if (trunkKey) this.trunks.set(trunkKey, points.slice(2));
    const isSlice = tile && last && arrow.through !== undefined;
    return [{ arrow, points, bracket: isSlice ? bracketAround(tile, last, points[points.length - 1]) : undefined }];
  }

  private countArrival(key: unknown): number {
    const earlier = this.arrivals.get(key) ?? 0;
    this.arrivals.set(key, earlier + 1);
    return earlier;
  }

  private fromBelow(first: TileBox, last: TileBox): Point[] {
    const earlier = this.countArrival(`row ${first.y}`) % 3;
    const x = (first.x + right(last)) / 2 + 5 * (this.countArrival(first) % 3);
    const y = bottom(first) + (first === last ? 0 : 3);
    return [
      { x, y: bottom(first) + CLEARANCE + 4 * earlier },
      { x, y },
    ];
  }

  /** The ways into a target, best first. Each begins where it leaves the lane. */
  private endingsAt({ home, tile }: Target, last: TileBox | undefined, sourceRight: number): Point[][] {
    const row = tile ?? home.tiles[0] ?? home;
    const earlier = this.countArrival(last ?? row);
    const isInStack = home.block.kind !== "heap";
    const hasOwnArrow = isInStack && (tile?.tile.arrows.length ?? 0) > 0;
    const centre = last ? (row.y + bottom(last)) / 2 : middle(row);
    const y = centre + [0, -6, 6][(earlier + Number(hasOwnArrow)) % 3];
    if (isInStack) {
      const rowEnd = home.tiles.findLast((each) => each.y === tile?.y);
      return [[{ x: right(rowEnd ?? home), y }]];
    }
    const x = home.x + home.width / 2 + 10 * (earlier % 3);
    const stagger = 3 * (earlier % 3);
    const vertical = [
      [
        { x, y: home.y - CLEARANCE + stagger },
        { x, y: home.y },
      ],
      [
        { x, y: bottom(home) + CLEARANCE - stagger },
        { x, y: bottom(home) },
      ],
    ];
    if (home.x > sourceRight) return [[{ x: home.x, y }], ...vertical];
    return last && last !== home.tiles[0] ? [[{ x: right(home), y }], ...vertical] : vertical;
  }

  private freeLane(home: BlockBox, fromY: number, toY: number): number {
    const count = home.block.kind === "heap" ? Math.max(LANES_BESIDE_ALLOCATION, home.tiles.length) : this.stackLanes;
    const lanes = Array.from({ length: count }, (_, lane) => right(home) + FIRST_LANE + lane * LANE);
    const [top, foot] = [Math.min(fromY, toY), Math.max(fromY, toY)];
    const users = (x: number): number =>
      this.taken.filter((each) => each.x === x && each.top < each.bottom && each.top <= foot && each.bottom >= top)
        .length;
    return lanes.reduce((best, x) => (users(x) < users(best) ? x : best));
  }

  /** The first stretch is in the arrow's own block, so it does not count. */
  private crossings(points: Point[]): number {
    const stretches = points.slice(2).map((point, index) => [points[index + 1], point]);
    return this.blocks.filter((box) => stretches.some(([a, b]) => crosses(box, a, b))).length;
  }
}

export function routeArrows(blocks: BlockBox[], stackLanes: number): Route[] {
  const router = new Router(blocks, stackLanes);
  // From the foot up, as arrows tend to fall: the lower takes the inner lane, and they do not cross.
  const starts = blocks.flatMap((home) =>
    home.tiles.toReversed().flatMap((tile) => tile.tile.arrows.map(({ kind }, index) => ({ home, tile, index, kind }))),
  );
  // Owners go first, and so get the straight ways.
  starts.sort((a, b) => Number(b.kind === "owning") - Number(a.kind === "owning"));
  return starts.flatMap(({ home, tile, index }) => router.route(home, tile, index));
}

/** An SVG path along the points, with rounded corners. */
export function pathThrough(all: Point[]): string {
  const points = all.filter((point, index) => point.x !== all[index - 1]?.x || point.y !== all[index - 1]?.y);
  const towards = (from: Point, to: Point): string => {
    const distance = Math.hypot(to.x - from.x, to.y - from.y);
    const share = Math.min(6, distance / 2) / distance;
    return `${from.x + (to.x - from.x) * share} ${from.y + (to.y - from.y) * share}`;
  };
  return points
    .map((point, index) => {
      if (index === 0 || index === points.length - 1) return `${index === 0 ? "M" : "L"}${point.x} ${point.y}`;
      return `L${towards(point, points[index - 1])}Q${point.x} ${point.y} ${towards(point, points[index + 1])}`;
    })
    .join("");
}
