// Each function's name begins with its verdict.

//@ requires n <= 10_000
//@ ensures result == n * (n + 1) / 2
fn proved_sum(n: u32) -> u32 {
    let (mut sum, mut i) = (0, 0);
    //@ invariant i <= n && 2 * sum == i * (i + 1)
    while i < n {
        i += 1;
        sum += i;
    }
    sum
}

//@ requires n <= 10_000
//@ ensures result == n * (n + 1) / 2
fn proved_inclusive_sum(n: u64) -> u64 {
    let mut sum = 0;
    //@ invariant sum == i * (i - 1) / 2
    for i in 1..=n { sum += i; }
    sum
}

//@ ensures result == a * b
fn proved_multiply(a: u32, b: u32) -> u64 {
    let mut product = 0;
    let mut left = b;
    //@ invariant product + left * a == a * b
    while left > 0 {
        product += a as u64;
        left -= 1;
    }
    product
}

//@ requires b > 0
//@ ensures result.0 * b + result.1 == a && result.1 < b
fn proved_long_division(a: u32, b: u32) -> (u32, u32) {
    let (mut quotient, mut rest) = (0, a);
    //@ invariant quotient * b + rest == a
    while rest >= b {
        rest -= b;
        quotient += 1;
    }
    (quotient, rest)
}

//@ requires n <= 1_000_000
//@ ensures result * result <= n && n < (result + 1) * (result + 1)
fn proved_root(n: u32) -> u32 {
    let mut root = 0;
    //@ invariant root * root <= n
    while (root + 1) * (root + 1) <= n { root += 1; }
    root
}

//@ ensures result.is_some() ==> items[result.unwrap()] == wanted
fn proved_binary_search(items: &[i32], wanted: i32) -> Option<usize> {
    let (mut low, mut high) = (0, items.len());
    //@ invariant low <= high && high <= items.len()
    while low < high {
        let middle = low + (high - low) / 2;
        if items[middle] == wanted { return Some(middle); }
        if items[middle] < wanted { low = middle + 1 } else { high = middle }
    }
    None
}

//@ ensures result.is_none() == !items.contains(&wanted)
fn proved_find(items: &Vec<u8>, wanted: u8) -> Option<usize> {
    //@ invariant (0..i).all(|k| items[k] != wanted)
    for (i, item) in items.iter().enumerate() {
        if *item == wanted { return Some(i); }
    }
    None
}

//@ requires items.len() > 0
//@ ensures items.iter().all(|item| item <= result)
fn proved_largest(items: &[i32]) -> i32 {
    let mut best = items[0];
    //@ invariant (0..i).all(|k| items[k] <= best)
    for i in 1..items.len() { best = best.max(items[i]); }
    best
}

//@ ensures items.iter().all(|item| item <= result) && (items.is_empty() || items.contains(&result))
fn refuted_largest(items: &[i32]) -> i32 {
    let mut best = 0;
    for &item in items { if item > best { best = item; } }
    best
}

//@ ensures result <= items.len()
fn proved_count(items: &[i32]) -> usize {
    let mut count = 0;
    for item in items { if *item > 0 { count += 1; } }
    count
}

//@ ensures result <= items.len()
fn proved_adaptors(items: Vec<i32>) -> usize {
    let mut count = 0;
    for item in items.into_iter().rev() { if item % 2 == 0 { continue; } count += 1; }
    count
}

//@ ensures true
fn refuted_total(items: &[u8]) -> u8 { items.iter().sum() }

//@ requires items.len() <= 300
fn refuted_long_total(items: &[u8]) -> u16 { items.iter().fold(0, |total, item| total + *item as u16) }

//@ ensures result == items[0] + items[1] + items[2]
fn proved_fixed_total(items: [u8; 3]) -> u32 { items.iter().map(|&x| x as u32).sum() }

//@ ensures items.len() == old(items.len())
fn proved_halve(items: &mut Vec<i32>) { for item in items.iter_mut() { *item /= 2; } }

//@ ensures items == old(items)
fn refuted_halve(items: &mut [i32]) { for item in items.iter_mut().skip(2) { *item /= 2; } }

//@ ensures result.len() == n
fn proved_build(n: usize) -> Vec<usize> {
    let mut items = Vec::new();
    for i in 0..n { items.push(i); }
    items
}

//@ ensures items.len() == old(items.len())
fn proved_bubble_sort(items: &mut [i32]) {
    for i in 0..items.len() {
        for j in 0..items.len() - 1 - i {
            if items[j] > items[j + 1] { items.swap(j, j + 1); }
        }
    }
}

//@ ensures true
fn refuted_off_by_one(items: &[i32]) -> bool {
    let mut i = 0;
    loop {
        if i > items.len() { break false; }
        if items[i] == 0 { break true; }
        i += 1;
    }
}

//@ ensures result == n
fn refuted_far_turn(n: u32) -> u32 {
    let mut seen = 0;
    for i in 0..n { if i != 5000 { seen += 1; } }
    seen
}

//@ requires n <= 20
//@ ensures result >= 1
fn proved_every_path(n: u64) -> u64 {
    let mut product = 1;
    for i in 1..=n { product *= i; }
    product
}

//@ requires n <= 21
fn refuted_factorial(n: u64) -> u64 { (1..=n).product() }

//@ requires n <= 1_000_000
//@ ensures result == 3 * n
fn unknown_weak_invariant(n: u32) -> u32 {
    let (mut total, mut i) = (0, 0);
    //@ invariant i <= n
    while i < n {
        total += 3;
        i += 1;
    }
    total
}

//@ requires n <= 5
//@ ensures result == n
fn unknown_false_invariant(n: u32) -> u32 {
    let mut i = 0;
    //@ invariant i < 3
    while i < n { i += 1; }
    i
}

//@ ensures result == 0
fn refuted_despite_false_invariant(n: u8) -> u8 {
    let mut i = 0;
    //@ invariant false
    while i < n { i += 1; }
    i
}

//@ ensures result.is_none()
fn refuted_late_change(n: u8) -> Option<u8> {
    let (mut first, mut second, mut third) = (None, None, None);
    'outer: for i in 0..n {
        while i < 200 {
            third = second;
            second = first;
            first = Some(i);
            continue 'outer;
        }
    }
    third
}

fn main() {}
