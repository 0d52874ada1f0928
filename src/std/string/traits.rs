use crate::borrow::{Borrow, BorrowMut, Cow};
use crate::cmp::Ordering;
use crate::convert::Infallible;
use crate::fmt;
use crate::hash::{Hash, Hasher};
use crate::ops::{Add, AddAssign, Deref, DerefMut, Index, IndexMut};
use crate::slice::SliceIndex;

pub type ParseError = Infallible;

pub trait ToString {
    fn to_string(&self) -> String;
}

impl<T: fmt::Display + ?Sized> ToString for T {
    #[native = "to_string"]
    fn to_string(&self) -> String {
        let mut text = String::new();
        let written = fmt::write(&mut text, format_args!("{}", self));
        written.expect("a Display implementation returned an error unexpectedly");
        text
    }
}

impl Deref for String {
    type Target = str;
    #[native = "vec_contents"]
    fn deref(&self) -> &str;
}

impl DerefMut for String {
    #[native = "vec_contents"]
    fn deref_mut(&mut self) -> &mut str;
}

impl<I: SliceIndex<str>> Index<I> for String {
    type Output = I::Output;
    fn index(&self, index: I) -> &I::Output { I::locate_or_panic(index, self.as_str()) }
}

impl<I: SliceIndex<str>> IndexMut<I> for String {
    fn index_mut(&mut self, index: I) -> &mut I::Output { raw::unlock(I::locate_or_panic(index, self.as_str())) }
}

impl Clone for String {
    fn clone(&self) -> String { String::from(self.as_str()) }
}

impl Default for String {
    #[native = "vec_new"]
    fn default() -> String;
}

impl fmt::Display for String {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { <str as fmt::Display>::fmt(self.as_str(), f) }
}

impl fmt::Debug for String {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { <str as fmt::Debug>::fmt(self.as_str(), f) }
}

impl fmt::Write for String {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }
}

macro_rules! equal_as_text {
    ($($Left:ty, $Right:ty;)*) => {$(
        impl PartialEq<$Right> for $Left {
            fn eq(&self, other: &$Right) -> bool { <str as PartialEq<str>>::eq(self, other) }
        }
    )*};
}

equal_as_text! {
    String, String;
    String, str;
    String, &str;
    String, Cow<'_, str>;
    str, String;
    str, Cow<'_, str>;
    &str, String;
    &str, Cow<'_, str>;
    Cow<'_, str>, str;
    Cow<'_, str>, &str;
    Cow<'_, str>, String;
}

impl Eq for String {}

impl PartialOrd for String {
    fn partial_cmp(&self, other: &String) -> Option<Ordering> { Some(<str as Ord>::cmp(self, other)) }
}

impl Ord for String {
    fn cmp(&self, other: &String) -> Ordering { <str as Ord>::cmp(self, other) }
}

impl Hash for String {
    fn hash<H: Hasher>(&self, state: &mut H) { <str as Hash>::hash(self, state) }
}

impl Add<&str> for String {
    type Output = String;
    fn add(mut self, text: &str) -> String {
        self.push_str(text);
        self
    }
}

impl AddAssign<&str> for String {
    #[native = "vec_extend_from_slice"]
    fn add_assign(&mut self, text: &str);
}

impl AsRef<str> for String {
    fn as_ref(&self) -> &str { self.as_str() }
}

impl AsRef<[u8]> for String {
    fn as_ref(&self) -> &[u8] { self.as_bytes() }
}

impl AsMut<str> for String {
    fn as_mut(&mut self) -> &mut str { self.as_mut_str() }
}

impl Borrow<str> for String {
    #[native = "vec_contents"]
    fn borrow(&self) -> &str;
}

impl BorrowMut<str> for String {
    fn borrow_mut(&mut self) -> &mut str { self.as_mut_str() }
}

impl From<&str> for String {
    #[native = "vec_from_slice"]
    fn from(text: &str) -> String;
}

impl From<&mut str> for String {
    #[native = "vec_from_slice"]
    fn from(text: &mut str) -> String;
}

impl From<&String> for String {
    fn from(text: &String) -> String { String::clone(text) }
}

impl From<char> for String {
    fn from(c: char) -> String { c.as_text().to_owned() }
}

impl From<Box<str>> for String {
    fn from(text: Box<str>) -> String { text.into_string() }
}

impl<'a> From<Cow<'a, str>> for String {
    fn from(text: Cow<'a, str>) -> String { text.into_owned() }
}

impl crate::str::FromStr for String {
    type Err = Infallible;
    fn from_str(text: &str) -> Result<String, Infallible> { Ok(text.to_owned()) }
}

macro_rules! collected_from {
    ($([$($lifetime:tt)*] $Piece:ty, |$string:ident, $piece:ident| $append:expr;)*) => {$(
        impl<$($lifetime)*> Extend<$Piece> for String {
            fn extend<I: IntoIterator<Item = $Piece>>(&mut self, pieces: I) {
                let $string = self;
                for $piece in pieces {
                    $append;
                }
            }
        }
        impl<$($lifetime)*> FromIterator<$Piece> for String {
            fn from_iter<I: IntoIterator<Item = $Piece>>(pieces: I) -> String {
                let mut string = String::new();
                <String as Extend<$Piece>>::extend(&mut string, pieces);
                string
            }
        }
    )*};
}

collected_from! {
    [] char, |string, c| string.push(c);
    ['a] &'a char, |string, c| string.push(*c);
    ['a] &'a str, |string, text| string.push_str(text);
    [] String, |string, text| string.push_str(&text);
    [] Box<str>, |string, text| string.push_str(&text);
    ['a] Cow<'a, str>, |string, text| string.push_str(&text);
}
