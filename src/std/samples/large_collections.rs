// Random operations on a deque, which wraps, and on an ordered map, which grows to many pages.
use std::collections::{BTreeMap, BTreeSet, VecDeque};

struct Dice(u32);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = (self.0 * 1103 + 12345) % 65521;
        self.0 as usize % bound
    }
}

fn digest<'a>(values: impl Iterator<Item = &'a usize>) -> usize {
    values.fold(0, |sum, value| (sum * 31 + value) % 1_000_003)
}

fn deque(dice: &mut Dice) {
    let mut deque: VecDeque<usize> = VecDeque::new();
    let mut history = 0;
    for round in 1..=1200 {
        let at = dice.below(deque.len() + 1);
        match dice.below(16) {
            0..=2 => deque.push_back(round),
            3..=5 => deque.push_front(round),
            6 => drop(deque.pop_back()),
            7 => drop(deque.pop_front()),
            8 | 9 => deque.insert(at, round),
            10 => drop(deque.remove(at)),
            11 => deque.rotate_left(at),
            12 => deque.rotate_right(at),
            13 => drop(deque.drain(at..deque.len().min(at + 3))),
            14 => deque.range_mut(at..).rev().for_each(|value| *value += 1),
            _ => deque.retain(|value| value % 17 != 0),
        }
        history = (history * 7 + deque.as_slices().0.len() + digest(deque.iter())) % 1_000_003;
        if round % 200 == 0 {
            println!("{history} {} {:?} {:?}", deque.capacity(), deque.as_slices(), deque.iter().nth(at));
            deque = deque.split_off(deque.len() / 2);
        }
    }
    let mut small = VecDeque::from([3, 4]);
    small.push_front(2);
    small.push_front(1);
    println!("{:?} {:?} {} {}", small.iter(), small.binary_search(&3), small == [1, 2, 3, 4], small.contains(&4));
    println!("{:?} {:?}", small.clone().make_contiguous(), Vec::from(small));
}

fn ordered(dice: &mut Dice) {
    let mut map: BTreeMap<usize, usize> = (0..300).map(|n| (n * 7 % 200, n)).collect();
    for round in 1..=2400 {
        let key = dice.below(2000);
        match dice.below(12) {
            0..=5 => drop(map.insert(key, round)),
            6 | 7 => *map.entry(key).or_default() += 1,
            8 => drop(map.remove(&key)),
            9 => drop(map.pop_first()),
            10 => drop(map.pop_last()),
            _ => map.range_mut(key..=key + 20).for_each(|(_, value)| *value += 1),
        }
        if round % 600 == 0 {
            let later = map.split_off(&key);
            println!("{} {} {:?}", map.len(), digest(later.values().rev()), later.range(..key + 400).next_back());
            map.append(&mut later.clone());
            map.retain(|key, _| !(500..900).contains(key) && key % 11 != 0);
            println!("{} {} {:?}", digest(map.keys()), map.iter().len(), map.range(key..).next());
        }
    }
    let mut names: BTreeSet<Vec<usize>> = BTreeSet::new();
    names.extend(map.into_keys().rev().map(|key| vec![key % 10, key]));
    while names.len() > 3 && names.pop_first().is_some() {}
    println!("{names:?} {}", names == names.clone());
}

fn main() {
    let mut dice = Dice(1);
    deque(&mut dice);
    ordered(&mut dice);
    println!("{} {}", Vec::<()>::new().capacity() == usize::MAX, VecDeque::<()>::new().capacity() == usize::MAX);
}
