// The traits around `Iterator`, and the helpers that its methods share.

use crate::family::Number;

#[lang = "into_iterator"]
pub trait IntoIterator {
    type Item;
    type IntoIter: Iterator<Item = Self::Item>;
    fn into_iter(self) -> Self::IntoIter;
}

impl<I: Iterator> IntoIterator for I {
    type Item = <I as Iterator>::Item;
    type IntoIter = I;
    fn into_iter(self) -> I { self }
}

pub trait FromIterator<A>: Sized {
    fn from_iter<T: IntoIterator<Item = A>>(items: T) -> Self;
}

pub trait Extend<A> {
    fn extend<T: IntoIterator<Item = A>>(&mut self, items: T);
}

pub trait DoubleEndedIterator: Iterator {
    fn next_back(&mut self) -> Option<Self::Item>;
    fn nth_back(&mut self, n: usize) -> Option<Self::Item> {
        for _ in 0..n {
            Self::next_back(self)?;
        }
        Self::next_back(self)
    }
    fn rfold<B, F: FnMut(B, Self::Item) -> B>(self, init: B, f: F) -> B
    where Self: Sized {
        Rev { iter: self }.fold(init, f)
    }
    fn try_rfold<B, F: FnMut(B, Self::Item) -> R, R: Try<Output = B>>(&mut self, init: B, f: F) -> R
    where Self: Sized {
        Rev { iter: self }.try_fold(init, f)
    }
    fn rfind<P: FnMut(&Self::Item) -> bool>(&mut self, predicate: P) -> Option<Self::Item>
    where Self: Sized {
        Rev { iter: self }.find(predicate)
    }
}

pub trait ExactSizeIterator: Iterator {
    fn len(&self) -> usize {
        let (lower, upper) = Self::size_hint(self);
        assert_eq!(upper, Some(lower));
        lower
    }
}

pub trait FusedIterator: Iterator {}

impl<I: Iterator + ?Sized> Iterator for &mut I {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> { I::next(&mut **self) }
    fn size_hint(&self) -> (usize, Option<usize>) { I::size_hint(&**self) }
    fn nth(&mut self, n: usize) -> Option<I::Item> { I::nth(&mut **self, n) }
}

impl<I: DoubleEndedIterator + ?Sized> DoubleEndedIterator for &mut I {
    fn next_back(&mut self) -> Option<I::Item> { I::next_back(&mut **self) }
}

impl<I: ExactSizeIterator + ?Sized> ExactSizeIterator for &mut I {}

pub(crate) fn exactly(len: usize) -> (usize, Option<usize>) { (len, Some(len)) }

fn extreme<I: Iterator, F: FnMut(&I::Item, &I::Item) -> Ordering>(
    mut items: I,
    wants_max: bool,
    mut compare: F,
) -> Option<I::Item> {
    let mut best = items.next()?;
    while let Some(item) = items.next() {
        if compare(&best, &item).is_gt() != wants_max {
            best = item;
        }
    }
    Some(best)
}

fn extreme_by_key<I: Iterator, K: Ord, F: FnMut(&I::Item) -> K>(
    items: I,
    wants_max: bool,
    mut key: F,
) -> Option<I::Item> {
    let keyed = items.map(|item: I::Item| (key(&item), item));
    let best = extreme(keyed, wants_max, |a: &(K, I::Item), b: &(K, I::Item)| Ord::cmp(&a.0, &b.0))?;
    Some(best.1)
}

fn compare_items<A: Iterator, B: Iterator, F: FnMut(A::Item, B::Item) -> Option<Ordering>>(
    mut left: A,
    mut right: B,
    mut compare: F,
) -> Option<Ordering> {
    loop {
        match (left.next(), right.next()) {
            (None, None) => return Some(Ordering::Equal),
            (None, Some(_)) => return Some(Ordering::Less),
            (Some(_), None) => return Some(Ordering::Greater),
            (Some(a), Some(b)) => match compare(a, b) {
                Some(Ordering::Equal) => {}
                decided => return decided,
            },
        }
    }
}

impl FromIterator<()> for () {
    fn from_iter<T: IntoIterator<Item = ()>>(items: T) { for _ in items {} }
}

