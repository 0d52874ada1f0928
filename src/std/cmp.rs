use crate::family::{Integer, Scalar};

#[lang = "partial_eq"]
pub trait PartialEq<Rhs: ?Sized = Self> {
    fn eq(&self, other: &Rhs) -> bool;
    fn ne(&self, other: &Rhs) -> bool { !<Self as PartialEq<Rhs>>::eq(self, other) }
}

pub trait Eq: PartialEq<Self> {}

#[lang = "partial_ord"]
pub trait PartialOrd<Rhs: ?Sized = Self>: PartialEq<Rhs> {
    fn partial_cmp(&self, other: &Rhs) -> Option<Ordering>;
    fn lt(&self, other: &Rhs) -> bool { matches!(Self::partial_cmp(self, other), Some(Ordering::Less)) }
    fn le(&self, other: &Rhs) -> bool {
        matches!(Self::partial_cmp(self, other), Some(Ordering::Less | Ordering::Equal))
    }
    fn gt(&self, other: &Rhs) -> bool { matches!(Self::partial_cmp(self, other), Some(Ordering::Greater)) }
    fn ge(&self, other: &Rhs) -> bool {
        matches!(Self::partial_cmp(self, other), Some(Ordering::Greater | Ordering::Equal))
    }
}

#[lang = "ord"]
pub trait Ord: Eq + PartialOrd<Self> {
    fn cmp(&self, other: &Self) -> Ordering;
    fn max(self, other: Self) -> Self
    where Self: Sized {
        if other < self {
            self
        } else {
            other
        }
    }
    fn min(self, other: Self) -> Self
    where Self: Sized {
        if other < self {
            other
        } else {
            self
        }
    }
    fn clamp(self, min: Self, max: Self) -> Self
    where Self: Sized {
        assert!(min <= max);
        if self < min {
            min
        } else if self > max {
            max
        } else {
            self
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(i8)]
pub enum Ordering {
    Less = -1,
    Equal = 0,
    Greater = 1,
}

impl Ordering {
    pub const fn is_eq(self) -> bool { matches!(self, Ordering::Equal) }
    pub const fn is_ne(self) -> bool { !matches!(self, Ordering::Equal) }
    pub const fn is_lt(self) -> bool { matches!(self, Ordering::Less) }
    pub const fn is_gt(self) -> bool { matches!(self, Ordering::Greater) }
    pub const fn is_le(self) -> bool { !matches!(self, Ordering::Greater) }
    pub const fn is_ge(self) -> bool { !matches!(self, Ordering::Less) }
    pub const fn then(self, other: Ordering) -> Ordering {
        if self.is_eq() {
            other
        } else {
            self
        }
    }
    pub fn then_with<F: FnOnce() -> Ordering>(self, f: F) -> Ordering {
        if self.is_eq() {
            f()
        } else {
            self
        }
    }
    pub const fn reverse(self) -> Ordering {
        match self {
            Ordering::Less => Ordering::Greater,
            Ordering::Equal => Ordering::Equal,
            Ordering::Greater => Ordering::Less,
        }
    }
}

impl PartialOrd for Ordering {
    fn partial_cmp(&self, other: &Ordering) -> Option<Ordering> { Some(Ord::cmp(self, other)) }
}

impl Ord for Ordering {
    fn cmp(&self, other: &Ordering) -> Ordering { order_of(*self as i8, *other as i8) }
}

pub fn max<T: Ord>(a: T, b: T) -> T { Ord::max(a, b) }
pub fn min<T: Ord>(a: T, b: T) -> T { Ord::min(a, b) }
pub fn max_by<T, F: FnOnce(&T, &T) -> Ordering>(a: T, b: T, compare: F) -> T {
    if compare(&a, &b).is_gt() {
        a
    } else {
        b
    }
}
pub fn min_by<T, F: FnOnce(&T, &T) -> Ordering>(a: T, b: T, compare: F) -> T {
    if compare(&a, &b).is_gt() {
        b
    } else {
        a
    }
}
pub fn max_by_key<T, F: FnMut(&T) -> K, K: Ord>(a: T, b: T, mut key: F) -> T {
    if key(&b) < key(&a) {
        a
    } else {
        b
    }
}
pub fn min_by_key<T, F: FnMut(&T) -> K, K: Ord>(a: T, b: T, mut key: F) -> T {
    if key(&b) < key(&a) {
        b
    } else {
        a
    }
}

#[lang = "reverse"]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Reverse<T>(pub T);

impl<T: PartialOrd> PartialOrd for Reverse<T> {
    fn partial_cmp(&self, other: &Reverse<T>) -> Option<Ordering> { PartialOrd::partial_cmp(&other.0, &self.0) }
    fn lt(&self, other: &Reverse<T>) -> bool { other.0 < self.0 }
    fn le(&self, other: &Reverse<T>) -> bool { other.0 <= self.0 }
    fn gt(&self, other: &Reverse<T>) -> bool { other.0 > self.0 }
    fn ge(&self, other: &Reverse<T>) -> bool { other.0 >= self.0 }
}

impl<T: Ord> Ord for Reverse<T> {
    fn cmp(&self, other: &Reverse<T>) -> Ordering { Ord::cmp(&other.0, &self.0) }
}

pub(crate) fn order_of<T: Scalar>(a: T, b: T) -> Ordering {
    if a < b {
        Ordering::Less
    } else if a == b {
        Ordering::Equal
    } else {
        Ordering::Greater
    }
}

impl<T: Scalar> PartialEq for T {
    fn eq(&self, other: &T) -> bool { *self == *other }
    fn ne(&self, other: &T) -> bool { *self != *other }
}

impl<T: Scalar> PartialOrd for T {
    fn partial_cmp(&self, other: &T) -> Option<Ordering> {
        if *self <= *other || *self > *other {
            Some(order_of(*self, *other))
        } else {
            None
        }
    }
    fn lt(&self, other: &T) -> bool { *self < *other }
    fn le(&self, other: &T) -> bool { *self <= *other }
    fn gt(&self, other: &T) -> bool { *self > *other }
    fn ge(&self, other: &T) -> bool { *self >= *other }
}

impl<T: Integer> Eq for T {}
impl Eq for bool {}
impl Eq for char {}

impl<T: Integer> Ord for T {
    fn cmp(&self, other: &T) -> Ordering { order_of(*self, *other) }
    fn clamp(self, min: T, max: T) -> T {
        assert!(min <= max, "min > max. min = {:?}, max = {:?}", min, max);
        if self < min {
            min
        } else if self > max {
            max
        } else {
            self
        }
    }
}

impl Ord for bool {
    fn cmp(&self, other: &bool) -> Ordering { order_of(*self, *other) }
}

impl Ord for char {
    fn cmp(&self, other: &char) -> Ordering { order_of(*self, *other) }
}

macro_rules! equal_through_references {
    ($($left:ty, $right:ty;)*) => {$(
        impl<A: PartialEq<B> + ?Sized, B: ?Sized> PartialEq<$right> for $left {
            fn eq(&self, other: &$right) -> bool { <A as PartialEq<B>>::eq(&**self, &**other) }
            fn ne(&self, other: &$right) -> bool { <A as PartialEq<B>>::ne(&**self, &**other) }
        }
    )*};
}

equal_through_references!(&A, &B; &mut A, &mut B; &A, &mut B; &mut A, &B;);

macro_rules! order_through_references {
    ($($left:ty, $right:ty;)*) => {$(
        impl<A: PartialOrd<B> + ?Sized, B: ?Sized> PartialOrd<$right> for $left {
            fn partial_cmp(&self, other: &$right) -> Option<Ordering> {
                <A as PartialOrd<B>>::partial_cmp(&**self, &**other)
            }
            fn lt(&self, other: &$right) -> bool { <A as PartialOrd<B>>::lt(&**self, &**other) }
            fn le(&self, other: &$right) -> bool { <A as PartialOrd<B>>::le(&**self, &**other) }
            fn gt(&self, other: &$right) -> bool { <A as PartialOrd<B>>::gt(&**self, &**other) }
            fn ge(&self, other: &$right) -> bool { <A as PartialOrd<B>>::ge(&**self, &**other) }
        }
        impl<A: Eq + ?Sized> Eq for $left {}
        impl<A: Ord + ?Sized> Ord for $left {
            fn cmp(&self, other: &Self) -> Ordering { <A as Ord>::cmp(&**self, &**other) }
        }
    )*};
}

order_through_references!(&A, &B; &mut A, &mut B;);
