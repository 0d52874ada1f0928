use crate::fmt;

/// The natives know the order of the first three fields. `buffer` has no length, so it only frees.
pub struct IntoIter<T> {
    items: *const T,
    front: usize,
    back: usize,
    buffer: Vec<T>,
}

unsafe impl<T: Send> Send for IntoIter<T> {}
unsafe impl<T: Sync> Sync for IntoIter<T> {}

impl<T> IntoIterator for Vec<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;
    fn into_iter(mut self) -> IntoIter<T> {
        let back = mem::replace(&mut self.len, 0);
        IntoIter { items: self.ptr, front: 0, back, buffer: self }
    }
}

impl<T> IntoIter<T> {
    pub fn as_slice(&self) -> &[T] { raw::slice(raw::offset(self.items, self.front), self.back - self.front) }
    pub fn as_mut_slice(&mut self) -> &mut [T] { raw::unlock(self.as_slice()) }
}

impl<T> Default for IntoIter<T> {
    fn default() -> IntoIter<T> { Vec::<T>::new().into_iter() }
}

impl<T> AsRef<[T]> for IntoIter<T> {
    fn as_ref(&self) -> &[T] { self.as_slice() }
}

impl<T> Iterator for IntoIter<T> {
    type Item = T;
    #[native = "owning_iter_next"]
    fn next(&mut self) -> Option<T>;
    fn size_hint(&self) -> (usize, Option<usize>) { crate::iter::exactly(self.back - self.front) }
}

impl<T> DoubleEndedIterator for IntoIter<T> {
    #[native = "owning_iter_next_back"]
    fn next_back(&mut self) -> Option<T>;
}

impl<T> ExactSizeIterator for IntoIter<T> {}
impl<T> crate::iter::FusedIterator for IntoIter<T> {}

impl<#[may_dangle] T> Drop for IntoIter<T> {
    fn drop(&mut self) {
        if self.front < self.back {
            raw::drop_at::<[T]>(self.as_slice())
        }
    }
}

impl<T: Clone> Clone for IntoIter<T> {
    fn clone(&self) -> IntoIter<T> { self.as_slice().to_vec().into_iter() }
}

impl<T: fmt::Debug> fmt::Debug for IntoIter<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("IntoIter").field(&self.as_slice()).finish()
    }
}

/// The elements have already left their collection, which still counts as borrowed.
pub struct Drain<'a, T: 'a>(IntoIter<T>, PhantomData<&'a ()>);

impl<'a, T> Drain<'a, T> {
    pub(crate) fn of(elements: Vec<T>) -> Drain<'a, T> { Drain(elements.into_iter(), PhantomData) }
    pub fn as_slice(&self) -> &[T] { self.0.as_slice() }
}

impl<'a, T> Iterator for Drain<'a, T> {
    type Item = T;
    fn next(&mut self) -> Option<T> { self.0.next() }
    fn size_hint(&self) -> (usize, Option<usize>) { self.0.size_hint() }
}

impl<'a, T> DoubleEndedIterator for Drain<'a, T> {
    fn next_back(&mut self) -> Option<T> { self.0.next_back() }
}

impl<'a, T> ExactSizeIterator for Drain<'a, T> {}

/// Having a destructor is what keeps the borrow alive until the end of the scope.
impl<'a, T> Drop for Drain<'a, T> {
    fn drop(&mut self) {}
}

impl<'a, T: fmt::Debug> fmt::Debug for Drain<'a, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_tuple("Drain").field(&self.as_slice()).finish() }
}

pub struct Splice<'a, I: Iterator + 'a> {
    removed: Drain<'a, I::Item>,
    vec: &'a mut Vec<I::Item>,
    start: usize,
    replacement: I,
}

impl<'a, I: Iterator> Iterator for Splice<'a, I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> { self.removed.next() }
    fn size_hint(&self) -> (usize, Option<usize>) { self.removed.size_hint() }
}

impl<'a, I: Iterator> DoubleEndedIterator for Splice<'a, I> {
    fn next_back(&mut self) -> Option<I::Item> { self.removed.next_back() }
}

impl<'a, I: Iterator> ExactSizeIterator for Splice<'a, I> {}

impl<'a, I: Iterator> Drop for Splice<'a, I> {
    fn drop(&mut self) {
        while let Some(_) = self.removed.next() {}
        let mut tail = self.vec.split_off(self.start);
        self.vec.push_all(&mut self.replacement);
        self.vec.append(&mut tail);
    }
}

pub struct ExtractIf<'a, T, F> {
    vec: &'a mut Vec<T>,
    next: usize,
    end: usize,
    pick: F,
}

impl<'a, T, F: FnMut(&mut T) -> bool> Iterator for ExtractIf<'a, T, F> {
    type Item = T;
    fn next(&mut self) -> Option<T> {
        while self.next < self.end {
            if (self.pick)(&mut self.vec[self.next]) {
                self.end -= 1;
                return Some(self.vec.remove(self.next));
            }
            self.next += 1;
        }
        None
    }
}

/// Having a destructor is what keeps the borrow alive until the end of the scope.
impl<'a, T, F> Drop for ExtractIf<'a, T, F> {
    fn drop(&mut self) {}
}

impl<I: Iterator> fmt::Debug for Splice<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_struct("Splice").finish_non_exhaustive() }
}

impl<T, F> fmt::Debug for ExtractIf<'_, T, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_struct("ExtractIf").finish_non_exhaustive() }
}
