fn main() {
    let mut row = [1, 2, 3, 4];
    let left = &mut row[..2];
    let right = &mut row[2..];
    left[0] += right[0];
    println!("{row:?}");
}
