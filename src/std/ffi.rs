// C's types, and the text of paths and arguments, which here is always UTF-8.

use crate::borrow::{Borrow, Cow};
use crate::cmp::Ordering;
use crate::hash::{Hash, Hasher};
use crate::ops::Deref;
use crate::{fmt, raw};

/// Only ever pointed to.
#[derive(Debug)]
#[repr(u8)]
pub enum c_void { First, Second }

pub type c_char = i8;
pub type c_schar = i8;
pub type c_uchar = u8;
pub type c_short = i16;
pub type c_ushort = u16;
pub type c_int = i32;
pub type c_uint = u32;
pub type c_long = i64;
pub type c_ulong = u64;
pub type c_longlong = i64;
pub type c_ulonglong = u64;
pub type c_float = f32;
pub type c_double = f64;

pub struct OsStr(str);

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OsString(pub(crate) String);

impl OsStr {
    pub fn new<S: AsRef<OsStr> + ?Sized>(text: &S) -> &OsStr { S::as_ref(text) }
    pub(crate) fn of(text: &str) -> &OsStr { raw::transmute::<&str, &OsStr>(text) }
    pub(crate) fn text(&self) -> &str { &self.0 }
    pub fn to_str(&self) -> Option<&str> { Some(&self.0) }
    pub fn to_string_lossy(&self) -> Cow<'_, str> { Cow::Borrowed(&self.0) }
    pub fn to_os_string(&self) -> OsString { OsString(String::from(&self.0)) }
    pub fn len(&self) -> usize { self.0.len() }
    pub fn is_empty(&self) -> bool { self.0.is_empty() }
}

impl OsString {
    pub const fn new() -> OsString { OsString(String::new()) }
    pub fn as_os_str(&self) -> &OsStr { OsStr::of(&self.0) }
    pub fn into_string(self) -> Result<String, OsString> { Ok(self.0) }
    pub fn push<S: AsRef<OsStr>>(&mut self, more: S) { self.0.push_str(S::as_ref(&more).text()) }
}

/// What `str` is to `String`, the first type is to the second.
macro_rules! borrowed_and_owned {
    ($Borrowed:ident $Owned:ident) => {
        impl Deref for $Owned {
            type Target = $Borrowed;
            fn deref(&self) -> &$Borrowed { $Borrowed::of(&self.0) }
        }
        impl Borrow<$Borrowed> for $Owned {
            fn borrow(&self) -> &$Borrowed { $Borrowed::of(&self.0) }
        }
        impl ToOwned for $Borrowed {
            type Owned = $Owned;
            fn to_owned(&self) -> $Owned { $Owned(String::from(self.text())) }
        }
        impl From<String> for $Owned {
            fn from(text: String) -> $Owned { $Owned(text) }
        }
        impl<T: AsRef<OsStr> + ?Sized> From<&T> for $Owned {
            fn from(text: &T) -> $Owned { $Owned(String::from(T::as_ref(text).text())) }
        }
        impl crate::str::FromStr for $Owned {
            type Err = crate::convert::Infallible;
            fn from_str(text: &str) -> Result<$Owned, crate::convert::Infallible> { Ok($Owned(String::from(text))) }
        }
        impl fmt::Debug for $Borrowed {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { fmt::Debug::fmt(self.text(), f) }
        }
        impl fmt::Debug for $Owned {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { fmt::Debug::fmt(&self.0, f) }
        }
        impl Eq for $Borrowed {}
        impl PartialOrd for $Borrowed {
            fn partial_cmp(&self, other: &$Borrowed) -> Option<Ordering> { Some(Ord::cmp(self, other)) }
        }
        viewed_as!($Borrowed: str, String, OsStr, OsString, Path, PathBuf);
    };
}

macro_rules! viewed_as {
    ($View:ident: $($Text:ty),*) => {$(
        impl AsRef<$View> for $Text {
            fn as_ref(&self) -> &$View { $View::of(self.as_text()) }
        }
    )*};
}

// These let each of the kinds of text be compared with the others, as the type that comes first.
macro_rules! equal_as {
    ($View:ident: $($Left:ty, $Right:ty;)*) => {$(
        impl PartialEq<$Right> for $Left {
            fn eq(&self, other: &$Right) -> bool { *$View::new(self) == *$View::new(other) }
        }
        impl PartialEq<$Left> for $Right {
            fn eq(&self, other: &$Left) -> bool { *$View::new(self) == *$View::new(other) }
        }
    )*};
}

macro_rules! ordered_as {
    ($View:ident: $($Left:ty, $Right:ty;)*) => {$(
        equal_as!($View: $Left, $Right;);
        impl PartialOrd<$Right> for $Left {
            fn partial_cmp(&self, other: &$Right) -> Option<Ordering> { Some($View::new(self).cmp($View::new(other))) }
        }
        impl PartialOrd<$Left> for $Right {
            fn partial_cmp(&self, other: &$Left) -> Option<Ordering> { Some($View::new(self).cmp($View::new(other))) }
        }
    )*};
}

use crate::path::{Path, PathBuf};

trait AsText {
    fn as_text(&self) -> &str;
}

macro_rules! as_text {
    ($($Text:ty, |$text:ident| $body:expr;)*) => {$(
        impl AsText for $Text {
            fn as_text(&self) -> &str {
                let $text = self;
                $body
            }
        }
    )*};
}

as_text! {
    str, |text| text;
    String, |text| text.as_str();
    OsStr, |text| text.text();
    OsString, |text| text.0.as_str();
    Path, |path| path.text();
    PathBuf, |path| path.0.as_str();
}

borrowed_and_owned!(OsStr OsString);
borrowed_and_owned!(Path PathBuf);

equal_as!(OsStr: OsStr, str; OsString, str; OsString, &str;);
ordered_as!(OsStr: OsString, OsStr; OsString, &OsStr;);
equal_as!(Path: Path, str; Path, String; PathBuf, str; PathBuf, String;);
ordered_as!(Path: PathBuf, Path; PathBuf, &Path; Path, OsStr; PathBuf, OsStr; PathBuf, &OsStr;);
ordered_as!(Path: Path, OsString; &Path, OsString; PathBuf, OsString;);

impl PartialOrd<str> for OsStr {
    fn partial_cmp(&self, other: &str) -> Option<Ordering> { self.0.partial_cmp(other) }
}

impl PartialEq for OsStr {
    fn eq(&self, other: &OsStr) -> bool { self.0 == other.0 }
}

impl Ord for OsStr {
    fn cmp(&self, other: &OsStr) -> Ordering { Ord::cmp(&self.0, &other.0) }
}

impl Hash for OsStr {
    fn hash<H: Hasher>(&self, state: &mut H) { Hash::hash(&self.0, state) }
}

impl<'a> Default for &'a OsStr {
    fn default() -> &'a OsStr { OsStr::of("") }
}

impl fmt::Write for OsString {
    fn write_str(&mut self, text: &str) -> fmt::Result { self.0.write_str(text) }
}

impl From<PathBuf> for OsString {
    fn from(path: PathBuf) -> OsString { OsString(path.0) }
}

impl From<OsString> for PathBuf {
    fn from(text: OsString) -> PathBuf { PathBuf(text.0) }
}
