fn main() {
    let mut total = 0;
    let pointer = &raw mut total;
    let a = unsafe { &mut *pointer };
    let b = unsafe { &mut *pointer };
    *b += 2;
    *a += 1;
    println!("{total}");
}
