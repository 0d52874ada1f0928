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

    pub unsafe fn get_disjoint_unchecked_mut<I, const N: usize>(&mut self, indices: [I; N]) -> [&mut I::Output; N]
    where I: DisjointIndex + SliceIndex<[T]> {
        let found = self.get_disjoint_mut(indices);
        raw::promise(found.is_ok(), "unchecked indices repeat, or lie outside their slice");
        found.unwrap_unchecked()
    }

    pub const unsafe fn as_chunks_unchecked<const N: usize>(&self) -> &[[T; N]] {
        raw::promise(N != 0 && self.len() % N == 0, "a slice does not divide into whole chunks");
        self.as_chunks::<N>().0
    }

    pub const unsafe fn as_chunks_unchecked_mut<const N: usize>(&mut self) -> &mut [[T; N]] { raw::unlock(self.as_chunks_unchecked::<N>()) }

    pub unsafe fn align_to<U>(&self) -> (&[T], &[U], &[T]) {
        let (from, to) = (crate::ptr::stride::<T>() as usize, crate::ptr::stride::<U>() as usize);
        let skipped = self.as_ptr().align_offset(crate::ptr::alignment::<U>());
        if from == 0 || to == 0 || skipped > self.len() {
            return (self, empty::<U>(), empty::<T>());
        }
        let (front, rest) = self.split_at(skipped);
        // The middle is a whole number of both.
        let mut taken = rest.len();
        while taken * from % to != 0 {
            taken -= 1;
        }
        (front, from_raw_parts(rest.as_ptr() as *const U, taken * from / to), rest.part(taken, rest.len()))
    }

    pub unsafe fn align_to_mut<U>(&mut self) -> (&mut [T], &mut [U], &mut [T]) {
        let (front, middle, back) = self.align_to::<U>();
        (raw::unlock(front), raw::unlock(middle), raw::unlock(back))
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
