// Adaptors that choose items by their position.

#[derive(Clone, Debug, Default)]
pub struct Rev<I> {
    iter: I,
}

impl<I: DoubleEndedIterator> Iterator for Rev<I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> { self.iter.next_back() }
    fn nth(&mut self, n: usize) -> Option<I::Item> { self.iter.nth_back(n) }
    fn size_hint(&self) -> (usize, Option<usize>) { self.iter.size_hint() }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Rev<I> {
    fn next_back(&mut self) -> Option<I::Item> { self.iter.next() }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> ExactSizeIterator for Rev<I> {}

#[derive(Clone, Debug)]
pub struct Skip<I> {
    iter: I,
    n: usize,
}

impl<I: Iterator> Iterator for Skip<I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> {
        if self.n == 0 {
            self.iter.next()
        } else {
            self.iter.nth(crate::mem::replace(&mut self.n, 0))
        }
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        let (lower, upper) = self.iter.size_hint();
        (lower.saturating_sub(self.n), upper.map(|upper: usize| upper.saturating_sub(self.n)))
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for Skip<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        if self.iter.len() > self.n {
            self.iter.next_back()
        } else {
            None
        }
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Skip<I> {}

#[derive(Clone, Debug)]
pub struct Take<I> {
    iter: I,
    n: usize,
}

impl<I: Iterator> Iterator for Take<I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> {
        if self.n == 0 {
            return None;
        }
        self.n -= 1;
        self.iter.next()
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        let (lower, upper) = self.iter.size_hint();
        (Ord::min(lower, self.n), Some(Ord::min(upper.unwrap_or(self.n), self.n)))
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for Take<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        if self.n == 0 {
            return None;
        }
        let surplus = self.iter.len().saturating_sub(self.n);
        self.n -= 1;
        self.iter.nth_back(surplus)
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Take<I> {}

#[derive(Clone, Debug)]
pub struct StepBy<I> {
    iter: I,
    step_minus_one: usize,
    first_take: bool,
}

impl<I> StepBy<I> {
    /// How many items come out of `len` that go in.
    fn steps_within(&self, len: usize) -> usize {
        let step = self.step_minus_one + 1;
        if self.first_take {
            len.div_ceil(step)
        } else {
            len / step
        }
    }
}

impl<I: Iterator> Iterator for StepBy<I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> {
        let gap = if self.first_take { 0 } else { self.step_minus_one };
        self.first_take = false;
        self.iter.nth(gap)
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        let (lower, upper) = self.iter.size_hint();
        (self.steps_within(lower), upper.map(|upper: usize| self.steps_within(upper)))
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for StepBy<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        let len = self.iter.len();
        let after_first = if self.first_take { len.checked_sub(1)? } else { len };
        self.iter.nth_back(after_first % (self.step_minus_one + 1))
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for StepBy<I> {}

#[derive(Clone, Debug)]
pub struct Cycle<I> {
    orig: I,
    iter: I,
}

impl<I: Iterator + Clone> Iterator for Cycle<I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> {
        if let Some(item) = self.iter.next() {
            return Some(item);
        }
        self.iter = I::clone(&self.orig);
        self.iter.next()
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        match self.orig.size_hint() {
            (0, Some(0)) => exactly(0),
            (0, _) => (0, None),
            _ => (usize::MAX, None),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Fuse<I> {
    iter: Option<I>,
}

impl<I: Default> Default for Fuse<I> {
    fn default() -> Self { Fuse { iter: Some(I::default()) } }
}

/// The next item of an iterator that is dropped once it has ended.
fn next_or_clear<I: Iterator>(iter: &mut Option<I>) -> Option<I::Item> {
    let item = I::next(iter.as_mut()?);
    if item.is_none() {
        *iter = None;
    }
    item
}

fn next_back_or_clear<I: DoubleEndedIterator>(iter: &mut Option<I>) -> Option<I::Item> {
    let item = I::next_back(iter.as_mut()?);
    if item.is_none() {
        *iter = None;
    }
    item
}

fn remaining<I: Iterator>(iter: &Option<I>) -> (usize, Option<usize>) {
    match iter {
        Some(inner) => I::size_hint(inner),
        None => exactly(0),
    }
}

impl<I: Iterator> Iterator for Fuse<I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> { next_or_clear(&mut self.iter) }
    fn size_hint(&self) -> (usize, Option<usize>) { remaining(&self.iter) }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Fuse<I> {
    fn next_back(&mut self) -> Option<I::Item> { next_back_or_clear(&mut self.iter) }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Fuse<I> {}
impl<I: Iterator> FusedIterator for Fuse<I> {}

pub struct Peekable<I: Iterator> {
    iter: I,
    peeked: Option<Option<I::Item>>,
}

impl<I: Iterator> Peekable<I> {
    pub fn peek(&mut self) -> Option<&I::Item> { self.look_ahead().as_ref() }
    pub fn peek_mut(&mut self) -> Option<&mut I::Item> { self.look_ahead().as_mut() }
    pub fn next_if(&mut self, accept: impl FnOnce(&I::Item) -> bool) -> Option<I::Item> {
        if accept(self.peek()?) {
            Self::next(self)
        } else {
            None
        }
    }
    pub fn next_if_eq<T: ?Sized>(&mut self, expected: &T) -> Option<I::Item>
    where I::Item: PartialEq<T> {
        self.next_if(|item: &I::Item| <I::Item as PartialEq<T>>::eq(item, expected))
    }
    fn look_ahead(&mut self) -> &mut Option<I::Item> {
        if self.peeked.is_none() {
            self.peeked = Some(self.iter.next());
        }
        self.peeked.as_mut().unwrap()
    }
}

impl<I: Iterator> Iterator for Peekable<I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> {
        match self.peeked.take() {
            Some(item) => item,
            None => self.iter.next(),
        }
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        match &self.peeked {
            None => self.iter.size_hint(),
            Some(None) => exactly(0),
            Some(Some(_)) => add_hints(exactly(1), self.iter.size_hint()),
        }
    }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Peekable<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        if let Some(None) = &self.peeked {
            return None;
        }
        match self.iter.next_back() {
            Some(item) => Some(item),
            None => self.peeked.take().flatten(),
        }
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Peekable<I> {}

impl<I: Iterator + Clone> Clone for Peekable<I>
where I::Item: Clone
{
    fn clone(&self) -> Self { Peekable { iter: self.iter.clone(), peeked: self.peeked.clone() } }
}

impl<I: Iterator + fmt::Debug> fmt::Debug for Peekable<I>
where I::Item: fmt::Debug
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Peekable").field("iter", &self.iter).field("peeked", &self.peeked).finish()
    }
}
