use std::iter;
use std::num::{NonZeroU32, Saturating, Wrapping};

macro_rules! show {
    ($($value:expr),* $(,)?) => { $(println!("{}: {:?}", line!(), $value);)* };
}

fn all<I: Iterator>(items: I) -> Vec<I::Item> { items.collect() }

fn main() {
    let mut list = Vec::new();
    for n in [3, 1, 4, 1, 5, 9, 2, 6, 5] {
        list.push(n);
        print!("{} ", list.capacity());
    }
    show!(all(list.chunks(4).rev()), all(list.rchunks_exact(4)), list.rchunks_exact(4).remainder(), list.windows(8).len());
    show!(all(list.split(|n| *n == 1)), all(list.rsplitn(2, |n| *n == 1)), all(list.split_inclusive(|n| *n == 5).rev()));
    show!(all(list.chunk_by(|a, b| a < b)), list.first_chunk::<2>(), list.as_chunks::<4>(), [[1, 2], [3, 4]].concat());
    show!(all(list.extract_if(1.., |n| *n == 1)), all(list.splice(..2, [7, 7, 7])), list);
    list.dedup();
    list.sort_by_key(|n| std::cmp::Reverse(*n % 3));
    show!(list, list.select_nth_unstable(2).1, list.iter().rposition(|n| *n == 9));
    let mut long: Vec<usize> = (0..600).collect();
    long.insert(1, 7);
    long.remove(3);
    long.copy_within(..590, 3);
    long.copy_within(5.., 0);
    show!(long.iter().enumerate().map(|(index, n)| index * n).sum::<usize>(), &long[..4], &long[592..]);

    show!(all((1..20).step_by(6).rev()), all((1..=3).flat_map(|n| 0..n).rev()), all(('x'..='z').cycle().skip(2).take(3)));
    show!(all((1..).scan(1, |product, n| { *product *= n; Some(*product) }).take_while(|n| *n < 30)));
    show!(all(iter::successors(Some(1u8), |n| n.checked_mul(7))), all((0..3).zip("ab".chars()).chain(iter::once((9, 'z')))));
    show!((1..6).partition::<Vec<_>, _>(|n| n % 2 == 0), [(1, 'a'), (2, 'b')].into_iter().unzip::<_, _, Vec<_>, String>());
    show!(["1", "x"].iter().map(|n| n.parse::<u8>()).collect::<Result<Vec<_>, _>>(), [Some(1), None].into_iter().sum::<Option<u8>>());
    show!(["a", "bb", "cc"].iter().max_by_key(|word| word.len()), [2.5, 1.0].into_iter().reduce(f64::min), (0..10).nth_back(3));
    show!((1..10).try_fold(1u8, |product, n| product.checked_mul(n)), (0..5).map(|n| n * 2), [1, 2].iter().peekable());

    show!(200u8.checked_add_signed(-100), 5i8.saturating_sub_unsigned(200), (-7i32).rem_euclid(3), u128::MAX.isqrt());
    show!(7u32 / NonZeroU32::new(2).unwrap(), &Wrapping(250u8) + &Wrapping(9), Saturating(250u8) * Saturating(2));
    show!(u8::try_from(256), i32::from_str_radix("-ff", 16), 1u16.to_be_bytes(), 2f64.sqrt(), 1f32.next_up());
}
