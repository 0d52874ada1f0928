// The methods that divide a slice into pieces.

impl<T> [T] {
    pub fn windows(&self, size: usize) -> Windows<'_, T> {
        assert!(size != 0, "window size must be non-zero");
        Windows { rest: self, size }
    }
    pub fn chunks(&self, size: usize) -> Chunks<'_, T> { Chunked::new(self, size, false) }
    pub fn chunks_mut(&mut self, size: usize) -> ChunksMut<'_, T> { Chunked::new(self, size, false) }
    pub fn rchunks(&self, size: usize) -> RChunks<'_, T> { Chunked::new(self, size, true) }
    pub fn rchunks_mut(&mut self, size: usize) -> RChunksMut<'_, T> { Chunked::new(self, size, true) }
    pub fn chunks_exact(&self, size: usize) -> ChunksExact<'_, T> {
        Chunked::new(self, size, false).without_remainder()
    }
    pub fn chunks_exact_mut(&mut self, size: usize) -> ChunksExactMut<'_, T> {
        Chunked::new(self, size, false).without_remainder()
    }
    pub fn rchunks_exact(&self, size: usize) -> RChunksExact<'_, T> {
        Chunked::new(self, size, true).without_remainder()
    }
    pub fn rchunks_exact_mut(&mut self, size: usize) -> RChunksExactMut<'_, T> {
        Chunked::new(self, size, true).without_remainder()
    }
    pub fn chunk_by<F: FnMut(&T, &T) -> bool>(&self, belong_together: F) -> ChunkBy<'_, T, F> {
        Grouped { rest: self, belong_together }
    }
    pub fn chunk_by_mut<F: FnMut(&T, &T) -> bool>(&mut self, belong_together: F) -> ChunkByMut<'_, T, F> {
        Grouped { rest: self, belong_together }
    }

    pub fn split<F: FnMut(&T) -> bool>(&self, is_separator: F) -> Split<'_, T, F> {
        Parted { rest: self, is_separator, limit: usize::MAX, from_end: false }
    }
    pub fn split_mut<F: FnMut(&T) -> bool>(&mut self, is_separator: F) -> SplitMut<'_, T, F> {
        Parted { rest: self, is_separator, limit: usize::MAX, from_end: false }
    }
    pub fn splitn<F: FnMut(&T) -> bool>(&self, limit: usize, is_separator: F) -> SplitN<'_, T, F> {
        Parted { rest: self, is_separator, limit, from_end: false }
    }
    pub fn splitn_mut<F: FnMut(&T) -> bool>(&mut self, limit: usize, is_separator: F) -> SplitNMut<'_, T, F> {
        Parted { rest: self, is_separator, limit, from_end: false }
    }
    pub fn rsplit<F: FnMut(&T) -> bool>(&self, is_separator: F) -> RSplit<'_, T, F> {
        Parted { rest: self, is_separator, limit: usize::MAX, from_end: true }
    }
    pub fn rsplit_mut<F: FnMut(&T) -> bool>(&mut self, is_separator: F) -> RSplitMut<'_, T, F> {
        Parted { rest: self, is_separator, limit: usize::MAX, from_end: true }
    }
    pub fn rsplitn<F: FnMut(&T) -> bool>(&self, limit: usize, is_separator: F) -> RSplitN<'_, T, F> {
        Parted { rest: self, is_separator, limit, from_end: true }
    }
    pub fn rsplitn_mut<F: FnMut(&T) -> bool>(&mut self, limit: usize, is_separator: F) -> RSplitNMut<'_, T, F> {
        Parted { rest: self, is_separator, limit, from_end: true }
    }
    pub fn split_inclusive<F: FnMut(&T) -> bool>(&self, is_terminator: F) -> SplitInclusive<'_, T, F> {
        Terminated { rest: self, is_terminator }
    }
    pub fn split_inclusive_mut<F: FnMut(&T) -> bool>(&mut self, is_terminator: F) -> SplitInclusiveMut<'_, T, F> {
        Terminated { rest: self, is_terminator }
    }

    pub fn split_off_first<'a>(self: &mut &'a Self) -> Option<&'a T> {
        take_front(self, Ord::min(self.len(), 1)).first()
    }
    pub fn split_off_last<'a>(self: &mut &'a Self) -> Option<&'a T> {
        take_back(self, self.len().checked_sub(1)?).first()
    }

    pub fn get_disjoint_mut<I: DisjointIndex + SliceIndex<[T]>, const N: usize>(
        &mut self,
        indices: [I; N],
    ) -> Result<[&mut I::Output; N], GetDisjointMutError> {
        for (position, index) in indices.iter().enumerate() {
            let (start, end) = index.extent().filter(|&(start, end)| start <= end && end <= self.len())
                .ok_or(GetDisjointMutError::IndexOutOfBounds)?;
            let mut earlier = indices[..position].iter().filter_map(I::extent);
            if earlier.any(|(other_start, other_end)| start < other_end && other_start < end) {
                return Err(GetDisjointMutError::OverlappingIndices);
            }
        }
        Ok(indices.map(|index: I| raw::unlock(I::locate_or_panic(index, self))))
    }

    // Pieces whose length is a constant.

    pub const fn as_array<const N: usize>(&self) -> Option<&[T; N]> {
        if self.len() == N {
            Some(&*raw::start_of::<[T], [T; N]>(self))
        } else {
            None
        }
    }
    pub const fn as_mut_array<const N: usize>(&mut self) -> Option<&mut [T; N]> {
        Some(raw::unlock(self.as_array::<N>()?))
    }
    pub const fn first_chunk<const N: usize>(&self) -> Option<&[T; N]> { self.get(..N)?.as_array::<N>() }
    pub const fn first_chunk_mut<const N: usize>(&mut self) -> Option<&mut [T; N]> {
        Some(raw::unlock(self.first_chunk::<N>()?))
    }
    pub const fn last_chunk<const N: usize>(&self) -> Option<&[T; N]> {
        self.part(self.len().checked_sub(N)?, self.len()).as_array::<N>()
    }
    pub const fn last_chunk_mut<const N: usize>(&mut self) -> Option<&mut [T; N]> {
        Some(raw::unlock(self.last_chunk::<N>()?))
    }
    pub const fn split_first_chunk<const N: usize>(&self) -> Option<(&[T; N], &[T])> {
        Some((self.first_chunk::<N>()?, self.part(N, self.len())))
    }
    pub const fn split_first_chunk_mut<const N: usize>(&mut self) -> Option<(&mut [T; N], &mut [T])> {
        Some((self.first_chunk_mut::<N>()?, self.part_mut(N, self.len())))
    }
    pub const fn split_last_chunk<const N: usize>(&self) -> Option<(&[T], &[T; N])> {
        Some((self.part(0, self.len().checked_sub(N)?), self.last_chunk::<N>()?))
    }
    pub const fn split_last_chunk_mut<const N: usize>(&mut self) -> Option<(&mut [T], &mut [T; N])> {
        Some((self.part_mut(0, self.len().checked_sub(N)?), self.last_chunk_mut::<N>()?))
    }
    pub const fn as_chunks<const N: usize>(&self) -> (&[[T; N]], &[T]) {
        assert!(N != 0, "chunk size must be non-zero");
        let count = self.len() / N;
        (raw::slice(raw::start_of::<[T], [T; N]>(self), count), self.part(count * N, self.len()))
    }
    pub const fn as_chunks_mut<const N: usize>(&mut self) -> (&mut [[T; N]], &mut [T]) {
        let (chunks, rest) = self.as_chunks::<N>();
        (raw::unlock(chunks), raw::unlock(rest))
    }
    pub fn array_windows<const N: usize>(&self) -> ArrayWindows<'_, T, N> { ArrayWindows(self.windows(N)) }
}

