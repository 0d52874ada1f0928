/** Places the frames in a column, and each allocation to the right of what owns it. */
import type { Picture } from "../../machine/picture/graph";
import { type BlockBox, bottom, measure, moveBlock, right } from "./measure";
import { LANE, type Route, routeArrows } from "./routes";

export const MARGIN = 8;
const HEADING_HEIGHT = 18;
const FRAME_GAP = 5;
const BLOCK_GAP = { across: 34, down: 22 };
const MOST_LANES = 7;
const NARROWEST_FRAME = 96;
/** A list wraps to a new line only where at least this much room lies beside the stack. */
const NARROWEST_HEAP = 280;

export interface Arrangement {
  blocks: BlockBox[];
  routes: Route[];
  heapLeft: number;
  width: number;
  height: number;
}

class HeapPlacer {
  private readonly unplaced: Set<BlockBox>;
  private readonly byId = new Map<number, BlockBox>();
  private readonly owned = new Set<BlockBox | undefined>();
  /** The lower edge of all that is placed. */
  private floor = HEADING_HEIGHT - BLOCK_GAP.down;

  constructor(
    stack: BlockBox[],
    heap: BlockBox[],
    private readonly left: number,
    private readonly limit: number,
  ) {
    this.unplaced = new Set(heap);
    for (const box of heap)
      for (const id of [box.block.id, ...box.tiles.map(({ tile }) => tile.id)]) this.byId.set(id, box);
    for (const { tile } of [...stack, ...heap].flatMap((box) => box.tiles)) {
      for (const arrow of tile.arrows) if (arrow.kind === "owning") this.owned.add(this.byId.get(arrow.to));
    }
    for (const frame of stack)
      for (const [box, y] of this.claimChildren(frame)) this.placeTree(box, y - (box.tiles[0]?.y ?? 0));
    for (const box of this.unplaced) {
      this.unplaced.delete(box);
      this.placeTree(box, 0);
    }
  }

  /** The blocks that go beside this one, each with the height of its pointer. A borrower yields to an owner. */
  private claimChildren(parent: BlockBox): [BlockBox, number][] {
    return parent.tiles.flatMap(({ tile, y }) =>
      tile.arrows.flatMap((arrow): [BlockBox, number][] => {
        const box = this.byId.get(arrow.to);
        const mayClaim = arrow.kind === "owning" || !this.owned.has(box);
        return box && mayClaim && this.unplaced.delete(box) ? [[box, y]] : [];
      }),
    );
  }

  private placeTree(root: BlockBox, wantedY: number): void {
    this.place(root, this.left, Math.max(wantedY, this.floor + BLOCK_GAP.down));
  }

  /** Returns the lower edge of the block's tree. */
  private place(box: BlockBox, x: number, y: number): number {
    moveBlock(box, x, y);
    this.floor = Math.max(this.floor, bottom(box));
    const children = this.claimChildren(box);
    const childLeft = right(box) + BLOCK_GAP.across + LANE * Math.max(0, children.length - 2);
    let next = y;
    for (const [child] of children) {
      const mustWrap = childLeft + child.width > this.limit && children.length === 1;
      const treeBottom = mustWrap
        ? this.place(child, this.left, this.floor + BLOCK_GAP.down)
        : this.place(child, childLeft, next);
      next = treeBottom + BLOCK_GAP.down / 2;
    }
    return Math.max(bottom(box), next - BLOCK_GAP.down / 2);
  }
}

/** `room` is the width to fit in. A picture that cannot fit comes out wider. */
export function arrange(picture: Picture, room: number): Arrangement {
  const { stack, heap } = measure(picture);
  const stackWidth = Math.max(NARROWEST_FRAME, ...stack.map((box) => box.width));
  let y = HEADING_HEIGHT;
  for (const box of stack) {
    moveBlock(box, MARGIN, y);
    box.width = stackWidth;
    y += box.height + FRAME_GAP;
  }
  const arrowCount = stack.flatMap((box) => box.tiles.flatMap(({ tile }) => tile.arrows)).length;
  const lanes = Math.min(MOST_LANES, Math.max(2, arrowCount));
  const heapLeft = MARGIN + stackWidth + BLOCK_GAP.across + LANE * (lanes - 1);
  new HeapPlacer(stack, heap, heapLeft, Math.max(room - 2 * MARGIN, heapLeft + NARROWEST_HEAP));

  const blocks = [...stack, ...heap];
  const routes = routeArrows(blocks, lanes);
  const points = routes.flatMap((route) => route.points);
  return {
    blocks,
    routes,
    heapLeft,
    width: MARGIN + Math.max(heapLeft + 32, ...blocks.map(right), ...points.map((point) => point.x)),
    height: MARGIN + Math.max(HEADING_HEIGHT, ...blocks.map(bottom), ...points.map((point) => point.y)),
  };
}
