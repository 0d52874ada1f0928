use std::sync::Mutex;
use std::thread;

fn deposit(balance: &Mutex<i32>, amount: i32) {
    let before = *balance.lock().unwrap();
    *balance.lock().unwrap() = before + amount;
}

fn main() {
    let balance = Mutex::new(0);
    thread::scope(|scope| {
        scope.spawn(|| deposit(&balance, 10));
        deposit(&balance, 1);
    });
    println!("{}", *balance.lock().unwrap());
}
