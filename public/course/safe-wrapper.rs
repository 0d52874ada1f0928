fn ends(row: &mut [i32]) -> (&mut i32, &mut i32) {
    assert!(row.len() >= 2);
    let last = row.len() - 1;
    let start = row.as_mut_ptr();
    // SAFETY: both are within `row`, and they are different elements.
    unsafe { (&mut *start, &mut *start.add(last)) }
}

fn main() {
    let mut row = [1, 2, 3];
    let (first, last) = ends(&mut row);
    std::mem::swap(first, last);
    println!("{row:?}");
}
