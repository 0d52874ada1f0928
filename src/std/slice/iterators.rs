use crate::iter::{exactly, FusedIterator};

// The natives know the order of these fields.
pub struct Iter<'a, T: 'a> {
    items: &'a [T],
    front: usize,
    back: usize,
}

pub struct IterMut<'a, T: 'a> {
    items: &'a mut [T],
    front: usize,
    back: usize,
}

macro_rules! element_iterator {
    ($Iter:ident, $($reference:tt)*) => {
        impl<'a, T> $Iter<'a, T> {
            pub fn as_slice(&self) -> &'a [T] { self.items.part(self.front, self.back) }
        }

        impl<'a, T> Iterator for $Iter<'a, T> {
            type Item = &'a $($reference)*;

            #[native = "slice_iter_next"]
            fn next(&mut self) -> Option<&'a $($reference)*>;

            fn nth(&mut self, n: usize) -> Option<&'a $($reference)*> {
                self.front += Ord::min(n, self.back - self.front);
                Self::next(self)
            }

            fn size_hint(&self) -> (usize, Option<usize>) { exactly(self.back - self.front) }
            fn count(self) -> usize { self.back - self.front }
        }

        impl<'a, T> DoubleEndedIterator for $Iter<'a, T> {
            #[native = "slice_iter_next_back"]
            fn next_back(&mut self) -> Option<&'a $($reference)*>;
        }

        impl<'a, T> ExactSizeIterator for $Iter<'a, T> {}
        impl<'a, T> FusedIterator for $Iter<'a, T> {}

        impl<'a, T: fmt::Debug> fmt::Debug for $Iter<'a, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($Iter)).field(&self.as_slice()).finish()
            }
        }
    };
}

element_iterator!(Iter, T);
element_iterator!(IterMut, mut T);

impl<'a, T> Clone for Iter<'a, T> {
    fn clone(&self) -> Self { raw::duplicate(self) }
}

impl<'a, T> IterMut<'a, T> {
    pub fn into_slice(self) -> &'a mut [T] { self.items.part_mut(self.front, self.back) }
}

pub struct Windows<'a, T: 'a> {
    rest: &'a [T],
    size: usize,
}

impl<'a, T> Iterator for Windows<'a, T> {
    type Item = &'a [T];
    fn next(&mut self) -> Option<&'a [T]> {
        if self.rest.len() < self.size {
            return None;
        }
        let window = self.rest.part(0, self.size);
        self.rest = self.rest.part(1, self.rest.len());
        Some(window)
    }
    fn size_hint(&self) -> (usize, Option<usize>) { exactly(self.rest.len().saturating_sub(self.size - 1)) }
}

impl<'a, T> DoubleEndedIterator for Windows<'a, T> {
    fn next_back(&mut self) -> Option<&'a [T]> {
        let len = self.rest.len();
        let window = self.rest.part(len.checked_sub(self.size)?, len);
        self.rest = self.rest.part(0, len - 1);
        Some(window)
    }
}

impl<'a, T> ExactSizeIterator for Windows<'a, T> {}

impl<'a, T> Clone for Windows<'a, T> {
    fn clone(&self) -> Self { raw::duplicate(self) }
}

/// A shared or an exclusive reference to a slice.
pub(crate) trait SliceRef {
    fn length(this: &Self) -> usize;
    fn piece(this: &Self, start: usize, end: usize) -> Self;
}

impl<'a, T> SliceRef for &'a [T] {
    fn length(this: &Self) -> usize { this.len() }
    fn piece(this: &Self, start: usize, end: usize) -> Self { this.part(start, end) }
}

impl<'a, T> SliceRef for &'a mut [T] {
    fn length(this: &Self) -> usize { this.len() }
    fn piece(this: &Self, start: usize, end: usize) -> Self { this.part_mut(start, end) }
}

/// The chunks of `whole` that lie between `start` and `end`.
#[derive(Clone, Debug)]
pub struct Chunked<S> {
    whole: S,
    start: usize,
    end: usize,
    size: usize,
    from_end: bool,
}

pub type Chunks<'a, T> = Chunked<&'a [T]>;
pub type ChunksMut<'a, T> = Chunked<&'a mut [T]>;
pub type ChunksExact<'a, T> = Chunked<&'a [T]>;
pub type ChunksExactMut<'a, T> = Chunked<&'a mut [T]>;
pub type RChunks<'a, T> = Chunked<&'a [T]>;
pub type RChunksMut<'a, T> = Chunked<&'a mut [T]>;

impl<S: SliceRef> Chunked<S> {
    fn new(whole: S, size: usize, from_end: bool) -> Chunked<S> {
        assert!(size != 0, "chunk size must be non-zero");
        Chunked { end: S::length(&whole), whole, start: 0, size, from_end }
    }
    fn without_remainder(mut self) -> Chunked<S> {
        self.end -= self.end % self.size;
        self
    }

    fn cut(&mut self, count: usize, at_end: bool) -> Option<S> {
        if self.start == self.end {
            return None;
        }
        if at_end {
            self.end -= count;
            Some(S::piece(&self.whole, self.end, self.end + count))
        } else {
            self.start += count;
            Some(S::piece(&self.whole, self.start - count, self.start))
        }
    }
}

impl<'a, T> Chunked<&'a [T]> {
    pub fn remainder(&self) -> &'a [T] {
        let len = self.whole.len();
        self.whole.part(len - len % self.size, len)
    }
}

impl<S: SliceRef> Iterator for Chunked<S> {
    type Item = S;
    fn next(&mut self) -> Option<S> { self.cut(Ord::min(self.size, self.end - self.start), self.from_end) }
    fn size_hint(&self) -> (usize, Option<usize>) { exactly((self.end - self.start).div_ceil(self.size)) }
}

impl<S: SliceRef> DoubleEndedIterator for Chunked<S> {
    fn next_back(&mut self) -> Option<S> {
        let partial = (self.end - self.start) % self.size;
        self.cut(if partial == 0 { self.size } else { partial }, !self.from_end)
    }
}

impl<S: SliceRef> ExactSizeIterator for Chunked<S> {}

pub struct ChunkBy<'a, T: 'a, F> {
    rest: &'a [T],
    belong_together: F,
}

impl<'a, T, F: FnMut(&T, &T) -> bool> Iterator for ChunkBy<'a, T, F> {
    type Item = &'a [T];
    fn next(&mut self) -> Option<&'a [T]> {
        let rest = self.rest;
        let mut end: usize = 1;
        while end < rest.len() && (self.belong_together)(&rest[end - 1], &rest[end]) {
            end += 1;
        }
        let (chunk, after) = rest.split_at_checked(end)?;
        self.rest = after;
        Some(chunk)
    }
}

pub struct Split<'a, T: 'a, F> {
    rest: &'a [T],
    limit: usize,
    is_separator: F,
}

pub type SplitN<'a, T, F> = Split<'a, T, F>;

impl<'a, T, F: FnMut(&T) -> bool> Iterator for Split<'a, T, F> {
    type Item = &'a [T];
    fn next(&mut self) -> Option<&'a [T]> {
        self.limit = self.limit.checked_sub(1)?;
        let rest = self.rest;
        let separator = if self.limit == 0 { None } else { rest.iter().position(&mut self.is_separator) };
        let Some(index) = separator else {
            self.limit = 0;
            return Some(rest);
        };
        self.rest = rest.part(index + 1, rest.len());
        Some(rest.part(0, index))
    }
}
