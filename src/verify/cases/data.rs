// Each function's name begins with its verdict.
#[derive(Clone, Copy, PartialEq, Debug)]
struct Point { x: i32, y: i32 }

#[derive(Clone, Copy, PartialEq)]
enum Light { Red, Amber, Green }

enum Shape { Square(u16), Rectangle { width: u16, height: u16 }, Dot }

struct Account { owner: String, balance: u64 }

impl Account {
    //@ ensures result.is_ok() == (amount <= old(self.balance))
    //@ ensures self.balance == if result.is_ok() { old(self.balance) - amount } else { old(self.balance) }
    fn proved_withdraw(&mut self, amount: u64) -> Result<u64, ()> {
        self.balance = self.balance.checked_sub(amount).ok_or(())?;
        Ok(self.balance)
    }

    //@ ensures self.balance >= old(self.balance)
    fn refuted_deposit(&mut self, amount: u64) { self.balance = self.balance.wrapping_add(amount); }
}

//@ ensures result == Point { x: p.y, y: p.x }
fn proved_mirror(p: &Point) -> Point {
    let q = p.clone();
    Point { x: q.y, y: q.x }
}

//@ ensures result == (a.x == b.x)
fn refuted_same(a: Point, b: Point) -> bool { a == b }

//@ ensures result != light && (light == Light::Red ==> result == Light::Green)
fn proved_next(light: Light) -> Light {
    match light { Light::Red => Light::Green, Light::Green => Light::Amber, Light::Amber => Light::Red }
}

//@ ensures match shape { Shape::Dot => result == 0, Shape::Square(side) => result == side * side, _ => true }
fn proved_area(shape: &Shape) -> u32 {
    match *shape {
        Shape::Square(side) => side as u32 * side as u32,
        Shape::Rectangle { width, height } => u32::from(width) * u32::from(height),
        Shape::Dot => 0,
    }
}

//@ ensures result > 0
fn refuted_unwrap(value: Option<u8>) -> u16 { value.unwrap() as u16 + 1 }

//@ ensures matches!(result, None | Some(1..=256))
fn proved_map(value: Option<u8>) -> Option<u16> { value.map(|x| x as u16 + 1) }

//@ ensures *a == old(*b) && *b == old(*a)
fn proved_swap(a: &mut i32, b: &mut i32) { std::mem::swap(a, b) }

//@ ensures *a == old(*b) && *b == old(*a)
fn refuted_swap(a: &mut i32, b: &mut i32) {
    *a = *b;
    *b = *a;
}

//@ ensures min(*a, *b) == min(old(*a), old(*b)).min(0) && (*a == old(*a) || *b == old(*b))
fn proved_zero_larger(a: &mut i32, b: &mut i32) {
    let larger = if *a > *b { a } else { b };
    *larger = 0;
}

//@ requires i < items.len() && j < items.len()
//@ ensures items[i] == old(items[j]) && items[j] == old(items[i]) && items.len() == old(items.len())
fn proved_swap_items(items: &mut [i32], i: usize, j: usize) { items.swap(i, j) }

//@ requires i < items.len() && j < items.len()
//@ ensures items[i] == 1
fn refuted_aliased_index(items: &mut Vec<i32>, i: usize, j: usize) {
    items[i] = 1;
    items[j] = 2;
}

//@ ensures items.len() == old(items.len()) + 1 && items.last() == Some(&x)
fn proved_push(items: &mut Vec<u8>, x: u8) { items.push(x) }

//@ ensures items == old(items) && result == Some(x)
fn proved_push_pop(items: &mut Vec<Point>, x: Point) -> Option<Point> {
    items.push(x);
    items.pop()
}

//@ requires !items.is_empty()
//@ ensures result == old(items[0]) && items == old(items[1..])
fn proved_remove(items: &mut Vec<i64>) -> i64 { items.remove(0) }

//@ ensures result == if index < items.len() { items[index] } else { 0 }
fn proved_get(items: &[u32], index: usize) -> u32 { items.get(index).copied().unwrap_or(0) }

//@ requires index <= 4
fn refuted_array(items: [u8; 4], index: usize) -> u8 { items[index] }

//@ ensures result.len() == items.len() / 2
fn proved_half(items: &[i32]) -> &[i32] { &items[..items.len() / 2] }

//@ ensures items.len() >= 2 ==> result == items[0] - items[items.len() - 1]
fn proved_ends(items: &[i8]) -> i32 {
    match items {
        [first, .., last] => *first as i32 - *last as i32,
        _ => 0,
    }
}

//@ requires grid.len() > 0
fn refuted_ragged(grid: &Vec<Vec<u8>>) -> u8 { grid[0][0] }

//@ requires items.len() >= 2
//@ ensures items[1] == 7 && items[0] == old(items[0])
fn proved_split(items: &mut [u8]) {
    let (_, right) = items.split_at_mut(1);
    if let Some(first) = right.get_mut(0) { *first = 7; }
}

//@ requires n <= 1000
//@ ensures result.len() == n && result.iter().all(|x| *x == 0)
fn proved_zeros(n: usize) -> Vec<i32> { vec![0; n] }

//@ ensures result == x + 1
fn proved_boxed(x: u8) -> u16 {
    let mut boxed = Box::new(x as u16);
    *boxed += 1;
    *boxed
}

//@ ensures result.is_err() == (b == 0 || a > 9)
fn proved_text_errors(a: u32, b: u32) -> Result<u32, String> {
    if a > 9 { return Err("too large".to_string()); }
    a.checked_div(b).ok_or_else(|| format!("{a} cannot be divided by zero"))
}

//@ ensures result == max(min(a, b), min(max(a, b), c))
fn proved_median(a: i32, b: i32, c: i32) -> i32 {
    let mut items = [a, b, c];
    items.sort();
    items[1]
}

struct Bomb;

impl Drop for Bomb {
    fn drop(&mut self) { panic!("dropped") }
}

//@ ensures true
fn refuted_destructor() { let _bomb = Bomb; }

//@ ensures result == 0
fn refuted_cell() -> i32 {
    let cell = std::cell::Cell::new(0);
    let alias = &cell;
    cell.set(1);
    alias.get()
}

fn main() {}
