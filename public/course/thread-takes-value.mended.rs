use std::sync::Arc;
use std::thread;

fn main() {
    let data = Arc::new(vec![1, 2, 3]);
    let shared = Arc::clone(&data);
    let worker = thread::spawn(move || shared.len());
    println!("{data:?}");
    println!("{}", worker.join().unwrap());
}
