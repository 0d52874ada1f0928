use crate::raw;

pub const fn from_ref<T>(value: &T) -> &[T] { raw::slice(raw::pointer_to(value), 1) }
pub const fn from_mut<T>(value: &mut T) -> &mut [T] { raw::slice(raw::pointer_to::<T>(value), 1) }
pub(crate) const fn empty<'a, T>() -> &'a mut [T] { raw::slice(raw::null::<T>(), 0) }

impl<T> [T] {
    #[native = "slice_len"]
    pub const fn len(&self) -> usize;
    #[native = "slice_iter"]
    pub fn iter(&self) -> Iter<'_, T>;
    #[native = "slice_iter"]
    pub fn iter_mut(&mut self) -> IterMut<'_, T>;
    #[native = "slice_swap"]
    pub const fn swap(&mut self, a: usize, b: usize);
    #[native = "slice_reverse"]
    pub const fn reverse(&mut self);
    #[native = "thin"]
    pub const fn as_ptr(&self) -> *const T;

    /// The elements from `start` up to `end`, which the caller has checked.
    #[native = "slice_part"]
    pub(crate) const fn part<'a>(&self, start: usize, end: usize) -> &'a [T];
    #[native = "slice_part"]
    pub(crate) const fn part_mut<'a>(&self, start: usize, end: usize) -> &'a mut [T];

    pub const fn is_empty(&self) -> bool { self.len() == 0 }
    pub const fn first(&self) -> Option<&T> {
        if self.len() == 0 {
            None
        } else {
            Some(&self[0])
        }
    }
    pub const fn first_mut(&mut self) -> Option<&mut T> {
        if self.len() == 0 {
            None
        } else {
            Some(&mut self[0])
        }
    }
    pub const fn last(&self) -> Option<&T> {
        if self.len() == 0 {
            None
        } else {
            Some(&self[self.len() - 1])
        }
    }
    pub const fn last_mut(&mut self) -> Option<&mut T> { Some(raw::unlock(Self::last(self)?)) }
    pub fn get<I: SliceIndex<[T]>>(&self, index: I) -> Option<&I::Output> { I::locate(index, self) }
    pub fn get_mut<I: SliceIndex<[T]>>(&mut self, index: I) -> Option<&mut I::Output> {
        Some(raw::unlock(I::locate(index, self)?))
    }
    pub const fn split_first(&self) -> Option<(&T, &[T])> { Some((self.first()?, self.part(1, self.len()))) }
    pub const fn split_last(&self) -> Option<(&T, &[T])> { Some((Self::last(self)?, self.part(0, self.len() - 1))) }
    pub const fn split_first_mut(&mut self) -> Option<(&mut T, &mut [T])> {
        Some((self.first_mut()?, self.part_mut(1, self.len())))
    }
    pub const fn split_last_mut(&mut self) -> Option<(&mut T, &mut [T])> {
        Some((self.last_mut()?, self.part_mut(0, self.len() - 1)))
    }
    pub const fn split_at(&self, mid: usize) -> (&[T], &[T]) { self.split_at_checked(mid).expect("mid > len") }
    pub const fn split_at_mut(&mut self, mid: usize) -> (&mut [T], &mut [T]) {
        self.split_at_mut_checked(mid).expect("mid > len")
    }
    pub const fn split_at_checked(&self, mid: usize) -> Option<(&[T], &[T])> {
        if mid > self.len() {
            None
        } else {
            Some((self.part(0, mid), self.part(mid, self.len())))
        }
    }
    pub const fn split_at_mut_checked(&mut self, mid: usize) -> Option<(&mut [T], &mut [T])> {
        if mid > self.len() {
            None
        } else {
            Some((self.part_mut(0, mid), self.part_mut(mid, self.len())))
        }
    }

    #[native = "slice_contains"]
    pub fn contains(&self, value: &T) -> bool
    where T: PartialEq {
        self.iter().any(|element: &T| *element == *value)
    }

