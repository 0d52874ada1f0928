fn main() {
    let mut total = 0;
    let a = &mut total;
    let b = &mut total;
    *a += 1;
    *b += 2;
    println!("{total}");
}
