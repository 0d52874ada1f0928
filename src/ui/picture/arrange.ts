/** Places the frames in a column, and each allocation as near as the room allows to the right of what owns it. */
import type { Picture } from "../../machine/picture/graph";
import { bottom, type Box, GRID, middle, type Point, right, type Size } from "./geometry";
import { type BlockBox, EDGE, measure, moveBlock } from "./measure";
import { type Route, routeArrows } from "./routes";

export const MARGIN = GRID;
const TOP = 3 * GRID;
const GAP = { across: 4 * GRID, down: 2 * GRID };
const MOST_LANES = 5;
const NARROWEST_FRAME = 14 * GRID;
/** Room for the word HEAP. */
const NARROWEST_HEAP = 6 * GRID;
/** A plan is made for each of these scales, and the best is kept. */
const SCALES = [1.6, 1.3, 1, 0.87, 0.75, 0.62, 0.5];
/** How much scale a plan may give up to bring its blocks, on average, one unit nearer to their owners. */
const WORTH_OF_NEARNESS = 0.0015;

export interface Arrangement extends Size {
  blocks: BlockBox[];
  routes: Route[];
  heapLeft: number;
}

/** An allocation, and the pointer that it goes beside: its block, and how far down that block it is. */
interface Claim {
  box: BlockBox;
  parent?: BlockBox;
  drop: number;
}

/** Depth first. A borrower yields to an owner, and what nothing points to comes last. */
function claimsOf(stack: BlockBox[], heap: BlockBox[]): Claim[] {
  const homes = new Map(
    heap.flatMap((box) => [box.block, ...box.block.rows.flatMap((row) => row.tiles)].map(({ id }) => [id, box])),
  );
  const arrows = [...stack, ...heap].flatMap((box) => box.tiles.flatMap(({ tile }) => tile.arrows));
  const owned = new Set(arrows.filter(({ kind }) => kind === "owning").map(({ to }) => homes.get(to)));
  const claims = new Map<BlockBox, Claim>();
  const claimFrom = (parent: BlockBox): void => {
    for (const source of parent.tiles) {
      for (const { kind, to } of source.tile.arrows) {
        const box = homes.get(to);
        if (!box || claims.has(box) || (kind !== "owning" && owned.has(box))) continue;
        claims.set(box, { box, parent, drop: middle(source) - parent.y });
        claimFrom(box);
      }
    }
  };
  stack.forEach(claimFrom);
  for (const box of heap) {
    if (claims.has(box)) continue;
    claims.set(box, { box, drop: 0 });
    claimFrom(box);
  }
  return [...claims.values()];
}

function isClear(spot: Box, others: Box[]): boolean {
  return others.every(
    (other) =>
      spot.x >= right(other) + GAP.across ||
      other.x >= right(spot) + GAP.across ||
      spot.y >= bottom(other) + GAP.down ||
      other.y >= bottom(spot) + GAP.down,
  );
}

/** Pointers read best going right, and then down. */
function strainOf(spot: Point, wanted: Point): number {
  const [dx, dy] = [spot.x - wanted.x, spot.y - wanted.y];
  return (dx < 0 ? -0.5 * dx + 40 : dx) + (dy < 0 ? -1.2 * dy : dy);
}

/** The clear spot of least strain. It lies beyond `limit` only if there is none within. */
function findSpot({ width, height }: Size, wanted: Point, placed: Box[], left: number, limit: Size): Box {
  const lefts = new Set([wanted.x, left, ...placed.flatMap((box) => [box.x, right(box) + GAP.across])]);
  const lowest = Math.floor((limit.height - height) / GRID) * GRID;
  const tops = new Set([wanted.y, TOP, lowest, ...placed.map((box) => bottom(box) + GAP.down)]);
  let best = { spot: { ...wanted, width, height }, cost: Infinity };
  for (const x of lefts) {
    for (const y of tops) {
      const spot = { x, y, width, height };
      const excess = Math.max(1, right(spot) / limit.width, bottom(spot) / limit.height) - 1;
      const cost = strainOf(spot, wanted) + 100_000 * excess;
      if (y >= TOP && cost < best.cost && isClear(spot, placed)) best = { spot, cost };
    }
  }
  return best.spot;
}