    pub fn starts_with(&self, prefix: &[T]) -> bool
    where T: PartialEq {
        self.len() >= prefix.len() && equal(prefix, self.part(0, prefix.len()))
    }
    pub fn ends_with(&self, suffix: &[T]) -> bool
    where T: PartialEq {
        self.len() >= suffix.len() && equal(suffix, self.part(self.len() - suffix.len(), self.len()))
    }
    pub fn strip_prefix<P: AsRef<[T]> + ?Sized>(&self, prefix: &P) -> Option<&[T]>
    where T: PartialEq {
        let prefix: &[T] = P::as_ref(prefix);
        self.starts_with(prefix).then(|| self.part(prefix.len(), self.len()))
    }
    pub fn strip_suffix<P: AsRef<[T]> + ?Sized>(&self, suffix: &P) -> Option<&[T]>
    where T: PartialEq {
        let suffix: &[T] = P::as_ref(suffix);
        self.ends_with(suffix).then(|| self.part(0, self.len() - suffix.len()))
    }

    pub fn rotate_left(&mut self, mid: usize) {
        assert!(mid <= self.len());
        self.part_mut(0, mid).reverse();
        self.part_mut(mid, self.len()).reverse();
        self.reverse();
    }
    pub fn rotate_right(&mut self, k: usize) {
        assert!(k <= self.len());
        self.rotate_left(self.len() - k);
    }

    #[native = "slice_fill"]
    pub fn fill(&mut self, value: T)
    where T: Clone {
        let Some((last, others)) = self.split_last_mut() else { return };
        for element in others {
            T::clone_from(element, &value);
        }
        *last = value;
    }

    pub fn fill_with<F: FnMut() -> T>(&mut self, mut make: F) {
        for element in self {
            *element = make();
        }
    }

    pub const fn copy_from_slice(&mut self, source: &[T])
    where T: Copy {
        assert!(
            self.len() == source.len(),
            "copy_from_slice: source slice length ({}) does not match destination slice length ({})",
            source.len(),
            self.len()
        );
        raw::copy(source.as_ptr(), self.as_ptr(), source.len());
    }

    pub fn clone_from_slice(&mut self, source: &[T])
    where T: Clone {
        assert!(self.len() == source.len(), "destination and source slices have different lengths");
        for index in 0..source.len() {
            T::clone_from(&mut self[index], &source[index]);
        }
    }

    pub fn swap_with_slice(&mut self, other: &mut [T]) {
        assert!(self.len() == other.len(), "destination and source slices have different lengths");
        for index in 0..other.len() {
            crate::mem::swap(&mut self[index], &mut other[index]);
        }
    }

    pub fn copy_within<R: RangeBounds<usize>>(&mut self, source: R, target: usize)
    where T: Copy {
        let (start, end) = checked_bounds(&source, self.len());
        assert!(target <= self.len() - (end - start), "dest is out of bounds");
        raw::copy(raw::offset(self.as_ptr(), start), raw::offset(self.as_ptr(), target), end - start);
    }

    #[native = "vec_from_slice"]
    pub fn to_vec(&self) -> Vec<T>
    where T: Clone {
        let mut vec: Vec<T> = Vec::with_capacity(self.len());
        vec.extend_from_slice(self);
        vec
    }

    pub fn into_vec(self: Box<Self>) -> Vec<T> { Vec::adopt(Box::leak(self)) }

    pub fn repeat(&self, count: usize) -> Vec<T>
    where T: Copy {
        let mut vec: Vec<T> = Vec::with_capacity(self.len().checked_mul(count).expect("capacity overflow"));
        for _ in 0..count {
            vec.extend_from_slice(self);
        }
        vec
    }

    pub fn concat<Item: ?Sized>(&self) -> <[T] as Concat<Item>>::Output
    where [T]: Concat<Item> {
        <[T] as Concat<Item>>::concatenated(self)
    }
    pub fn connect<Separator>(&self, separator: Separator) -> <[T] as Join<Separator>>::Output
    where [T]: Join<Separator> {
        self.join(separator)
    }
    pub fn join<Separator>(&self, separator: Separator) -> <[T] as Join<Separator>>::Output
    where [T]: Join<Separator> {
        <[T] as Join<Separator>>::joined(self, separator)
    }
}
