fn square(side: u32) -> u32 {
    side * side
}

fn main() {
    println!("{}", square(4));
}
