use std::thread;

fn main() {
    let data = vec![1, 2, 3];
    let worker = thread::spawn(move || data.len());
    println!("{data:?}");
    println!("{}", worker.join().unwrap());
}
