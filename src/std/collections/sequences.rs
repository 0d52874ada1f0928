// `LinkedList`, and the traits that it implements just as `VecDeque` does.

/// A program cannot see the nodes of a list, so a deque serves.
pub struct LinkedList<T> {
    items: VecDeque<T>,
}

pub mod linked_list {
    pub use super::{LinkedList, ListExtractor as ExtractIf};
    pub use super::vec_deque::{Iter, IterMut};
    pub use crate::vec::IntoIter;
}

impl<T> LinkedList<T> {
    pub const fn new() -> LinkedList<T> { LinkedList { items: VecDeque::new() } }
    pub fn len(&self) -> usize { self.items.len }
    pub fn is_empty(&self) -> bool { self.items.len == 0 }
    pub fn clear(&mut self) { self.items.clear() }
    pub fn push_front(&mut self, value: T) { self.items.push_front(value) }
    pub fn push_back(&mut self, value: T) { self.items.push_back(value) }
    pub fn pop_front(&mut self) -> Option<T> { self.items.pop_front() }
    pub fn pop_back(&mut self) -> Option<T> { self.items.pop_back() }
    pub fn front(&self) -> Option<&T> { self.items.front() }
    pub fn front_mut(&mut self) -> Option<&mut T> { self.items.front_mut() }
    pub fn back(&self) -> Option<&T> { self.items.back() }
    pub fn back_mut(&mut self) -> Option<&mut T> { self.items.back_mut() }
    pub fn iter(&self) -> vec_deque::Iter<'_, T> { self.items.iter() }
    pub fn iter_mut(&mut self) -> vec_deque::IterMut<'_, T> { self.items.iter_mut() }
    pub fn append(&mut self, other: &mut LinkedList<T>) { self.items.append(&mut other.items) }
    pub fn split_off(&mut self, at: usize) -> LinkedList<T> {
        assert!(at <= self.len(), "Cannot split off at a nonexistent index");
        LinkedList { items: self.items.split_off(at) }
    }
    pub fn contains(&self, value: &T) -> bool
    where T: PartialEq {
        self.items.contains(value)
    }

    fn gathered(elements: Vec<T>) -> LinkedList<T> { LinkedList { items: VecDeque::from(elements) } }
    fn reserve(&mut self, additional: usize) { self.items.reserve(additional) }
    fn cut_out(&mut self, start: usize, end: usize) -> Vec<T> { self.items.cut_out(start, end) }
}

impl<T> VecDeque<T> {
    fn gathered(elements: Vec<T>) -> VecDeque<T> { VecDeque::from(elements) }
}

macro_rules! sequence_traits {
    ($($Sequence:ident)*) => {$(
        impl<T> Default for $Sequence<T> {
            fn default() -> Self { $Sequence::new() }
        }
        impl<T: Clone> Clone for $Sequence<T> {
            fn clone(&self) -> Self { Self::from_iter(self.iter().cloned()) }
        }
        impl<T: PartialEq> PartialEq for $Sequence<T> {
            fn eq(&self, other: &Self) -> bool { self.len() == other.len() && self.iter().eq(other.iter()) }
        }
        impl<T: Eq> Eq for $Sequence<T> {}
        impl<T: PartialOrd> PartialOrd for $Sequence<T> {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> { self.iter().partial_cmp(other.iter()) }
        }
        impl<T: Ord> Ord for $Sequence<T> {
            fn cmp(&self, other: &Self) -> Ordering { self.iter().cmp(other.iter()) }
        }
        impl<T: Hash> Hash for $Sequence<T> {
            fn hash<H: Hasher>(&self, state: &mut H) { hash_all(self.len(), self.iter(), state) }
        }
        impl<T: fmt::Debug> fmt::Debug for $Sequence<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_list().entries(self.iter()).finish() }
        }
        impl<T> Extend<T> for $Sequence<T> {
            fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
                let items = items.into_iter();
                self.reserve(items.size_hint().0);
                for item in items {
                    self.push_back(item);
                }
            }
        }
        impl<'a, T: Copy + 'a> Extend<&'a T> for $Sequence<T> {
            fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
                <Self as Extend<T>>::extend(self, items.into_iter().copied())
            }
        }
        impl<T> FromIterator<T> for $Sequence<T> {
            fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self { Self::gathered(Vec::from_iter(items)) }
        }
        impl<T, const N: usize> From<[T; N]> for $Sequence<T> {
            fn from(array: [T; N]) -> Self { Self::from_iter(array) }
        }
        impl<T> IntoIterator for $Sequence<T> {
            type Item = T;
            type IntoIter = vec::IntoIter<T>;
            fn into_iter(mut self) -> vec::IntoIter<T> { self.cut_out(0, self.len()).into_iter() }
        }
        impl<'a, T> IntoIterator for &'a $Sequence<T> {
            type Item = &'a T;
            type IntoIter = vec_deque::Iter<'a, T>;
            fn into_iter(self) -> vec_deque::Iter<'a, T> { self.iter() }
        }
        impl<'a, T> IntoIterator for &'a mut $Sequence<T> {
            type Item = &'a mut T;
            type IntoIter = vec_deque::IterMut<'a, T>;
            fn into_iter(self) -> vec_deque::IterMut<'a, T> { self.iter_mut() }
        }
    )*};
}

sequence_traits!(VecDeque LinkedList);

fn hash_all<T: Hash, H: Hasher>(len: usize, items: impl Iterator<Item = T>, state: &mut H) {
    state.write_usize(len);
    for item in items {
        item.hash(state);
    }
}
