#![allow(dead_code)]

const maxSize: u8 = 1; // warning non_upper_case_globals
static counter: u8 = 1; // warning non_upper_case_globals
struct my_point { xValue: u8 } // warning non_camel_case_types, non_snake_case
struct HTTPServer;
struct V1_2;
enum Colour { dark_red } // warning non_camel_case_types
trait printable { // warning non_camel_case_types
    fn printAll(&self); // warning non_snake_case
}
impl printable for HTTPServer {
    fn printAll(&self) {}
}
mod Helpers {} // warning non_snake_case
fn pick<'Long, // warning non_snake_case
    t>(_: &'Long t) {} // warning non_camel_case_types

macro_rules! double {
    ($n:expr) => { ($n) * 2 };
}

fn names(firstName: u8) -> u8 { // warning non_snake_case
    let my_point { xValue } = my_point { xValue: 1 };
    let Total = firstName + xValue; // warning non_snake_case
    Total
}

fn parentheses(n: i32, list: &[i32]) -> i32 {
    if (n > 1) {} // warning unused_parens
    while (n < 0) {} // warning unused_parens
    for _ in (0..n) {} // warning unused_parens
    match (n) { _ => {} } // warning unused_parens
    let mut sum = (n + 1); // warning unused_parens
    sum += (n * 2); // warning unused_parens
    let (one) = 1; // warning unused_parens
    double((sum)); // warning unused_parens
    let _ = list[(one)]; // warning unused_parens
    if (n > 1) && (n < 5) {}
    if (my_point { xValue: 1 }.xValue > 0) {}
    let _ = (n + 1) * double!(n + 1);
    let _ = (n, n);
    let _ = (n as f64).sqrt();
    let _ = (0..n).rev();
    println!("{}", (n + 1));
    if n == 3 { return (n); } // warning unused_parens
    (n + 1) // warning unused_parens
}

fn suspicious(length: usize, maybe: Option<Vec<u8>>, text: String) {
    if length >= 0 {} // warning unused_comparisons
    if length < 0 {} // warning unused_comparisons
    if length > 0 {}
    for _ in maybe {} // warning for_loops_over_fallibles
    drop(&text); // warning dropping_references
    drop(length); // warning dropping_copy_types
    drop(text);
    'outer: for _ in 0..2 {} // warning unused_labels
    'used: loop { break 'used }
    while true {} // warning while_true
}

fn factorial(n: u64) -> u64 { n * factorial(n - 1) } // warning unconditional_recursion
fn ends(n: u64) -> u64 { if n == 0 { 1 } else { n * ends(n - 1) } }

fn double(_: i32) {}

fn main() {}
