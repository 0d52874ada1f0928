use crate::marker::PhantomData;
use crate::ops::RangeBounds;
use crate::raw;
use crate::slice::checked_bounds;

/// It lies in memory as a `Vec<u8>`, so the natives of `Vec` serve it.
pub struct String {
    pub(crate) bytes: Vec<u8>,
}

impl String {
    #[native = "vec_new"]
    pub const fn new() -> String;
    #[native = "vec_len"]
    pub const fn len(&self) -> usize;
    #[native = "vec_contents"]
    pub const fn as_str(&self) -> &str;
    #[native = "vec_contents"]
    pub const fn as_mut_str(&mut self) -> &mut str;
    #[native = "vec_contents"]
    pub const fn as_bytes(&self) -> &[u8];
    #[native = "string_push"]
    pub fn push(&mut self, c: char);
    #[native = "vec_extend_from_slice"]
    pub fn push_str(&mut self, text: &str);

    pub fn with_capacity(capacity: usize) -> String { String { bytes: Vec::with_capacity(capacity) } }
    pub const fn is_empty(&self) -> bool { self.bytes.len == 0 }
    pub const fn capacity(&self) -> usize { self.bytes.capacity() }
    pub fn reserve(&mut self, additional: usize) { self.bytes.reserve(additional) }
    pub fn reserve_exact(&mut self, additional: usize) { self.bytes.reserve_exact(additional) }
    pub fn shrink_to_fit(&mut self) { self.bytes.shrink_to_fit() }
    pub fn shrink_to(&mut self, capacity: usize) { self.bytes.shrink_to(capacity) }
    pub fn clear(&mut self) { self.bytes.len = 0; }
    pub const fn into_bytes(self) -> Vec<u8> { self.bytes }
    pub fn into_boxed_str(self) -> Box<str> { raw::transmute::<Box<[u8]>, Box<str>>(self.bytes.into_boxed_slice()) }
    pub fn leak<'a>(self) -> &'a mut str { raw::transmute::<&mut [u8], &mut str>(self.bytes.leak()) }

    pub fn truncate(&mut self, new_len: usize) {
        if new_len < self.len() {
            assert!(self.is_char_boundary(new_len));
            self.bytes.len = new_len;
        }
    }

    pub fn pop(&mut self) -> Option<char> {
        let c = self.as_str().chars().next_back()?;
        self.bytes.len -= c.len_utf8();
        Some(c)
    }

    pub fn remove(&mut self, index: usize) -> char {
        let Some(c) = self.as_str().between_or_panic((index, self.len())).chars().next() else {
            panic!("cannot remove a char from the end of a string")
        };
        self.overwrite(index, index + c.len_utf8(), "");
        c
    }

    pub fn insert(&mut self, idx: usize, c: char) { self.insert_str(idx, c.as_text()) }
    pub fn insert_str(&mut self, idx: usize, text: &str) {
        assert!(self.is_char_boundary(idx));
        self.overwrite(idx, idx, text);
    }

    pub fn replace_range<R: RangeBounds<usize>>(&mut self, range: R, text: &str) {
        let (start, end) = checked_bounds(&range, self.len());
        assert!(self.is_char_boundary(start), "start of range should be a character boundary");
        assert!(self.is_char_boundary(end), "end of range should be a character boundary");
        self.overwrite(start, end, text);
    }

    pub fn extend_from_within<R: RangeBounds<usize>>(&mut self, range: R) {
        let (start, end) = self.checked_range(&range);
        self.bytes.extend_from_within(start..end);
    }

    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_> {
        let (start, end) = self.checked_range(&range);
        let removed = String { bytes: self.bytes.cut_out(start, end) };
        Drain { rest: removed.as_str().part(0, removed.len()).chars(), removed, string: PhantomData }
    }

    pub fn split_off(&mut self, at: usize) -> String {
        assert!(self.is_char_boundary(at));
        String { bytes: self.bytes.split_off(at) }
    }

    pub fn retain<F: FnMut(char) -> bool>(&mut self, mut keep: F) {
        let kept = String::from_iter(self.as_str().chars().filter(|c: &char| keep(*c)));
        self.overwrite(0, self.len(), kept.as_str());
    }

    fn checked_range<R: RangeBounds<usize>>(&self, range: &R) -> (usize, usize) {
        let (start, end) = checked_bounds(range, self.len());
        assert!(self.is_char_boundary(start));
        assert!(self.is_char_boundary(end));
        (start, end)
    }

    /// Puts `text` in place of the bytes from `start` up to `end`.
    fn overwrite(&mut self, start: usize, end: usize, text: &str) {
        let bytes = &mut self.bytes;
        bytes.reserve(text.len().saturating_sub(end - start));
        raw::copy(bytes.slot(end), bytes.slot(start + text.len()), bytes.len - end);
        raw::copy(text.as_ptr(), bytes.slot(start), text.len());
        bytes.len = bytes.len - (end - start) + text.len();
    }
}

/// The characters have already left their string, which still counts as borrowed.
pub struct Drain<'a> {
    /// Points into `removed`.
    rest: crate::str::Chars<'static>,
    removed: String,
    string: PhantomData<&'a mut String>,
}

impl<'a> Drain<'a> {
    pub fn as_str(&self) -> &str { self.rest.as_str() }
}

impl<'a> Iterator for Drain<'a> {
    type Item = char;
    fn next(&mut self) -> Option<char> { self.rest.next() }
    fn size_hint(&self) -> (usize, Option<usize>) { self.rest.size_hint() }
}

impl<'a> DoubleEndedIterator for Drain<'a> {
    fn next_back(&mut self) -> Option<char> { self.rest.next_back() }
}

/// Having a destructor is what keeps the borrow alive until the end of the scope.
impl<'a> Drop for Drain<'a> {
    fn drop(&mut self) {}
}

impl fmt::Debug for Drain<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_struct("Drain").finish_non_exhaustive() }
}
