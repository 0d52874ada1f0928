use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BinaryHeap, HashMap, HashSet, VecDeque};
use std::rc::Rc;
use std::sync::{Arc, Mutex};
use std::thread;

fn entries(mut map: HashMap<u8, String>, mut set: HashSet<u8>, mut tree: BTreeMap<u8, u8>) {
    let first = map.entry(1).or_default();
    map.insert(2, String::new()); // error E0499
    first.push('a');
    for value in set.union(&HashSet::new()) {
        set.remove(value); // error E0502
    }
    let range = tree.range(1..);
    tree.clear(); // error E0502
    drop(range);
}

fn guards_have_destructors(mut text: String, mut heap: BinaryHeap<u8>) {
    let cell = RefCell::new(1);
    let _guard = cell.borrow();
    drop(cell); // error E0505
    let lock = Mutex::new(1);
    let _guard = lock.lock();
    drop(lock); // error E0505
    let _drain = text.drain(..);
    text.push('a'); // error E0499
    let _top = heap.peek_mut();
    heap.push(1); // error E0499
}

fn escapes_its_guard(cell: &RefCell<String>) -> &str {
    cell.borrow().as_str() // error E0515
}

fn pieces_outlive_the_pattern<'a>(text: &'a str, separator: &str) -> Vec<&'a str> { text.split(separator).collect() }

fn owners_may_hold_dangling_references() {
    let (mut map, mut deque, _shared, _arc);
    let local = 1;
    (map, deque, _shared, _arc) = (HashMap::new(), VecDeque::new(), Rc::new(&local), Arc::new(&local));
    map.insert(1, &local);
    deque.push_back(&local);
}

struct Reader<'a>(&'a u8);

impl Drop for Reader<'_> {
    fn drop(&mut self) {}
}

fn but_not_ones_that_a_destructor_reads() {
    let (_shared, mut deque);
    let (first, second) = (1, 2);
    _shared = Rc::new(Reader(&first)); // error E0597
    deque = VecDeque::new();
    deque.push_back(Reader(&second)); // error E0597
}

fn covariant<'a>(value: Rc<HashMap<&'static str, VecDeque<&'static str>>>) -> Rc<HashMap<&'a str, VecDeque<&'a str>>> {
    value
}

fn invariant<'a>(cell: Cell<&'static str>) -> Cell<&'a str> {
    cell // error
}

fn channels_are_invariant<'a>(sender: std::sync::mpsc::Sender<&'static str>, text: &'a str) {
    sender.send(text); // error E0521
}

fn shared_owners(list: Rc<Vec<u8>>) {
    list.push(1); // error E0596
    let _moved = *list; // error E0507
}

fn threads(mut count: u8, name: String) {
    thread::spawn(|| println!("{name}")); // error E0373
    thread::scope(|scope| {
        scope.spawn(|| count += 1);
        scope.spawn(|| count += 1); // error E0499
        let local = 1;
        scope.spawn(|| local + 1); // error E0373
    });
}

fn main() {}
