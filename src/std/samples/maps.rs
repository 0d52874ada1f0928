use std::collections::hash_map::{DefaultHasher, Entry};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{Hash, Hasher};
use std::ops::Bound;

macro_rules! show {
    ($($value:expr),* $(,)?) => { $(println!("{}: {:?}", line!(), $value);)* };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Key {
    Number(u32),
    Name(&'static str),
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort();
    items
}

fn hash_of<T: Hash>(value: T) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Gives both kinds of map the same insertions and removals.
fn agree<K: Clone + Hash + Ord>(key_for: fn(u32) -> K) -> (usize, bool) {
    let (mut hashed, mut ordered) = (HashMap::new(), BTreeMap::new());
    let mut seed: u32 = 7;
    for turn in 0..400 {
        seed = (seed * 75 + 74) % 65537;
        let key = key_for(seed % 61);
        if seed % 3 == 0 {
            assert_eq!(hashed.remove(&key), ordered.remove(&key));
        } else {
            assert_eq!(hashed.insert(key.clone(), turn), ordered.insert(key, turn));
        }
    }
    hashed.retain(|_, turn| *turn % 2 == 0);
    ordered.retain(|_, turn| *turn % 2 == 0);
    (hashed.len(), sorted(hashed) == sorted(ordered))
}

fn main() {
    show!(agree(|n| n), agree(|n| n.to_string()), agree(|n| (n as i64 - 30, 'x')), agree(Key::Number));

    let mut counts: HashMap<String, usize> = HashMap::new();
    for word in "a b a c a b".split(' ') {
        *counts.entry(word.to_string()).or_default() += 1;
    }
    counts.entry("c".into()).and_modify(|count| *count += 10).or_insert(0);
    if let Entry::Occupied(entry) = counts.entry("b".into()) {
        show!(entry.remove_entry());
    }
    show!(counts["a"], counts.get("b"), sorted(&counts), counts.capacity(), counts.entry("z".into()));
    show!(counts == counts.clone(), sorted(counts.drain()), counts, HashMap::<u8, u8>::with_capacity(10).capacity());

    let mut tree = BTreeMap::from([(5, 'e'), (1, 'a'), (3, 'c'), (7, 'g')]);
    show!(tree.range(2..=5), tree.range((Bound::Excluded(3), Bound::Unbounded)).next_back(), tree.values().rev().next());
    show!(tree.split_off(&5), tree.pop_first(), tree.last_key_value(), tree.keys());
    println!("{:#?}", tree);

    let (left, right) = (HashSet::from([1, 2, 3]), HashSet::from([3, 4]));
    show!(sorted(left.union(&right)), sorted(&left - &right), left.intersection(&right), left.is_disjoint(&right));
    let (mut left, right) = (BTreeSet::from([5, 2, 3]), BTreeSet::from([3, 4]));
    show!(&left ^ &right, &left | &right, left.insert(2), left.take(&5), left.first(), left < right);
    show!(hash_of(1u8), hash_of("some longer text"), hash_of((-1i64, 'x')), hash_of(vec![1, 2]), hash_of(Key::Name("a")));
}
