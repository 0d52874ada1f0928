use std::sync::atomic::{AtomicU32, Ordering::SeqCst};
use std::thread;

static TOTAL: AtomicU32 = AtomicU32::new(0);

fn count() {
    for _ in 0..2 {
        let seen = TOTAL.load(SeqCst);
        TOTAL.store(seen + 1, SeqCst);
    }
}

fn main() {
    let counters = [thread::spawn(count), thread::spawn(count)];
    for counter in counters {
        counter.join().unwrap();
    }
    println!("{}", TOTAL.load(SeqCst));
}
