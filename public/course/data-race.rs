use std::thread;

static mut HITS: u32 = 0;

fn main() {
    let worker = thread::spawn(|| unsafe { HITS += 1 });
    unsafe { HITS += 1 };
    worker.join().unwrap();
    println!("{}", unsafe { HITS });
}
