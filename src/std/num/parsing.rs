use crate::error::Error;
use crate::fmt;
use crate::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum IntErrorKind {
    Empty,
    InvalidDigit,
    PosOverflow,
    NegOverflow,
    Zero,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseIntError {
    kind: IntErrorKind,
}

impl ParseIntError {
    pub const fn kind(&self) -> &IntErrorKind { &self.kind }
}

impl fmt::Display for ParseIntError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self.kind {
            IntErrorKind::Empty => "cannot parse integer from empty string",
            IntErrorKind::InvalidDigit => "invalid digit found in string",
            IntErrorKind::PosOverflow => "number too large to fit in target type",
            IntErrorKind::NegOverflow => "number too small to fit in target type",
            IntErrorKind::Zero => "number would be zero for non-zero type",
        })
    }
}

impl Error for ParseIntError {}

const fn parse_integer<T: Integer>(text: &str, radix: u32) -> Result<T, ParseIntError> {
    assert!(radix >= 2 && radix <= 36, "from_ascii_radix: radix must lie in the range `[2, 36]` - found {}", radix);
    let bytes = text.as_bytes();
    if bytes.is_empty() {
        return Err(ParseIntError { kind: IntErrorKind::Empty });
    }
    let is_negative = bytes[0] == b'-' && smallest::<T>().is_below_zero();
    let has_sign = bytes.len() > 1 && (is_negative || bytes[0] == b'+');
    let mut value = 0 as T;
    for index in (has_sign as usize)..bytes.len() {
        let Some(digit) = (bytes[index] as char).to_digit(radix) else {
            return Err(ParseIntError { kind: IntErrorKind::InvalidDigit });
        };
        let (shifted, shift_overflowed) = value.overflowing_mul(radix as T);
        let (next, overflowed) =
            if is_negative { shifted.overflowing_sub(digit as T) } else { shifted.overflowing_add(digit as T) };
        if shift_overflowed || overflowed {
            let kind = if is_negative { IntErrorKind::NegOverflow } else { IntErrorKind::PosOverflow };
            return Err(ParseIntError { kind });
        }
        value = next;
    }
    Ok(value)
}

impl<T: Integer> FromStr for T {
    type Err = ParseIntError;
    fn from_str(text: &str) -> Result<T, ParseIntError> { parse_integer::<T>(text, 10) }
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum FloatErrorKind {
    Empty,
    Invalid,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseFloatError {
    kind: FloatErrorKind,
}

impl fmt::Display for ParseFloatError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self.kind {
            FloatErrorKind::Empty => "cannot parse float from empty string",
            FloatErrorKind::Invalid => "invalid float literal",
        })
    }
}

impl Error for ParseFloatError {}

#[native = "float_parse"]
fn parse_float<T>(text: &str) -> Option<T>;

impl<T: Float> FromStr for T {
    type Err = ParseFloatError;
    fn from_str(text: &str) -> Result<T, ParseFloatError> {
        let kind = if text.is_empty() { FloatErrorKind::Empty } else { FloatErrorKind::Invalid };
        parse_float::<T>(text).ok_or(ParseFloatError { kind })
    }
}
