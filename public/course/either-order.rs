use std::thread;

fn main() {
    let worker = thread::spawn(|| println!("worker"));
    println!("main");
    worker.join().unwrap();
    println!("done");
}
