fn main() {
    let mut log = Vec::new();
    let record = |log: &mut Vec<u32>, entry| log.push(entry);
    record(&mut log, 1);
    println!("{log:?}");
    record(&mut log, 2);
}
