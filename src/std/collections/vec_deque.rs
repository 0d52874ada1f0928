/// The elements lie side by side in a buffer of twice the capacity, and move back to its middle on reaching an end.
pub struct VecDeque<T> {
    /// It has no length, so it only frees.
    buffer: Vec<T>,
    head: usize,
    len: usize,
}

pub mod vec_deque {
    pub use super::VecDeque;
    pub use crate::slice::{Iter, IterMut};
    pub use crate::vec::{Drain, IntoIter};
}

impl<#[may_dangle] T> Drop for VecDeque<T> {
    fn drop(&mut self) { raw::drop_at::<[T]>(self.elements()) }
}

impl<T> VecDeque<T> {
    pub const fn new() -> VecDeque<T> { VecDeque { buffer: Vec::new(), head: 0, len: 0 } }
    pub fn with_capacity(capacity: usize) -> VecDeque<T> {
        VecDeque { buffer: Vec::with_capacity(capacity * 2), head: capacity, len: 0 }
    }

    fn slot(&self, index: usize) -> *const T { raw::offset(self.buffer.ptr, self.head + index) }
    fn elements<'a>(&self) -> &'a mut [T] { raw::slice(raw::offset(self.buffer.ptr, self.head), self.len) }

    fn set_capacity(&mut self, capacity: usize) {
        let buffer: Vec<T> = Vec::with_capacity(capacity * 2);
        let head = capacity - self.len / 2;
        raw::copy(self.slot(0), buffer.slot(head), self.len);
        self.buffer = buffer;
        self.head = head;
    }

    /// Leaves room for one more element at each end.
    fn make_room(&mut self) {
        self.reserve(1);
        let head = self.capacity() - self.len / 2;
        raw::copy(self.slot(0), self.buffer.slot(head), self.len);
        self.head = head;
    }

    /// Moves the elements from `start` up to `end` into a vector.
    fn cut_out(&mut self, start: usize, end: usize) -> Vec<T> {
        let mut cut: Vec<T> = Vec::with_capacity(end - start);
        raw::copy(self.slot(start), cut.ptr, end - start);
        cut.len = end - start;
        self.close_gap(start, end);
        cut
    }

    fn close_gap(&mut self, start: usize, end: usize) {
        if start == 0 {
            self.head += end;
        } else {
            raw::copy(self.slot(end), self.slot(start), self.len - end);
        }
        self.len -= end - start;
    }

    pub fn push_back(&mut self, value: T) {
        if self.head + self.len == self.buffer.cap || self.len * 2 == self.buffer.cap {
            self.make_room();
        }
        raw::write(raw::offset(self.buffer.ptr, self.head + self.len), value);
        self.len += 1;
    }

    pub fn push_front(&mut self, value: T) {
        if self.head == 0 || self.len * 2 == self.buffer.cap {
            self.make_room();
        }
        self.head -= 1;
        self.len += 1;
        raw::write(raw::offset(self.buffer.ptr, self.head), value);
    }

    pub fn pop_back(&mut self) -> Option<T> {
        if self.len == 0 {
            return None;
        }
        self.len -= 1;
        Some(raw::read(raw::offset(self.buffer.ptr, self.head + self.len)))
    }

    pub fn pop_front(&mut self) -> Option<T> {
        if self.len == 0 {
            return None;
        }
        self.head += 1;
        self.len -= 1;
        Some(raw::read(raw::offset(self.buffer.ptr, self.head - 1)))
    }

