// Some of Rust's iterators can do less than those that serve for them here. These hide the rest.

/// It cannot run backwards.
#[derive(Clone)]
pub(crate) struct Forward<I>(pub(crate) I);

/// It does not know its length.
#[derive(Clone, Default)]
pub(crate) struct Uncounted<I>(pub(crate) I);

macro_rules! narrowed {
    ($($Name:ident)*) => {$(
        impl<I: Iterator> Iterator for $Name<I> {
            type Item = I::Item;
            fn next(&mut self) -> Option<I::Item> { self.0.next() }
            fn size_hint(&self) -> (usize, Option<usize>) { self.0.size_hint() }
        }

        impl<I: FusedIterator> FusedIterator for $Name<I> {}

        impl<I: fmt::Debug> fmt::Debug for $Name<I> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { self.0.fmt(f) }
        }
    )*};
}

narrowed!(Forward Uncounted);

impl<I: ExactSizeIterator> ExactSizeIterator for Forward<I> {}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Uncounted<I> {
    fn next_back(&mut self) -> Option<I::Item> { self.0.next_back() }
}
