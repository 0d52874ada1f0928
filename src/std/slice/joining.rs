// What `concat` and `join` make of a slice of strings or of slices.

use crate::borrow::Borrow;

pub(crate) trait Concat<Item: ?Sized> {
    type Output;
    fn concatenated(slice: &Self) -> Self::Output;
}

pub(crate) trait Join<Separator> {
    type Output;
    fn joined(slice: &Self, separator: Separator) -> Self::Output;
}

impl<S: Borrow<str>> Concat<str> for [S] {
    type Output = String;
    fn concatenated(slice: &[S]) -> String { <[S] as Join<&str>>::joined(slice, "") }
}

impl<T: Clone, V: Borrow<[T]>> Concat<T> for [V] {
    type Output = Vec<T>;
    fn concatenated(slice: &[V]) -> Vec<T> { <[V] as Join<&[T]>>::joined(slice, empty::<T>()) }
}

impl<S: Borrow<str>> Join<&str> for [S] {
    type Output = String;
    fn joined(slice: &[S], separator: &str) -> String {
        let mut length = separator.len() * slice.len().saturating_sub(1);
        for index in 0..slice.len() {
            length += <S as Borrow<str>>::borrow(&slice[index]).len();
        }
        let mut text = String::with_capacity(length);
        for index in 0..slice.len() {
            if index > 0 {
                text.push_str(separator);
            }
            text.push_str(<S as Borrow<str>>::borrow(&slice[index]));
        }
        text
    }
}

impl<T: Clone, V: Borrow<[T]>> Join<&T> for [V] {
    type Output = Vec<T>;
    fn joined(slice: &[V], separator: &T) -> Vec<T> { <[V] as Join<&[T]>>::joined(slice, from_ref(separator)) }
}

impl<T: Clone, V: Borrow<[T]>> Join<&[T]> for [V] {
    type Output = Vec<T>;
    fn joined(slice: &[V], separator: &[T]) -> Vec<T> {
        let mut length = separator.len() * slice.len().saturating_sub(1);
        for index in 0..slice.len() {
            length += <V as Borrow<[T]>>::borrow(&slice[index]).len();
        }
        let mut vec: Vec<T> = Vec::with_capacity(length);
        for index in 0..slice.len() {
            if index > 0 {
                vec.extend_from_slice(separator);
            }
            vec.extend_from_slice(<V as Borrow<[T]>>::borrow(&slice[index]));
        }
        vec
    }
}
