use std::collections::*; use std::sync::{mpsc,Arc,RwLock}; use std::thread;
enum Shape { Circle { r: f64 }, Rect(String, String) }
struct P { x: i32, name: String }
fn mk() -> (String, P) { (String::from("a"), P { x: 1, name: "n".into() }) }
fn t(s: &str) -> Result<i32, std::num::ParseIntError> { let n: i32 = s.parse()?; Ok(n) }
fn main() {
    let mut words = vec![String::from("hi")];
    for w in words.iter_mut() { w.push('!'); }
    for (i, w) in words.iter().enumerate() { let _ = (i, w); }
    for &x in [1].iter() { let _y = x; }
    for (a, b) in vec![mk()] { drop((a, b)); }
    let (a, P { x, name }) = mk();
    let q = mk().1.x;
    let s = Shape::Rect(a, name);
    match &s { Shape::Rect(l, r) => { let _ = l.len() + r.len(); } Shape::Circle { r } => { let _z = *r; } }
    if let Some(w) = words.pop() { drop(w); }
    let o = Some(String::new());
    if let Some(w) = o { drop(w); }
    let _ = t("1"); let _ = t("x");
    let [h, rest @ ..] = [1, 2, 3];
    let (tx, rx) = mpsc::channel();
    let tx2 = tx.clone();
    let l = Arc::new(RwLock::new(vec![1]));
    tx.send(String::from("m")).unwrap();
    let th = thread::spawn(move || { tx2.send(String::from("n")).unwrap(); String::from("r") });
    let g = l.read().unwrap();
    let mut m = HashMap::new(); m.insert(1, vec![2]);
    let e = m.entry(1);
    thread::yield_now();
    let r = th.join().unwrap();
    for m in rx.try_iter() { drop(m); }
}
