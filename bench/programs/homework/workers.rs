use std::sync::mpsc;
use std::sync::{Arc, Mutex};
use std::thread;

#[derive(Debug)]
struct Report {
    worker: usize,
    primes: Vec<u32>,
}

fn is_prime(n: u32) -> bool {
    n >= 2 && (2..n).take_while(|d| d * d <= n).all(|d| n % d != 0)
}

fn main() {
    let tried = Arc::new(Mutex::new(0u32));
    let (sender, receiver) = mpsc::channel();
    let mut handles = Vec::new();

    for worker in 0..3 {
        let tried = Arc::clone(&tried);
        let sender = sender.clone();
        handles.push(thread::spawn(move || {
            let start = worker as u32 * 10;
            let primes: Vec<u32> = (start..start + 10).filter(|&n| is_prime(n)).collect();
            *tried.lock().unwrap() += 10;
            sender.send(Report { worker, primes }).unwrap();
        }));
    }
    drop(sender);

    for handle in handles {
        handle.join().expect("a worker panicked");
    }

    let mut reports: Vec<Report> = receiver.iter().collect();
    reports.sort_by_key(|report| report.worker);
    for report in &reports {
        println!("worker {} found {:?}", report.worker, report.primes);
    }
    println!("tried {}", tried.lock().unwrap());
}
