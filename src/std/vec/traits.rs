use crate::borrow::{Borrow, BorrowMut};
use crate::ops::{Deref, DerefMut, Index, IndexMut};
use crate::slice::SliceIndex;

impl<T> Deref for Vec<T> {
    type Target = [T];
    #[native = "vec_contents"]
    fn deref(&self) -> &[T];
}

impl<T> DerefMut for Vec<T> {
    #[native = "vec_contents"]
    fn deref_mut(&mut self) -> &mut [T];
}

impl<T, I: SliceIndex<[T]>> Index<I> for Vec<T> {
    type Output = I::Output;
    #[native = "vec_index"]
    fn index(&self, index: I) -> &I::Output { I::locate_or_panic(index, self.as_slice()) }
}

impl<T, I: SliceIndex<[T]>> IndexMut<I> for Vec<T> {
    #[native = "vec_index"]
    fn index_mut(&mut self, index: I) -> &mut I::Output { raw::unlock(I::locate_or_panic(index, self.as_slice())) }
}

impl<T: Clone> Clone for Vec<T> {
    fn clone(&self) -> Vec<T> { self.as_slice().to_vec() }
}

impl<T> Default for Vec<T> {
    fn default() -> Vec<T> { Vec::new() }
}

impl<T> AsRef<Vec<T>> for Vec<T> {
    fn as_ref(&self) -> &Vec<T> { self }
}

impl<T> AsMut<Vec<T>> for Vec<T> {
    fn as_mut(&mut self) -> &mut Vec<T> { self }
}

impl<T> Borrow<[T]> for Vec<T> {
    fn borrow(&self) -> &[T] { self.as_slice() }
}

impl<T> BorrowMut<[T]> for Vec<T> {
    fn borrow_mut(&mut self) -> &mut [T] { self.as_mut_slice() }
}

impl<T> FromIterator<T> for Vec<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Vec<T> {
        let items = items.into_iter();
        let capacity = inherited_capacity::<T, I::IntoIter>(&items);
        if capacity == 0 {
            return Vec::gather(items);
        }
        let mut vec: Vec<T> = Vec::with_capacity(capacity);
        vec.push_all(items);
        vec
    }
}

/// Rust collects into the buffer of a vector that is being consumed, if the new elements fit in place of the old.
#[native = "vec_inherited_capacity"]
fn inherited_capacity<T, I>(_items: &I) -> usize { 0 }

impl<T> Extend<T> for Vec<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) { self.push_all(items.into_iter()) }
}

impl<'a, T: Copy + 'a> Extend<&'a T> for Vec<T> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) { self.push_all(items.into_iter().copied()) }
}

impl<T: Clone> From<&[T]> for Vec<T> {
    fn from(slice: &[T]) -> Vec<T> { slice.to_vec() }
}

impl<T: Clone> From<&mut [T]> for Vec<T> {
    fn from(slice: &mut [T]) -> Vec<T> { slice.to_vec() }
}

impl<T: Clone, const N: usize> From<&[T; N]> for Vec<T> {
    fn from(array: &[T; N]) -> Vec<T> { array.to_vec() }
}

impl<T: Clone, const N: usize> From<&mut [T; N]> for Vec<T> {
    fn from(array: &mut [T; N]) -> Vec<T> { array.to_vec() }
}

impl<'a, T: Clone> From<crate::borrow::Cow<'a, [T]>> for Vec<T> {
    fn from(cow: crate::borrow::Cow<'a, [T]>) -> Vec<T> { cow.into_owned() }
}

impl<T, const N: usize> From<[T; N]> for Vec<T> {
    fn from(array: [T; N]) -> Vec<T> { crate::rt::vec_from_array(array) }
}

impl<T> From<Box<[T]>> for Vec<T> {
    fn from(boxed: Box<[T]>) -> Vec<T> { <[T]>::into_vec(boxed) }
}

impl From<&str> for Vec<u8> {
    fn from(text: &str) -> Vec<u8> { text.as_bytes().to_vec() }
}

impl From<String> for Vec<u8> {
    fn from(text: String) -> Vec<u8> { text.into_bytes() }
}
