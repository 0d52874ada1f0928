use std::collections::*;
fn main() {
    let mut m = HashMap::new();
    m.insert("a", 1);
    m.insert("b", 2);
    let mut q = VecDeque::new();
    q.push_back(1); q.push_back(2); q.push_front(0);
    let mut b = BTreeMap::new();
    b.insert(2, 'x'); b.insert(1, 'y');
    let s: HashSet<i32> = [5, 6].into();
    println!("{} {:?} {:?} {}", m.capacity(), q, b, s.len());
}

