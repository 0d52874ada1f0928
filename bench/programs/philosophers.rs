use std::sync::Mutex;
use std::thread;

static FORKS: [Mutex<()>; 3] = [Mutex::new(()), Mutex::new(()), Mutex::new(())];

fn dine(seat: usize) {
    let _left = FORKS[seat].lock().unwrap();
    let _right = FORKS[(seat + 1) % 3].lock().unwrap();
}

fn main() {
    thread::scope(|scope| {
        scope.spawn(|| dine(1));
        scope.spawn(|| dine(2));
        dine(0);
    });
    println!("all have eaten");
}
