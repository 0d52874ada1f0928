struct Guard<'a>(&'a i32);
impl Drop for Guard<'_> { fn drop(&mut self) {} }
struct Pen<'a> { ink: &'a mut i32 }
impl Drop for Pen<'_> { fn drop(&mut self) {} }
struct List { next: Option<Box<List>> }

fn constraints_have_no_location() {
    let (mut x, y) = (1, 2);
    let mut p = &y;
    let q = p;
    p = &x;
    x = 2; // error E0506
    drop(q);
}
fn returned_on_one_branch(v: &mut Vec<i32>) -> &i32 {
    if let Some(first) = v.first() { return first; }
    v.push(1); // error E0502
    &v[0]
}
fn overwriting_ends_a_loan(mut list: &mut List) {
    while let Some(next) = &mut list.next { list = next; }
}
fn two_phases(mut v: Vec<usize>, s: &mut [usize], mut a: [usize; 2]) {
    v.push(v.len());
    s.swap(0, s.len() - 1);
    v.swap(0, v.len() - 1); // error E0502
    a.swap(0, a.len() - 1); // error E0502
    v.extend(&v); // error E0502
    v[0] += v[1];
}
fn indexes_overlap(a: &mut [(i32, i32); 2], s: &mut [i32]) {
    drop((&mut a[0].0, &mut a[0].1));
    drop((&mut a[0], &mut a[1])); // error E0499
    let [x, y] = a;
    let whole = &mut *s;
    s[0] = 1; // error E0503, error E0506
    drop(whole);
}
fn one_place_one_error(mut n: i32, mut t: (&mut i32,)) {
    let (r, whole) = (&mut n, &mut t);
    n += 1; // error E0503
    *t.0 += 1; // error E0503, error E0506
    drop((r, whole));
}
fn unwinding_runs_destructors() {
    let mut x = 1;
    let _guard = Guard(&x);
    x = 2; // error E0506
    loop {}
}
fn containers_may_hold_dangling_references() {
    let (mut plain, mut guards) = (Vec::new(), Vec::new());
    let (x, y) = (1, 2);
    plain.push(&x);
    guards.push(Guard(&y)); // error E0597
}
fn one_borrow_one_error() -> &'static mut i32 {
    let n = 1;
    &mut n // error E0596
}
fn destructor_reaches_behind_a_field<'a>(pen: Pen<'a>) -> &'a mut i32 {
    &mut *pen.ink // error E0713
}
fn replacing_a_box(mut b: Box<i32>, mut r: &mut i32, other: &'static mut i32) {
    let (inside, behind) = (&*b, &*r);
    b = Box::new(2); // error E0506
    r = other;
    drop((inside, behind));
}
fn guards_leave_the_scrutinee_alone(mut o: Option<i32>, mut t: (bool, i32)) {
    match o {
        Some(_) if { o = None; false } => {} // error E0510
        _ => {}
    }
    match t {
        (true, _) if { t.1 = 1; false } => {}
        _ => {}
    }
}
fn indexing_leaves_the_slice_alone(mut grid: &[&[i32]]) -> i32 {
    grid[0][{ grid = &[]; 0 }] // error E0510
}
fn testing_a_variant_reads(mut o: Option<i32>) {
    let r = &mut o;
    match o { // error E0503
        Some(_) => {}
        None => {}
    }
    drop(r);
}
fn shared_references_are_reborrowed(mut r: &str) {
    let slot = &mut r;
    str::len(r); // error E0502
    let copy = r; // error E0503
    drop(slot);
}
fn temporaries() {
    let extended = Some(&String::new());
    let not_extended = Some(String::new().as_str()); // error E0716
    let unused = String::new().as_str();
    drop((extended, not_extended));
}
fn a_cast_ends_no_temporary() -> usize {
    let length = (String::new().as_str() as &str).len();
    length
}
const NOTHING: Option<String> = None;
fn promotion() -> [&'static Option<String>; 3] {
    [ // error E0515
        &None,
        &NOTHING,
        &Some(String::new()),
    ]
}
#[derive(Clone)]
struct Token<'a>(&'a i32);
impl Copy for Token<'static> {}
fn copy_for_one_lifetime() {
    let x = 1;
    let token = Token(&x); // error E0597
    drop(token);
}
fn main() {}
struct Watcher<'a>(&'a String);
impl Drop for Watcher<'_> { fn drop(&mut self) {} }
fn an_assignment_is_made_even_if_its_drop_panics() {
    let mut watcher;
    for n in [String::new()] {
        watcher = Watcher(&n); // error E0597
        drop(watcher);
    }
}
fn a_later_arm_has_the_first_loan(mut s: String, c: bool) {
    fn shared(s: &mut String) -> &String { s }
    let held = match c { true => shared(&mut s), false => &s };
    let again = &mut s; // error E0502
    held.len();
}
fn format_args_borrows_a_temporary(n: i32) {
    let kept = format_args!("{n}");
    let boxed = Box::new(format_args!("{n}")); // error E0716
    println!("{kept} {boxed}");
}
fn a_field_access_ends_extension() {
    let part = &(1, &String::new()).1; // error E0716
    part.len();
}
fn a_drop_sees_through_associated_types(mut words: Vec<String>) {
    let peeking = words.iter().cloned().peekable();
    words.clear();
    let watching = words.iter().map(Watcher).peekable();
    words.clear(); // error E0502
}

fn library_values_that_use_their_items_when_dropped() {
    let (array, ordered, hashed, lazy);
    let (a, b, c, d) = (1, 2, 3, 4);
    array = [&a].into_iter(); // error E0597
    ordered = std::collections::BTreeSet::from([&b]).into_iter(); // error E0597
    hashed = std::collections::HashSet::from([&c]).into_iter();
    let borrowed = &d; // error E0597
    lazy = std::sync::LazyLock::new(move || borrowed);
}
