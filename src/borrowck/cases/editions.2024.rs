use std::cell::RefCell;

fn tail_temporary_and_local() -> usize {
    let cell = RefCell::new(String::new());
    cell.borrow().len()
}
fn tail_temporary_leaves_its_block() -> usize {
    { String::new().as_str() }.len() // error E0716
}
fn scrutinee_temporary_and_else(mut cell: RefCell<Option<i32>>) {
    if let Some(_) = *cell.borrow() {
    } else {
        cell = RefCell::new(None);
    };
}
fn hides_a_borrow(v: &[i32]) -> impl Iterator<Item = i32> {
    v.iter().copied()
}
fn count(v: &[i32]) -> impl Sized { v.len() }
fn caller_stays_borrowed(mut v: Vec<i32>) {
    let counted = count(&v);
    v.push(1); // error E0502
    drop(counted);
}
fn main() {}
fn two_unrelated_lifetimes(a: &[u8], b: &[u8]) -> impl Iterator<Item = u8> {
    a.iter().chain(b.iter()).copied() // error E0700
}
fn two_related_lifetimes<'a, 'b: 'a>(a: &'a [u8], b: &'b [u8]) -> impl Iterator<Item = u8> {
    a.iter().chain(b.iter()).copied()
}
