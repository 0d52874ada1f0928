use std::sync::Mutex;

fn main() {
    let score = Mutex::new(1);
    let mut guard = score.lock().unwrap();
    *guard += 1;
    println!("{}", score.lock().unwrap());
}
