use crate::raw;

pub const MAX: char = '\u{10FFFF}';
pub const REPLACEMENT_CHARACTER: char = '\u{FFFD}';

pub const fn from_u32(code: u32) -> Option<char> {
    let is_surrogate = code >= 0xD800 && code < 0xE000;
    if is_surrogate || code > 0x10FFFF {
        None
    } else {
        Some(raw::transmute::<u32, char>(code))
    }
}

pub const fn from_digit(digit: u32, radix: u32) -> Option<char> {
    assert!(radix <= 36, "from_digit: radix is too high (maximum 36)");
    if digit >= radix {
        return None;
    }
    let byte = if digit < 10 { b'0' + (digit as u8) } else { b'a' + (digit as u8 - 10) };
    Some(byte as char)
}

pub const unsafe fn from_u32_unchecked(number: u32) -> char { crate::mem::transmute::<u32, char>(number) }

impl char {
    pub const unsafe fn from_u32_unchecked(number: u32) -> char { from_u32_unchecked(number) }
    pub const MAX_LEN_UTF8: usize = 4;
    pub const MAX_LEN_UTF16: usize = 2;
    pub const MIN: char = '\0';
    pub const MAX: char = MAX;
    pub const REPLACEMENT_CHARACTER: char = REPLACEMENT_CHARACTER;

    pub const fn from_u32(code: u32) -> Option<char> { from_u32(code) }
    pub const fn from_digit(digit: u32, radix: u32) -> Option<char> { from_digit(digit, radix) }
    pub const fn is_digit(self, radix: u32) -> bool { self.to_digit(radix).is_some() }

    pub const fn to_digit(self, radix: u32) -> Option<u32> {
        assert!(radix >= 2 && radix <= 36, "to_digit: invalid radix -- radix must be in the range 2 to 36 inclusive");
        let digit: u32 = match self {
            '0'..='9' => self as u32 - '0' as u32,
            'a'..='z' => self as u32 - 'a' as u32 + 10,
            'A'..='Z' => self as u32 - 'A' as u32 + 10,
            _ => return None,
        };
        if digit < radix {
            Some(digit)
        } else {
            None
        }
    }

    pub const fn len_utf8(self) -> usize {
        match self as u32 {
            0..=0x7F => 1,
            0x80..=0x7FF => 2,
            0x800..=0xFFFF => 3,
            _ => 4,
        }
    }
    pub const fn len_utf16(self) -> usize {
        if (self as u32) > 0xFFFF {
            2
        } else {
            1
        }
    }

    pub const fn encode_utf8(self, buffer: &mut [u8]) -> &mut str {
        let bytes = self.as_text().as_bytes();
        assert!(
            bytes.len() <= buffer.len(),
            "encode_utf8: need {} bytes to encode U+{:04X} but buffer has just {}",
            bytes.len(),
            self as u32,
            buffer.len()
        );
        let used = buffer.part_mut(0, bytes.len());
        used.copy_from_slice(bytes);
        raw::transmute::<&mut [u8], &mut str>(used)
    }

    pub const fn encode_utf16(self, buffer: &mut [u16]) -> &mut [u16] {
        let used = &mut buffer[..self.len_utf16()];
        used.copy_from_slice(&Vec::gather(self.as_text().encode_utf16()));
        used
    }

    #[native = "char_is_alphabetic"]
    pub fn is_alphabetic(self) -> bool;
    #[native = "char_is_numeric"]
    pub fn is_numeric(self) -> bool;
    #[native = "char_is_alphanumeric"]
    pub fn is_alphanumeric(self) -> bool;
    #[native = "char_is_lowercase"]
    pub const fn is_lowercase(self) -> bool;
    #[native = "char_is_uppercase"]
    pub const fn is_uppercase(self) -> bool;
    #[native = "char_is_whitespace"]
    pub const fn is_whitespace(self) -> bool;
    #[native = "char_is_control"]
    pub fn is_control(self) -> bool;
    #[native = "char_text"]
    pub(crate) const fn as_text(self) -> &'static str;
    #[native = "char_lowercase"]
    fn lowercase_text(self) -> &'static str;
    #[native = "char_uppercase"]
    fn uppercase_text(self) -> &'static str;
    #[native = "char_escape_debug"]
    fn escaped_text(self) -> &'static str;

    pub fn to_lowercase(self) -> ToLowercase { Spelling(self.lowercase_text().chars()) }
    pub fn to_uppercase(self) -> ToUppercase { Spelling(self.uppercase_text().chars()) }
    pub fn escape_debug(self) -> EscapeDebug { Spelling(self.escaped_text().chars()) }
    pub fn escape_unicode(self) -> EscapeUnicode {
        Spelling(format_args!("\\u{{{:x}}}", self as u32).plain_text().unwrap().chars())
    }
    pub fn escape_default(self) -> EscapeDefault {
        if matches!(self, ' '..='~' | '\t' | '\n' | '\r') {
            self.escape_debug()
        } else {
            self.escape_unicode()
        }
    }
}

/// The characters that one character turns into.
#[derive(Clone, Debug)]
pub(crate) struct Spelling(crate::str::Chars<'static>);

pub type ToLowercase = Spelling;
pub type ToUppercase = Spelling;
pub type EscapeDebug = Spelling;
pub type EscapeDefault = Spelling;
pub type EscapeUnicode = Spelling;

impl Iterator for Spelling {
    type Item = char;
    fn next(&mut self) -> Option<char> { self.0.next() }
    fn size_hint(&self) -> (usize, Option<usize>) { crate::iter::exactly(self.0.clone().count()) }
}

impl DoubleEndedIterator for Spelling {
    fn next_back(&mut self) -> Option<char> { self.0.next_back() }
}

impl ExactSizeIterator for Spelling {}

impl fmt::Display for Spelling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str(self.0.as_str()) }
}