impl Extend<()> for () {
    fn extend<T: IntoIterator<Item = ()>>(&mut self, items: T) { for _ in items {} }
}

/// A tuple of collections takes tuples of items apart.
macro_rules! unzipping {
    ($($Item:ident $Into:ident $index:tt),*) => {
        impl<$($Item, $Into: Extend<$Item>),*> Extend<($($Item),*)> for ($($Into),*) {
            fn extend<T: IntoIterator<Item = ($($Item),*)>>(&mut self, items: T) {
                for item in items {
                    $($Into::extend(&mut self.$index, Some(item.$index));)*
                }
            }
        }

        impl<$($Item, $Into: Default + Extend<$Item>),*> FromIterator<($($Item),*)> for ($($Into),*) {
            fn from_iter<T: IntoIterator<Item = ($($Item),*)>>(items: T) -> Self {
                let mut collections = Self::default();
                <Self as Extend<($($Item),*)>>::extend(&mut collections, items);
                collections
            }
        }
    };
}

unzipping!(A IntoA 0, B IntoB 1);
unzipping!(A IntoA 0, B IntoB 1, C IntoC 2);

pub trait Sum<A = Self>: Sized {
    fn sum<I: Iterator<Item = A>>(items: I) -> Self;
}

pub trait Product<A = Self>: Sized {
    fn product<I: Iterator<Item = A>>(items: I) -> Self;
}

// A sum starts from -0.0, the only float that changes nothing when it is added. As an integer it is 0.

impl<T: Number> Sum<T> for T {
    fn sum<I: Iterator<Item = T>>(mut items: I) -> T {
        let mut total = -0.0f64 as T;
        while let Some(item) = items.next() {
            total = total + item;
        }
        total
    }
}

impl<'a, T: Number> Sum<&'a T> for T {
    fn sum<I: Iterator<Item = &'a T>>(mut items: I) -> T {
        let mut total = -0.0f64 as T;
        while let Some(item) = items.next() {
            total = total + *item;
        }
        total
    }
}

impl<T: Number> Product<T> for T {
    fn product<I: Iterator<Item = T>>(items: I) -> T { items.fold(1 as T, |total: T, item: T| total * item) }
}

impl<'a, T: Number> Product<&'a T> for T {
    fn product<I: Iterator<Item = &'a T>>(items: I) -> T { items.fold(1 as T, |total: T, item: &T| total * *item) }
}

/// Gives the `Ok` values up to the first error, which it sets aside.
struct UntilError<'a, I, E> {
    items: I,
    error: &'a mut Option<E>,
}

impl<'a, T, E, I: Iterator<Item = Result<T, E>>> Iterator for UntilError<'a, I, E> {
    type Item = T;
    fn next(&mut self) -> Option<T> {
        if self.error.is_some() {
            return None;
        }
        match self.items.next()? {
            Ok(value) => Some(value),
            Err(error) => {
                *self.error = Some(error);
                None
            }
        }
    }
}

/// Collecting, summing and multiplying all stop at the first `Err` or `None`.
macro_rules! stop_at_failure {
    ($($Trait:ident $method:ident $Source:ident,)*) => {$(
        impl<T, E, V: $Trait<T>> $Trait<Result<T, E>> for Result<V, E> {
            fn $method<I: $Source<Item = Result<T, E>>>(items: I) -> Result<V, E> {
                let mut error: Option<E> = None;
                let value = <V as $Trait<T>>::$method(UntilError { items: items.into_iter(), error: &mut error });
                if let Some(error) = error { Err(error) } else { Ok(value) }
            }
        }
        impl<T, V: $Trait<T>> $Trait<Option<T>> for Option<V> {
            fn $method<I: $Source<Item = Option<T>>>(items: I) -> Option<V> {
                let results = items.into_iter().map(|item: Option<T>| item.ok_or(()));
                <Result<V, ()> as $Trait<Result<T, ()>>>::$method(results).ok()
            }
        }
    )*};
}

stop_at_failure!(FromIterator from_iter IntoIterator, Sum sum Iterator, Product product Iterator,);
