use std::rc::Rc;
use std::thread;

fn main() {
    let name = Rc::new(String::from("Ada"));
    let shared = Rc::clone(&name);
    let worker = thread::spawn(move || shared.len());
    println!("{name} {}", worker.join().unwrap());
}
