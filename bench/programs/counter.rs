use std::sync::Mutex;
use std::thread;

fn main() {
    let total = Mutex::new(0);
    thread::scope(|scope| {
        for _ in 0..10 {
            scope.spawn(|| *total.lock().unwrap() += 1);
        }
    });
    println!("{}", total.lock().unwrap());
}
