fn main() {
    let days = [3, 1, 4, 1, 5];
    let middle = &days[1..4];
    println!("{middle:?} has {}", middle.len());
}
