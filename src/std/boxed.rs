use crate::borrow::BorrowMut;
use crate::ops::{Deref, DerefMut};
use crate::pin::Pin;
use crate::slice::{Iter, IterMut};
use crate::vec::IntoIter;

/// The compiler builds in `*b`, dropping the content and freeing the allocation.
#[lang = "box"]
#[coerce_unsized]
pub struct Box<T: ?Sized>(pub(crate) *const T);

unsafe impl<T: Send + ?Sized> Send for Box<T> {}
unsafe impl<T: Sync + ?Sized> Sync for Box<T> {}
impl<T: ?Sized> Unpin for Box<T> {}

impl<T> Box<T> {
    #[native = "move_to_heap"]
    pub fn new(value: T) -> Box<T>;

    pub fn pin(value: T) -> Pin<Box<T>> { Pin { pointer: Box::new(value) } }
}

impl<T: ?Sized> Box<T> {
    #[native = "transmute"]
    pub fn leak<'a>(boxed: Box<T>) -> &'a mut T
    where T: 'a;

    pub fn into_pin(boxed: Box<T>) -> Pin<Box<T>> { Pin { pointer: boxed } }

    /// Takes the content to be a `U`, as a downcast has found it to be.
    #[native = "thin"]
    pub(crate) fn assume<U>(boxed: Box<T>) -> Box<U>;
}

impl<T: ?Sized> Deref for Box<T> {
    type Target = T;
    fn deref(&self) -> &T { &**self }
}

impl<T: ?Sized> DerefMut for Box<T> {
    fn deref_mut(&mut self) -> &mut T { &mut **self }
}

impl<T: ?Sized> AsMut<T> for Box<T> {
    fn as_mut(&mut self) -> &mut T { &mut **self }
}

impl<T: ?Sized> BorrowMut<T> for Box<T> {
    fn borrow_mut(&mut self) -> &mut T { &mut **self }
}

impl<T: Clone> Clone for Box<T> {
    fn clone(&self) -> Box<T> { Box::new(T::clone(&**self)) }
}

impl<T: Clone> Clone for Box<[T]> {
    fn clone(&self) -> Box<[T]> { <[T]>::to_vec(&**self).into_boxed_slice() }
}

impl Clone for Box<str> {
    fn clone(&self) -> Box<str> { <str as ToOwned>::to_owned(&**self).into_boxed_str() }
}

impl<T: Default> Default for Box<T> {
    fn default() -> Box<T> { Box::new(T::default()) }
}

impl<T> Default for Box<[T]> {
    fn default() -> Box<[T]> { Vec::<T>::new().into_boxed_slice() }
}

impl Default for Box<str> {
    fn default() -> Box<str> { String::new().into_boxed_str() }
}

impl<T> From<T> for Box<T> {
    fn from(value: T) -> Box<T> { Box::new(value) }
}

impl<T: Clone> From<&[T]> for Box<[T]> {
    fn from(slice: &[T]) -> Box<[T]> { slice.to_vec().into_boxed_slice() }
}

impl<T, const N: usize> From<[T; N]> for Box<[T]> {
    fn from(array: [T; N]) -> Box<[T]> { crate::rt::vec_from_array(array).into_boxed_slice() }
}

impl<T> From<Vec<T>> for Box<[T]> {
    fn from(vec: Vec<T>) -> Box<[T]> { vec.into_boxed_slice() }
}

impl<T: Clone> From<&mut [T]> for Box<[T]> {
    fn from(slice: &mut [T]) -> Box<[T]> { slice.to_vec().into_boxed_slice() }
}

impl From<&mut str> for Box<str> {
    fn from(text: &mut str) -> Box<str> { String::from(text).into_boxed_str() }
}

impl From<&str> for Box<str> {
    fn from(text: &str) -> Box<str> { text.to_owned().into_boxed_str() }
}

impl From<String> for Box<str> {
    fn from(text: String) -> Box<str> { text.into_boxed_str() }
}

impl<'a> From<crate::borrow::Cow<'a, str>> for Box<str> {
    fn from(text: crate::borrow::Cow<'a, str>) -> Box<str> { text.into_owned().into_boxed_str() }
}

impl From<Box<str>> for Box<[u8]> {
    fn from(text: Box<str>) -> Box<[u8]> { text.into_boxed_bytes() }
}

impl<Piece> FromIterator<Piece> for Box<str>
where String: FromIterator<Piece>
{
    fn from_iter<I: IntoIterator<Item = Piece>>(pieces: I) -> Box<str> { String::from_iter(pieces).into_boxed_str() }
}

impl<T> FromIterator<T> for Box<[T]> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Box<[T]> {
        Vec::<T>::gather(items.into_iter()).into_boxed_slice()
    }
}

impl<T> IntoIterator for Box<[T]> {
    type Item = T;
    type IntoIter = IntoIter<T>;
    fn into_iter(self) -> IntoIter<T> { <[T]>::into_vec(self).into_iter() }
}

impl<'a, T> IntoIterator for &'a Box<[T]> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;
    fn into_iter(self) -> Iter<'a, T> { <[T]>::iter(&**self) }
}

impl<'a, T> IntoIterator for &'a mut Box<[T]> {
    type Item = &'a mut T;
    type IntoIter = IterMut<'a, T>;
    fn into_iter(self) -> IterMut<'a, T> { <[T]>::iter_mut(&mut **self) }
}

impl<I: Iterator + ?Sized> Iterator for Box<I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> { I::next(&mut **self) }
    fn size_hint(&self) -> (usize, Option<usize>) { I::size_hint(&**self) }
    fn nth(&mut self, n: usize) -> Option<I::Item> { I::nth(&mut **self, n) }
}

impl<I: DoubleEndedIterator + ?Sized> DoubleEndedIterator for Box<I> {
    fn next_back(&mut self) -> Option<I::Item> { I::next_back(&mut **self) }
}

impl<I: ExactSizeIterator + ?Sized> ExactSizeIterator for Box<I> {}

impl<A, F: FnOnce<A> + ?Sized> FnOnce<A> for Box<F> {
    type Output = <F as FnOnce<A>>::Output;
    fn call_once(self, args: A) -> <F as FnOnce<A>>::Output { <F as FnOnce<A>>::call_once(*self, args) }
}

impl<A, F: FnMut<A> + ?Sized> FnMut<A> for Box<F> {
    fn call_mut(&mut self, args: A) -> <F as FnOnce<A>>::Output { <F as FnMut<A>>::call_mut(&mut **self, args) }
}

impl<A, F: Fn<A> + ?Sized> Fn<A> for Box<F> {
    fn call(&self, args: A) -> <F as FnOnce<A>>::Output { <F as Fn<A>>::call(&**self, args) }
}
