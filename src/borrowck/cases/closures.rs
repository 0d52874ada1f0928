struct Pair { a: String, b: String }
fn call(_: impl Fn()) {}
fn call_mut(_: impl FnMut()) {}
fn visit(_: impl FnMut(&i32)) {}
fn length(text: &str) -> usize { text.len() }

fn captures_are_places(mut p: Pair) {
    let mut first = || p.a.push('a');
    p.b.push('b');
    p.a.len(); // error E0502
    first();
}
fn unique_borrows(r: &mut i32) {
    let mut one = || *r = 1;
    let mut two = || *r = 2; // error E0524
    let look = &*r; // error E0501
    one();
}
fn the_bound_sets_the_kind(s: String, mut n: i32) {
    call(|| n += 1); // error E0594
    call_mut(|| drop(s)); // error E0507
}
fn immutable_variable(n: i32) {
    call_mut(||
        n += 1); // error E0594
}
fn behind_a_shared_reference(v: &Vec<i32>) {
    call_mut(|| // error E0596
        v.push(1));
}
fn calling(s: String, mut n: i32) {
    let counts = || n += 1;
    counts(); // error E0596
    let consumes = || drop(s);
    consumes();
    consumes(); // error E0382
}
fn matches_on_what_is_gone(p: Pair) {
    drop(p.a);
    call(|| { let Pair { ref b, .. } = p; }); // error E0382
}
fn captures_the_referent(text: &str) -> impl Fn() -> usize {
    || length(text)
}
fn returned(n: i32) -> impl Fn() -> i32 {
    || n // error E0373
}
fn returned_by_name(n: i32) -> impl Fn() -> i32 {
    let closure = ||
        n; // error E0597
    closure
}
fn leaves_its_block() {
    let closure = {
        let n = 1;
        || n // error E0373
    };
    closure();
}
fn sent_away(n: i32) {
    std::thread::spawn(|| n + 1); // error E0373
}
fn argument_escapes() {
    let mut seen = None;
    visit(|n| seen = Some(n)); // error E0521
}
fn local_escapes() {
    let mut seen = &0;
    call_mut(|| {
        let local = 1;
        seen = &local; // error E0521
    });
}
fn capture_escapes(mut n: i32) {
    let mut lend = || &mut n; // error
}
fn result_is_not_tied_to_the_parameter() {
    let same = |n: &i32| n; // error
}
fn requirement_passes_outward<'a, 'b>(mut slot: &'a i32, other: &'b i32) {
    call_mut(|| call_mut(||
        slot = other)); // error
}
fn not_general() {
    let ignore = |_| ();
    visit(ignore); // error
}
fn annotated<'a>() {
    let _ = |n: &'a i32| -> &'static i32 { n }; // error
}
fn main() {}
fn if_let_captures_all_of_its_scrutinee(mut p: (Option<i32>, i32), mut q: (Option<i32>, i32)) {
    let by_if = || if let (None, _) = p {};
    p.1 = 2; // error E0506
    by_if();
    let by_match = || match q { (None, _) => {} _ => {} };
    q.1 = 2;
    by_match();
}
fn indexing_captures_by_reference(mut a: [String; 2]) {
    let look = || { let _ = a[0]; };
    a[1] = String::new(); // error E0506
    look();
    let take = || drop(a[0]); // error E0507
}
fn an_inner_closure_needs_its_scrutinee_too(s: String) {
    drop(s);
    let outer = || { let inner = || { let _ = s; }; }; // error E0382
}

fn returns_a_closure_that_borrows_a_reference<'a>(word: &'a String) -> impl Fn() -> &'a String {
    return || word; // error E0373
}

fn boxes_a_closure_that_borrows_a_reference<'a>(pair: (&'a str, u8)) -> Box<dyn Fn() -> (&'a str, u8) + 'a> {
    Box::new(|| (pair.0, 1)) // error E0373
}

fn returns_a_closure_that_reborrows<'a>(word: &'a String) -> impl Fn() -> &'a str {
    || word
}

fn returns_a_closure_that_wraps_a_reference<'a>(word: &'a String) -> impl Fn() -> Option<&'a String> {
    || Some(word)
}

fn returns_a_closure_over_a_variable<'a>(word: &'a String) -> impl Fn() -> &'a String {
    let same = word;
    || same
}

fn returns_a_closure_with_a_shorter_result<'a, 'b: 'a>(word: &'b String) -> impl Fn() -> &'a String {
    || word
}

fn returns_a_closure_with_an_elided_lifetime(word: &str) -> impl Fn() -> usize {
    || word.len()
}

fn wraps_a_closure_that_is_told_no_result<'a>(word: &'a str) -> Option<impl Fn() -> Option<&'a str>> {
    Some(|| Some(word)) // error E0597
}

fn boxes_a_closure_that_is_told_no_result<'a>(word: &'a str) -> Box<impl Fn() -> Option<&'a str>> {
    Box::new(|| Some(word)) // error E0373
}

fn breaks_with_a_closure_that_is_told_its_result<'a>(word: &'a str) -> impl Fn() -> Option<&'a str> {
    loop { break || Some(word) }
}

fn leaves_a_block_with_a_closure_that_is_told_its_signature() -> impl Fn(&str) -> &str {
    'found: { break 'found |text| text.trim() }
}
