/** Each arrow leaves its block to the right, and ends on the row or the element that it points to. */
import type { Arrow } from "../../machine/picture/graph";
import { bottom, type Box, GRID, middle, nearestOnGrid, type Point, right, type Size } from "./geometry";
import { type Gate, Lanes } from "./lanes";
import { type BlockBox, DOT_ROOM, EDGE, type TileBox } from "./measure";

export interface Route {
  arrow: Arrow;
  points: Point[];
  /** A line around the elements that a slice covers. */
  bracket?: Point[];
}

interface Target {
  home: BlockBox;
  /** Absent when it is the whole block. */
  tile?: TileBox;
}

/** A way into a target: from its gate outside the block, on to the arrow's tip. */
interface Ending extends Gate {
  rest: Point[];
}

/** An ending that another arrow has taken is a last resort. */
const PRICE_OF_TAKEN = 25;

function fromLeft(home: Box, y: number, price: number): Ending {
  return { x: home.x - 2 * GRID, y, isAcross: true, price, rest: [{ x: home.x, y }] };
}

function fromRight(home: BlockBox, row: Box, y: number, price: number): Ending {
  const rowEnd = home.tiles.findLast((tile) => tile.y === row.y) ?? home;
  return { x: right(home) + 2 * GRID, y, isAcross: true, price, rest: [{ x: right(rowEnd), y }] };
}

function endingsAtBlock(home: BlockBox): Ending[] {
  const y = home.y + EDGE;
  const side = { ...home, y: -1 };
  if (home.block.kind !== "heap") return [fromRight(home, side, y, 0)];
  const centre = nearestOnGrid(home.x + home.width / 2);
  const vertical = [centre, centre - 2 * GRID, centre + 2 * GRID].flatMap((x): Ending[] => [
    { x, y: home.y - 2 * GRID, isAcross: false, price: 8, rest: [{ x, y: home.y }] },
    { x, y: bottom(home) + 2 * GRID, isAcross: false, price: 10, rest: [{ x, y: bottom(home) }] },
  ]);
  const sideways = [fromLeft(home, y, 0), fromLeft(home, y - GRID, 3), fromLeft(home, y + GRID, 3)];
  return [...sideways, ...vertical, fromRight(home, side, home.y + GRID, 14)];
}

/** A row has three lanes. Its own arrow, if it has one, leaves by the middle one on the right. */
function endingsAtRow(home: BlockBox, first: TileBox, last: TileBox): Ending[] {
  const centre = nearestOnGrid((first.y + bottom(last)) / 2);
  const row = home.tiles.find((tile) => tile.y <= centre && centre <= bottom(tile)) ?? first;
  const hasOwnArrow = home.tiles.some(({ y, tile }) => y === row.y && tile.arrows.length > 0);
  return [0, -GRID, GRID].flatMap((shift) => {
    const [y, price] = [centre + shift, shift === 0 ? 0 : 5];
    const leftward = hasOwnArrow && shift === 0 ? [] : [fromRight(home, row, y, price + 2)];
    return home.block.kind === "heap" ? [fromLeft(home, y, price), ...leftward] : leftward;
  });
}

/** Elements lie side by side, and are reached from below: straight up, or along the room that is kept beneath them. */
function endingsAtElements(home: BlockBox, first: TileBox, last: TileBox): Ending[] {
  const centre = nearestOnGrid((first.x + right(last)) / 2);
  const places = [centre, centre - GRID, centre + GRID].filter((x) => x > first.x && x < right(last));
  return places.flatMap((x, index): Ending[] => {
    const tip = { x, y: bottom(first) + (first === last ? 0 : 3) };
    const price = 3 * index;
    if (!first.hasRoomBelow) return [{ x, y: bottom(home) + GRID, isAcross: false, price, rest: [tip] }];
    const y = middle(first) + 3 * GRID;
    return [{ x: right(home) + GRID, y, isAcross: true, price, rest: [{ x, y }, tip] }];
  });
}

/** Beneath elements that lie side by side, or else beside them, where the arrow arrives. */
function bracketAround(first: TileBox, last: TileBox, tip: Point): Point[] {
  if (first.isElement && first.y === last.y) {
    const [from, to] = [first.x + 1, right(last) - 1];
    const corners = [from, from, to, to];
    return [-3, 0, 0, -3].map((rise, index) => ({ x: corners[index], y: tip.y + rise }));
  }
  const serif = tip.x < first.x ? 4 : -4;
  const [top, foot] = [first.y + 1, bottom(last) - 1];
  const corners = [top, top, foot, foot];
  return [serif, 0, 0, serif].map((reach, index) => ({ x: tip.x + reach, y: corners[index] }));
}

