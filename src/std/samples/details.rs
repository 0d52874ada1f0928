// Small things that a program can observe: capacities, roundings, and the rarer methods.
use std::collections::{BTreeSet, HashMap, LinkedList};
use std::num::Saturating;

#[derive(Debug, PartialEq, Eq, PartialOrd)]
struct Backwards(u8);

impl Ord for Backwards {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering { other.0.cmp(&self.0) }
}

fn main() {
    println!("{:?}", [5i32.to_string(), (-5i8).to_string(), 5u64.to_string()].map(|text| text.capacity()));
    let numbers = || vec![1i32, 2, 3, 4, 5, 6, 7].into_iter();
    let kept: Vec<u32> = numbers().map(|n| n as u32).filter(|n| *n > 6).collect();
    let turned: Vec<i32> = numbers().rev().take(1).collect();
    let wider: Vec<i64> = numbers().take(2).map(i64::from).collect();
    println!("{kept:?} {} {} {}", kept.capacity(), turned.capacity(), wider.capacity());

    for text in ["1.00000017881393432617187499", "1.000000178813934326171875", "-1.00000005960464477539062501", "7e-46"] {
        print!("{:?} ", text.parse::<f32>());
    }
    println!("{} {:+?}", 1.00000017881393432617187499f32, std::time::Duration::from_millis(1500));
    println!("{:?}", [2, 1, 3].map(Backwards).into_iter().collect::<BTreeSet<_>>());
    println!("{} {}", Saturating(7u8).pow(3), Saturating(1u8).reverse_bits());
    println!("{:?}", b"a\xFFb\xE2\x82".utf8_chunks().map(|chunk| (chunk.valid(), chunk.invalid())).collect::<Vec<_>>());
    println!("{:?} {:?}", String::new().try_reserve(3), vec![0u32].try_reserve(usize::MAX / 2));

    let mut list = LinkedList::from([1, 2, 3, 4]);
    let mut ages = HashMap::from([("ann", 9), ("bob", 30)]);
    println!("{:?} {list:?}", list.extract_if(|n| *n % 2 == 0).next());
    println!("{:?} {ages:?}", ages.extract_if(|_, age| *age < 18).collect::<Vec<_>>());

    let (sender, receiver) = std::sync::mpsc::channel();
    let sent = std::panic::catch_unwind(move || sender.send(1)).is_ok();
    println!(
        "{sent} {:?} {}",
        receiver.recv(),
        line!()
    );
    let failure = std::panic::catch_unwind(|| assert!([1].iter().all(|n|*n>5))).unwrap_err();
    println!("{:?}", failure.downcast_ref::<&str>());

    // Only a `zip` of two iterators that can be indexed leaves the surplus item alone.
    for _ in [1, 2, 3].iter().map(|n| print!("{n}")).zip([0].iter()) {}
    for _ in [4, 5, 6].iter().map(|n| print!("{n}")).zip("a".chars()) {}
    println!(" {} {}", ["a", "b"].join("-").capacity(), [vec![1], vec![2, 3, 4, 5]].concat().capacity());
    for n in [0, 6, -1, i64::MIN, 1 << 32, -(1 << 40)] {
        let counts = [n.count_ones(), n.leading_zeros(), n.trailing_zeros(), (n as i8).leading_zeros()];
        println!("{counts:?} {}", (n as u128).count_ones());
    }
}
