use std::cmp::Reverse;
use std::collections::{BinaryHeap, LinkedList, VecDeque};

macro_rules! show {
    ($($value:expr),* $(,)?) => { $(println!("{}: {:?}", line!(), $value);)* };
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Task(u32);

struct Loud(u8);

impl Drop for Loud {
    fn drop(&mut self) { print!("drop {} ", self.0); }
}

fn main() {
    let mut window: VecDeque<u32> = VecDeque::with_capacity(3);
    for n in 0..20 {
        if window.len() == window.capacity() {
            if n % 5 == 0 { window.pop_back() } else { window.pop_front() };
        }
        if n % 3 == 0 { window.push_front(n) } else { window.push_back(n) }
    }
    show!(window, window.capacity());
    window.extend([1, 2, 3]);
    window.insert(2, 99);
    window.rotate_left(1);
    window.retain(|n| *n != 2);
    window[0] += 1;
    show!(window.remove(1), window.swap_remove_back(0), window.drain(1..2).collect::<Vec<_>>(), window.split_off(2));
    window.make_contiguous().sort();
    show!(window, window.back(), window == [0], Vec::from(window));

    let mut loud: VecDeque<Loud> = (1..5).map(Loud).collect();
    loud.push_front(Loud(0));
    loud.truncate(3);
    drop(loud);

    let mut list = LinkedList::from([2, 3]);
    list.push_front(1);
    list.append(&mut LinkedList::from([4]));
    show!(list.split_off(3), list.iter().rev().collect::<Vec<_>>(), list.pop_back(), list);

    let numbers = [5, 1, 8, 3, 9, 2, 8, 7, 4, 6];
    let (mut plain, mut tasks) = (BinaryHeap::new(), BinaryHeap::new());
    for n in numbers {
        plain.push(n);
        tasks.push(Reverse(Task(n)));
    }
    show!(plain.pop(), plain.pop(), plain, tasks.pop(), tasks.pop(), tasks, BinaryHeap::from(numbers));
    let mut least = BinaryHeap::from(numbers.map(Reverse));
    least.push(Reverse(3));
    show!(least.pop(), least);
    *plain.peek_mut().unwrap() = 0;
    plain.extend([11, 3]);
    plain.retain(|n| *n != 4);
    show!(plain, plain.into_sorted_vec());
}
