// How a `VecDeque` finds and moves its elements, and walks over them.

impl<T> VecDeque<T> {
    /// Where in the buffer the element with this index lies. The index is at most the capacity.
    fn position(&self, index: usize) -> usize {
        let position = self.head + index;
        if position >= self.buffer.cap { position - self.buffer.cap } else { position }
    }

    fn slot(&self, index: usize) -> *const T { raw::offset(self.buffer.ptr, self.position(index)) }

    /// The elements from `start` up to `end`: those before the buffer's end, and those after it.
    fn halves<'a>(&self, start: usize, end: usize) -> (&'a mut [T], &'a mut [T]) {
        let before_end = Ord::min(end - start, self.buffer.cap - self.position(start));
        (raw::slice(self.slot(start), before_end), raw::slice(self.buffer.ptr, end - start - before_end))
    }

    /// Moves the elements to a new buffer, where they start at `head`.
    fn relocate(&mut self, capacity: usize, head: usize) {
        let (front, back) = self.halves(0, self.len);
        let old: Vec<T> = mem::replace(&mut self.buffer, Vec::with_capacity(capacity));
        self.head = head;
        raw::copy(front.as_ptr(), self.slot(0), front.len());
        raw::copy(old.ptr, self.slot(front.len()), back.len());
    }

    /// As in Rust, a ring that wraps still does so afterwards, unless its wrapped part is the shorter.
    fn grow(&mut self, capacity: usize) {
        let (front, back) = self.halves(0, self.len);
        let unwraps = back.len() == 0 || (back.len() < front.len() && back.len() <= capacity - self.buffer.cap);
        self.relocate(capacity, if unwraps { self.head } else { capacity - front.len() })
    }

    /// Moves `count` elements from one index to another.
    fn shift(&mut self, from: usize, to: usize, mut count: usize) {
        let capacity = self.buffer.cap;
        let mut done: usize = 0;
        // Each round moves a stretch that wraps neither where it is nor where it goes.
        while count > 0 && to < from {
            let (source, target) = (self.position(from + done), self.position(to + done));
            let stretch = Ord::min(count, capacity - Ord::max(source, target));
            raw::copy(self.buffer.slot(source), self.buffer.slot(target), stretch);
            done += stretch;
            count -= stretch;
        }
        while count > 0 && to > from {
            let (source, target) = (self.position(from + count - 1) + 1, self.position(to + count - 1) + 1);
            let stretch = Ord::min(count, Ord::min(source, target));
            raw::copy(self.buffer.slot(source - stretch), self.buffer.slot(target - stretch), stretch);
            count -= stretch;
        }
    }

    /// Moves the elements from `start` up to `end` into a vector.
    fn cut_out(&mut self, start: usize, end: usize) -> Vec<T> {
        let (front, back) = self.halves(start, end);
        let mut cut: Vec<T> = Vec::with_capacity(end - start);
        raw::copy(front.as_ptr(), cut.ptr, front.len());
        raw::copy(back.as_ptr(), cut.slot(front.len()), back.len());
        cut.len = end - start;
        self.close_gap(start, end, self.len - end <= start);
        cut
    }

    /// Forgets the elements from `start` up to `end`, and moves up those on one side of them.
    fn close_gap(&mut self, start: usize, end: usize, moves_later_ones: bool) {
        if moves_later_ones {
            self.shift(end, start, self.len - end);
        } else {
            self.shift(0, end - start, start);
            self.head = self.position(end - start);
        }
        self.len -= end - start;
    }
}

pub mod vec_deque {
    use crate::iter::{exactly, FusedIterator};
    use crate::{fmt, slice};

    pub use super::VecDeque;
    pub use crate::vec::{Drain, IntoIter};

    macro_rules! ring_iterator {
        ($Iter:ident, $iter:ident, $($reference:tt)*) => {
            /// The elements before the buffer's end, and those after it.
            pub struct $Iter<'a, T: 'a>(slice::$Iter<'a, T>, slice::$Iter<'a, T>);

            impl<'a, T> $Iter<'a, T> {
                pub(super) fn of((front, back): (&'a mut [T], &'a mut [T])) -> Self {
                    $Iter(front.$iter(), if back.is_empty() { slice::$Iter::default() } else { back.$iter() })
                }
            }

            impl<'a, T> Iterator for $Iter<'a, T> {
                type Item = &'a $($reference)*;
                fn next(&mut self) -> Option<Self::Item> {
                    match self.0.next() {
                        None => self.1.next(),
                        item => item,
                    }
                }
                fn nth(&mut self, n: usize) -> Option<Self::Item> {
                    let in_front = self.0.len();
                    self.0.nth(n).or_else(|| self.1.nth(n - in_front))
                }
                fn size_hint(&self) -> (usize, Option<usize>) { exactly(self.0.len() + self.1.len()) }
                fn last(mut self) -> Option<Self::Item> { self.next_back() }
            }

            impl<'a, T> DoubleEndedIterator for $Iter<'a, T> {
                fn next_back(&mut self) -> Option<Self::Item> {
                    match self.1.next_back() {
                        None => self.0.next_back(),
                        item => item,
                    }
                }
            }

            impl<'a, T> ExactSizeIterator for $Iter<'a, T> {}
            impl<'a, T> FusedIterator for $Iter<'a, T> {}

            impl<'a, T> Default for $Iter<'a, T> {
                fn default() -> Self { $Iter(slice::$Iter::default(), slice::$Iter::default()) }
            }

            impl<'a, T: fmt::Debug> fmt::Debug for $Iter<'a, T> {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    f.debug_tuple(stringify!($Iter)).field(&self.0.as_slice()).field(&self.1.as_slice()).finish()
                }
            }
        };
    }

    ring_iterator!(Iter, iter, T);
    ring_iterator!(IterMut, iter_mut, mut T);

    impl<'a, T> Clone for Iter<'a, T> {
        fn clone(&self) -> Self { Iter(self.0.clone(), self.1.clone()) }
    }
}