    pub fn pop_front_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if predicate(self.front_mut()?) {
            self.pop_front()
        } else {
            None
        }
    }
    pub fn pop_back_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if predicate(self.back_mut()?) {
            self.pop_back()
        } else {
            None
        }
    }

    pub fn len(&self) -> usize { self.len }
    pub fn is_empty(&self) -> bool { self.len == 0 }
    pub fn capacity(&self) -> usize { self.buffer.cap / 2 }
    pub fn shrink_to_fit(&mut self) { self.set_capacity(self.len) }
    pub fn shrink_to(&mut self, capacity: usize) { self.set_capacity(capacity.clamp(self.len, self.capacity())) }
    pub fn reserve(&mut self, additional: usize) {
        if self.len + additional > self.capacity() {
            self.set_capacity((self.len + additional).max(self.buffer.cap).max(4));
        }
    }
    pub fn reserve_exact(&mut self, additional: usize) {
        if self.len + additional > self.capacity() {
            self.set_capacity(self.len + additional);
        }
    }

    pub fn get(&self, index: usize) -> Option<&T> { self.elements().get(index) }
    pub fn get_mut(&mut self, index: usize) -> Option<&mut T> { self.elements().get_mut(index) }
    pub fn front(&self) -> Option<&T> { self.elements().first() }
    pub fn front_mut(&mut self) -> Option<&mut T> { self.elements().first_mut() }
    pub fn back(&self) -> Option<&T> { <[T]>::last(self.elements()) }
    pub fn back_mut(&mut self) -> Option<&mut T> { self.elements().last_mut() }
    pub fn iter(&self) -> slice::Iter<'_, T> { self.elements().iter() }
    pub fn iter_mut(&mut self) -> slice::IterMut<'_, T> { self.elements().iter_mut() }
    pub fn as_slices(&self) -> (&[T], &[T]) { self.elements().split_at(self.len) }
    pub fn as_mut_slices(&mut self) -> (&mut [T], &mut [T]) { self.elements().split_at_mut(self.len) }
    pub fn make_contiguous(&mut self) -> &mut [T] { self.elements() }
    pub fn swap(&mut self, i: usize, j: usize) { self.elements().swap(i, j) }
    pub fn rotate_left(&mut self, n: usize) { self.elements().rotate_left(n) }
    pub fn rotate_right(&mut self, n: usize) { self.elements().rotate_right(n) }
    pub fn clear(&mut self) { self.truncate(0) }
    pub fn truncate(&mut self, len: usize) { self.cut_out(Ord::min(len, self.len), self.len); }
    pub fn append(&mut self, other: &mut VecDeque<T>) { self.extend(other.cut_out(0, other.len)) }

    pub fn range<R: RangeBounds<usize>>(&self, range: R) -> slice::Iter<'_, T> {
        let (start, end) = slice::checked_bounds(&range, self.len);
        self.elements().part(start, end).iter()
    }
    pub fn range_mut<R: RangeBounds<usize>>(&mut self, range: R) -> slice::IterMut<'_, T> {
        let (start, end) = slice::checked_bounds(&range, self.len);
        self.elements().part_mut(start, end).iter_mut()
    }
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> vec::Drain<'_, T> {
        let (start, end) = slice::checked_bounds(&range, self.len);
        vec::Drain::of(self.cut_out(start, end))
    }

    pub fn insert(&mut self, index: usize, value: T) {
        assert!(index <= self.len, "index out of bounds");
        self.push_back(value);
        self.elements().part_mut(index, self.len).rotate_right(1);
    }
    pub fn remove(&mut self, index: usize) -> Option<T> {
        let value: T = raw::duplicate(self.get(index)?);
        self.close_gap(index, index + 1);
        Some(value)
    }
    pub fn swap_remove_front(&mut self, index: usize) -> Option<T> {
        self.get(index)?;
        self.swap(index, 0);
        self.pop_front()
    }
    pub fn swap_remove_back(&mut self, index: usize) -> Option<T> {
        self.get(index)?;
        self.swap(index, self.len - 1);
        self.pop_back()
    }
    pub fn split_off(&mut self, at: usize) -> VecDeque<T> {
        assert!(at <= self.len, "`at` out of bounds");
        VecDeque::from_iter(self.cut_out(at, self.len))
    }

    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) { self.retain_mut(|element: &mut T| keep(&*element)) }
    pub fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, mut keep: F) {
        let mut kept: usize = 0;
        for index in 0..self.len {
            if keep(&mut self.elements()[index]) {
                self.swap(kept, index);
                kept += 1;
            }
        }
        self.truncate(kept);
    }

    pub fn resize(&mut self, len: usize, value: T)
    where T: Clone {
        self.truncate(len);
        self.extend(crate::iter::repeat_n(value, len - self.len));
    }
    pub fn resize_with(&mut self, len: usize, make: impl FnMut() -> T) {
        self.truncate(len);
        self.extend(crate::iter::repeat_with(make).take(len - self.len));
    }

    pub fn contains(&self, value: &T) -> bool
    where T: PartialEq {
        self.elements().contains(value)
    }
    pub fn binary_search(&self, value: &T) -> Result<usize, usize>
    where T: Ord {
        self.elements().binary_search(value)
    }
    pub fn binary_search_by<'a, F: FnMut(&'a T) -> Ordering>(&'a self, compare: F) -> Result<usize, usize> {
        self.elements().binary_search_by(compare)
    }
    pub fn binary_search_by_key<'a, B: Ord, F: FnMut(&'a T) -> B>(&'a self, value: &B, key: F) -> Result<usize, usize> {
        self.elements().binary_search_by_key(value, key)
    }
    pub fn partition_point<P: FnMut(&T) -> bool>(&self, is_before: P) -> usize {
        self.elements().partition_point(is_before)
    }
}

impl<T> Index<usize> for VecDeque<T> {
    type Output = T;
    fn index(&self, index: usize) -> &T {
        assert!(index < self.len, "Out of bounds access");
        &*self.slot(index)
    }
}

impl<T> crate::ops::IndexMut<usize> for VecDeque<T> {
    fn index_mut(&mut self, index: usize) -> &mut T { raw::unlock(Index::index(&*self, index)) }
}

impl<T> From<Vec<T>> for VecDeque<T> {
    fn from(vec: Vec<T>) -> VecDeque<T> {
        let mut deque: VecDeque<T> = VecDeque::with_capacity(vec.capacity());
        deque.extend(vec);
        deque
    }
}

impl<T> From<VecDeque<T>> for Vec<T> {
    fn from(mut deque: VecDeque<T>) -> Vec<T> { deque.cut_out(0, deque.len) }
}

macro_rules! equal_to_slices {
    ($([$($generics:tt)*] $Other:ty;)*) => {$(
        impl<T: PartialEq<U>, U, $($generics)*> PartialEq<$Other> for VecDeque<T> {
            fn eq(&self, other: &$Other) -> bool { *self.elements() == other[..] }
        }
    )*};
}

equal_to_slices! {
    [] Vec<U>;
    [] &[U];
    [const N: usize] [U; N];
    [const N: usize] &[U; N];
}
