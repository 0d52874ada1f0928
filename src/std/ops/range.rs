use crate::fmt;

#[lang = "range"]
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Range<Idx> {
    pub start: Idx,
    pub end: Idx,
}

#[lang = "range_inclusive"]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RangeInclusive<Idx> {
    pub(crate) start: Idx,
    pub(crate) end: Idx,
    pub(crate) exhausted: bool,
}

#[lang = "range_from"]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RangeFrom<Idx> {
    pub start: Idx,
}

#[lang = "range_to"]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RangeTo<Idx> {
    pub end: Idx,
}

#[lang = "range_to_inclusive"]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RangeToInclusive<Idx> {
    pub end: Idx,
}

#[lang = "range_full"]
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct RangeFull;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bound<T> {
    Included(T),
    Excluded(T),
    Unbounded,
}

impl<T: Clone> Bound<&T> {
    pub fn cloned(self) -> Bound<T> { self.map(T::clone) }
}

impl<T> Bound<T> {
    pub fn map<U, F: FnOnce(T) -> U>(self, f: F) -> Bound<U> {
        match self {
            Bound::Included(limit) => Bound::Included(f(limit)),
            Bound::Excluded(limit) => Bound::Excluded(f(limit)),
            Bound::Unbounded => Bound::Unbounded,
        }
    }
    pub fn as_ref(&self) -> Bound<&T> {
        match self {
            Bound::Included(limit) => Bound::Included(limit),
            Bound::Excluded(limit) => Bound::Excluded(limit),
            Bound::Unbounded => Bound::Unbounded,
        }
    }
}

pub trait RangeBounds<T: ?Sized> {
    fn start_bound(&self) -> Bound<&T>;
    fn end_bound(&self) -> Bound<&T>;

    fn contains<U>(&self, item: &U) -> bool
    where
        T: PartialOrd<U>,
        U: ?Sized + PartialOrd<T>,
    {
        let is_after_start = match self.start_bound() {
            Bound::Included(start) => <T as PartialOrd<U>>::le(start, item),
            Bound::Excluded(start) => <T as PartialOrd<U>>::lt(start, item),
            Bound::Unbounded => true,
        };
        is_after_start
            && match self.end_bound() {
                Bound::Included(end) => <U as PartialOrd<T>>::le(item, end),
                Bound::Excluded(end) => <U as PartialOrd<T>>::lt(item, end),
                Bound::Unbounded => true,
            }
    }
}

macro_rules! bounds {
    ($($Range:ident: |$range:ident| $start:expr, $end:expr;)*) => {$(
        impl<T> RangeBounds<T> for $Range<T> {
            fn start_bound(&self) -> Bound<&T> { let $range = self; $start }
            fn end_bound(&self) -> Bound<&T> { let $range = self; $end }
        }
        impl<T> RangeBounds<T> for $Range<&T> {
            fn start_bound(&self) -> Bound<&T> { let $range = self; flatten::<T>($start) }
            fn end_bound(&self) -> Bound<&T> { let $range = self; flatten::<T>($end) }
        }
        impl<Idx: PartialOrd<Idx>> $Range<Idx> {
            pub fn contains<U>(&self, item: &U) -> bool where Idx: PartialOrd<U>, U: ?Sized + PartialOrd<Idx> {
                <Self as RangeBounds<Idx>>::contains::<U>(self, item)
            }
        }
    )*};
}

bounds! {
    Range: |range| Bound::Included(&range.start), Bound::Excluded(&range.end);
    RangeInclusive: |range| Bound::Included(&range.start), range.upper_bound();
    RangeFrom: |range| Bound::Included(&range.start), Bound::Unbounded;
    RangeTo: |range| Bound::Unbounded, Bound::Excluded(&range.end);
    RangeToInclusive: |range| Bound::Unbounded, Bound::Included(&range.end);
}

fn flatten<'a, T>(bound: Bound<&&'a T>) -> Bound<&'a T> {
    match bound {
        Bound::Included(limit) => Bound::Included(*limit),
        Bound::Excluded(limit) => Bound::Excluded(*limit),
        Bound::Unbounded => Bound::Unbounded,
    }
}

impl<T: ?Sized> RangeBounds<T> for RangeFull {
    fn start_bound(&self) -> Bound<&T> { Bound::Unbounded }
    fn end_bound(&self) -> Bound<&T> { Bound::Unbounded }
}

impl<T> RangeBounds<T> for (Bound<T>, Bound<T>) {
    fn start_bound(&self) -> Bound<&T> { self.0.as_ref() }
    fn end_bound(&self) -> Bound<&T> { self.1.as_ref() }
}

impl<'a, T: ?Sized + 'a> RangeBounds<T> for (Bound<&'a T>, Bound<&'a T>) {
    fn start_bound(&self) -> Bound<&T> { self.0 }
    fn end_bound(&self) -> Bound<&T> { self.1 }
}

impl<Idx: PartialOrd<Idx>> Range<Idx> {
    pub fn is_empty(&self) -> bool { !(self.start < self.end) }
}

impl<Idx> RangeInclusive<Idx> {
    pub const fn new(start: Idx, end: Idx) -> Self { RangeInclusive { start, end, exhausted: false } }
    pub const fn start(&self) -> &Idx { &self.start }
    pub const fn end(&self) -> &Idx { &self.end }
    pub fn into_inner(self) -> (Idx, Idx) { (self.start, self.end) }
    fn upper_bound(&self) -> Bound<&Idx> {
        if self.exhausted {
            Bound::Excluded(&self.end)
        } else {
            Bound::Included(&self.end)
        }
    }
}

impl<Idx: PartialOrd<Idx>> RangeInclusive<Idx> {
    pub fn is_empty(&self) -> bool { self.exhausted || !(self.start <= self.end) }
}

impl<Idx: fmt::Debug> fmt::Debug for Range<Idx> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.start, f)?;
        f.write_str("..")?;
        fmt::Debug::fmt(&self.end, f)
    }
}

impl<Idx: fmt::Debug> fmt::Debug for RangeInclusive<Idx> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.start, f)?;
        f.write_str("..=")?;
        fmt::Debug::fmt(&self.end, f)?;
        f.write_str(if self.exhausted { " (exhausted)" } else { "" })
    }
}

impl<Idx: fmt::Debug> fmt::Debug for RangeFrom<Idx> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.start, f)?;
        f.write_str("..")
    }
}

impl<Idx: fmt::Debug> fmt::Debug for RangeTo<Idx> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")?;
        fmt::Debug::fmt(&self.end, f)
    }
}

impl<Idx: fmt::Debug> fmt::Debug for RangeToInclusive<Idx> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..=")?;
        fmt::Debug::fmt(&self.end, f)
    }
}

impl fmt::Debug for RangeFull {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("..") }
}
