fn main() {
    let a = 5;
    let mut b = a;
    b += 1;
    println!("{a} {b}");
}
