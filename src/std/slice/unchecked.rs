pub const unsafe fn from_raw_parts<'a, T>(start: *const T, len: usize) -> &'a [T] { &*crate::ptr::slice_from_raw_parts(start, len) }

pub const unsafe fn from_raw_parts_mut<'a, T>(start: *mut T, len: usize) -> &'a mut [T] {
    &mut *crate::ptr::slice_from_raw_parts_mut(start, len)
}

impl<T> [T] {
    pub unsafe fn get_unchecked<I: SliceIndex<[T]>>(&self, index: I) -> &I::Output {
        I::locate(index, self).unwrap_or_else(|| raw::past_the_end(self.len()))
    }

    pub unsafe fn get_unchecked_mut<I: SliceIndex<[T]>>(&mut self, index: I) -> &mut I::Output {
        raw::unlock(self.get_unchecked(index))
    }

    pub const unsafe fn split_at_unchecked(&self, middle: usize) -> (&[T], &[T]) {
        if middle > self.len() {
            raw::past_the_end(self.len());
        }
        self.split_at(middle)
    }

    pub const unsafe fn split_at_mut_unchecked(&mut self, middle: usize) -> (&mut [T], &mut [T]) {
        let (front, back) = self.split_at_unchecked(middle);
        (raw::unlock(front), raw::unlock(back))
    }
}

impl str {
    pub unsafe fn get_unchecked<I: SliceIndex<str>>(&self, index: I) -> &I::Output {
        I::locate(index, self).unwrap_or_else(|| raw::broken_promise("a range is outside its text, or cuts a character in two"))
    }

    pub unsafe fn get_unchecked_mut<I: SliceIndex<str>>(&mut self, index: I) -> &mut I::Output {
        raw::unlock(self.get_unchecked(index))
    }
}
