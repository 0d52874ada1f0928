fn main() {
    let numbers = [1, 2, 3];
    let squares = numbers.iter().map(|n| {
        println!("squaring {n}");
        n * n
    });
    println!("nothing yet");
    let total: i32 = squares.sum();
    println!("{total}");
}
