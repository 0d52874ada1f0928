fn main() {
    let sizes = vec![8, 9];
    for size in sizes {
        println!("{size}");
    }
    println!("{} sizes", sizes.len());
}
