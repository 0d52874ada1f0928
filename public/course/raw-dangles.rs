fn main() {
    let boxed = Box::new(7);
    let pointer = &raw const *boxed;
    drop(boxed);
    println!("{}", unsafe { *pointer });
}
