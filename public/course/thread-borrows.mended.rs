use std::thread;

fn main() {
    let greeting = String::from("hello");
    let worker = thread::spawn(move || println!("{greeting}"));
    worker.join().unwrap();
}
