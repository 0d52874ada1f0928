#[derive(Clone, Copy)]
struct Size {
    width: u32,
    height: u32,
}

fn main() {
    let small = Size { width: 2, height: 3 };
    let other = small;
    println!("{}", small.width * other.height);
}
