use std::cell::Cell;
use std::fmt::Debug;

fn same<'a>(r: &'a i32) -> &'a i32 { r }
fn forever(_: &'static i32) {}

fn implied<'a, 'b>(r: &'a &'b i32) -> &'a i32 { *r }
fn through_shared<'a, 'b>(r: &'a &'b i32) -> &'b i32 { *r }
fn through_mutable<'a, 'b>(r: &'a mut &'b mut i32) -> &'b mut i32 { *r } // error
fn invariant<'a, 'b: 'a>(c: Cell<&'b i32>) -> Cell<&'a i32> { c } // error
fn contravariant<'a>(f: fn(&'a i32)) -> fn(&'static i32) { f }
fn for_one_lifetime<'a>(f: fn(&'a i32)) -> fn(&i32) { f } // error E0308
fn elided<'a>(_: &'a i32, other: &i32) -> &'a i32 { other } // error E0621
fn escapes(r: &i32) { forever(r) } // error E0521
fn parameter_keeps_its_type(mut r: &i32) {
    let local = 1;
    r = &local; // error E0597
}
fn a_branch_is_blamed<'a, 'b>(x: &'a i32, y: &'b i32, c: bool) -> &'a i32 {
    if c {
        x
    } else {
        y // error
    }
}
fn the_whole_match_is_blamed<'a, 'b>(x: &'a i32, y: &'b i32, c: bool) -> &'a i32 {
    match c { // error
        true => y,
        false => same(x),
    }
}
fn an_arm_is_blamed<'a, 'b>(x: &'a i32, y: &'b i32, c: bool) -> &'a i32 {
    match c {
        true => y, // error
        false => x,
    }
}
fn boxed<T: Debug>(value: T) -> Box<dyn Debug> { Box::new(value) } // error E0310
fn boxed_for<'a, T: Debug>(value: T) -> Box<dyn Debug + 'a> { Box::new(value) } // error E0309
fn boxed_beside<T: Debug>(_: &i32, value: T) -> Box<dyn Debug + '_> { Box::new(value) } // error E0311
fn bounded<'a, T: Debug + 'a>(value: T) -> Box<dyn Debug + 'a> { Box::new(value) }
fn item<'a, I: Iterator + 'a>(mut items: I) -> Box<dyn Debug + 'a> where I::Item: Debug { Box::new(items.next()) }
fn in_a_closure<T: Debug>(value: T) {
    let _ = || -> Box<dyn Debug> {
        Box::new(value)
    };
}
fn hidden_local() -> impl Sized {
    let n = 1;
    &n // error E0597
}
fn named_in_the_bound(_: &i32) -> impl Iterator<Item = &i32> {
    let v = vec![1];
    v.iter() // error E0515
}
fn captures_too_little(v: &[i32]) -> impl Iterator<Item = i32> + use<> {
    v.iter().copied() // error E0700
}
fn annotations() {
    let (a, b, c) = (1, 2, 3);
    let _x: &'static i32 = &a; // error E0597
    let _y = Some::<&'static i32>(&b); // error E0597
    let _z = &c as &'static i32; // error E0597
}
struct Holder<'a> { r: &'a i32 }
impl<'a> Holder<'a> {
    fn self_means_this_lifetime<'b>(r: &'b i32) -> Holder<'b> { Self { r } } // error, error
}
fn in_a_pattern() {
    let n = 1;
    let Holder::<'static> { r } = Holder { r: &n }; // error E0597
}
trait Pick { fn pick<'a>(x: &i32, y: &'a i32) -> &'a i32; }
impl Pick for () {
    fn pick<'a>(x: &i32, _: &'a i32) -> &'a i32 { x } // error
}
trait Lend<'a> {
    fn lend(&'a self);
    fn lend_briefly(&self) { self.lend() } // error
}
fn main() {}

fn a_callback_promises_nothing_of_what_it_takes<T: Send>(_show: &dyn Fn(&T), value: T) {
    std::thread::spawn(move || drop(value)); // error E0310
}

fn a_bound_for_every_lifetime_is_one_for_static<T: Send>(value: T)
where
    for<'a> T: 'a,
{
    std::thread::spawn(move || drop(value));
}
