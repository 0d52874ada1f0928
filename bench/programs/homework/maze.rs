use std::collections::VecDeque;

const MAZE: [&str; 5] = ["S..#...", ".#.#.#.", ".#...#.", ".####..", "......E"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Point {
    x: usize,
    y: usize,
}

struct Grid {
    cells: Vec<Vec<char>>,
}

impl Grid {
    fn find(&self, wanted: char) -> Option<Point> {
        for (y, row) in self.cells.iter().enumerate() {
            if let Some(x) = row.iter().position(|&cell| cell == wanted) {
                return Some(Point { x, y });
            }
        }
        None
    }

    fn neighbours(&self, at: Point) -> Vec<Point> {
        let mut found = Vec::new();
        for (dx, dy) in [(0, 1), (1, 0), (0, -1), (-1, 0)] {
            let x = at.x as i32 + dx;
            let y = at.y as i32 + dy;
            if x < 0 || y < 0 || y as usize >= self.cells.len() || x as usize >= self.cells[0].len() {
                continue;
            }
            if self.cells[y as usize][x as usize] != '#' {
                found.push(Point { x: x as usize, y: y as usize });
            }
        }
        found
    }

    fn distance(&self, from: Point, to: Point) -> Option<u32> {
        let mut seen = vec![vec![false; self.cells[0].len()]; self.cells.len()];
        let mut queue = VecDeque::new();
        queue.push_back((from, 0));
        while let Some((at, steps)) = queue.pop_front() {
            if at == to {
                return Some(steps);
            }
            for next in self.neighbours(at) {
                if !seen[next.y][next.x] {
                    seen[next.y][next.x] = true;
                    queue.push_back((next, steps + 1));
                }
            }
        }
        None
    }
}

fn main() {
    let grid = Grid { cells: MAZE.iter().map(|row| row.chars().collect()).collect() };
    let start = grid.find('S').expect("no start");
    let Some(end) = grid.find('E') else {
        println!("no exit");
        return;
    };
    match grid.distance(start, end) {
        Some(steps) => println!("{steps} steps from {start:?} to {end:?}"),
        None => println!("no way through"),
    }
}
