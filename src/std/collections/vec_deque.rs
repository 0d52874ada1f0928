/// A ring: the elements start at `head`, and go on from the buffer's start when they reach its end.
pub struct VecDeque<T> {
    /// It has no length, so it only frees.
    buffer: Vec<T>,
    head: usize,
    len: usize,
}

impl<#[may_dangle] T> Drop for VecDeque<T> {
    fn drop(&mut self) { self.truncate(0) }
}

impl<T> VecDeque<T> {
    pub const fn new() -> VecDeque<T> { VecDeque { buffer: Vec::new(), head: 0, len: 0 } }
    pub fn with_capacity(capacity: usize) -> VecDeque<T> {
        VecDeque { buffer: Vec::with_capacity(capacity), head: 0, len: 0 }
    }

    pub fn push_back(&mut self, value: T) {
        if self.len == self.buffer.cap {
            self.reserve(1);
        }
        raw::write(self.slot(self.len), value);
        self.len += 1;
    }

    pub fn push_front(&mut self, value: T) {
        if self.len == self.buffer.cap {
            self.reserve(1);
        }
        self.head = self.position(self.buffer.cap - 1);
        self.len += 1;
        raw::write(raw::offset(self.buffer.ptr, self.head), value);
    }

    pub fn pop_back(&mut self) -> Option<T> {
        if self.len == 0 {
            return None;
        }
        self.len -= 1;
        Some(raw::read(self.slot(self.len)))
    }

