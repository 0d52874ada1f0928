use std::sync::{Arc, Mutex};
use std::thread;

fn main() {
    let counter = Arc::new(Mutex::new(0));
    let shared = Arc::clone(&counter);
    let worker = thread::spawn(move || {
        *shared.lock().unwrap() += 1;
    });
    *counter.lock().unwrap() += 10;
    worker.join().unwrap();
    println!("{}", *counter.lock().unwrap());
}
