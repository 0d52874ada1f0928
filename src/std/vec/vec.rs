use crate::marker::PhantomData;
use crate::mem;
use crate::ops::RangeBounds;
use crate::raw;
use crate::slice::checked_bounds;

/// The natives know the order of these fields. With no capacity there is no buffer.
#[lang = "vec"]
pub struct Vec<T> {
    pub(crate) ptr: *const T,
    pub(crate) cap: usize,
    pub(crate) len: usize,
    pub(crate) owns: PhantomData<T>,
}

unsafe impl<T: Send> Send for Vec<T> {}
unsafe impl<T: Sync> Sync for Vec<T> {}

impl<#[may_dangle] T> Drop for Vec<T> {
    #[native = "vec_drop"]
    fn drop(&mut self) {
        raw::drop_at::<[T]>(self.as_slice());
        if self.cap != 0 {
            raw::free(self.ptr);
        }
    }
}

impl<T> Vec<T> {
    #[native = "vec_new"]
    pub const fn new() -> Vec<T>;
    #[native = "vec_len"]
    pub const fn len(&self) -> usize;
    #[native = "vec_contents"]
    pub const fn as_slice(&self) -> &[T];
    #[native = "vec_contents"]
    pub const fn as_mut_slice(&mut self) -> &mut [T];
    #[native = "vec_push"]
    pub fn push(&mut self, value: T);
    #[native = "vec_pop"]
    pub fn pop(&mut self) -> Option<T>;
    #[native = "vec_reserve"]
    pub fn reserve(&mut self, additional: usize);
    #[native = "vec_set_capacity"]
    fn set_capacity(&mut self, capacity: usize);

    pub fn with_capacity(capacity: usize) -> Vec<T> {
        let mut vec: Vec<T> = Vec::new();
        vec.set_capacity(capacity);
        vec
    }

    /// Takes over an allocation that holds just these elements.
    pub(crate) fn adopt(elements: &mut [T]) -> Vec<T> {
        let len = elements.len();
        if len == 0 {
            raw::free(elements.as_ptr());
            return Vec::new();
        }
        Vec { ptr: elements.as_ptr(), cap: len, len, owns: PhantomData }
    }

    pub(crate) fn gather<I: Iterator<Item = T>>(items: I) -> Vec<T> {
        let mut vec: Vec<T> = match items.size_hint() {
            (lower, Some(upper)) if lower == upper => Vec::with_capacity(lower),
            _ => Vec::new(),
        };
        vec.push_all(items);
        vec
    }

    pub(crate) fn push_all<I: Iterator<Item = T>>(&mut self, mut items: I) {
        self.reserve(items.size_hint().0);
        while let Some(item) = items.next() {
            self.push(item);
        }
    }

    /// The place of an element, which may be beyond the length.
    pub(crate) fn slot(&self, index: usize) -> *const T { raw::offset(self.ptr, index) }

    pub const fn is_empty(&self) -> bool { self.len == 0 }
    pub const fn capacity(&self) -> usize { if raw::size_of::<T>() == 0 { usize::MAX } else { self.cap } }
    pub const fn as_ptr(&self) -> *const T { if self.cap == 0 { crate::ptr::dangling::<T>() } else { self.ptr } }
    pub const fn as_mut_ptr(&mut self) -> *mut T { self.as_ptr() as *mut T }
    pub fn reserve_exact(&mut self, additional: usize) {
        if self.cap - self.len < additional {
            self.set_capacity(self.len.saturating_add(additional));
        }
    }
    pub fn shrink_to_fit(&mut self) { self.shrink_to(0) }
    pub fn shrink_to(&mut self, capacity: usize) {
        let capacity = Ord::max(capacity, self.len);
        if capacity < self.cap {
            self.set_capacity(capacity);
        }
    }
    pub fn leak<'a>(self) -> &'a mut [T] {
        let elements = raw::slice(self.ptr, self.len);
        mem::forget(self);
        elements
    }

    pub fn into_boxed_slice(mut self) -> Box<[T]> {
        // A box always has an allocation to free, even with no elements.
        let capacity = Ord::max(self.len, 1);
        if self.cap != capacity {
            self.set_capacity(capacity);
        }
        raw::transmute::<&mut [T], Box<[T]>>(self.leak())
    }

    pub fn clear(&mut self) { self.truncate(0) }

    pub fn truncate(&mut self, len: usize) {
        if len >= self.len {
            return;
        }
        let surplus = self.as_slice().part(len, self.len);
        self.len = len;
        raw::drop_at::<[T]>(surplus);
    }

    pub fn insert(&mut self, index: usize, value: T) {
        assert!(index <= self.len, "insertion index (is {}) should be <= len (is {})", index, self.len);
        self.reserve(1);
        raw::copy(self.slot(index), self.slot(index + 1), self.len - index);
        raw::write(self.slot(index), value);
        self.len += 1;
    }

    pub fn remove(&mut self, index: usize) -> T {
        assert!(index < self.len, "removal index (is {}) should be < len (is {})", index, self.len);
        let value = raw::read(self.slot(index));
        self.close_gap(index, index + 1);
        value
    }

    pub fn swap_remove(&mut self, index: usize) -> T {
        assert!(index < self.len, "swap_remove index (is {}) should be < len (is {})", index, self.len);
        self.as_mut_slice().swap(index, self.len - 1);
        self.pop().unwrap()
    }

