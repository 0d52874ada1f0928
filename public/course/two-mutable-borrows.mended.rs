fn main() {
    let mut total = 0;
    let a = &mut total;
    *a += 1;
    let b = &mut total;
    *b += 2;
    println!("{total}");
}