interface Plan {
  spots: Map<BlockBox, Box>;
  strain: number;
}

function planHeap(claims: Claim[], left: number, limit: Size): Plan {
  const spots = new Map<BlockBox, Box>();
  let strain = 0;
  for (const { box, parent, drop } of claims) {
    const beside = parent && spots.get(parent);
    const pointerY = parent ? (beside ?? parent).y + drop : 0;
    // The nodes of a list stand level, as they would otherwise step down the picture.
    const isLikeParent = beside !== undefined && beside.height === box.height;
    const wanted = {
      x: beside ? right(beside) + GAP.across : left,
      y: isLikeParent ? beside.y : Math.max(TOP, pointerY - EDGE),
    };
    const spot = findSpot(box, wanted, [...spots.values()], left, limit);
    spots.set(box, spot);
    if (parent) strain += strainOf(spot, wanted) / claims.length;
  }
  return { spots, strain };
}

function extentOf(boxes: Box[]): Size {
  return { width: Math.max(0, ...boxes.map(right)), height: Math.max(TOP, ...boxes.map(bottom)) };
}

/** A large panel is there to be read from afar. */
export function largestScale({ width, height }: Size): number {
  return Math.max(1.05, Math.min(1.6, width / 440, height / 300));
}

/** Type that is larger than usual gains less than small type loses. */
function worthOf(scale: number): number {
  return scale > 1 ? 1 + (scale - 1) / 3 : scale;
}

function bestPlan(stack: BlockBox[], heap: BlockBox[], left: number, room: Size): Plan {
  const largest = largestScale(room);
  const claims = claimsOf(stack, heap);
  let best: { plan: Plan; worth: number } | undefined;
  for (const scale of SCALES) {
    if (scale > largest) continue;
    if (best && best.worth >= worthOf(scale)) break;
    // Arrows may need a lane around the outermost blocks.
    const plan = planHeap(claims, left, {
      width: room.width / scale - 2 * GRID,
      height: room.height / scale - 2 * GRID,
    });
    const { width, height } = extentOf([...stack, ...plan.spots.values()]);
    const fit = Math.min(largest, room.width / (width + 2 * GRID), room.height / (height + 2 * GRID));
    const worth = worthOf(fit) - WORTH_OF_NEARNESS * plan.strain;
    if (!best || worth > best.worth) best = { plan, worth };
  }
  return best!.plan;
}

/** A picture that cannot fit in `room` comes out larger, and in much the same shape. */
export function arrange(picture: Picture, room: Size): Arrangement {
  const { stack, heap } = measure(picture);
  const stackWidth = Math.max(NARROWEST_FRAME, ...stack.map((box) => box.width));
  let y = TOP;
  for (const box of stack) {
    moveBlock(box, MARGIN, y);
    box.width = stackWidth;
    y += box.height + GRID;
  }
  const arrowCount = stack.flatMap((box) => box.tiles.flatMap(({ tile }) => tile.arrows)).length;
  const heapLeft = MARGIN + stackWidth + GAP.across + GRID * Math.min(MOST_LANES, Math.ceil(arrowCount / 2));
  for (const [box, spot] of bestPlan(stack, heap, heapLeft, room).spots) moveBlock(box, spot.x, spot.y);

  const blocks = [...stack, ...heap];
  const routes = routeArrows(blocks, extentOf(blocks));
  const turns = routes.flatMap((route) => route.points.map((point) => ({ ...point, width: 0, height: 0 })));
  const { width, height } = extentOf([...blocks, ...turns]);
  const least = heap.length > 0 ? heapLeft + NARROWEST_HEAP : 0;
  return { blocks, routes, heapLeft, width: MARGIN + Math.max(least, width), height: MARGIN + height };
}
