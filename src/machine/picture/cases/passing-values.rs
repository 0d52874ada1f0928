use std::cell::RefCell;
use std::collections::VecDeque;
use std::sync::atomic::AtomicUsize;
use std::sync::{Mutex, RwLock};

fn ends(values: &[i32]) -> i32 {
    match values {
        [first, middle @ .., last] => first + last + ends(middle),
        _ => 0,
    }
}

fn main() {
    let mut slot = Some(Box::new(String::from("bob")));
    let taken = std::mem::replace(&mut slot, None);
    let queue = VecDeque::from([(1, 2)]);
    let loud: Vec<String> = ["ann", "cyd"].iter().map(|name| name.to_uppercase().to_lowercase()).collect();
    for name in loud {
        println!("{name}");
    }
    let cell = RefCell::new(String::new());
    *cell.borrow_mut() = String::from("new");
    let (lock, log) = (Mutex::new(1), RwLock::new(vec![2]));
    let guard = lock.lock().unwrap();
    log.write().unwrap().push(*guard);
    let count = AtomicUsize::new(0);
    let finish = move || {
        drop(taken);
        queue.len()
    };
    println!("{} {} {:?}", finish(), ends(&[1, 2, 3]), count);
}
