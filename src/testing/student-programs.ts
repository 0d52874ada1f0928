/** Programs of the size that students bring. In each, `// here` marks a line on which memory is at its fullest. */

const STRUCTS = `#[derive(Debug)]
struct Book {
    title: String,
    pages: u32,
}

struct Shelf {
    label: String,
    books: Vec<Book>,
}

impl Shelf {
    fn new(label: &str) -> Self {
        Shelf { label: label.to_string(), books: Vec::new() }
    }

    fn add(&mut self, title: &str, pages: u32) {
        self.books.push(Book { title: title.to_string(), pages });
    }

    fn longest(&self) -> &Book {
        let mut best = &self.books[0];
        for book in &self.books {
            if book.pages > best.pages {
                best = book;
            }
        }
        best
    }
}

fn main() {
    let mut shelf = Shelf::new("novels");
    shelf.add("Emma", 474);
    shelf.add("Kim", 368);
    let owner = String::from("Ada");
    let reader = owner;
    println!("{reader} looks at {}", shelf.label);
    let longest = shelf.longest();
    shelf.add("Ulysses", 730); // here
    println!("the longest was {}", longest.title);
}
`;

const LIST = `struct Node {
    value: i32,
    next: Option<Box<Node>>,
}

struct List {
    head: Option<Box<Node>>,
    len: usize,
}

impl List {
    fn push(&mut self, value: i32) {
        let next = self.head.take();
        self.head = Some(Box::new(Node { value, next }));
        self.len += 1;
    }

    fn append(&mut self, value: i32) {
        let mut cursor = &mut self.head;
        while let Some(node) = cursor {
            cursor = &mut node.next;
        }
        *cursor = Some(Box::new(Node { value, next: None }));
        self.len += 1; // here
    }

    fn sum(&self) -> i32 {
        let mut total = 0;
        let mut cursor = &self.head;
        while let Some(node) = cursor {
            total += node.value;
            cursor = &node.next;
        }
        total
    }
}

fn main() {
    let mut list = List { head: None, len: 0 };
    for value in 1..=4 {
        list.push(value * 10);
    }
    println!("{} nodes, sum {}", list.len, list.sum());
    list.append(5);
    println!("{} nodes, sum {}", list.len, list.sum());
}
`;

const GRAPH = `use std::cell::RefCell;
use std::rc::{Rc, Weak};

type Link = Rc<RefCell<Node>>;

struct Node {
    value: i32,
    parent: Weak<RefCell<Node>>,
    children: Vec<Link>,
}

fn node(value: i32) -> Link {
    let parent = Weak::new();
    Rc::new(RefCell::new(Node { value, parent, children: vec![] }))
}

fn adopt(parent: &Link, child: &Link) {
    parent.borrow_mut().children.push(Rc::clone(child));
    child.borrow_mut().parent = Rc::downgrade(parent);
}

fn total(link: &Link) -> i32 {
    let node = link.borrow();
    let mut sum = node.value;
    for child in &node.children {
        sum += total(child);
    }
    sum
}

fn main() {
    let left = node(3);
    let right = node(4);
    {
        let root = node(5);
        adopt(&root, &left);
        adopt(&root, &right);
        println!("total {}", total(&root));
        left.borrow_mut().value += 1; // here
    }
    let is_orphan = left.borrow().parent.upgrade().is_none();
    println!("{is_orphan} {}", Rc::strong_count(&right));
}
`;

const MAPS = `use std::collections::{BTreeMap, HashMap};

fn count(text: &str) -> HashMap<String, usize> {
    let mut counts = HashMap::new();
    for word in text.split_whitespace() {
        *counts.entry(word.to_lowercase()).or_insert(0) += 1;
    }
    counts
}

fn by_count(counts: &HashMap<String, usize>) -> BTreeMap<usize, Vec<&str>> {
    let mut groups: BTreeMap<usize, Vec<&str>> = BTreeMap::new();
    for (word, count) in counts {
        groups.entry(*count).or_default().push(word);
    }
    for words in groups.values_mut() {
        words.sort();
    }
    groups
}

fn describe(count: usize) -> &'static str {
    match count {
        1 => "once",
        2 => "twice",
        _ => "often",
    }
}

fn main() {
    let text = "To be or not to be";
    let counts = count(text);
    println!("{} different words", counts.len());
    let groups = by_count(&counts);
    for (count, words) in &groups {
        let how = describe(*count);
        println!("{how}: {}", words.join(", ")); // here
    }
    let most = groups.keys().max();
    println!("{most:?}");
}
`;

const THREADS = `use std::sync::{mpsc, Arc, Mutex};
use std::thread;

struct Account {
    balance: i64,
    deposits: u32,
}

impl Account {
    fn deposit(&mut self, amount: i64) {
        self.balance += amount;
        self.deposits += 1;
    }
}

fn main() {
    let account = Account { balance: 100, deposits: 0 };
    let shared = Arc::new(Mutex::new(account));
    let (sender, receiver) = mpsc::channel();
    let mut workers = Vec::new();
    for id in 1..=2 {
        let shared = Arc::clone(&shared);
        let sender = sender.clone();
        workers.push(thread::spawn(move || {
            let mut account = shared.lock().unwrap();
            account.deposit(id * 10);
            sender.send(id).unwrap(); // here
        }));
    }
    drop(sender);
    println!("started {}", workers.len());
    for worker in workers {
        worker.join().unwrap();
    }
    for id in receiver {
        println!("worker {id} is done");
    }
    let account = shared.lock().unwrap();
    println!("{} in {}", account.balance, account.deposits);
}
`;

/** Only `structs` has an error. */
export const PROGRAMS = { structs: STRUCTS, list: LIST, graph: GRAPH, maps: MAPS, threads: THREADS };

export function markedLine(code: string): number {
  return code.split("\n").findIndex((line) => line.endsWith("// here")) + 1;
}
