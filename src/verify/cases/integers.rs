// Each function's name begins with its verdict.
use std::cmp::{max, Ordering};

const LIMIT: u32 = 1000;

//@ requires low <= high
//@ ensures low <= result && result <= high
fn proved_clamp(x: i64, low: i64, high: i64) -> i64 { x.max(low).min(high) }

//@ ensures result == max(a, max(b, c))
fn proved_max3(a: i8, b: i8, c: i8) -> i8 { max(a, max(b, c)) }

//@ ensures result == (a + b) / 2
fn proved_average(a: u32, b: u32) -> u32 { ((a as u64 + b as u64) / 2) as u32 }

//@ ensures result == (a + b) / 2
fn proved_bit_average(a: u16, b: u16) -> u16 { (a & b) + ((a ^ b) >> 1) }

//@ ensures result == x
fn refuted_truncation(x: u32) -> u8 { x as u8 }

//@ ensures result >= 0
fn refuted_wrapping_abs(x: i128) -> i128 { x.wrapping_abs() }

//@ ensures result == (a - b).abs()
fn proved_distance(a: i32, b: i32) -> u32 { a.abs_diff(b) }

//@ ensures result.is_some() == (a + b <= u8::MAX)
//@ ensures result.is_some() ==> result.unwrap() == a + b
fn proved_checked(a: u8, b: u8) -> Option<u8> { a.checked_add(b) }

//@ ensures result == max(a - b, 0)
fn proved_saturating(a: usize, b: usize) -> usize { a.saturating_sub(b) }

//@ requires b > 0
//@ ensures result.0 * b + result.1 == a && result.1 < b
fn proved_division(a: u32, b: u32) -> (u32, u32) { (a / b, a % b) }

//@ ensures 0 <= result && result < 7
fn proved_euclid(a: i32) -> i32 { a.rem_euclid(7) }

//@ requires x <= LIMIT
//@ ensures result == x * x
fn proved_square(x: u32) -> u32 { x.pow(2) }

//@ ensures result >= 0
fn refuted_square(x: i32) -> i32 { x * x }

//@ ensures result == (b, a)
fn proved_xor_swap(mut a: i32, mut b: i32) -> (i32, i32) {
    a ^= b;
    b ^= a;
    a ^= b;
    (a, b)
}

//@ requires x > 0
//@ ensures result < x
fn proved_clear_lowest(x: u64) -> u64 { x & (x - 1) }

//@ requires bit < 32
//@ ensures result >= x && (result >> bit) & 1 == 1
fn proved_set_bit(x: u32, bit: u32) -> u32 { x | (1 << bit) }

//@ requires bit <= 32
fn refuted_shift(bit: u32) -> u32 { 1 << bit }

//@ ensures result == (x % 2 == 0)
fn proved_even(x: i32) -> bool { x & 1 == 0 }

//@ ensures result == (x % 2 != 0)
fn refuted_odd(x: i32) -> bool { x % 2 == 1 }

//@ ensures result <= 8
fn proved_ones(x: u8) -> u32 { x.count_ones() }

//@ ensures result == (a != b)
fn proved_either(a: bool, b: bool) -> bool { (a || b) && !(a && b) }

//@ ensures result == (a - b).signum()
fn proved_compare(a: i32, b: i32) -> i32 {
    match a.cmp(&b) {
        Ordering::Less => -1,
        Ordering::Equal => 0,
        Ordering::Greater => 1,
    }
}

//@ ensures result <= 9
fn proved_digit(c: char) -> u32 {
    match c {
        '0'..='9' => c as u32 - '0' as u32,
        _ => 0,
    }
}

//@ ensures true
fn refuted_needle(x: u64) {
    println!("{x}");
    assert_ne!(x.wrapping_mul(3), 0xdead_beef_cafe);
}

//@ requires x > 5 && x < 3
//@ ensures false
fn unknown_vacuous(x: i32) -> i32 { x }

//@ ensures result > 0
fn unknown_float(x: f64) -> i32 { if x > 0.0 { 1 } else { 2 } }

//@ ensures result == a / b
fn refuted_undefined_specification(a: u8, b: u8) -> u8 { a.checked_div(b).unwrap_or(0) }

fn main() {}
