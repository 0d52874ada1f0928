// Slices, arrays and vectors compare, hash and print as the elements that they hold.

use crate::fmt;
use crate::hash::{Hash, Hasher};

#[native = "slice_eq"]
fn equal<T: PartialEq<U>, U>(left: &[T], right: &[U]) -> bool {
    if left.len() != right.len() {
        return false;
    }
    for index in 0..left.len() {
        if left[index] != right[index] {
            return false;
        }
    }
    true
}

macro_rules! equal_by_elements {
    ($([$($generics:tt)*] $left:ty, $right:ty;)*) => {$(
        impl<T: PartialEq<U>, U, $($generics)*> PartialEq<$right> for $left {
            fn eq(&self, other: &$right) -> bool {
                equal::<T, U>(<$left as AsRef<[T]>>::as_ref(self), <$right as AsRef<[U]>>::as_ref(other))
            }
        }
    )*};
}

equal_by_elements! {
    [] [T], [U];
    [] Vec<T>, Vec<U>;
    [] Vec<T>, [U];
    [] Vec<T>, &[U];
    [] Vec<T>, &mut [U];
    [] [T], Vec<U>;
    [] &[T], Vec<U>;
    [] &mut [T], Vec<U>;
    [const N: usize] Vec<T>, [U; N];
    [const N: usize] Vec<T>, &[U; N];
    [const N: usize] [T; N], [U; N];
    [const N: usize] [T; N], [U];
    [const N: usize] [T; N], &[U];
    [const N: usize] [T; N], &mut [U];
    [const N: usize] [T], [U; N];
    [const N: usize] &[T], [U; N];
    [const N: usize] &mut [T], [U; N];
}

#[native = "bytes_cmp"]
fn order_of<T: Ord>(left: &[T], right: &[T]) -> Ordering { Iterator::cmp(left.iter(), right.iter()) }

macro_rules! like_its_elements {
    ($([$($generics:tt)*] $Sequence:ty;)*) => {$(
        impl<T: Eq, $($generics)*> Eq for $Sequence {}
        impl<T: PartialOrd, $($generics)*> PartialOrd for $Sequence {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> { Iterator::partial_cmp(self.iter(), other.iter()) }
        }
        impl<T: Ord, $($generics)*> Ord for $Sequence {
            fn cmp(&self, other: &Self) -> Ordering { order_of::<T>(self, other) }
        }
        impl<T: Hash, $($generics)*> Hash for $Sequence {
            fn hash<H: Hasher>(&self, state: &mut H) {
                state.write_usize(self.len());
                T::hash_slice(self, state);
            }
        }
        impl<T: fmt::Debug, $($generics)*> fmt::Debug for $Sequence {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_list().entries(self.iter()).finish() }
        }
        impl<T, $($generics)*> AsRef<[T]> for $Sequence {
            fn as_ref(&self) -> &[T] { self }
        }
        impl<T, $($generics)*> AsMut<[T]> for $Sequence {
            fn as_mut(&mut self) -> &mut [T] { self }
        }
        impl<'a, T, $($generics)*> IntoIterator for &'a $Sequence {
            type Item = &'a T;
            type IntoIter = Iter<'a, T>;
            fn into_iter(self) -> Iter<'a, T> { self.iter() }
        }
        impl<'a, T, $($generics)*> IntoIterator for &'a mut $Sequence {
            type Item = &'a mut T;
            type IntoIter = IterMut<'a, T>;
            fn into_iter(self) -> IterMut<'a, T> { self.iter_mut() }
        }
    )*};
}

like_its_elements! {
    [] [T];
    [] Vec<T>;
    [const N: usize] [T; N];
}

impl<T> Default for &[T] {
    fn default() -> Self { empty::<T>() }
}

impl<T> Default for &mut [T] {
    fn default() -> Self { empty::<T>() }
}
