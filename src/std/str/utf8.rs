// Checking that bytes are UTF-8.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Utf8Error {
    valid_up_to: usize,
    error_len: Option<u8>,
}

impl Utf8Error {
    pub const fn valid_up_to(&self) -> usize { self.valid_up_to }
    pub const fn error_len(&self) -> Option<usize> { Some(self.error_len? as usize) }
}

impl crate::error::Error for Utf8Error {}

impl fmt::Display for Utf8Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.error_len {
            Some(len) => write!(f, "invalid utf-8 sequence of {} bytes from index {}", len, self.valid_up_to),
            None => write!(f, "incomplete utf-8 byte sequence from index {}", self.valid_up_to),
        }
    }
}

#[native = "transmute"]
pub(crate) const fn assume_utf8(bytes: &[u8]) -> &str;

/// The length of the character at `start`.
const fn check_char(bytes: &[u8], start: usize) -> Result<usize, Utf8Error> {
    // The first byte narrows the range of the second, which rules out long forms and surrogates.
    let (len, mut low, mut high): (usize, u8, u8) = match bytes[start] {
        0x00..=0x7F => return Ok(1),
        0xC2..=0xDF => (2, 0x80, 0xBF),
        0xE0 => (3, 0xA0, 0xBF),
        0xED => (3, 0x80, 0x9F),
        0xE1..=0xEF => (3, 0x80, 0xBF),
        0xF0 => (4, 0x90, 0xBF),
        0xF1..=0xF3 => (4, 0x80, 0xBF),
        0xF4 => (4, 0x80, 0x8F),
        _ => return Err(Utf8Error { valid_up_to: start, error_len: Some(1) }),
    };
    for taken in 1..len {
        if start + taken == bytes.len() {
            return Err(Utf8Error { valid_up_to: start, error_len: None });
        }
        if bytes[start + taken] < low || bytes[start + taken] > high {
            return Err(Utf8Error { valid_up_to: start, error_len: Some(taken as u8) });
        }
        low = 0x80;
        high = 0xBF;
    }
    Ok(len)
}

pub const fn from_utf8(bytes: &[u8]) -> Result<&str, Utf8Error> {
    let mut checked: usize = 0;
    while checked < bytes.len() {
        checked += check_char(bytes, checked)?;
    }
    Ok(assume_utf8(bytes))
}

pub const fn from_utf8_mut(bytes: &mut [u8]) -> Result<&mut str, Utf8Error> { Ok(raw::unlock(from_utf8(bytes)?)) }

impl str {
    pub const fn from_utf8(bytes: &[u8]) -> Result<&str, Utf8Error> { from_utf8(bytes) }
    pub const fn from_utf8_mut(bytes: &mut [u8]) -> Result<&mut str, Utf8Error> { from_utf8_mut(bytes) }
}

#[derive(Clone, Debug)]
pub struct Utf8Chunks<'a>(&'a [u8]);

/// Some text, and the broken character after it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Utf8Chunk<'a> {
    valid: &'a str,
    invalid: &'a [u8],
}

impl [u8] {
    pub fn utf8_chunks(&self) -> Utf8Chunks<'_> { Utf8Chunks(self) }
}

impl<'a> Utf8Chunk<'a> {
    pub fn valid(&self) -> &'a str { self.valid }
    pub fn invalid(&self) -> &'a [u8] { self.invalid }
}

impl<'a> Iterator for Utf8Chunks<'a> {
    type Item = Utf8Chunk<'a>;
    fn next(&mut self) -> Option<Utf8Chunk<'a>> {
        self.0.first()?;
        let error: Option<Utf8Error> = from_utf8(self.0).err();
        let (valid, rest) = self.0.split_at(error.map_or(self.0.len(), |error| error.valid_up_to));
        let (invalid, rest) = rest.split_at(error.and_then(|error| error.error_len()).unwrap_or(rest.len()));
        self.0 = rest;
        Some(Utf8Chunk { valid: assume_utf8(valid), invalid })
    }
}
