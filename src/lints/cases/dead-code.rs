use std::marker::PhantomData;

fn never_called() { only_called_by_dead_code() } // warning dead_code
fn only_called_by_dead_code() {} // warning dead_code
fn _quiet() {}
#[allow(dead_code)]
fn allowed() { called_by_allowed() }
fn called_by_allowed() {}
pub fn exported() {}
const UNUSED: u8 = 1; // warning dead_code
const LENGTH: usize = 2;
const IN_PATTERN: u8 = 3;
static NEVER_READ: u8 = 1; // warning dead_code
type Unnamed = u8; // warning dead_code
struct NeverBuilt; // warning dead_code

#[derive(Debug, Clone)]
struct Student {
    name: String,
    age: u8, // warning dead_code
    email: String,
    _spare: u8,
    marker: PhantomData<u8>,
}

#[derive(PartialEq)]
struct Compared { value: u8 }

struct Meters(f64); // warning dead_code
struct Wrapper<T>(T);

impl Student {
    const LIMIT: u8 = 9; // warning dead_code
    fn name(&self) -> &str { &self.name }
}

impl Student {
    fn birthday(&mut self) { self.age += 1 } // warning dead_code
    fn other(&self) {}
}

enum Shape {
    Circle(f64),
    Square { side: f64 }, // warning dead_code
    OnlyMatched, // warning dead_code
    Never(u8),
}

trait Area {
    fn area(&self) -> f64;
    fn perimeter(&self) -> f64 { 0.0 } // warning dead_code
}

impl Area for Shape {
    fn area(&self) -> f64 {
        match self {
            Shape::Circle(radius) => square(*radius),
            Shape::Square { .. } | Shape::OnlyMatched => 0.0,
            _ => 1.0,
        }
    }
}

fn square(n: f64) -> f64 { n * n }

trait Unused { fn f(&self); } // warning dead_code
impl Unused for Meters { fn f(&self) {} }

struct Noisy(u8);
impl Drop for Noisy {
    fn drop(&mut self) { println!("{}", self.0) }
}

mod inner {
    pub fn public_but_unreachable() {} // warning dead_code
    pub fn used() {}
}

struct Board { rows: usize, columns: usize }
impl Board {
    const fn width(&self) -> usize { self.columns }
}
const BOARD: Board = Board { rows: 2, columns: 3 };

fn main() {
    let _: [[u8; BOARD.width()]; 2] = [[0; 3]; BOARD.rows];
    let student = Student { name: String::new(), age: 1, email: String::new(), _spare: 0, marker: PhantomData };
    println!("{} {:?}", student.name(), student.clone());
    println!("{}", Compared { value: 1 } == Compared { value: 2 });
    let _ = (Meters(1.0), Wrapper(1), Noisy(1), [0; LENGTH], Shape::Square { side: 1.0 });
    println!("{}", Shape::Circle(1.0).area());
    if let IN_PATTERN = 1 { inner::used() }
}
