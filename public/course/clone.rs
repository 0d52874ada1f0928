fn main() {
    let original = vec![1, 2];
    let mut longer = original.clone();
    longer.push(3);
    println!("{original:?} {longer:?}");
}
