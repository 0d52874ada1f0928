use std::sync::Mutex;
use std::thread;

fn main() {
    let (fork, knife) = (Mutex::new(1), Mutex::new(2));
    thread::scope(|scope| {
        scope.spawn(|| {
            let first = knife.lock().unwrap();
            let second = fork.lock().unwrap();
            println!("{}", *first + *second);
        });
        let first = fork.lock().unwrap();
        let second = knife.lock().unwrap();
        println!("{}", *first + *second);
    });
}
