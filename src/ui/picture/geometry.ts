/** Blocks, the middles of rows and the arrows' turns all lie on one grid, so that arrows run straight. */
export const GRID = 7;

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Point, Size {}

export const right = (box: Box): number => box.x + box.width;
export const bottom = (box: Box): number => box.y + box.height;
export const middle = (box: Box): number => box.y + box.height / 2;

export function upToGrid(length: number): number {
  return Math.ceil(length / GRID) * GRID;
}

export function nearestOnGrid(length: number): number {
  return Math.round(length / GRID) * GRID;
}

/** An SVG path along the points, with rounded corners. */
export function pathThrough(points: Point[]): string {
  const towards = (from: Point, to: Point): string => {
    const distance = Math.hypot(to.x - from.x, to.y - from.y);
    const share = distance === 0 ? 0 : Math.min(6, distance / 2) / distance;
    return `${from.x + (to.x - from.x) * share} ${from.y + (to.y - from.y) * share}`;
  };
  return points
    .map((point, index) => {
      if (index === 0 || index === points.length - 1) return `${index === 0 ? "M" : "L"}${point.x} ${point.y}`;
      return `L${towards(point, points[index - 1])}Q${point.x} ${point.y} ${towards(point, points[index + 1])}`;
    })
    .join("");
}
