struct Pair { a: String, b: String }
struct Loud { name: String }
impl Drop for Loud { fn drop(&mut self) {} }
static GREETING: String = String::new();

fn on_one_path(s: String, c: bool) {
    if c { drop(s); }
    drop(s); // error E0382
}
fn in_a_loop(s: String) {
    loop { drop(s); } // error E0382
}
fn each_move_counts(s: String) {
    drop(s);
    drop(s); // error E0382
    drop(s); // error E0382
}
fn a_later_part_takes_over(p: Pair) {
    drop(p);
    p.a.len();
    p.b.len(); // error E0382
}
fn the_newest_moved_part_is_blamed(p: Pair) {
    drop(p.b);
    p.b.len(); // error E0382
    drop(p.a);
    drop(p); // error E0382
}
fn both_branches_share_an_error(s: String, c: bool) {
    drop(s);
    if c {
        s.len();
    } else {
        s.len(); // error E0382
    }
}
fn refilled(mut p: Pair, mut b: Box<String>) -> (Pair, Box<String>) {
    drop(p.a);
    p.a = String::new();
    drop(*b);
    *b = String::new();
    (p, b)
}
fn part_of_nothing(mut p: Pair) {
    drop(p);
    p.a = String::new(); // error E0382
    let mut q: Pair;
    q.b = String::new(); // error E0381
}
fn array_positions(a: [String; 3]) {
    let [first, ..] = a;
    let [_, rest @ ..] = a;
    let [.., last] = a; // error E0382
}
fn not_owned(r: &Pair, v: Vec<String>, a: [String; 1], s: &[String], l: Loud, rc: std::rc::Rc<String>) {
    let _a = r.a; // error E0507
    let _b = v[0]; // error E0507
    let _c = a[0]; // error E0508
    let _d = s[0]; // error E0508
    let _e = l.name; // error E0509
    let _f = *rc; // error E0507
    let _g = GREETING; // error E0507
    let Pair {
        a,
        b,
    } = *r; // error E0507
}
fn naming_is_no_use(s: String) {
    drop(s);
    let _ = s;
    match s { _ => {} }
}
fn moved_in_a_guard(s: String, c: bool) {
    match c {
        true if { drop(s); false } => {}
        false => drop(s), // error E0382
        _ => {}
    }
}
fn conditions_are_not_evaluated() -> i32 {
    let (x, y);
    while true { x = 1; break; }
    loop { y = 1; break; }
    y +
    x // error E0381
}
fn assigned_once(c: bool, p: i32) {
    let x;
    if c { x = 1 } else { x = 2 }
    let y;
    loop {
        y = 1; // error E0384
        p = 2; // error E0384
    }
}
fn mutable_borrows_share_an_error() {
    let v = vec![1]; // error E0596
    v.push(2);
    v.push(3);
}
fn references_move_unless_reborrowed(r: &mut i32, s: &mut i32) {
    let typed: &mut i32 = r;
    let untyped = s;
    *r = 1;
    *s = 1; // error E0382
}
fn unreachable_code_is_not_checked(s: String) {
    drop(s);
    return;
    drop(s);
}
fn struct_update(p: Pair) {
    let q = Pair { a: String::new(), ..p };
    drop(p.a);
    drop(p.b); // error E0382
}
fn main() {}
fn testing_a_partly_moved_enum(o: Option<String>, r: Result<String, i32>) {
    if let Some(s) = o { drop(s); }
    if let None = o {} // error E0382
    if let Ok(s) = r { drop(s); }
    match r { Err(_) => {} _ => {} } // error E0382
}
fn a_negated_condition_swaps_the_blame(s: String, c: bool) {
    drop(s);
    if !c {
        s.len(); // error E0382
    } else {
        s.len();
    }
}
fn a_guard_watches_the_whole_box(b: Box<(String, Option<i32>)>, c: bool) {
    drop(b.0);
    match b.1 { Some(_) => {} _ => {} }
    match b.1 { Some(_) if c => {} _ => {} } // error E0382
}
