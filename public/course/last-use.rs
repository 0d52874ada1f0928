fn main() {
    let mut steps = 10;
    let before = &steps;
    println!("{before}");
    steps += 1;
    println!("{steps}");
}
