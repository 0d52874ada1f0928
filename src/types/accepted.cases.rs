// Programs that rustc accepts. Each begins at a line of dashes, and its last comment is what it prints.

// ---- impl Trait in traits
trait Shape {
    fn items(&self) -> impl Iterator<Item = i32>;
    fn show(&self) -> impl std::fmt::Display { 5 }
}
struct S(Vec<i32>);
impl Shape for S {
    fn items(&self) -> impl Iterator<Item = i32> { self.0.iter().copied() }
}
struct R;
impl Shape for R {
    fn items(&self) -> std::ops::Range<i32> { 0..3 }
    fn show(&self) -> impl std::fmt::Display { "r" }
}
fn t<T: Shape>(t: &T) {
    println!("{} {}", t.items().sum::<i32>(), t.show());
}
fn main() {
    t(&S(vec![1, 2]));
    t(&R);
}
// prints "3 5\n3 r\n"

// ---- a lending iterator
trait L {
    type I<'a>
    where
        Self: 'a;
    fn n<'a>(&'a mut self) -> Option<Self::I<'a>>;
}
struct W(Vec<i32>, usize);
impl L for W {
    type I<'a> = &'a mut [i32];
    fn n<'a>(&'a mut self) -> Option<Self::I<'a>> {
        self.1 += 1;
        self.0.get_mut(self.1 - 1..self.1 + 1)
    }
}
fn c<T: L>(mut t: T) -> usize {
    let mut k = 0;
    while let Some(_) = t.n() {
        k += 1
    }
    k
}
fn main() {
    println!("{}", c(W(vec![1, 2, 3], 0)));
}
// prints "2\n"

// ---- an associated type with a type parameter
trait F {
    type M<T>: std::ops::Deref<Target = T>;
    fn new<T>(t: T) -> Self::M<T>;
}
struct B;
impl F for B {
    type M<T> = Box<T>;
    fn new<T>(t: T) -> Box<T> { Box::new(t) }
}
fn g<P: F>() -> i32 { *P::new(3) }
fn main() {
    println!("{}", g::<B>());
}
// prints "3\n"

// ---- upcasting
trait A {
    fn a(&self) -> i32 { 1 }
}
trait B: A + std::any::Any {}
struct S;
impl A for S {}
impl B for S {}
fn main() {
    let b: Box<dyn B> = Box::new(S);
    let x: &dyn std::any::Any = &*b;
    println!("{}", x.is::<S>());
    let a: Box<dyn A> = b;
    println!("{}", a.a());
}
// prints "true\n1\n"

// ---- a bound for every lifetime
fn f<T>(t: &T) -> i32
where
    for<'a> &'a T: IntoIterator<Item = &'a i32>,
{
    t.into_iter().sum()
}
fn main() {
    println!("{}", f(&vec![1, 2]));
}
// prints "3\n"

// ---- const generics
struct M<const R: usize, const C: usize>([[i32; C]; R]);
impl<const R: usize, const C: usize> M<R, C> {
    const N: usize = R * C;
    fn t(&self) -> M<C, R> {
        let mut o = [[0; R]; C];
        for i in 0..R {
            for j in 0..C {
                o[j][i] = self.0[i][j]
            }
        }
        M(o)
    }
}
fn main() {
    println!("{:?} {}", M([[1, 2, 3]]).t().0, M::<2, 3>::N);
}
// prints "[[1], [2], [3]] 6\n"

// ---- bounds on associated types
fn f<T: Iterator<Item: std::fmt::Debug>>(t: T) {
    for x in t {
        println!("{x:?}")
    }
}
fn main() { f(0..2); }
// prints "0\n1\n"

// ---- composed closures
fn c<A, B, C>(f: impl Fn(A) -> B, g: impl Fn(B) -> C) -> impl Fn(A) -> C { move |x| g(f(x)) }
fn main() {
    println!("{}", c(|x: i32| x + 1, |y| y.to_string())(1));
}
// prints "2\n"

// ---- closures as function pointers
fn main() {
    let fs: [(&str, fn(f64, f64) -> f64); 2] = [("+", |a, b| a + b), ("m", f64::max)];
    for (n, f) in fs {
        println!("{n} {}", f(1., 2.))
    }
}
// prints "+ 3\nm 2\n"

