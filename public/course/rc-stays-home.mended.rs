use std::sync::Arc;
use std::thread;

fn main() {
    let name = Arc::new(String::from("Ada"));
    let shared = Arc::clone(&name);
    let worker = thread::spawn(move || shared.len());
    println!("{name} {}", worker.join().unwrap());
}
