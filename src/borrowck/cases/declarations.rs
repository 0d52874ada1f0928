struct Ref<'a>(&'a str);
struct Forever<T> {
    value: &'static T, // error E0310
}
struct Implied<'a, T> {
    value: &'a T,
}
impl<'a> Iterator for Ref<'a> {
    type Item = &'a str;
    fn next(&mut self) -> Option<&str> { None } // error
}
impl<'a> std::str::FromStr for Ref<'a> {
    type Err = ();
    fn from_str(_: &'a str) -> Result<Self, ()> { Err(()) } // error E0308
}
trait Shape {
    const NAME: &'static str;
    type Owned: 'static;
    fn more_general(text: &'static str) -> &'static str;
    fn unbounded<'x, 'y>(x: &'x i32, y: &'y i32);
    fn any<T>(value: T);
}
impl<'a> Shape for Ref<'a> {
    const NAME: &'a str = ""; // error E0308
    type Owned = &'a str; // error E0477
    fn more_general(text: &str) -> &str { text }
    fn unbounded<'x, 'y: 'x>(_: &'x i32, _: &'y i32) {} // error E0195
    fn any<T: 'static>(_: T) {} // error E0276
}
trait Lends<'a> { type Loan; }
impl<'a, T> Lends<'a> for Vec<T> {
    type Loan = &'a T; // error E0309
}
impl<'a, 'b> Lends<'a> for &'b i32 {
    type Loan = &'a &'b i32; // error E0491
}
trait Lasting: 'static {}
impl<T> Lasting for Vec<T> {} // error E0310
struct Two<'a, 'b>(&'a i32, &'b i32);
impl<'a, 'b: 'a> Drop for Two<'a, 'b> { fn drop(&mut self) {} } // error E0367
fn main() {}