impl<T, const N: usize> [[T; N]] {
    pub const fn as_flattened(&self) -> &[T] { raw::slice(raw::start_of::<Self, T>(self), self.len() * N) }
    pub const fn as_flattened_mut(&mut self) -> &mut [T] { raw::unlock(self.as_flattened()) }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GetDisjointMutError {
    IndexOutOfBounds,
    OverlappingIndices,
}

impl crate::error::Error for GetDisjointMutError {}

impl fmt::Display for GetDisjointMutError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            GetDisjointMutError::IndexOutOfBounds => "an index is out of bounds",
            GetDisjointMutError::OverlappingIndices => "there were overlapping indices",
        })
    }
}

pub(crate) trait DisjointIndex {
    /// Where it starts, and the position after its end. Nothing if no slice could hold it.
    fn extent(&self) -> Option<(usize, usize)>;
}

impl DisjointIndex for usize {
    fn extent(&self) -> Option<(usize, usize)> { Some((*self, self.checked_add(1)?)) }
}

impl DisjointIndex for crate::ops::Range<usize> {
    fn extent(&self) -> Option<(usize, usize)> { Some((self.start, self.end)) }
}

impl DisjointIndex for crate::ops::RangeInclusive<usize> {
    fn extent(&self) -> Option<(usize, usize)> {
        if self.start() <= self.end() { Some((*self.start(), self.end().checked_add(1)?)) } else { None }
    }
}
