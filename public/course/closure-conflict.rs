fn main() {
    let mut log = Vec::new();
    let mut record = |entry: u32| log.push(entry);
    record(1);
    println!("{log:?}");
    record(2);
}
