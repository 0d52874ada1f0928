// Indexing slices and text by a position or a range.

use crate::ops::{
    Bound, Index, IndexMut, Range, RangeBounds, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive,
};

pub trait SliceIndex<T: ?Sized> {
    type Output: ?Sized;
    fn locate(index: Self, whole: &T) -> Option<&Self::Output>;
    fn locate_or_panic(index: Self, whole: &T) -> &Self::Output;
}

impl<T> SliceIndex<[T]> for usize {
    type Output = T;
    fn locate(index: usize, whole: &[T]) -> Option<&T> {
        if index < whole.len() {
            Some(&whole[index])
        } else {
            None
        }
    }
    fn locate_or_panic(index: usize, whole: &[T]) -> &T { &whole[index] }
}

/// Where a range starts, and the position after its end.
pub(crate) fn bounds<R: RangeBounds<usize>>(range: &R, len: usize) -> (usize, usize) {
    let start = match R::start_bound(range) {
        Bound::Included(start) => *start,
        Bound::Excluded(start) => start.saturating_add(1),
        Bound::Unbounded => 0,
    };
    let end = match R::end_bound(range) {
        Bound::Included(end) => end.saturating_add(1),
        Bound::Excluded(end) => *end,
        Bound::Unbounded => len,
    };
    (start, end)
}

/// The end of a range as a panic's message gives it, when it is out of bounds.
fn written_end<R: RangeBounds<usize>>(range: &R, len: usize) -> usize {
    match R::end_bound(range) {
        Bound::Included(end) | Bound::Excluded(end) => *end,
        Bound::Unbounded => len,
    }
}

pub(crate) fn checked_bounds<R: RangeBounds<usize>>(range: &R, len: usize) -> (usize, usize) {
    let (start, end) = bounds(range, len);
    if start <= end && end <= len {
        return (start, end);
    }
    assert!(start <= len, "range start index {} out of range for slice of length {}", start, len);
    assert!(end <= len, "range end index {} out of range for slice of length {}", written_end(range, len), len);
    panic!("slice index starts at {} but ends at {}", start, end)
}

fn text_in<'a, R: RangeBounds<usize>>(whole: &'a str, range: &R) -> &'a str {
    let (start, end) = bounds(range, whole.len());
    match whole.between((start, end)) {
        Some(text) => text,
        None => whole.fail_to_slice(start, end, written_end(range, whole.len())),
    }
}

macro_rules! index_by_range {
    ($($Range:ty,)*) => {$(
        impl<T> SliceIndex<[T]> for $Range {
            type Output = [T];

            fn locate(index: Self, whole: &[T]) -> Option<&[T]> {
                let (start, end) = bounds(&index, whole.len());
                if start <= end && end <= whole.len() { Some(whole.part(start, end)) } else { None }
            }

            fn locate_or_panic(index: Self, whole: &[T]) -> &[T] {
                let (start, end) = checked_bounds(&index, whole.len());
                whole.part(start, end)
            }
        }

        impl SliceIndex<str> for $Range {
            type Output = str;
            fn locate(index: Self, whole: &str) -> Option<&str> { whole.between(bounds(&index, whole.len())) }
            fn locate_or_panic(index: Self, whole: &str) -> &str { text_in(whole, &index) }
        }
    )*};
}

index_by_range! {
    Range<usize>, RangeInclusive<usize>, RangeFrom<usize>, RangeTo<usize>, RangeToInclusive<usize>, RangeFull,
    (Bound<usize>, Bound<usize>),
}

impl<T, I: SliceIndex<[T]>> Index<I> for [T] {
    type Output = I::Output;
    fn index(&self, index: I) -> &I::Output { I::locate_or_panic(index, self) }
}

impl<T, I: SliceIndex<[T]>> IndexMut<I> for [T] {
    fn index_mut(&mut self, index: I) -> &mut I::Output { raw::unlock(I::locate_or_panic(index, self)) }
}
