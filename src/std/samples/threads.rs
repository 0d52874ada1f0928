use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{mpsc, Arc, Barrier, Condvar, LazyLock, Mutex, RwLock};
use std::thread;
use std::time::{Duration, Instant};

macro_rules! show {
    ($($value:expr),* $(,)?) => { $(println!("{}: {:?}", line!(), $value);)* };
}

static TOTAL: AtomicUsize = AtomicUsize::new(0);
static LOG: LazyLock<Mutex<Vec<u32>>> = LazyLock::new(Default::default);

thread_local!(static DEPTH: Cell<u32> = Cell::new(1));

fn locks() {
    let counter = Arc::new(Mutex::new(0));
    let work = |counter: Arc<Mutex<u32>>| {
        let mut guard = counter.lock().unwrap();
        let seen = *guard;
        thread::sleep(Duration::from_millis(1));
        *guard = seen + 1;
    };
    let handles: Vec<_> = (0..4).map(|_| counter.clone()).map(|counter| thread::spawn(move || work(counter))).collect();
    handles.into_iter().for_each(|handle| handle.join().unwrap());
    show!(counter, (counter.lock(), counter.try_lock(), &counter));

    let shared = counter.clone();
    let failure = thread::spawn(move || panic!("with {}", shared.lock().unwrap())).join();
    show!(failure.unwrap_err().downcast_ref::<String>(), counter.is_poisoned(), counter.lock());

    let table = RwLock::new(1);
    show!((table.read(), table.read(), table.try_write().is_err()));
    show!((table.write(), &table));
}

fn channels() {
    let (sender, receiver) = mpsc::channel();
    for n in 0..3 {
        let sender = sender.clone();
        thread::spawn(move || sender.send(n));
    }
    drop(sender);
    show!(receiver.iter().sum::<i32>(), receiver.recv(), receiver.try_recv());

    let (sender, receiver) = mpsc::sync_channel(1);
    show!(receiver.recv_timeout(Duration::from_millis(5)), sender.try_send(1), sender.try_send(2));
    let producer = thread::spawn(move || (2..).find_map(|n| sender.send(n).err()).unwrap().to_string());
    show!(receiver.into_iter().take(3).collect::<Vec<_>>(), producer.join().unwrap());
}

fn waiting() {
    let (ready, signal, barrier, flag) = (Mutex::new(false), Condvar::new(), Barrier::new(3), AtomicBool::new(false));
    let mut parts = [1, 2, 3];
    thread::scope(|scope| {
        for part in &mut parts {
            scope.spawn(|| {
                drop(signal.wait_while(ready.lock().unwrap(), |ready| !*ready));
                TOTAL.fetch_add(*part, SeqCst);
                if barrier.wait().is_leader() {
                    LOG.lock().unwrap().push(DEPTH.replace(5));
                    flag.store(true, SeqCst);
                }
                *part = TOTAL.load(SeqCst);
            });
        }
        *ready.lock().unwrap() = true;
        signal.notify_all();
        while !flag.load(SeqCst) {}
    });
    show!(parts, LOG.lock().unwrap(), DEPTH.get());
    show!(signal.wait_timeout(ready.lock().unwrap(), Duration::from_millis(2)).unwrap().1);
}

fn main() {
    locks();
    channels();
    waiting();
    let named = thread::Builder::new().name("worker".into()).spawn(|| thread::current().name().map(String::from));
    show!(named.unwrap().join().unwrap(), thread::current());
    let start = Instant::now();
    thread::sleep(Duration::from_millis(3));
    show!(start.elapsed() >= Duration::from_millis(3), Duration::new(1, 5_000) * 3, Duration::from_secs_f64(0.0025));
    println!("{:.1?} {:>8.0?} {:?}", Duration::from_micros(999_950), Duration::from_millis(2500), Duration::ZERO);
}
