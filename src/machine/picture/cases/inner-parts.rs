use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap, VecDeque};

struct Point { x: i32, y: i32 }
struct Line { from: Point, to: Point }
struct Deep { lines: (Line, Option<(Line, u8)>) }
struct Meters(u32);

fn line(n: i32) -> Line { Line { from: Point { x: n, y: n + 1 }, to: Point { x: n + 2, y: n + 3 } } }

fn main() {
    let deep = Box::new(Deep { lines: (line(10), Some((line(20), 7))) });
    let first = &deep.lines.0.from.x;
    let point = &deep.lines.0.from;
    let Some((inner, count)) = &deep.lines.1 else { return };
    let last = &inner.to.y;
    let mut points: Vec<Point> = (0..20).map(|n| Point { x: n, y: -n }).collect();
    let x = &mut points[11].x;
    *x += first + point.y + last + *count as i32;
    let pair = (1u8, 2u8);
    let left = &pair.0;
    let grid = [[1, 2], [3, 4]];
    let (row, cell) = (&grid[1], &grid[1][0]);
    let length = Meters(5);
    let number = &length.0;
    let maybe = Some(6);
    let six = maybe.as_ref().unwrap();
    let mut ages = HashMap::from([("a", 1), ("b", 2)]);
    let age = ages.get_mut("b").unwrap();
    *age += row[1] + cell + six;
    let (key, _) = ages.iter().next().unwrap();
    let set = BTreeSet::from([4, 5, 6]);
    let greatest = set.last().unwrap();
    let mut queue = VecDeque::from([7, 8]);
    queue.push_front(9);
    let back = queue.back().unwrap();
    let shared = RefCell::new(Point { x: 1, y: 2 });
    let guard = shared.borrow();
    let through = &guard.x;
    println!("{left} {number} {key} {greatest} {back} {through}");
}
