// The iterators that are sure to go on giving `None` once they have ended.

macro_rules! fused {
    ($($($segment:ident)::+ <$($T:tt $(: $Bound:ident)?),*>;)*) => {$(
        impl<$($T $(: $Bound)?),*> FusedIterator for $($segment)::+<$($T),*> where Self: Iterator {}
    )*};
}

fused! {
    Range<A>;
    RangeFrom<A>;
    RangeInclusive<A>;
    Empty<T>;
    Once<T>;
    Repeat<T>;
    RepeatN<T>;
    RepeatWith<F>;
    Successors<T, F>;
    Cycle<I>;
    Map<I: FusedIterator, F>;
    Filter<I: FusedIterator, F>;
    FilterMap<I: FusedIterator, F>;
    Inspect<I: FusedIterator, F>;
    SkipWhile<I: FusedIterator, F>;
    TakeWhile<I: FusedIterator, F>;
    FlatMap<I: FusedIterator, U: IntoIterator, F>;
    Rev<I: FusedIterator>;
    Skip<I: FusedIterator>;
    Take<I: FusedIterator>;
    Enumerate<I: FusedIterator>;
    Cloned<I: FusedIterator>;
    Copied<I: FusedIterator>;
    Peekable<I: FusedIterator>;
    Zip<A: FusedIterator, B: FusedIterator>;
    Chain<A: FusedIterator, B: FusedIterator>;
    crate::option::IntoIter<T>;
    crate::vec::Drain<'a, T>;
    crate::slice::Windows<'a, T>;
    crate::slice::Chunked<S>;
    crate::str::Bytes<'a>;
    crate::str::CharIndices<'a>;
    crate::str::Lines<'a>;
    crate::str::Split<'a, P>;
    crate::str::SplitWhitespace<'a>;
}
