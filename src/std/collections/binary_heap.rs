// Printing a heap shows its layout, so each operation leaves the elements where Rust's would.

#[derive(Clone)]
pub struct BinaryHeap<T> {
    items: Vec<T>,
}

pub mod binary_heap {
    use crate::fmt;
    use crate::ops::{Deref, DerefMut};

    pub use super::BinaryHeap;
    pub use crate::slice::Iter;
    pub use crate::vec::{Drain, IntoIter};

    pub struct PeekMut<'a, T: Ord + 'a>(pub(super) &'a mut BinaryHeap<T>);

    impl<'a, T: Ord> PeekMut<'a, T> {
        pub fn pop(this: PeekMut<'a, T>) -> T { this.0.pop().unwrap() }
    }

    impl<T: Ord + fmt::Debug> fmt::Debug for PeekMut<'_, T> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_tuple("PeekMut").field(&**self).finish() }
    }

    impl<'a, T: Ord> Deref for PeekMut<'a, T> {
        type Target = T;
        fn deref(&self) -> &T { &self.0.items[0] }
    }

    impl<'a, T: Ord> DerefMut for PeekMut<'a, T> {
        fn deref_mut(&mut self) -> &mut T { &mut self.0.items[0] }
    }

    impl<'a, T: Ord> Drop for PeekMut<'a, T> {
        fn drop(&mut self) { super::sink(self.0.items.as_mut_slice(), 0) }
    }
}

#[native = "heap_rise"]
fn rise<T: Ord>(items: &mut [T], mut index: usize) {
    while index > 0 && !(items[index] <= items[(index - 1) / 2]) {
        items.swap(index, (index - 1) / 2);
        index = (index - 1) / 2;
    }
}

fn greater_child<T: Ord>(items: &[T], parent: usize) -> Option<usize> {
    let left = parent * 2 + 1;
    if left + 1 < items.len() && items[left] <= items[left + 1] {
        return Some(left + 1);
    }
    if left < items.len() {
        Some(left)
    } else {
        None
    }
}

fn sink<T: Ord>(items: &mut [T], mut index: usize) {
    while let Some(child) = greater_child(items, index) {
        if items[index] >= items[child] {
            return;
        }
        items.swap(index, child);
        index = child;
    }
}

/// Moves the root all the way down, and gives its new index.
#[native = "heap_plunge"]
fn plunge<T: Ord>(items: &mut [T]) -> usize {
    let mut index: usize = 0;
    while let Some(child) = greater_child(items, index) {
        items.swap(index, child);
        index = child;
    }
    index
}

impl<T> BinaryHeap<T> {
    pub const fn new() -> BinaryHeap<T> { BinaryHeap { items: Vec::new() } }
    pub fn with_capacity(capacity: usize) -> BinaryHeap<T> { BinaryHeap { items: Vec::with_capacity(capacity) } }
    pub fn len(&self) -> usize { self.items.len }
    pub fn is_empty(&self) -> bool { self.items.len == 0 }
    pub fn capacity(&self) -> usize { self.items.capacity() }
    pub fn reserve(&mut self, additional: usize) { self.items.reserve(additional) }
    pub fn reserve_exact(&mut self, additional: usize) { self.items.reserve_exact(additional) }
    pub fn shrink_to_fit(&mut self) { self.items.shrink_to_fit() }
    pub fn shrink_to(&mut self, capacity: usize) { self.items.shrink_to(capacity) }
    pub fn clear(&mut self) { self.items.clear() }
    pub fn peek(&self) -> Option<&T> { self.items.first() }
    pub fn iter(&self) -> slice::Iter<'_, T> { self.items.iter() }
    pub fn as_slice(&self) -> &[T] { self.items.as_slice() }
    pub fn into_vec(self) -> Vec<T> { self.items }
    pub fn drain(&mut self) -> vec::Drain<'_, T> { self.items.drain(..) }
}

impl<T: Ord> BinaryHeap<T> {
    pub fn push(&mut self, item: T) {
        self.items.push(item);
        rise(self.items.as_mut_slice(), self.items.len - 1);
    }

    pub fn pop(&mut self) -> Option<T> {
        let mut item = self.items.pop()?;
        let items = self.items.as_mut_slice();
        if items.len() > 0 {
            mem::swap(&mut item, &mut items[0]);
            let leaf = plunge(items);
            rise(items, leaf);
        }
        Some(item)
    }

    pub fn peek_mut(&mut self) -> Option<binary_heap::PeekMut<'_, T>> {
        if self.is_empty() {
            None
        } else {
            Some(binary_heap::PeekMut(self))
        }
    }

    pub fn into_sorted_vec(mut self) -> Vec<T> {
        for end in (1..self.items.len).rev() {
            self.items.swap(0, end);
            sink(self.items.part_mut(0, end), 0);
        }
        self.items
    }

    pub fn append(&mut self, other: &mut BinaryHeap<T>) {
        if self.len() < other.len() {
            mem::swap(self, other);
        }
        self.extend(other.drain());
    }

    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        let mut untouched: usize = 0;
        let mut has_gap = false;
        self.items.retain(|item: &T| {
            let is_kept = keep(item);
            has_gap |= !is_kept;
            untouched += !has_gap as usize;
            is_kept
        });
        self.repair(untouched);
    }

    /// The first `ordered` items are a heap. The others rise one by one, unless starting afresh compares less.
    fn repair(&mut self, ordered: usize) {
        let items = self.items.as_mut_slice();
        let added = items.len() - ordered;
        if added > ordered || (added > 0 && added * ordered.ilog2() as usize > items.len() * 2) {
            (0..items.len() / 2).rev().for_each(|index: usize| sink(items, index));
        } else {
            (ordered..items.len()).for_each(|index: usize| rise(items, index));
        }
    }
}

impl<T> Default for BinaryHeap<T> {
    fn default() -> BinaryHeap<T> { BinaryHeap::new() }
}

impl<T: fmt::Debug> fmt::Debug for BinaryHeap<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { fmt::Debug::fmt(&self.items, f) }
}

impl<T: Ord> From<Vec<T>> for BinaryHeap<T> {
    fn from(items: Vec<T>) -> BinaryHeap<T> {
        let mut heap = BinaryHeap { items };
        heap.repair(0);
        heap
    }
}

impl<T: Ord, const N: usize> From<[T; N]> for BinaryHeap<T> {
    fn from(items: [T; N]) -> BinaryHeap<T> { BinaryHeap::from_iter(items) }
}

impl<T> From<BinaryHeap<T>> for Vec<T> {
    fn from(heap: BinaryHeap<T>) -> Vec<T> { heap.items }
}

impl<T: Ord> FromIterator<T> for BinaryHeap<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> BinaryHeap<T> {
        <Self as From<Vec<T>>>::from(Vec::gather(items.into_iter()))
    }
}

impl<T: Ord> Extend<T> for BinaryHeap<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        let ordered = self.len();
        self.items.push_all(items.into_iter());
        self.repair(ordered);
    }
}

impl<'a, T: Ord + Copy + 'a> Extend<&'a T> for BinaryHeap<T> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        <Self as Extend<T>>::extend(self, items.into_iter().copied())
    }
}

impl<T> IntoIterator for BinaryHeap<T> {
    type Item = T;
    type IntoIter = vec::IntoIter<T>;
    fn into_iter(self) -> vec::IntoIter<T> { self.items.into_iter() }
}

impl<'a, T> IntoIterator for &'a BinaryHeap<T> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;
    fn into_iter(self) -> slice::Iter<'a, T> { self.iter() }
}
