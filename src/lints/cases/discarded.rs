#![allow(dead_code, unused_mut)]
use std::collections::*;
use std::io::{BufRead, Write};
use std::rc::Rc;
use std::sync::{Arc, Mutex};

#[must_use]
fn marked() -> u8 { 1 }
#[must_use]
struct Receipt;
fn receipt() -> Receipt { Receipt }
fn evens() -> impl Iterator<Item = u8> { 0..2 }
fn plain() -> Option<u8> { None }

fn main() {
    let (mut text, mut list, n, x, c) = (String::new(), vec![1], 1i32, 1.5f64, 'a');
    let (mut map, maybe, lock, shared) = (HashMap::<u8, u8>::new(), Some(1), Mutex::new(1), Rc::new(1));
    marked(); // warning unused_must_use
    receipt(); // warning unused_must_use
    evens(); // warning unused_must_use
    plain();
    plain; // warning path_statements
    let _ = marked();
    n == 1; // warning unused_must_use
    n + 1; // warning unused_must_use
    -n; // warning unused_must_use
    n > 1 && n < 3; // warning unused_must_use
    &n; // warning unused_must_use
    text == "a"; // warning unused_must_use
    || 1; // warning unused_must_use
    format!("a"); // warning unused_must_use
    vec![1];
    write!(std::io::stdout(), "a"); // warning unused_must_use
    std::io::stdout().flush(); // warning unused_must_use
    std::io::stdin().read_line(&mut text); // warning unused_must_use
    std::io::stdin().lock().lines();
    std::io::stdin(); // warning unused_must_use
    text.parse::<u8>(); // warning unused_must_use
    lock.lock(); // warning unused_must_use
    lock.lock().unwrap(); // warning unused_must_use
    text.trim(); // warning unused_must_use
    text.trim_start_matches('a'); // warning unused_must_use
    text.strip_prefix("a"); // warning unused_must_use
    text.len(); // warning unused_must_use
    text.is_empty(); // warning unused_must_use
    text.replace("a", "b"); // warning unused_must_use
    text.to_uppercase(); // warning unused_must_use
    text.to_ascii_lowercase(); // warning unused_must_use
    text.repeat(2); // warning unused_must_use
    text.chars(); // warning unused_must_use
    text.bytes(); // warning unused_must_use
    text.lines(); // warning unused_must_use
    text.split(' ');
    text.split_whitespace(); // warning unused_must_use
    text.contains("a");
    text.as_str(); // warning unused_must_use
    text.as_bytes(); // warning unused_must_use
    text.to_string();
    text.to_owned(); // warning unused_must_use
    text.clone(); // warning unused_must_use
    text.pop();
    text.capacity(); // warning unused_must_use
    text.split_off(0); // warning unused_must_use
    text.as_str().len(); // warning unused_must_use
    text.as_str().split_at(0); // warning unused_must_use
    text.is_ascii(); // warning unused_must_use
    String::new(); // warning unused_must_use
    String::from("a"); // warning unused_must_use
    Vec::<u8>::with_capacity(1); // warning unused_must_use
    list.len();
    list.is_empty();
    list.iter(); // warning unused_must_use
    list.iter_mut(); // warning unused_must_use
    list.clone().into_iter();
    list.iter().map(|n| n + 1); // warning unused_must_use
    list.iter().filter(|_| true); // warning unused_must_use
    list.iter().rev(); // warning unused_must_use
    list.iter().enumerate(); // warning unused_must_use
    list.iter().collect::<Vec<_>>(); // warning unused_must_use
    list.iter().sum::<i32>();
    list.iter().count();
    list.iter().max();
    list.iter().next();
    list.first(); // warning unused_must_use
    list.get(0); // warning unused_must_use
    list.get_mut(0); // warning unused_must_use
    list.contains(&1); // warning unused_must_use
    list.windows(2); // warning unused_must_use
    list.chunks(2); // warning unused_must_use
    list.to_vec();
    list.pop();
    list.remove(0);
    list.drain(..);
    list.split_off(0); // warning unused_must_use
    list[..].len(); // warning unused_must_use
    map.insert(1, 1);
    map.get(&1);
    map.entry(1);
    map.iter();
    map.keys();
    HashMap::<u8, u8>::new(); // warning unused_must_use
    BTreeMap::<u8, u8>::new().len(); // warning unused_must_use
    VecDeque::<u8>::new(); // warning unused_must_use
    maybe.is_some(); // warning unused_must_use
    maybe.map(|n| n + 1);
    maybe.unwrap();
    maybe.unwrap_or(1);
    maybe.ok_or(1); // warning unused_must_use
    maybe.ok_or(1).is_ok(); // warning unused_must_use
    maybe.ok_or(1).ok();
    n.abs(); // warning unused_must_use
    n.pow(2); // warning unused_must_use
    n.checked_add(1); // warning unused_must_use
    n.is_positive(); // warning unused_must_use
    n.max(1); // warning unused_must_use
    n.clamp(0, 1); // warning unused_must_use
    n.cmp(&1); // warning unused_must_use
    n.eq(&1); // warning unused_must_use
    i64::from(n); // warning unused_must_use
    Into::<i64>::into(n); // warning unused_must_use
    x.sqrt(); // warning unused_must_use
    x.round(); // warning unused_must_use
    x.max(1.0); // warning unused_must_use
    x.is_nan(); // warning unused_must_use
    c.to_digit(10); // warning unused_must_use
    c.is_alphabetic(); // warning unused_must_use
    c.is_digit(10);
    c.len_utf8(); // warning unused_must_use
    c.to_uppercase(); // warning unused_must_use
    c.to_ascii_uppercase(); // warning unused_must_use
    std::cmp::max(1, 2); // warning unused_must_use
    std::mem::replace(&mut text, String::new()); // warning unused_must_use
    std::mem::take(&mut text);
    Box::new(1); // warning unused_must_use
    Rc::clone(&shared); // warning unused_must_use
    Rc::downgrade(&shared).upgrade(); // warning unused_must_use
    Arc::strong_count(&Arc::new(1)); // warning unused_must_use
    std::thread::spawn(|| {});
    std::thread::spawn(|| {}).join(); // warning unused_must_use
}
