// Iterators made from nothing, a value or a closure.

use crate::marker::PhantomData;

pub struct Empty<T>(PhantomData<fn() -> T>);

pub const fn empty<T>() -> Empty<T> { Empty(PhantomData) }

impl<T> Iterator for Empty<T> {
    type Item = T;
    fn next(&mut self) -> Option<T> { None }
    fn size_hint(&self) -> (usize, Option<usize>) { exactly(0) }
}

impl<T> DoubleEndedIterator for Empty<T> {
    fn next_back(&mut self) -> Option<T> { None }
}

impl<T> ExactSizeIterator for Empty<T> {}

impl<T> Default for Empty<T> {
    fn default() -> Empty<T> { empty() }
}

impl<T> Clone for Empty<T> {
    fn clone(&self) -> Empty<T> { empty() }
}

#[derive(Clone, Debug)]
pub struct Once<T>(Option<T>);

pub fn once<T>(value: T) -> Once<T> { Once(Some(value)) }

impl<T> Iterator for Once<T> {
    type Item = T;
    fn next(&mut self) -> Option<T> { self.0.take() }
    fn size_hint(&self) -> (usize, Option<usize>) { exactly(self.0.is_some() as usize) }
}

impl<T> DoubleEndedIterator for Once<T> {
    fn next_back(&mut self) -> Option<T> { self.0.take() }
}

impl<T> ExactSizeIterator for Once<T> {}

#[derive(Clone, Debug)]
pub struct Repeat<T> {
    element: T,
}

pub fn repeat<T: Clone>(element: T) -> Repeat<T> { Repeat { element } }

impl<T: Clone> Iterator for Repeat<T> {
    type Item = T;
    fn next(&mut self) -> Option<T> { Some(T::clone(&self.element)) }
    fn size_hint(&self) -> (usize, Option<usize>) { (usize::MAX, None) }
}

impl<T: Clone> DoubleEndedIterator for Repeat<T> {
    fn next_back(&mut self) -> Option<T> { Self::next(self) }
}

#[derive(Clone, Debug)]
pub struct RepeatN<T> {
    count: usize,
    element: Option<T>,
}

pub fn repeat_n<T: Clone>(element: T, count: usize) -> RepeatN<T> {
    RepeatN { count, element: (count > 0).then_some(element) }
}

impl<T: Clone> Iterator for RepeatN<T> {
    type Item = T;
    fn next(&mut self) -> Option<T> {
        self.count = self.count.checked_sub(1)?;
        if self.count == 0 {
            self.element.take()
        } else {
            self.element.clone()
        }
    }
    fn size_hint(&self) -> (usize, Option<usize>) { exactly(self.count) }
}

impl<T: Clone> DoubleEndedIterator for RepeatN<T> {
    fn next_back(&mut self) -> Option<T> { Self::next(self) }
}

impl<T: Clone> ExactSizeIterator for RepeatN<T> {}

#[derive(Clone, Copy)]
pub struct RepeatWith<F>(F);

pub fn repeat_with<T, F: FnMut() -> T>(make: F) -> RepeatWith<F> { RepeatWith(make) }

impl<T, F: FnMut() -> T> Iterator for RepeatWith<F> {
    type Item = T;
    fn next(&mut self) -> Option<T> { Some((self.0)()) }
    fn size_hint(&self) -> (usize, Option<usize>) { (usize::MAX, None) }
}

#[derive(Clone)]
pub struct FromFn<F>(F);

pub fn from_fn<T, F: FnMut() -> Option<T>>(next: F) -> FromFn<F> { FromFn(next) }

impl<T, F: FnMut() -> Option<T>> Iterator for FromFn<F> {
    type Item = T;
    fn next(&mut self) -> Option<T> { (self.0)() }
}

#[derive(Clone)]
pub struct Successors<T, F> {
    next: Option<T>,
    successor: F,
}

pub fn successors<T, F: FnMut(&T) -> Option<T>>(first: Option<T>, successor: F) -> Successors<T, F> {
    Successors { next: first, successor }
}

impl<T, F: FnMut(&T) -> Option<T>> Iterator for Successors<T, F> {
    type Item = T;
    fn next(&mut self) -> Option<T> {
        let item = self.next.take()?;
        self.next = (self.successor)(&item);
        Some(item)
    }
}

#[derive(Clone)]
pub struct OnceWith<F>(Option<F>);

pub fn once_with<T, F: FnOnce() -> T>(make: F) -> OnceWith<F> { OnceWith(Some(make)) }

impl<T, F: FnOnce() -> T> Iterator for OnceWith<F> {
    type Item = T;
    fn next(&mut self) -> Option<T> { Some(self.0.take()?()) }
    fn size_hint(&self) -> (usize, Option<usize>) { exactly(self.0.is_some() as usize) }
}

impl<T, F: FnOnce() -> T> DoubleEndedIterator for OnceWith<F> {
    fn next_back(&mut self) -> Option<T> { Self::next(self) }
}

impl<T, F: FnOnce() -> T> ExactSizeIterator for OnceWith<F> {}

macro_rules! shown_by_name {
    ($($Name:ident<$($T:ident $(: $Bound:ident)?),*>,)*) => {$(
        impl<$($T $(: $Bound)?),*> fmt::Debug for $Name<$($T),*> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str(stringify!($Name)) }
        }
    )*};
}

shown_by_name!(Empty<T>, FromFn<F>, RepeatWith<F>, OnceWith<F>, Successors<T, F>, FlatMap<I, U: IntoIterator, F>,);
