#[native = "transmute"]
pub const unsafe fn from_utf8_unchecked(bytes: &[u8]) -> &str;
#[native = "transmute"]
pub const unsafe fn from_utf8_unchecked_mut(bytes: &mut [u8]) -> &mut str;
#[native = "transmute"]
pub unsafe fn from_boxed_utf8_unchecked(bytes: Box<[u8]>) -> Box<str>;

impl str {
    pub const unsafe fn from_utf8_unchecked(bytes: &[u8]) -> &str { from_utf8_unchecked(bytes) }
    pub const unsafe fn from_utf8_unchecked_mut(bytes: &mut [u8]) -> &mut str { from_utf8_unchecked_mut(bytes) }
}
