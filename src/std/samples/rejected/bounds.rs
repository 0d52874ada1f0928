use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BinaryHeap, HashMap, HashSet, VecDeque};
use std::rc::Rc;
use std::sync::{atomic::AtomicU8, mpsc, Arc, Mutex, MutexGuard, OnceLock, RwLock};

fn send<T: Send>() {}
fn sync<T: Sync>() {}

struct Plain;

fn threads() {
    send::<(Arc<Mutex<Cell<u8>>>, RefCell<u8>, mpsc::Receiver<u8>, HashMap<u8, VecDeque<String>>, std::io::Error)>();
    sync::<(Mutex<Cell<u8>>, mpsc::Sender<Cell<u8>>, AtomicU8, OnceLock<u8>, MutexGuard<'static, u8>, BTreeMap<u8, u8>)>();
    send::<Rc<u8>>(); // error E0277
    send::<Arc<RefCell<u8>>>(); // error E0277
    send::<MutexGuard<'static, u8>>(); // error E0277
    send::<mpsc::Sender<Rc<u8>>>(); // error E0277
    sync::<Cell<u8>>(); // error E0277
    sync::<RwLock<Cell<u8>>>(); // error E0277
    sync::<mpsc::Receiver<u8>>(); // error E0277
    sync::<VecDeque<Rc<u8>>>(); // error E0277
}

fn keys(map: HashMap<String, u8>, mut floats: HashMap<f64, u8>, mut plain: HashSet<Plain>) {
    map.iter().rev(); // error E0277
    floats.insert(1.0, 1); // error E0599
    plain.insert(Plain); // error E0599
}

fn order(mut tree: BTreeMap<Plain, u8>, mut heap: BinaryHeap<f64>, mut list: Vec<f64>) {
    tree.insert(Plain, 1); // error E0277
    heap.push(1.0); // error E0599
    list.sort(); // error E0277
    std::collections::BTreeSet::<f64>::new().insert(1.0); // error E0277
}

fn text(text: String) {
    text[0]; // error E0277
    text.contains(String::new()); // error E0277
    text.split("ab").rev(); // error E0277
    text.chars().len(); // error E0599
    text + String::new(); // error E0308
}

fn unwinding(cell: &Cell<u8>) {
    std::panic::catch_unwind(|| cell.set(1)); // error E0277
}

fn main() {}
