// Counting through a range of integers or characters.

use crate::family::Integer;
use crate::ops::{Range, RangeFrom, RangeInclusive};

pub(crate) trait Step: Copy + PartialOrd {
    /// How many steps lead from `start` up to `end`, if that fits a `usize`.
    fn steps_between(start: Self, end: Self) -> Option<usize>;
    fn steps_after(start: Self, count: usize) -> Self;
    fn steps_before(end: Self, count: usize) -> Self;
}

impl<T: Integer> Step for T {
    fn steps_between(start: T, end: T) -> Option<usize> {
        if end <= start {
            return Some(0);
        }
        let steps = (end as u128).wrapping_sub(start as u128);
        if steps > (usize::MAX as u128) {
            None
        } else {
            Some(steps as usize)
        }
    }
    fn steps_after(start: T, count: usize) -> T { start.wrapping_add(count as T) }
    fn steps_before(end: T, count: usize) -> T { end.wrapping_sub(count as T) }
}

// The surrogates are not characters, so counting leaps over them.
const FIRST_SURROGATE: usize = 0xD800;
const SURROGATE_COUNT: usize = 0x800;

fn rank_of(c: char) -> usize {
    let code = c as usize;
    if code < FIRST_SURROGATE {
        code
    } else {
        code - SURROGATE_COUNT
    }
}

fn char_of_rank(rank: usize) -> char {
    let code = if rank < FIRST_SURROGATE { rank } else { rank + SURROGATE_COUNT };
    crate::raw::transmute::<u32, char>(code as u32)
}

impl Step for char {
    fn steps_between(start: char, end: char) -> Option<usize> { Some(rank_of(end).saturating_sub(rank_of(start))) }
    fn steps_after(start: char, count: usize) -> char { char_of_rank(rank_of(start) + count) }
    fn steps_before(end: char, count: usize) -> char { char_of_rank(rank_of(end) - count) }
}

fn is_within(n: usize, steps: Option<usize>) -> bool {
    match steps {
        Some(steps) => n < steps,
        None => true,
    }
}

fn hint_of(steps: Option<usize>) -> (usize, Option<usize>) { (steps.unwrap_or(usize::MAX), steps) }

impl<A: Step> Iterator for Range<A> {
    type Item = A;

    #[native = "range_next"]
    fn next(&mut self) -> Option<A> { Self::nth(self, 0) }

    #[native = "range_nth"]
    fn nth(&mut self, n: usize) -> Option<A> {
        if !is_within(n, A::steps_between(self.start, self.end)) {
            self.start = self.end;
            return None;
        }
        let item = A::steps_after(self.start, n);
        self.start = A::steps_after(item, 1);
        Some(item)
    }

    fn size_hint(&self) -> (usize, Option<usize>) { hint_of(A::steps_between(self.start, self.end)) }
    fn count(self) -> usize { self.size_hint().1.expect("count overflowed usize") }
    fn last(mut self) -> Option<A> { self.next_back() }
}

impl<A: Step> DoubleEndedIterator for Range<A> {
    #[native = "range_next_back"]
    fn next_back(&mut self) -> Option<A> {
        if self.start >= self.end {
            return None;
        }
        self.end = A::steps_before(self.end, 1);
        Some(self.end)
    }

    fn nth_back(&mut self, n: usize) -> Option<A> {
        self.end = if is_within(n, A::steps_between(self.start, self.end)) {
            A::steps_before(self.end, n)
        } else {
            self.start
        };
        self.next_back()
    }
}

impl<A: Step> Iterator for RangeInclusive<A> {
    type Item = A;

    #[native = "range_inclusive_next"]
    fn next(&mut self) -> Option<A> { Self::nth(self, 0) }

    fn nth(&mut self, n: usize) -> Option<A> {
        if self.exhausted || self.start > self.end {
            return None;
        }
        let steps = A::steps_between(self.start, self.end);
        if is_within(n, steps) {
            let item = A::steps_after(self.start, n);
            self.start = A::steps_after(item, 1);
            return Some(item);
        }
        self.start = self.end;
        self.exhausted = true;
        if steps == Some(n) {
            Some(self.end)
        } else {
            None
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        if self.exhausted || self.start > self.end {
            return exactly(0);
        }
        add_hints(hint_of(A::steps_between(self.start, self.end)), exactly(1))
    }
    fn count(self) -> usize { self.size_hint().1.expect("count overflowed usize") }
    fn last(mut self) -> Option<A> { self.next_back() }
}

impl<A: Step> DoubleEndedIterator for RangeInclusive<A> {
    fn next_back(&mut self) -> Option<A> {
        if self.exhausted || self.start > self.end {
            return None;
        }
        let item = self.end;
        if self.start < item {
            self.end = A::steps_before(item, 1);
        } else {
            self.exhausted = true;
        }
        Some(item)
    }
}

impl<A: Step> Iterator for RangeFrom<A> {
    type Item = A;
    fn next(&mut self) -> Option<A> {
        let item = self.start;
        self.start = A::steps_after(item, 1);
        assert!(item < self.start, "attempt to add with overflow");
        Some(item)
    }
    fn size_hint(&self) -> (usize, Option<usize>) { (usize::MAX, None) }
}

/// Only these ranges have a length that fits a `usize` on every platform.
macro_rules! exact_size {
    ($Range:ident: $($int:ident)*) => {$(impl ExactSizeIterator for $Range<$int> {})*};
}

exact_size!(Range: usize u8 u16 u32 isize i8 i16 i32);
exact_size!(RangeInclusive: u8 u16 i8 i16);
