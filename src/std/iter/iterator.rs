use crate::cmp::Ordering;
use crate::ops::{ControlFlow, Try};

#[lang = "iterator"]
pub trait Iterator {
    type Item;

    fn next(&mut self) -> Option<Self::Item>;
    fn size_hint(&self) -> (usize, Option<usize>) { (0, None) }
    fn by_ref(&mut self) -> &mut Self
    where Self: Sized {
        self
    }
    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        for _ in 0..n {
            Self::next(self)?;
        }
        Self::next(self)
    }

    // Adaptors, which do nothing until they are asked for an item.

    fn map<B, F: FnMut(Self::Item) -> B>(self, f: F) -> Map<Self, F>
    where Self: Sized {
        Map { iter: self, f }
    }
    fn filter<P: FnMut(&Self::Item) -> bool>(self, predicate: P) -> Filter<Self, P>
    where Self: Sized {
        Filter { iter: self, predicate }
    }
    fn filter_map<B, F: FnMut(Self::Item) -> Option<B>>(self, f: F) -> FilterMap<Self, F>
    where Self: Sized {
        FilterMap { iter: self, f }
    }
    fn enumerate(self) -> Enumerate<Self>
    where Self: Sized {
        Enumerate { iter: self, count: 0 }
    }
    fn peekable(self) -> Peekable<Self>
    where Self: Sized {
        Peekable { iter: self, peeked: None }
    }
    fn skip(self, n: usize) -> Skip<Self>
    where Self: Sized {
        Skip { iter: self, n }
    }
    fn take(self, n: usize) -> Take<Self>
    where Self: Sized {
        Take { iter: self, n }
    }
    fn skip_while<P: FnMut(&Self::Item) -> bool>(self, predicate: P) -> SkipWhile<Self, P>
    where Self: Sized {
        SkipWhile { iter: self, done: false, predicate }
    }
    fn take_while<P: FnMut(&Self::Item) -> bool>(self, predicate: P) -> TakeWhile<Self, P>
    where Self: Sized {
        TakeWhile { iter: self, done: false, predicate }
    }
    fn map_while<B, P: FnMut(Self::Item) -> Option<B>>(self, f: P) -> MapWhile<Self, P>
    where Self: Sized {
        MapWhile { iter: self, f }
    }
    fn scan<St, B, F: FnMut(&mut St, Self::Item) -> Option<B>>(self, state: St, f: F) -> Scan<Self, St, F>
    where Self: Sized {
        Scan { iter: self, state, f }
    }
    fn step_by(self, step: usize) -> StepBy<Self>
    where Self: Sized {
        assert!(step != 0);
        StepBy { iter: self, step_minus_one: step - 1, first_take: true }
    }
    fn chain<U: IntoIterator<Item = Self::Item>>(self, other: U) -> Chain<Self, U::IntoIter>
    where Self: Sized {
        Chain { a: Some(self), b: Some(other.into_iter()) }
    }
    fn zip<U: IntoIterator>(self, other: U) -> Zip<Self, U::IntoIter>
    where Self: Sized {
        Zip { a: self, b: other.into_iter() }
    }
    fn flat_map<U: IntoIterator, F: FnMut(Self::Item) -> U>(self, f: F) -> FlatMap<Self, U, F>
    where Self: Sized {
        FlatMap { inner: Flat::new(Map { iter: self, f }) }
    }
    fn flatten(self) -> Flatten<Self>
    where
        Self: Sized,
        Self::Item: IntoIterator,
    {
        Flatten { inner: Flat::new(self) }
    }
    fn fuse(self) -> Fuse<Self>
    where Self: Sized {
        Fuse { iter: Some(self) }
    }
    fn inspect<F: FnMut(&Self::Item)>(self, f: F) -> Inspect<Self, F>
    where Self: Sized {
        Inspect { iter: self, f }
    }
    fn rev(self) -> Rev<Self>
    where Self: Sized + DoubleEndedIterator {
        Rev { iter: self }
    }
    fn copied<'a, T: Copy + 'a>(self) -> Copied<Self>
    where Self: Sized + Iterator<Item = &'a T> {
        Copied { it: self }
    }
    fn cloned<'a, T: Clone + 'a>(self) -> Cloned<Self>
    where Self: Sized + Iterator<Item = &'a T> {
        Cloned { it: self }
    }
    fn cycle(self) -> Cycle<Self>
    where Self: Sized + Clone {
        Cycle { orig: Clone::clone(&self), iter: self }
    }

    // Consumers.

    fn collect<B: FromIterator<Self::Item>>(self) -> B
    where Self: Sized {
        <B as FromIterator<Self::Item>>::from_iter::<Self>(self)
    }
    fn sum<S: Sum<Self::Item>>(self) -> S
    where Self: Sized {
        <S as Sum<Self::Item>>::sum::<Self>(self)
    }
    fn product<P: Product<Self::Item>>(self) -> P
    where Self: Sized {
        <P as Product<Self::Item>>::product::<Self>(self)
    }
    fn count(mut self) -> usize
    where Self: Sized {
        let mut count: usize = 0;
        while let Some(_) = self.next() {
            count += 1;
        }
        count
    }
    fn last(mut self) -> Option<Self::Item>
    where Self: Sized {
        let mut last: Option<Self::Item> = None;
        while let Some(item) = self.next() {
            last = Some(item);
        }
        last
    }
    fn for_each<F: FnMut(Self::Item)>(mut self, mut f: F)
    where Self: Sized {
        while let Some(item) = self.next() {
            f(item);
        }
    }

    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, init: B, mut f: F) -> B
    where Self: Sized {
        let mut total = init;
        while let Some(item) = self.next() {
            total = f(total, item);
        }
        total
    }

    fn reduce<F: FnMut(Self::Item, Self::Item) -> Self::Item>(mut self, f: F) -> Option<Self::Item>
    where Self: Sized {
        let first = self.next()?;
        Some(self.fold(first, f))
    }

    fn try_fold<B, F: FnMut(B, Self::Item) -> R, R: Try<Output = B>>(&mut self, init: B, mut f: F) -> R
    where Self: Sized {
        let mut total = init;
        while let Some(item) = Self::next(self) {
            match Try::branch(f(total, item)) {
                ControlFlow::Continue(next) => total = next,
                ControlFlow::Break(residual) => return R::from_own_residual(residual),
            }
        }
        R::from_output(total)
    }

    fn try_for_each<F: FnMut(Self::Item) -> R, R: Try<Output = ()>>(&mut self, mut f: F) -> R
    where Self: Sized {
        Self::try_fold(self, (), |_: (), item: Self::Item| f(item))
    }

    fn partition<B: Default + Extend<Self::Item>, F: FnMut(&Self::Item) -> bool>(mut self, mut f: F) -> (B, B)
    where Self: Sized {
        let (mut accepted, mut rejected) = (B::default(), B::default());
        while let Some(item) = self.next() {
            let side = if f(&item) { &mut accepted } else { &mut rejected };
            B::extend(side, Some(item));
        }
        (accepted, rejected)
    }

    fn unzip<A, B, FromA: Default + Extend<A>, FromB: Default + Extend<B>>(self) -> (FromA, FromB)
    where Self: Sized + Iterator<Item = (A, B)> {
        <(FromA, FromB) as FromIterator<(A, B)>>::from_iter::<Self>(self)
    }

    // Searches, which stop as soon as they know.

    fn all<F: FnMut(Self::Item) -> bool>(&mut self, mut f: F) -> bool
    where Self: Sized {
        while let Some(item) = Self::next(self) {
            if !f(item) {
                return false;
            }
        }
        true
    }
    fn any<F: FnMut(Self::Item) -> bool>(&mut self, mut f: F) -> bool
    where Self: Sized {
        while let Some(item) = Self::next(self) {
            if f(item) {
                return true;
            }
        }
        false
    }
    fn find<P: FnMut(&Self::Item) -> bool>(&mut self, mut predicate: P) -> Option<Self::Item>
    where Self: Sized {
        while let Some(item) = Self::next(self) {
            if predicate(&item) {
                return Some(item);
            }
        }
        None
    }
    fn find_map<B, F: FnMut(Self::Item) -> Option<B>>(&mut self, mut f: F) -> Option<B>
    where Self: Sized {
        while let Some(item) = Self::next(self) {
            if let Some(found) = f(item) {
                return Some(found);
            }
        }
        None
    }

    fn position<P: FnMut(Self::Item) -> bool>(&mut self, mut predicate: P) -> Option<usize>
    where Self: Sized {
        let mut index: usize = 0;
        while let Some(item) = Self::next(self) {
            if predicate(item) {
                return Some(index);
            }
            index += 1;
        }
        None
    }

    fn rposition<P: FnMut(Self::Item) -> bool>(&mut self, mut predicate: P) -> Option<usize>
    where Self: Sized + ExactSizeIterator + DoubleEndedIterator {
        while let Some(item) = Self::next_back(self) {
            if predicate(item) {
                return Some(Self::len(self));
            }
        }
        None
    }

    // Of equal items, the maximum is the last and the minimum is the first.

    fn max(self) -> Option<Self::Item>
    where
        Self: Sized,
        Self::Item: Ord,
    {
        extreme(self, true, <Self::Item as Ord>::cmp)
    }
    fn min(self) -> Option<Self::Item>
    where
        Self: Sized,
        Self::Item: Ord,
    {
        extreme(self, false, <Self::Item as Ord>::cmp)
    }
    fn max_by<F: FnMut(&Self::Item, &Self::Item) -> Ordering>(self, compare: F) -> Option<Self::Item>
    where Self: Sized {
        extreme(self, true, compare)
    }
    fn min_by<F: FnMut(&Self::Item, &Self::Item) -> Ordering>(self, compare: F) -> Option<Self::Item>
    where Self: Sized {
        extreme(self, false, compare)
    }
    fn max_by_key<B: Ord, F: FnMut(&Self::Item) -> B>(self, key: F) -> Option<Self::Item>
    where Self: Sized {
        extreme_by_key(self, true, key)
    }
    fn min_by_key<B: Ord, F: FnMut(&Self::Item) -> B>(self, key: F) -> Option<Self::Item>
    where Self: Sized {
        extreme_by_key(self, false, key)
    }

    // Comparisons, item by item.

    fn cmp<I: IntoIterator<Item = Self::Item>>(self, other: I) -> Ordering
    where
        Self: Sized,
        Self::Item: Ord,
    {
        compare_items(self, other.into_iter(), |a: Self::Item, b: Self::Item| Some(Ord::cmp(&a, &b))).unwrap()
    }

    fn partial_cmp<I: IntoIterator>(self, other: I) -> Option<Ordering>
    where
        Self: Sized,
        Self::Item: PartialOrd<I::Item>,
    {
        compare_items(self, other.into_iter(), |a: Self::Item, b: I::Item| PartialOrd::partial_cmp(&a, &b))
    }

    fn eq<I: IntoIterator>(self, other: I) -> bool
    where
        Self: Sized,
        Self::Item: PartialEq<I::Item>,
    {
        let compare = |a: Self::Item, b: I::Item| if a == b { Some(Ordering::Equal) } else { None };
        matches!(compare_items(self, other.into_iter(), compare), Some(Ordering::Equal))
    }

    fn ne<I: IntoIterator>(self, other: I) -> bool
    where
        Self: Sized,
        Self::Item: PartialEq<I::Item>,
    {
        !Iterator::eq(self, other)
    }
    fn lt<I: IntoIterator>(self, other: I) -> bool
    where
        Self: Sized,
        Self::Item: PartialOrd<I::Item>,
    {
        Iterator::partial_cmp(self, other).is_some_and(Ordering::is_lt)
    }
    fn le<I: IntoIterator>(self, other: I) -> bool
    where
        Self: Sized,
        Self::Item: PartialOrd<I::Item>,
    {
        Iterator::partial_cmp(self, other).is_some_and(Ordering::is_le)
    }
    fn gt<I: IntoIterator>(self, other: I) -> bool
    where
        Self: Sized,
        Self::Item: PartialOrd<I::Item>,
    {
        Iterator::partial_cmp(self, other).is_some_and(Ordering::is_gt)
    }
    fn ge<I: IntoIterator>(self, other: I) -> bool
    where
        Self: Sized,
        Self::Item: PartialOrd<I::Item>,
    {
        Iterator::partial_cmp(self, other).is_some_and(Ordering::is_ge)
    }
    fn is_sorted(self) -> bool
    where
        Self: Sized,
        Self::Item: PartialOrd,
    {
        self.is_sorted_by(|a, b| *a <= *b)
    }

    fn is_sorted_by_key<F: FnMut(Self::Item) -> K, K: PartialOrd>(self, key: F) -> bool
    where Self: Sized {
        self.map(key).is_sorted()
    }

    fn is_sorted_by<F: FnMut(&Self::Item, &Self::Item) -> bool>(mut self, mut in_order: F) -> bool
    where Self: Sized {
        let Some(mut previous) = self.next() else { return true };
        while let Some(item) = self.next() {
            if !in_order(&previous, &item) {
                return false;
            }
            previous = item;
        }
        true
    }
}
