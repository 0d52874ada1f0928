// Each function's name begins with its verdict, unless it has no specification.

//@ requires a > 0 && b > 0
//@ ensures time <= max(a, b) && 0 < result && result <= min(a, b)
fn proved_gcd(a: i32, b: i32) -> i32 {
    if a == b { a } else if a > b { proved_gcd(a - b, b) } else { proved_gcd(a, b - a) }
}

//@ requires a > 0 && b > 0
//@ ensures time < max(a, b)
fn refuted_gcd(a: i32, b: i32) -> i32 {
    if a == b { a } else if a > b { refuted_gcd(a - b, b) } else { refuted_gcd(a, b - a) }
}

//@ requires n <= 1000
//@ ensures result == n * (n + 1) / 2 && time == n + 1
fn proved_triangle(n: u32) -> u32 { if n == 0 { 0 } else { n + proved_triangle(n - 1) } }

//@ ensures result == (n % 2 == 0)
fn proved_is_even(n: u32) -> bool { n == 0 || proved_is_odd(n - 1) }

//@ ensures result == (n % 2 == 1)
fn proved_is_odd(n: u32) -> bool { n != 0 && proved_is_even(n - 1) }

//@ requires n <= 12
//@ ensures result >= 1
fn proved_factorial(n: u32) -> u32 { if n == 0 { 1 } else { n * proved_factorial(n - 1) } }

//@ ensures result >= 1
fn refuted_factorial(n: u32) -> u32 { if n == 0 { 1 } else { n * refuted_factorial(n - 1) } }

//@ requires n <= 20
//@ ensures time <= 10 * n + 1
fn refuted_fibonacci(n: u32) -> u32 { if n < 2 { n } else { refuted_fibonacci(n - 1) + refuted_fibonacci(n - 2) } }

//@ ensures result == 1
fn refuted_liar() -> i32 { 2 }

//@ ensures result == 1
fn refuted_believer() -> i32 { refuted_liar() }

//@ ensures result >= 0
fn proved_vague(x: u8) -> i32 { x as i32 * 2 }

//@ ensures result == 2 * x
fn proved_knows_better(x: u8) -> i32 { proved_vague(x) }

//@ requires b != 0
fn proved_ratio(a: u32, b: u32) -> u32 { a / b }

//@ ensures true
fn refuted_careless(a: u32) -> u32 { proved_ratio(10, a) }

//@ requires x > 0
fn proved_fussy(x: u32) -> u32 { x }

//@ ensures true
fn unknown_breaks_precondition(x: u32) -> u32 { proved_fussy(x) }

fn bump(counter: &mut u32) { *counter += 1; }

//@ requires *counter + n <= u32::MAX
//@ ensures *counter == old(*counter) + n && time == n + 1
fn proved_bumps(counter: &mut u32, n: u32) {
    //@ invariant *counter == old(*counter) + i && time == i + 1
    for i in 0..n { bump(counter); }
}

//@ ensures result == items.len()
fn proved_length(items: &[i32]) -> usize {
    match items {
        [] => 0,
        [_, rest @ ..] => 1 + proved_length(rest),
    }
}

//@ ensures items.len() == 0
fn proved_drain(items: &mut Vec<i32>) { if items.pop().is_some() { proved_drain(items) } }

fn larger<T: PartialOrd>(a: T, b: T) -> T { if a > b { a } else { b } }

//@ ensures result >= a && result >= b
fn proved_generic_callee(a: u8, b: u8) -> u8 { larger(a, b) }

//@ ensures result == 2 * x
fn proved_closure(x: u8) -> u32 {
    let mut total = 0;
    let mut add = |amount: u8| total += amount as u32;
    add(x);
    add(x);
    total
}

trait Measure { fn refuted_size(&self) -> u8; }

mod shapes {
    pub struct Line(pub u8);

    impl super::Measure for Line {
        //@ ensures result > 0
        fn refuted_size(&self) -> u8 { self.0 }
    }
}

fn main() { println!("{}", proved_gcd(12, 18)); }
