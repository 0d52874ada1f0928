use std::cell::RefCell;

fn tail_temporary_and_local() -> usize {
    let cell = RefCell::new(String::new());
    cell.borrow().len() // error E0597
}
fn tail_temporary_leaves_its_block() -> usize {
    { String::new().as_str() }.len()
}
fn scrutinee_temporary_and_else(mut cell: RefCell<Option<i32>>) {
    if let Some(_) = *cell.borrow() {
    } else {
        cell = RefCell::new(None); // error E0506
    };
}
fn hides_a_borrow(v: &[i32]) -> impl Iterator<Item = i32> {
    v.iter().copied() // error E0700
}
fn count(v: &[i32]) -> impl Sized { v.len() }
fn caller_stays_borrowed(mut v: Vec<i32>) {
    let counted = count(&v);
    v.push(1);
    drop(counted);
}
fn main() {}
