use crate::cmp::Ordering;
use crate::fmt;
use crate::ops::{Index, IndexMut};
use crate::slice::SliceIndex;

pub trait FromStr: Sized {
    type Err;
    fn from_str(text: &str) -> Result<Self, Self::Err>;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseBoolError;

impl crate::error::Error for ParseBoolError {}

impl fmt::Display for ParseBoolError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.pad("provided string was not `true` or `false`") }
}

impl FromStr for bool {
    type Err = ParseBoolError;
    fn from_str(text: &str) -> Result<bool, ParseBoolError> {
        match text {
            "true" => Ok(true),
            "false" => Ok(false),
            _ => Err(ParseBoolError),
        }
    }
}

impl PartialEq for str {
    #[native = "str_eq"]
    fn eq(&self, other: &str) -> bool;
}

impl Eq for str {}

impl PartialOrd for str {
    fn partial_cmp(&self, other: &str) -> Option<Ordering> { Some(<str as Ord>::cmp(self, other)) }
}

impl Ord for str {
    #[native = "str_cmp"]
    fn cmp(&self, other: &str) -> Ordering;
}

impl Default for &str {
    fn default() -> Self { "" }
}

impl AsRef<str> for str {
    fn as_ref(&self) -> &str { self }
}

impl AsMut<str> for str {
    fn as_mut(&mut self) -> &mut str { self }
}

impl AsRef<[u8]> for str {
    fn as_ref(&self) -> &[u8] { self.as_bytes() }
}

impl<I: SliceIndex<str>> Index<I> for str {
    type Output = I::Output;
    fn index(&self, index: I) -> &I::Output { I::locate_or_panic(index, self) }
}

impl<I: SliceIndex<str>> IndexMut<I> for str {
    fn index_mut(&mut self, index: I) -> &mut I::Output { raw::unlock(I::locate_or_panic(index, self)) }
}

/// A panic's message quotes no more of the text than this.
const LONGEST_QUOTE: usize = 256;

impl str {
    pub(crate) const fn between(&self, (start, end): (usize, usize)) -> Option<&str> {
        if start <= end && self.is_char_boundary(start) && self.is_char_boundary(end) {
            Some(self.part(start, end))
        } else {
            None
        }
    }

    pub(crate) const fn between_or_panic(&self, bounds: (usize, usize)) -> &str {
        match self.between(bounds) {
            Some(text) => text,
            None => self.fail_to_slice(bounds.0, bounds.1, bounds.1),
        }
    }

    pub(crate) fn fail_to_slice(&self, start: usize, end: usize, written_end: usize) -> ! {
        let shown = self.part(0, self.floor_char_boundary(LONGEST_QUOTE));
        let quote = format!("`{}`{}", shown, if shown.len() < self.len() { "[...]" } else { "" });
        assert!(start <= self.len(), "start byte index {} is out of bounds of {}", start, quote);
        assert!(end <= self.len(), "end byte index {} is out of bounds of {}", written_end, quote);
        assert!(start <= end, "begin > end ({} > {}) when slicing {}", start, end, quote);
        let (side, index) = if self.is_char_boundary(start) { ("end", end) } else { ("start", start) };
        let inside = self.floor_char_boundary(index)..self.ceil_char_boundary(index);
        let c = self.part(inside.start, inside.end).chars().next().unwrap();
        panic!("{side} byte index {index} is not a char boundary; it is inside {c:?} (bytes {inside:?}) of {quote}")
    }
}
