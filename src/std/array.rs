use crate::borrow::{Borrow, BorrowMut};
use crate::fmt;
use crate::ops::{Index, IndexMut};
use crate::raw;
use crate::rt::vec_from_array;

pub fn from_fn<T, const N: usize, F: FnMut(usize) -> T>(make: F) -> [T; N] { from_items::<T, N, _>((0..N).map(make)) }

pub fn repeat<T: Clone, const N: usize>(value: T) -> [T; N] { from_items::<T, N, _>(crate::iter::repeat_n(value, N)) }
pub const fn from_ref<T>(value: &T) -> &[T; 1] { raw::transmute::<&T, &[T; 1]>(value) }
pub const fn from_mut<T>(value: &mut T) -> &mut [T; 1] { raw::transmute::<&mut T, &mut [T; 1]>(value) }

/// An array of exactly `N` items.
fn from_items<T, const N: usize, I: Iterator<Item = T>>(items: I) -> [T; N] {
    let mut vec: Vec<T> = Vec::gather(items);
    vec.len = 0;
    raw::read(raw::start_of::<[T], [T; N]>(vec.as_slice()))
}

impl<T, const N: usize> [T; N] {
    pub const fn as_slice(&self) -> &[T] { self }
    pub const fn as_mut_slice(&mut self) -> &mut [T] { self }
    pub fn map<F: FnMut(T) -> U, U>(self, f: F) -> [U; N] {
        from_items::<U, N, _>(vec_from_array(self).into_iter().map(f))
    }
    pub fn each_ref(&self) -> [&T; N] { from_items::<&T, N, _>(self.iter()) }
    pub fn each_mut(&mut self) -> [&mut T; N] { from_items::<&mut T, N, _>(self.iter_mut()) }
}

impl<T: Clone, const N: usize> Clone for [T; N] {
    #[native = "array_clone"]
    fn clone(&self) -> [T; N] { from_items::<T, N, _>(self.iter().cloned()) }
}

impl<T: Default, const N: usize> Default for [T; N] {
    fn default() -> [T; N] { from_fn::<T, N, _>(|_: usize| T::default()) }
}

impl<T, const N: usize> Borrow<[T]> for [T; N] {
    fn borrow(&self) -> &[T] { self }
}

impl<T, const N: usize> BorrowMut<[T]> for [T; N] {
    fn borrow_mut(&mut self) -> &mut [T] { self }
}

impl<T, I, const N: usize> Index<I> for [T; N]
where [T]: Index<I>
{
    type Output = <[T] as Index<I>>::Output;
    fn index(&self, index: I) -> &<[T] as Index<I>>::Output { <[T] as Index<I>>::index(self.as_slice(), index) }
}

impl<T, I, const N: usize> IndexMut<I> for [T; N]
where [T]: IndexMut<I>
{
    fn index_mut(&mut self, index: I) -> &mut <[T] as Index<I>>::Output {
        <[T] as IndexMut<I>>::index_mut(self.as_mut_slice(), index)
    }
}

#[derive(Clone)]
pub struct IntoIter<T, const N: usize>(crate::vec::IntoIter<T>);

/// Unlike a vector's iterator, it counts as using its items when it is dropped.
impl<T, const N: usize> Drop for IntoIter<T, N> {
    fn drop(&mut self) {}
}

impl<T, const N: usize> Default for IntoIter<T, N> {
    fn default() -> Self { IntoIter(Default::default()) }
}

impl<T, const N: usize> IntoIterator for [T; N] {
    type Item = T;
    type IntoIter = IntoIter<T, N>;
    fn into_iter(self) -> IntoIter<T, N> { IntoIter(vec_from_array(self).into_iter()) }
}

impl<T, const N: usize> Iterator for IntoIter<T, N> {
    type Item = T;
    #[native = "owning_iter_next"]
    fn next(&mut self) -> Option<T>;
    fn size_hint(&self) -> (usize, Option<usize>) { self.0.size_hint() }
}

impl<T, const N: usize> DoubleEndedIterator for IntoIter<T, N> {
    fn next_back(&mut self) -> Option<T> { self.0.next_back() }
}

impl<T, const N: usize> ExactSizeIterator for IntoIter<T, N> {}
impl<T, const N: usize> crate::iter::FusedIterator for IntoIter<T, N> {}

impl<T, const N: usize> IntoIter<T, N> {
    pub fn as_slice(&self) -> &[T] { self.0.as_slice() }
}

impl<T: fmt::Debug, const N: usize> fmt::Debug for IntoIter<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { fmt::Debug::fmt(&self.0, f) }
}

#[derive(Clone, Copy, Debug)]
pub struct TryFromSliceError(());

impl fmt::Display for TryFromSliceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.pad("could not convert slice to array") }
}

impl crate::error::Error for TryFromSliceError {}

impl<'a, T, const N: usize> TryFrom<&'a [T]> for &'a [T; N] {
    type Error = TryFromSliceError;
    fn try_from(slice: &'a [T]) -> Result<&'a [T; N], TryFromSliceError> {
        slice.as_array::<N>().ok_or(TryFromSliceError(()))
    }
}

impl<'a, T, const N: usize> TryFrom<&'a mut [T]> for &'a mut [T; N] {
    type Error = TryFromSliceError;
    fn try_from(slice: &'a mut [T]) -> Result<&'a mut [T; N], TryFromSliceError> {
        slice.as_mut_array::<N>().ok_or(TryFromSliceError(()))
    }
}

impl<T: Copy, const N: usize> TryFrom<&mut [T]> for [T; N] {
    type Error = TryFromSliceError;
    fn try_from(slice: &mut [T]) -> Result<[T; N], TryFromSliceError> {
        slice.as_array::<N>().copied().ok_or(TryFromSliceError(()))
    }
}

impl<T: Copy, const N: usize> TryFrom<&[T]> for [T; N] {
    type Error = TryFromSliceError;
    fn try_from(slice: &[T]) -> Result<[T; N], TryFromSliceError> {
        <&[T; N] as TryFrom<&[T]>>::try_from(slice).copied()
    }
}

impl<T, const N: usize> TryFrom<Vec<T>> for [T; N] {
    type Error = Vec<T>;
    fn try_from(vec: Vec<T>) -> Result<[T; N], Vec<T>> {
        if vec.len() == N {
            Ok(from_items::<T, N, _>(vec.into_iter()))
        } else {
            Err(vec)
        }
    }
}

impl<T, const N: usize> TryFrom<Vec<T>> for Box<[T; N]> {
    type Error = Vec<T>;
    fn try_from(vec: Vec<T>) -> Result<Box<[T; N]>, Vec<T>> { <[T; N] as TryFrom<Vec<T>>>::try_from(vec).map(Box::new) }
}

impl<T, const N: usize> TryFrom<Box<[T]>> for Box<[T; N]> {
    type Error = Box<[T]>;
    fn try_from(boxed: Box<[T]>) -> Result<Box<[T; N]>, Box<[T]>> {
        <Self as TryFrom<Vec<T>>>::try_from(boxed.into_vec()).map_err(Vec::into_boxed_slice)
    }
}
