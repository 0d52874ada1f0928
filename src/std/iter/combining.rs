// Adaptors that draw on several iterators.

fn add_hints(a: (usize, Option<usize>), b: (usize, Option<usize>)) -> (usize, Option<usize>) {
    let upper = match (a.1, b.1) {
        (Some(first), Some(second)) => first.checked_add(second),
        _ => None,
    };
    (a.0.saturating_add(b.0), upper)
}

#[derive(Clone, Debug)]
pub struct Chain<A, B> {
    a: Option<A>,
    b: Option<B>,
}

impl<A: Default, B: Default> Default for Chain<A, B> {
    fn default() -> Self { Chain { a: Some(A::default()), b: Some(B::default()) } }
}

pub fn chain<A: IntoIterator, B: IntoIterator<Item = A::Item>>(a: A, b: B) -> Chain<A::IntoIter, B::IntoIter> {
    a.into_iter().chain(b)
}

impl<A: Iterator, B: Iterator<Item = A::Item>> Iterator for Chain<A, B> {
    type Item = A::Item;
    fn next(&mut self) -> Option<A::Item> {
        match next_or_clear(&mut self.a) {
            Some(item) => Some(item),
            None => B::next(self.b.as_mut()?),
        }
    }
    fn size_hint(&self) -> (usize, Option<usize>) { add_hints(remaining(&self.a), remaining(&self.b)) }
}

impl<A: DoubleEndedIterator, B: DoubleEndedIterator + Iterator<Item = A::Item>> DoubleEndedIterator for Chain<A, B> {
    fn next_back(&mut self) -> Option<A::Item> {
        match next_back_or_clear(&mut self.b) {
            Some(item) => Some(item),
            None => A::next_back(self.a.as_mut()?),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Zip<A, B> {
    a: A,
    b: B,
}

pub fn zip<A: IntoIterator, B: IntoIterator>(a: A, b: B) -> Zip<A::IntoIter, B::IntoIter> {
    Zip { a: a.into_iter(), b: b.into_iter() }
}

/// Whether Rust walks both by index, and so never runs the code that `A` has for an item without a partner.
#[native = "zip_spares_code"]
fn zip_spares_code<A, B>() -> bool;

impl<A: Iterator, B: Iterator> Iterator for Zip<A, B> {
    type Item = (A::Item, B::Item);
    fn next(&mut self) -> Option<(A::Item, B::Item)> {
        if zip_spares_code::<A, B>() && self.b.size_hint().0 == 0 {
            return None;
        }
        let Some(a) = self.a.next() else { return None };
        let Some(b) = self.b.next() else { return None };
        Some((a, b))
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        let (a, b) = (self.a.size_hint(), self.b.size_hint());
        let upper = match (a.1, b.1) {
            (Some(first), Some(second)) => Some(Ord::min(first, second)),
            (first, second) => first.or(second),
        };
        (Ord::min(a.0, b.0), upper)
    }
}

impl<A: DoubleEndedIterator + ExactSizeIterator, B: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator
    for Zip<A, B>
{
    fn next_back(&mut self) -> Option<(A::Item, B::Item)> {
        let (a_len, b_len) = (self.a.len(), self.b.len());
        for _ in b_len..a_len {
            self.a.next_back();
        }
        for _ in a_len..b_len {
            self.b.next_back();
        }
        self.a.next_back().zip(self.b.next_back())
    }
}

impl<A: ExactSizeIterator, B: ExactSizeIterator> ExactSizeIterator for Zip<A, B> {}

/// An iterator over collections, with the one that is open at each end.
#[derive(Clone)]
struct Flat<I, U> {
    outer: Option<I>,
    front: Option<U>,
    back: Option<U>,
}

impl<I, U> Flat<I, U> {
    fn new(outer: I) -> Flat<I, U> { Flat { outer: Some(outer), front: None, back: None } }
}

impl<I: Iterator, U: Iterator> Flat<I, U>
where I::Item: IntoIterator<IntoIter = U>
{
    fn take_first(&mut self) -> Option<U::Item> {
        loop {
            if let Some(item) = next_or_clear(&mut self.front) {
                return Some(item);
            }
            match next_or_clear(&mut self.outer) {
                Some(items) => self.front = Some(IntoIterator::into_iter(items)),
                None => return next_or_clear(&mut self.back),
            }
        }
    }

    fn take_last(&mut self) -> Option<U::Item>
    where
        I: DoubleEndedIterator,
        U: DoubleEndedIterator,
    {
        loop {
            if let Some(item) = next_back_or_clear(&mut self.back) {
                return Some(item);
            }
            match next_back_or_clear(&mut self.outer) {
                Some(items) => self.back = Some(IntoIterator::into_iter(items)),
                None => return next_back_or_clear(&mut self.front),
            }
        }
    }

    fn hint(&self) -> (usize, Option<usize>) {
        let open = add_hints(remaining(&self.front), remaining(&self.back));
        if let (_, Some(0)) = remaining(&self.outer) {
            open
        } else {
            (open.0, None)
        }
    }
}

pub struct Flatten<I: Iterator>
where I::Item: IntoIterator
{
    inner: Flat<I, <I::Item as IntoIterator>::IntoIter>,
}

impl<I: Iterator> Iterator for Flatten<I>
where I::Item: IntoIterator
{
    type Item = <I::Item as IntoIterator>::Item;
    fn next(&mut self) -> Option<<I::Item as IntoIterator>::Item> { self.inner.take_first() }
    fn size_hint(&self) -> (usize, Option<usize>) { self.inner.hint() }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Flatten<I>
where
    I::Item: IntoIterator,
    <I::Item as IntoIterator>::IntoIter: DoubleEndedIterator,
{
    fn next_back(&mut self) -> Option<<I::Item as IntoIterator>::Item> { self.inner.take_last() }
}

impl<I: Iterator + Default> Default for Flatten<I>
where I::Item: IntoIterator
{
    fn default() -> Self { Flatten { inner: Flat::new(I::default()) } }
}

impl<I: Iterator + Clone> Clone for Flatten<I>
where
    I::Item: IntoIterator,
    <I::Item as IntoIterator>::IntoIter: Clone,
{
    fn clone(&self) -> Self { Flatten { inner: self.inner.clone() } }
}

impl<I: Iterator + fmt::Debug> fmt::Debug for Flatten<I>
where I::Item: IntoIterator
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_struct("Flatten").finish_non_exhaustive() }
}

pub struct FlatMap<I, U: IntoIterator, F> {
    inner: Flat<Map<I, F>, U::IntoIter>,
}

impl<I: Iterator, U: IntoIterator, F: FnMut(I::Item) -> U> Iterator for FlatMap<I, U, F> {
    type Item = U::Item;
    fn next(&mut self) -> Option<U::Item> { self.inner.take_first() }
    fn size_hint(&self) -> (usize, Option<usize>) { self.inner.hint() }
}

impl<I: DoubleEndedIterator, U: IntoIterator, F: FnMut(I::Item) -> U> DoubleEndedIterator for FlatMap<I, U, F>
where U::IntoIter: DoubleEndedIterator
{
    fn next_back(&mut self) -> Option<U::Item> { self.inner.take_last() }
}

impl<I: Clone, U: IntoIterator, F: Clone> Clone for FlatMap<I, U, F>
where U::IntoIter: Clone
{
    fn clone(&self) -> Self { FlatMap { inner: self.inner.clone() } }
}