// ---- unsizing behind Rc and RefCell
use std::{cell::RefCell, rc::Rc};
trait T {
    fn f(&mut self) {}
}
impl T for i32 {}
fn main() {
    let a = Rc::new(RefCell::new(1));
    let v: Vec<Rc<RefCell<dyn T>>> = vec![a.clone(), Rc::new(RefCell::new(2))];
    v[0].borrow_mut().f();
    let w: std::rc::Weak<RefCell<dyn T>> = Rc::downgrade(&v[0]);
}
// prints ""

// ---- unsizing behind Pin
fn main() {
    let p: std::pin::Pin<Box<dyn std::fmt::Debug>> = Box::pin(1);
    println!("{p:?}");
}
// prints "1\n"

// ---- coercions led by the expected type
trait T {}
impl T for i32 {}
impl T for u8 {}
fn f(b: bool) -> Result<Option<Box<dyn T>>, ()> { Ok(Some(if b { Box::new(1) } else { Box::new(1u8) })) }
fn g(n: i32) -> Box<dyn T> {
    match n {
        0 => Box::new(1),
        _ => Box::new(2u8),
    }
}
fn main() {
    let v: Vec<Box<dyn T>> = (0..2).map(|i| Box::new(i) as Box<dyn T>).collect();
    let w: Vec<Box<dyn T>> = (0..2).map(|i| Box::new(i) as _).collect();
    let t: (Box<dyn T>, &dyn T) = (Box::new(1), &1u8);
}
// prints ""

// ---- branches that meet in a common type
fn main() {
    let s = String::new();
    let a = if true { "a" } else { &s };
    let b = if true { &s } else { "a" };
    let c = match 1 {
        0 => &s,
        1 => "b",
        _ => &s[..],
    };
    let d: &[i32] = if true { &[1] } else { &[1, 2] };
    let e = [&s, "a"];
}
// prints ""

// ---- conversions of errors
fn f() -> Result<i32, Box<dyn std::error::Error + Send + Sync>> {
    if false {
        return Err("a".into());
    }
    if false {
        Err(format!("b"))?
    }
    let x: i32 = "1".parse()?;
    if x > 2 {
        return Err(Box::new(std::fmt::Error));
    }
    Ok(x)
}
fn main() {
    println!("{:?}", f());
}
// prints "Ok(1)\n"

// ---- operators with a number on the left
#[derive(Clone, Copy)]
struct V(f64);
impl std::ops::Mul<V> for f64 {
    type Output = V;
    fn mul(self, v: V) -> V { V(self * v.0) }
}
impl std::ops::Mul<f64> for V {
    type Output = V;
    fn mul(self, k: f64) -> V { V(k * self.0) }
}
impl std::ops::Mul for V {
    type Output = f64;
    fn mul(self, k: V) -> f64 { k.0 * self.0 }
}
fn main() {
    let a = 2.0 * V(1.0);
    let b = V(1.0) * 2.0;
    println!("{} {} {}", a.0, b.0, (a * b).sqrt());
    println!("{}", (2.0 * a).0);
}
// prints "2 2 2\n4\n"

// ---- arithmetic on types
struct Z;
struct S<N>(N);
trait N {
    const V: u32;
}
impl N for Z {
    const V: u32 = 0;
}
impl<T: N> N for S<T> {
    const V: u32 = T::V + 1;
}
trait Add<B> {
    type O: N;
}
impl<B: N> Add<B> for Z {
    type O = B;
}
impl<A: Add<B>, B> Add<B> for S<A> {
    type O = S<A::O>;
}
fn main() {
    println!("{}", <S<S<Z>> as Add<S<Z>>>::O::V);
}
// prints "3\n"

// ---- a recursive function that returns impl Trait
fn f(n: u32) -> impl std::fmt::Display { if n == 0 { 1 } else { f(n - 1) } }
fn main() {
    println!("{}", f(2));
}
// prints "1\n"

// ---- closures that mention their function's lifetime
type P<'a, T> = Box<dyn Fn(&'a str) -> Option<(T, &'a str)> + 'a>;
fn ch<'a>(c: char) -> P<'a, char> { Box::new(move |s| s.strip_prefix(c).map(|r| (c, r))) }
fn many<'a, T>(p: impl Fn(&'a str) -> Option<(T, &'a str)>) -> impl Fn(&'a str) -> (Vec<T>, &'a str) {
    move |mut s| {
        let mut v = vec![];
        while let Some((x, r)) = p(s) {
            v.push(x);
            s = r
        }
        (v, s)
    }
}
fn main() {
    println!("{:?}", many(ch('a'))("aab"));
}
// prints "(['a', 'a'], \"b\")\n"
