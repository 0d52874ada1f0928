use crate::iter::{exactly, FusedIterator};

// The natives know the order of these fields.
pub struct Iter<'a, T: 'a> {
    items: &'a [T],
    front: usize,
    back: usize,
}

pub struct IterMut<'a, T: 'a> {
    items: &'a mut [T],
    front: usize,
    back: usize,
}

macro_rules! element_iterator {
    ($Iter:ident, $($reference:tt)*) => {
        impl<'a, T> $Iter<'a, T> {
            pub fn as_slice(&self) -> &'a [T] { self.items.part(self.front, self.back) }
        }

        impl<'a, T> Iterator for $Iter<'a, T> {
            type Item = &'a $($reference)*;

            #[native = "slice_iter_next"]
            fn next(&mut self) -> Option<&'a $($reference)*>;

            fn nth(&mut self, n: usize) -> Option<&'a $($reference)*> {
                self.front += Ord::min(n, self.back - self.front);
                Self::next(self)
            }

            fn size_hint(&self) -> (usize, Option<usize>) { exactly(self.back - self.front) }
            fn count(self) -> usize { self.back - self.front }
            fn last(mut self) -> Option<&'a $($reference)*> { self.next_back() }
        }

        impl<'a, T> DoubleEndedIterator for $Iter<'a, T> {
            #[native = "slice_iter_next_back"]
            fn next_back(&mut self) -> Option<&'a $($reference)*>;
        }

        impl<'a, T> ExactSizeIterator for $Iter<'a, T> {}
        impl<'a, T> FusedIterator for $Iter<'a, T> {}

        impl<'a, T> Default for $Iter<'a, T> {
            fn default() -> Self { $Iter { items: empty::<T>(), front: 0, back: 0 } }
        }

        impl<'a, T> AsRef<[T]> for $Iter<'a, T> {
            fn as_ref(&self) -> &[T] { self.as_slice() }
        }

        impl<'a, T: fmt::Debug> fmt::Debug for $Iter<'a, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($Iter)).field(&self.as_slice()).finish()
            }
        }
    };
}

element_iterator!(Iter, T);
element_iterator!(IterMut, mut T);

impl<'a, T> Clone for Iter<'a, T> {
    fn clone(&self) -> Self { raw::duplicate(self) }
}

impl<'a, T> IterMut<'a, T> {
    pub fn into_slice(self) -> &'a mut [T] { self.items.part_mut(self.front, self.back) }
}

pub struct Windows<'a, T: 'a> {
    rest: &'a [T],
    size: usize,
}

impl<'a, T> Iterator for Windows<'a, T> {
    type Item = &'a [T];
    fn next(&mut self) -> Option<&'a [T]> {
        if self.rest.len() < self.size {
            return None;
        }
        let window = self.rest.part(0, self.size);
        self.rest = self.rest.part(1, self.rest.len());
        Some(window)
    }
    fn size_hint(&self) -> (usize, Option<usize>) { exactly(self.rest.len().saturating_sub(self.size - 1)) }
}

impl<'a, T> DoubleEndedIterator for Windows<'a, T> {
    fn next_back(&mut self) -> Option<&'a [T]> {
        let len = self.rest.len();
        let window = self.rest.part(len.checked_sub(self.size)?, len);
        self.rest = self.rest.part(0, len - 1);
        Some(window)
    }
}

impl<'a, T> ExactSizeIterator for Windows<'a, T> {}

impl<'a, T> Clone for Windows<'a, T> {
    fn clone(&self) -> Self { raw::duplicate(self) }
}

impl<'a, T: fmt::Debug> fmt::Debug for Windows<'a, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Windows").field("v", &self.rest).field("size", &self.size).finish()
    }
}

#[derive(Clone, Debug)]
pub struct ArrayWindows<'a, T: 'a, const N: usize>(Windows<'a, T>);

impl<'a, T, const N: usize> Iterator for ArrayWindows<'a, T, N> {
    type Item = &'a [T; N];
    fn next(&mut self) -> Option<&'a [T; N]> { self.0.next()?.as_array::<N>() }
    fn size_hint(&self) -> (usize, Option<usize>) { self.0.size_hint() }
}

impl<'a, T, const N: usize> DoubleEndedIterator for ArrayWindows<'a, T, N> {
    fn next_back(&mut self) -> Option<&'a [T; N]> { self.0.next_back()?.as_array::<N>() }
}

impl<'a, T, const N: usize> ExactSizeIterator for ArrayWindows<'a, T, N> {}