    pub fn pop_front(&mut self) -> Option<T> {
        if self.len == 0 {
            return None;
        }
        let first = raw::offset(self.buffer.ptr, self.head);
        self.head = self.position(1);
        self.len -= 1;
        Some(raw::read(first))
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
    pub fn capacity(&self) -> usize { if raw::size_of::<T>() == 0 { usize::MAX } else { self.buffer.cap } }
    pub fn shrink_to_fit(&mut self) { self.shrink_to(0) }
    pub fn shrink_to(&mut self, capacity: usize) {
        let capacity = Ord::max(capacity, self.len);
        let (front, back) = self.halves(0, self.len);
        if capacity < self.buffer.cap {
            self.relocate(capacity, if back.is_empty() { 0 } else { capacity - front.len() });
        }
    }
    pub fn reserve(&mut self, additional: usize) {
        if self.len + additional > self.buffer.cap {
            let smallest: usize = if raw::size_of::<T>() == 1 { 8 } else { 4 };
            self.grow((self.len + additional).max(self.buffer.cap * 2).max(smallest));
        }
    }
    pub fn reserve_exact(&mut self, additional: usize) {
        if self.len + additional > self.buffer.cap {
            self.grow(self.len + additional);
        }
    }

    pub fn get(&self, index: usize) -> Option<&T> { if index < self.len { Some(&*self.slot(index)) } else { None } }
    pub fn get_mut(&mut self, index: usize) -> Option<&mut T> { Some(raw::unlock::<T>(self.get(index)?)) }
    pub fn front(&self) -> Option<&T> { self.get(0) }
    pub fn front_mut(&mut self) -> Option<&mut T> { self.get_mut(0) }
    pub fn back(&self) -> Option<&T> { self.get(self.len.checked_sub(1)?) }
    pub fn back_mut(&mut self) -> Option<&mut T> { self.get_mut(self.len.checked_sub(1)?) }
    pub fn iter(&self) -> vec_deque::Iter<'_, T> { vec_deque::Iter::of(self.halves(0, self.len)) }
    pub fn iter_mut(&mut self) -> vec_deque::IterMut<'_, T> { vec_deque::IterMut::of(self.halves(0, self.len)) }
    pub fn as_slices(&self) -> (&[T], &[T]) {
        let (front, back) = self.halves(0, self.len);
        (front, back)
    }
    pub fn as_mut_slices(&mut self) -> (&mut [T], &mut [T]) { self.halves(0, self.len) }
    pub fn make_contiguous(&mut self) -> &mut [T] {
        if self.head + self.len > self.buffer.cap {
            let mut elements: Vec<T> = self.cut_out(0, self.len);
            raw::copy(elements.ptr, self.buffer.ptr, elements.len);
            (self.head, self.len) = (0, mem::take(&mut elements.len));
        }
        self.halves(0, self.len).0
    }
    pub fn swap(&mut self, i: usize, j: usize) {
        assert!(i < self.len, "assertion failed: i < self.len()");
        assert!(j < self.len, "assertion failed: j < self.len()");
        let kept: T = raw::read(self.slot(i));
        raw::copy(self.slot(j), self.slot(i), 1);
        raw::write(self.slot(j), kept);
    }
    pub fn rotate_left(&mut self, n: usize) {
        assert!(n <= self.len());
        self.rotate(n, self.len - n, n <= self.len - n)
    }
    pub fn rotate_right(&mut self, n: usize) {
        assert!(n <= self.len());
        self.rotate(self.len - n, n, n > self.len - n)
    }
    /// Swaps the first `front` elements and the last `back`, by taking one of the two round to the other end.
    fn rotate(&mut self, front: usize, back: usize, moves_front: bool) {
        for _ in 0..(if moves_front { front } else { back }) {
            if moves_front {
                raw::copy(self.slot(0), self.slot(self.len), 1);
                self.head = self.position(1);
            } else {
                self.head = self.position(self.buffer.cap - 1);
                raw::copy(self.slot(self.len), self.slot(0), 1);
            }
        }
    }
    pub fn clear(&mut self) {
        self.truncate(0);
        self.head = 0;
    }
    pub fn truncate(&mut self, len: usize) {
        if len < self.len {
            let (front, back) = self.halves(len, self.len);
            self.len = len;
            raw::drop_at::<[T]>(front);
            raw::drop_at::<[T]>(back);
        }
    }
    pub fn append(&mut self, other: &mut VecDeque<T>) { self.extend(other.drain(..)) }

    pub fn range<R: RangeBounds<usize>>(&self, range: R) -> vec_deque::Iter<'_, T> {
        let (start, end) = slice::checked_bounds(&range, self.len);
        vec_deque::Iter::of(self.halves(start, end))
    }
    pub fn range_mut<R: RangeBounds<usize>>(&mut self, range: R) -> vec_deque::IterMut<'_, T> {
        let (start, end) = slice::checked_bounds(&range, self.len);
        vec_deque::IterMut::of(self.halves(start, end))
    }
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> vec::Drain<'_, T> {
        let (start, end) = slice::checked_bounds(&range, self.len);
        let drained: Vec<T> = self.cut_out(start, end);
        if self.len == 0 {
            self.head = 0;
        }
        vec::Drain::of(drained)
    }

    pub fn insert(&mut self, index: usize, value: T) {
        assert!(index <= self.len, "index out of bounds");
        self.reserve(1);
        if self.len - index < index {
            self.shift(index, index + 1, self.len - index);
        } else {
            self.head = self.position(self.buffer.cap - 1);
            self.shift(1, 0, index);
        }
        raw::write(self.slot(index), value);
        self.len += 1;
    }
    pub fn remove(&mut self, index: usize) -> Option<T> {
        let value: T = raw::duplicate(self.get(index)?);
        self.close_gap(index, index + 1, self.len - index <= index);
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
            if keep(&mut self[index]) {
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
        let (front, back) = self.as_slices();
        front.contains(value) || back.contains(value)
    }
    pub fn binary_search(&self, value: &T) -> Result<usize, usize>
    where T: Ord {
        self.binary_search_by(|element: &T| Ord::cmp(element, value))
    }
    pub fn binary_search_by<'a, F: FnMut(&'a T) -> Ordering>(&'a self, mut compare: F) -> Result<usize, usize> {
        let (front, back) = self.as_slices();
        match back.first().map(&mut compare) {
            Some(Ordering::Equal) => Ok(front.len()),
            Some(Ordering::Less) => match back.binary_search_by(compare) {
                Ok(index) => Ok(front.len() + index),
                Err(index) => Err(front.len() + index),
            },
            _ => front.binary_search_by(compare),
        }
    }
    pub fn binary_search_by_key<'a, B: Ord, F: FnMut(&'a T) -> B>(&'a self, value: &B, mut key: F) -> Result<usize, usize> {
        self.binary_search_by(|element: &'a T| Ord::cmp(&key(element), value))
    }
    pub fn partition_point<P: FnMut(&T) -> bool>(&self, mut is_before: P) -> usize {
        let (front, back) = self.as_slices();
        if back.first().is_some_and(&mut is_before) {
            front.len() + back.partition_point(is_before)
        } else {
            front.partition_point(is_before)
        }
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
    fn from(mut buffer: Vec<T>) -> VecDeque<T> { VecDeque { len: mem::take(&mut buffer.len), buffer, head: 0 } }
}

impl<T> From<VecDeque<T>> for Vec<T> {
    fn from(mut deque: VecDeque<T>) -> Vec<T> {
        let elements: &mut [T] = deque.make_contiguous();
        let (start, len) = (elements.as_ptr(), elements.len());
        let mut vec: Vec<T> = mem::take(&mut deque.buffer);
        raw::copy(start, vec.ptr, len);
        (vec.len, deque.len) = (len, 0);
        vec
    }
}

macro_rules! equal_to_slices {
    ($([$($generics:tt)*] $Other:ty;)*) => {$(
        impl<T: PartialEq<U>, U, $($generics)*> PartialEq<$Other> for VecDeque<T> {
            fn eq(&self, other: &$Other) -> bool {
                let (front, back) = self.as_slices();
                self.len == other.len() && *front == other[..front.len()] && *back == other[front.len()..]
            }
        }
    )*};
}

equal_to_slices! {
    [] Vec<U>;
    [] &[U];
    [] &mut [U];
    [const N: usize] [U; N];
    [const N: usize] &[U; N];
    [const N: usize] &mut [U; N];
}
