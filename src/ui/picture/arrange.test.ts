import { describe, expect, test } from "vitest";
import type { Picture } from "../../machine/picture/graph";
import { Session } from "../../session";
import { after, atEnd, atStep } from "../../session/test-moves";
import { markedLine, PROGRAMS } from "../../testing/student-programs";
import { arrange, type Arrangement } from "./arrange";
import { bottom, type Box, type Point, right } from "./geometry";
import type { Route } from "./routes";

const SLICES = `struct Grid { cells: [i32; 4], name: String }
fn main() {
    let numbers = [1, 2, 3, 4, 5];
    let (one, some) = (&numbers[3], &numbers[1..3]);
    let grid = Box::new(Grid { cells: [5, 6, 7, 8], name: String::from("north east") });
    let (cell, word) = (&grid.cells[2], &grid.name[6..]);
    let long: Vec<u32> = (0..40).collect();
    let far = &long[20];
    let names = vec![String::from("a"), String::from("b"), String::from("c")];
    let tail = &names[1..];
    println!("{one} {some:?} {cell} {word} {far} {tail:?}");
}`;

const STRIDE = process.env.KRUST_LONG ? 1 : 3;
const ROOMS = { phone: { width: 370, height: 180 }, laptop: { width: 520, height: 430 } };

function overlap(a: Box, b: Box): boolean {
  return a.x < right(b) && b.x < right(a) && a.y < bottom(b) && b.y < bottom(a);
}

function stretchOf(a: Point, b: Point): Box {
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

function faultOfRoute({ blocks }: Arrangement, { arrow, points }: Route): string | undefined {
  const home = blocks.find(
    ({ block, tiles }) => block.id === arrow.to || tiles.some(({ tile }) => tile.id === arrow.to),
  )!;
  const [first, last] = [arrow.to, arrow.through ?? arrow.to].map((id) =>
    home.tiles.find(({ tile }) => tile.id === id),
  );
  const [neck, tip] = points.slice(-2);
  if (!overlap(stretchOf(tip, tip), { x: home.x - 1, y: home.y - 1, width: home.width + 2, height: home.height + 2 }))
    return "ends away from its block";
  if (first && last) {
    const isOnElement =
      neck.y > tip.y && tip.x > first.x && tip.x < right(last) && Math.abs(tip.y - bottom(first)) <= 3;
    const isOnRow = neck.y === tip.y && tip.y > first.y && tip.y < bottom(last);
    if (first.isElement && first.y === last.y ? !isOnElement : !isOnRow) return "ends away from its value";
  }
  const stretches = points.slice(1).map((point, index) => stretchOf(points[index], point));
  if (stretches.some(({ width, height }) => width > 0 && height > 0)) return "runs aslant";
  // It begins inside one block, and may take its last turn inside another.
  const isAllowed = (box: Box, index: number): boolean =>
    (index === 0 && overlap(stretchOf(points[0], points[0]), box)) || (box === home && index >= stretches.length - 2);
  const crosses = stretches.some((stretch, index) =>
    blocks.some((box) => overlap(stretch, box) && !isAllowed(box, index)),
  );
  return crosses ? "crosses a block" : undefined;
}

function faultsOf(picture: Picture, arrangement: Arrangement): string[] {
  const { blocks, routes } = arrangement;
  const tiles = [...picture.stack, ...picture.heap].flatMap(({ rows }) => rows.flatMap((row) => row.tiles));
  const faults = routes.flatMap((route) => faultOfRoute(arrangement, route) ?? []);
  if (routes.length !== tiles.flatMap(({ arrows }) => arrows).length) faults.push("an arrow is not drawn");
  if (blocks.some((a) => blocks.some((b) => a !== b && overlap(a, b)))) faults.push("blocks overlap");
  return faults;
}

describe.each(Object.entries({ ...PROGRAMS, slices: SLICES }))("%s", (_, source) => {
  test("all through the run, each arrow ends on its own row or element and crosses no block", () => {
    const session = new Session(source);
    const steps = Array.from({ length: atEnd(session).step / STRIDE }, (_, index) =>
      atStep(session, (index + 1) * STRIDE),
    );
    const faults = steps.flatMap(({ step, picture }) => {
      const room = step % 2 === 0 ? ROOMS.phone : ROOMS.laptop;
      return faultsOf(picture!, arrange(picture!, room)).map((fault) => `step ${step}: ${fault}`);
    });
    expect(steps.length).toBeGreaterThan(10);
    expect(faults).toEqual([]);
  });
});

test.each(Object.entries(PROGRAMS))("%s fits a laptop's panel in type that can be read", (_, source) => {
  const { picture } = after(new Session(source), { kind: "run", breakpoints: [markedLine(source)] });
  const { width, height } = arrange(picture!, ROOMS.laptop);
  expect(Math.min(ROOMS.laptop.width / width, ROOMS.laptop.height / height)).toBeGreaterThan(0.72);
});
