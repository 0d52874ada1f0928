// The iterators over pieces of a slice. Each serves both shared and exclusive slices.

/// A shared or an exclusive reference to a slice.
pub(crate) trait SliceRef {
    type Element;
    fn view(this: &Self) -> &[Self::Element];
    fn piece(this: &Self, start: usize, end: usize) -> Self;
}

impl<'a, T> SliceRef for &'a [T] {
    type Element = T;
    fn view(this: &Self) -> &[T] { this }
    fn piece(this: &Self, start: usize, end: usize) -> Self { this.part(start, end) }
}

impl<'a, T> SliceRef for &'a mut [T] {
    type Element = T;
    fn view(this: &Self) -> &[T] { this }
    fn piece(this: &Self, start: usize, end: usize) -> Self { this.part_mut(start, end) }
}

/// The chunks of `whole` that lie between `start` and `end`.
#[derive(Clone, Debug)]
pub(crate) struct Chunked<S> {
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
pub type RChunksExact<'a, T> = Chunked<&'a [T]>;
pub type RChunksExactMut<'a, T> = Chunked<&'a mut [T]>;

impl<S: SliceRef> Chunked<S> {
    fn new(whole: S, size: usize, from_end: bool) -> Chunked<S> {
        assert!(size != 0, "chunk size must be non-zero");
        Chunked { end: S::view(&whole).len(), whole, start: 0, size, from_end }
    }
    fn without_remainder(mut self) -> Chunked<S> {
        if self.from_end {
            self.start = self.end % self.size;
        } else {
            self.end -= self.end % self.size;
        }
        self
    }

    fn leftover(&self) -> S {
        let len = S::view(&self.whole).len();
        let start = if self.from_end { 0 } else { len - len % self.size };
        S::piece(&self.whole, start, start + len % self.size)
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
    pub fn remainder(&self) -> &'a [T] { self.leftover() }
}

impl<'a, T> Chunked<&'a mut [T]> {
    pub fn into_remainder(self) -> &'a mut [T] { self.leftover() }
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

/// Takes the first `count` elements off a slice.
fn take_front<S: SliceRef>(rest: &mut S, count: usize) -> S {
    let front = S::piece(rest, 0, count);
    *rest = S::piece(rest, count, S::view(rest).len());
    front
}

/// Takes the elements from `start` on off a slice.
fn take_back<S: SliceRef>(rest: &mut S, start: usize) -> S {
    let back = S::piece(rest, start, S::view(rest).len());
    *rest = S::piece(rest, 0, start);
    back
}

#[derive(Clone)]
pub(crate) struct Grouped<S, F> {
    rest: S,
    belong_together: F,
}

pub type ChunkBy<'a, T, F> = Grouped<&'a [T], F>;
pub type ChunkByMut<'a, T, F> = Grouped<&'a mut [T], F>;

impl<S: SliceRef, F: FnMut(&S::Element, &S::Element) -> bool> Iterator for Grouped<S, F> {
    type Item = S;
    fn next(&mut self) -> Option<S> {
        let rest = S::view(&self.rest);
        rest.first()?;
        let mut end: usize = 1;
        while end < rest.len() && (self.belong_together)(&rest[end - 1], &rest[end]) {
            end += 1;
        }
        Some(take_front(&mut self.rest, end))
    }
}

impl<S: SliceRef, F: FnMut(&S::Element, &S::Element) -> bool> DoubleEndedIterator for Grouped<S, F> {
    fn next_back(&mut self) -> Option<S> {
        let rest = S::view(&self.rest);
        let mut start = rest.len().checked_sub(1)?;
        while start > 0 && (self.belong_together)(&rest[start - 1], &rest[start]) {
            start -= 1;
        }
        Some(take_back(&mut self.rest, start))
    }
}

#[derive(Clone)]
pub(crate) struct Parted<S, F> {
    rest: S,
    is_separator: F,
    /// How many more pieces there may be.
    limit: usize,
    from_end: bool,
}

pub type Split<'a, T, F> = Parted<&'a [T], F>;
pub type SplitN<'a, T, F> = Parted<&'a [T], F>;
pub type RSplit<'a, T, F> = Parted<&'a [T], F>;
pub type RSplitN<'a, T, F> = Parted<&'a [T], F>;
pub type SplitMut<'a, T, F> = Parted<&'a mut [T], F>;
pub type SplitNMut<'a, T, F> = Parted<&'a mut [T], F>;
pub type RSplitMut<'a, T, F> = Parted<&'a mut [T], F>;
pub type RSplitNMut<'a, T, F> = Parted<&'a mut [T], F>;

impl<S: SliceRef, F: FnMut(&S::Element) -> bool> Parted<S, F> {
    fn cut(&mut self, at_end: bool) -> Option<S> {
        self.limit = self.limit.checked_sub(1)?;
        let mut elements = S::view(&self.rest).iter();
        let separator = match (self.limit, at_end) {
            (0, _) => None,
            (_, false) => elements.position(&mut self.is_separator),
            (_, true) => elements.rposition(&mut self.is_separator),
        };
        let Some(index) = separator else {
            self.limit = 0;
            return Some(take_back(&mut self.rest, 0));
        };
        let mut after = take_back(&mut self.rest, index);
        take_front(&mut after, 1);
        Some(if at_end { after } else { crate::mem::replace(&mut self.rest, after) })
    }
}

impl<S: SliceRef, F: FnMut(&S::Element) -> bool> Iterator for Parted<S, F> {
    type Item = S;
    fn next(&mut self) -> Option<S> { self.cut(self.from_end) }
}

impl<S: SliceRef, F: FnMut(&S::Element) -> bool> DoubleEndedIterator for Parted<S, F> {
    fn next_back(&mut self) -> Option<S> { self.cut(!self.from_end) }
}

impl<S: fmt::Debug, F> fmt::Debug for Parted<S, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Split").field("v", &self.rest).field("finished", &(self.limit == 0)).finish()
    }
}

#[derive(Clone)]
pub(crate) struct Terminated<S, F> {
    rest: S,
    is_terminator: F,
}

pub type SplitInclusive<'a, T, F> = Terminated<&'a [T], F>;
pub type SplitInclusiveMut<'a, T, F> = Terminated<&'a mut [T], F>;

impl<S: SliceRef, F: FnMut(&S::Element) -> bool> Iterator for Terminated<S, F> {
    type Item = S;
    fn next(&mut self) -> Option<S> {
        let rest = S::view(&self.rest);
        let last = rest.len().checked_sub(1)?;
        let count = rest.iter().position(&mut self.is_terminator).unwrap_or(last) + 1;
        Some(take_front(&mut self.rest, count))
    }
}

impl<S: SliceRef, F: FnMut(&S::Element) -> bool> DoubleEndedIterator for Terminated<S, F> {
    fn next_back(&mut self) -> Option<S> {
        let (_, earlier) = S::view(&self.rest).split_last()?;
        let start = earlier.iter().rposition(&mut self.is_terminator).map_or(0, |index: usize| index + 1);
        Some(take_back(&mut self.rest, start))
    }
}