    /// Forgets the elements from `start` up to `end`, and moves the later ones down.
    fn close_gap(&mut self, start: usize, end: usize) {
        raw::copy(self.slot(end), self.slot(start), self.len - end);
        self.len -= end - start;
    }

    /// Moves the elements from `start` up to `end` into a vector of their own.
    pub(crate) fn cut_out(&mut self, start: usize, end: usize) -> Vec<T> {
        let mut cut: Vec<T> = Vec::with_capacity(end - start);
        raw::copy(self.slot(start), cut.ptr, end - start);
        cut.len = end - start;
        self.close_gap(start, end);
        cut
    }

    pub fn push_mut(&mut self, value: T) -> &mut T { self.insert_mut(self.len, value) }
    pub fn insert_mut(&mut self, index: usize, value: T) -> &mut T {
        self.insert(index, value);
        &mut self[index]
    }

    pub fn extract_if<F: FnMut(&mut T) -> bool, R: RangeBounds<usize>>(
        &mut self,
        range: R,
        pick: F,
    ) -> ExtractIf<'_, T, F> {
        let (next, end) = checked_bounds(&range, self.len);
        ExtractIf { vec: self, next, end, pick }
    }

    pub fn pop_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if predicate(self.as_mut_slice().last_mut()?) {
            self.pop()
        } else {
            None
        }
    }

    pub fn append(&mut self, other: &mut Vec<T>) {
        self.reserve(other.len);
        raw::copy(other.ptr, self.slot(self.len), other.len);
        self.len += other.len;
        other.len = 0;
    }

    pub fn split_off(&mut self, at: usize) -> Vec<T> {
        assert!(at <= self.len, "`at` split index (is {}) should be <= len (is {})", at, self.len);
        self.cut_out(at, self.len)
    }

    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_, T> {
        let (start, end) = checked_bounds(&range, self.len);
        Drain::of(self.cut_out(start, end))
    }

    pub fn splice<R: RangeBounds<usize>, I: IntoIterator<Item = T>>(
        &mut self,
        range: R,
        replacement: I,
    ) -> Splice<'_, I::IntoIter> {
        let (start, end) = checked_bounds(&range, self.len);
        Splice { removed: Drain::of(self.cut_out(start, end)), vec: self, start, replacement: replacement.into_iter() }
    }

    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) { self.retain_mut(|element: &mut T| keep(&*element)) }
    pub fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, mut keep: F) {
        self.sift(|element: &mut T, _: &mut [T]| keep(element))
    }
    pub fn dedup(&mut self)
    where T: PartialEq {
        self.dedup_by(|a: &mut T, b: &mut T| *a == *b)
    }
    pub fn dedup_by_key<F: FnMut(&mut T) -> K, K: PartialEq>(&mut self, mut key: F) {
        self.dedup_by(|a: &mut T, b: &mut T| key(a) == key(b))
    }

    pub fn dedup_by<F: FnMut(&mut T, &mut T) -> bool>(&mut self, mut are_same: F) {
        self.sift(|element: &mut T, kept: &mut [T]| match kept.last_mut() {
            Some(previous) => !are_same(element, previous),
            None => true,
        })
    }

    /// Drops each element that `keep` turns down. `keep` also sees the elements that are kept so far.
    fn sift<F: FnMut(&mut T, &mut [T]) -> bool>(&mut self, mut keep: F) {
        let len = self.len;
        let mut sieve = Sieve { vec: self, kept: 0, seen: 0 };
        while sieve.seen < len {
            let place = sieve.vec.slot(sieve.seen);
            let is_kept = keep(raw::unlock::<T>(&*place), raw::slice(sieve.vec.ptr, sieve.kept));
            sieve.seen += 1;
            if is_kept {
                raw::copy(place, sieve.vec.slot(sieve.kept), 1);
                sieve.kept += 1;
            } else {
                raw::drop_at::<T>(&*place);
            }
        }
    }

    pub fn resize(&mut self, len: usize, value: T)
    where T: Clone {
        if len > self.len {
            self.push_all(crate::iter::repeat_n(value, len - self.len))
        } else {
            self.truncate(len)
        }
    }
    pub fn resize_with<F: FnMut() -> T>(&mut self, len: usize, make: F) {
        if len > self.len {
            self.push_all(crate::iter::repeat_with(make).take(len - self.len))
        } else {
            self.truncate(len)
        }
    }

    #[native = "vec_extend_from_slice"]
    pub fn extend_from_slice(&mut self, other: &[T])
    where T: Clone {
        self.push_all(other.iter().cloned())
    }

    pub fn extend_from_within<R: RangeBounds<usize>>(&mut self, range: R)
    where T: Clone {
        let (start, end) = checked_bounds(&range, self.len);
        self.reserve(end - start);
        self.extend_from_slice(self.as_slice().part(start, end));
    }
}

impl<T, const N: usize> Vec<[T; N]> {
    pub fn into_flattened(self) -> Vec<T> { Vec::gather(self.into_iter().flatten()) }
}

/// Closes the gap that sifting leaves, even if the test panics.
struct Sieve<'a, T> {
    vec: &'a mut Vec<T>,
    kept: usize,
    seen: usize,
}

impl<'a, T> Drop for Sieve<'a, T> {
    fn drop(&mut self) { self.vec.close_gap(self.kept, self.seen) }
}
