use std::thread;

fn main() {
    let greeting = String::from("hello");
    let worker = thread::spawn(|| println!("{greeting}"));
    worker.join().unwrap();
}
