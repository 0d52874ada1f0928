// Making a `String` from UTF-8 or UTF-16 that may be broken.

use crate::str::{assume_utf8, from_utf8, Utf8Error};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FromUtf8Error {
    bytes: Vec<u8>,
    error: Utf8Error,
}

impl FromUtf8Error {
    pub fn as_bytes(&self) -> &[u8] { self.bytes.as_slice() }
    pub fn into_bytes(self) -> Vec<u8> { self.bytes }
    pub fn utf8_error(&self) -> Utf8Error { self.error }
}

#[derive(Debug)]
pub struct FromUtf16Error(());

impl crate::error::Error for FromUtf8Error {}
impl crate::error::Error for FromUtf16Error {}

impl fmt::Display for FromUtf8Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { fmt::Display::fmt(&self.error, f) }
}

impl fmt::Display for FromUtf16Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.pad("invalid utf-16: lone surrogate found") }
}

/// The characters, with `None` for each half of a pair that stands alone.
fn decode_utf16(mut units: &[u16]) -> Vec<Option<char>> {
    let mut chars: Vec<Option<char>> = Vec::new();
    loop {
        let (code, len): (u32, usize) = match *units {
            [] => return chars,
            [high @ 0xD800..=0xDBFF, low @ 0xDC00..=0xDFFF, ..] => {
                (0x10000 + ((high as u32 & 0x3FF) << 10) + (low as u32 & 0x3FF), 2)
            }
            [unit, ..] => (unit as u32, 1),
        };
        chars.push(char::from_u32(code));
        units = units.part(len, units.len());
    }
}

impl String {
    pub fn from_utf8(bytes: Vec<u8>) -> Result<String, FromUtf8Error> {
        match from_utf8(bytes.as_slice()) {
            Ok(_) => Ok(String { bytes }),
            Err(error) => Err(FromUtf8Error { bytes, error }),
        }
    }

    pub fn from_utf8_lossy(bytes: &[u8]) -> Cow<'_, str> {
        let mut repaired = String::new();
        let mut rest = bytes;
        while let Err(error) = from_utf8(rest) {
            repaired.push_str(assume_utf8(rest.part(0, error.valid_up_to())));
            repaired.push(char::REPLACEMENT_CHARACTER);
            rest = rest.part(error.error_len().map_or(rest.len(), |len: usize| error.valid_up_to() + len), rest.len());
        }
        if repaired.is_empty() {
            Cow::Borrowed(assume_utf8(bytes))
        } else {
            Cow::Owned(repaired + assume_utf8(rest))
        }
    }

    pub fn from_utf16(units: &[u16]) -> Result<String, FromUtf16Error> {
        decode_utf16(units).into_iter().collect::<Option<String>>().ok_or(FromUtf16Error(()))
    }

    pub fn from_utf16_lossy(units: &[u16]) -> String {
        decode_utf16(units).into_iter().map(|c: Option<char>| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    }
}

impl TryFrom<Vec<u8>> for String {
    type Error = FromUtf8Error;
    fn try_from(bytes: Vec<u8>) -> Result<String, FromUtf8Error> { String::from_utf8(bytes) }
}
