fn mix(total: u64, value: &u64) -> u64 {
    (total * 31 + *value) % 1_000_003
}

fn main() {
    let mut recent = vec![0; 8];
    let mut total = 1;
    loop {
        for i in 0..recent.len() {
            total = mix(total, &recent[i]);
            recent[i] = total;
        }
        let label = total.to_string();
        total += label.len() as u64;
    }
}
