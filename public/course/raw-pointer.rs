fn main() {
    let mut count = 1;
    let first = &raw mut count;
    let second = first;
    unsafe {
        *first += 10;
        *second += 100;
    }
    println!("{count}");
}