function turnsOf(points: Point[]): Point[] {
  const distinct = points.filter(({ x, y }, index) => x !== points[index - 1]?.x || y !== points[index - 1]?.y);
  return distinct.filter((_, index) => {
    const [before, after] = [distinct[index - 1], distinct[index + 1]];
    return !before || !after || (before.x !== after.x && before.y !== after.y);
  });
}

class Router {
  private readonly targets = new Map<number, Target>();
  private readonly lanes: Lanes;
  /** Arrows that are alike and have one target are a bundle, and may join. Bundles count from 1. */
  private readonly bundles = new Map<string, number>();
  /** The bundle that has each tip. */
  private readonly tips = new Map<string, number>();

  constructor(blocks: BlockBox[], extent: Size) {
    this.lanes = new Lanes(blocks, extent);
    for (const home of blocks) {
      this.targets.set(home.block.id, { home });
      for (const tile of home.tiles) this.targets.set(tile.tile.id, { home, tile });
    }
  }

  /** Keeps the first stretch of an arrow free of those that are routed before it. */
  reserve(home: BlockBox, source: TileBox, arrow: Arrow): void {
    const y = middle(source);
    this.lanes.take(
      [right(home), right(home) + GRID].map((x) => ({ x, y })),
      this.bundleOf(arrow),
    );
  }

  route(home: BlockBox, source: TileBox, arrow: Arrow): Route[] {
    const target = this.targets.get(arrow.to);
    if (!target) return [];
    const { arrows } = source.tile;
    const dotsToTheRight = arrows.length - 1 - arrows.indexOf(arrow);
    const start = { x: right(source) - 8 - dotsToTheRight * DOT_ROOM, y: middle(source) };
    const bundle = this.bundleOf(arrow);
    const { tile: first } = target;
    const last = this.targets.get(arrow.through ?? arrow.to)?.tile ?? first;
    const tipOf = (ending: Ending): string => JSON.stringify(ending.rest.at(-1));
    const endings = this.endingsAt(target, last).map((ending) => {
      const isTaken = (this.tips.get(tipOf(ending)) ?? bundle) !== bundle;
      return isTaken ? { ...ending, price: ending.price + PRICE_OF_TAKEN } : ending;
    });
    const exit = { x: right(home) + GRID, y: start.y };
    // Blocks are placed with a lane all round them. Were there no way, the arrow would still be drawn.
    const { way, gate } = this.lanes.find(exit, endings, bundle) ?? {
      way: [exit, { x: exit.x, y: endings[0].y }, endings[0]],
      gate: endings[0],
    };
    const points = turnsOf([start, ...way, ...gate.rest]);
    this.lanes.take(points, bundle);
    this.tips.set(tipOf(gate), bundle);
    const isSlice = first && last && first !== last;
    return [{ arrow, points, bracket: isSlice ? bracketAround(first, last, points[points.length - 1]) : undefined }];
  }

  private endingsAt({ home, tile }: Target, last: TileBox | undefined): Ending[] {
    if (!tile || !last) return endingsAtBlock(home);
    return tile.isElement && last.y === tile.y ? endingsAtElements(home, tile, last) : endingsAtRow(home, tile, last);
  }

  private bundleOf(arrow: Arrow): number {
    const key = JSON.stringify(arrow);
    if (!this.bundles.has(key)) this.bundles.set(key, this.bundles.size + 1);
    return this.bundles.get(key)!;
  }
}

export function routeArrows(blocks: BlockBox[], extent: Size): Route[] {
  const router = new Router(blocks, extent);
  const starts = blocks.flatMap((home) =>
    home.tiles.flatMap((source) => source.tile.arrows.map((arrow) => ({ home, source, arrow }))),
  );
  for (const { home, source, arrow } of starts) router.reserve(home, source, arrow);
  // Owners go first, and so get the straight ways.
  starts.sort((a, b) => Number(b.arrow.kind === "owning") - Number(a.arrow.kind === "owning"));
  return starts.flatMap(({ home, source, arrow }) => router.route(home, source, arrow));
}
