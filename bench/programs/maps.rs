use std::collections::{HashMap, HashSet};

fn main() {
    let mut counts: HashMap<u64, u64> = HashMap::new();
    let mut seed: u64 = 1;
    for _ in 0..200_000 {
        seed = seed * 48_271 % 2_147_483_647;
        *counts.entry(seed % 50_000).or_insert(0) += 1;
    }

    let mut total = 0;
    let mut frequent = HashSet::new();
    for key in 0..100_000 {
        if let Some(count) = counts.get(&key) {
            total += key * count;
            if *count > 4 {
                frequent.insert(key % 10_000);
            }
        }
    }

    let mut names: HashMap<String, usize> = HashMap::new();
    for i in 0..50_000 {
        *names.entry(format!("name{}", i % 5_000)).or_insert(0) += i;
    }
    println!("{} {} {} {}", counts.len(), total, frequent.len(), names["name42"]);
}
