// Paths as on Unix. What they share with `OsStr` is in ffi.rs.

use crate::borrow::Cow;
use crate::cmp::Ordering;
use crate::ffi::{OsStr, OsString};
use crate::hash::{Hash, Hasher};
use crate::{fmt, fs, io, raw};

pub const MAIN_SEPARATOR: char = '/';

pub struct Path(str);

#[derive(Clone, Default)]
pub struct PathBuf(pub(crate) String);

impl Path {
    pub fn new<S: AsRef<OsStr> + ?Sized>(text: &S) -> &Path { Path::of(S::as_ref(text).text()) }
    pub(crate) fn of(text: &str) -> &Path { raw::transmute::<&str, &Path>(text) }
    pub(crate) fn text(&self) -> &str { &self.0 }
    pub fn as_os_str(&self) -> &OsStr { OsStr::of(&self.0) }
    pub fn to_str(&self) -> Option<&str> { Some(&self.0) }
    pub fn to_string_lossy(&self) -> Cow<'_, str> { Cow::Borrowed(&self.0) }
    pub fn to_path_buf(&self) -> PathBuf { PathBuf(String::from(&self.0)) }
    pub fn display(&self) -> Display<'_> { Display(&self.0) }
    pub fn has_root(&self) -> bool { self.0.starts_with('/') }
    pub fn is_absolute(&self) -> bool { self.has_root() }
    pub fn is_relative(&self) -> bool { !self.has_root() }
    pub fn components(&self) -> Components<'_> { Components { rest: &self.0, is_at_start: true } }
    pub fn iter(&self) -> Iter<'_> { Iter(self.components()) }
    pub fn ancestors(&self) -> Ancestors<'_> { Ancestors(Some(self)) }

    pub fn parent(&self) -> Option<&Path> {
        let mut components = self.components();
        if components.next_back()? == Component::RootDir { None } else { Some(components.as_path()) }
    }

    pub fn file_name(&self) -> Option<&OsStr> {
        if let Component::Normal(name) = self.components().next_back()? { Some(name) } else { None }
    }

    /// The dot that starts a name, as in `.gitignore`, is a part of its stem.
    fn stem_and_extension(&self) -> Option<(&str, Option<&str>)> {
        let name: &str = self.file_name()?.text();
        Some(match name.rsplit_once('.') {
            Some((stem, extension)) if !stem.is_empty() => (stem, Some(extension)),
            _ => (name, None),
        })
    }

    pub fn file_stem(&self) -> Option<&OsStr> { Some(OsStr::of(self.stem_and_extension()?.0)) }
    pub fn extension(&self) -> Option<&OsStr> { Some(OsStr::of(self.stem_and_extension()?.1?)) }

    pub fn strip_prefix<P: AsRef<Path>>(&self, base: P) -> Result<&Path, StripPrefixError> {
        let mut rest = self.components();
        let is_prefix = P::as_ref(&base).components().all(|part: Component<'_>| rest.next() == Some(part));
        if is_prefix { Ok(rest.as_path()) } else { Err(StripPrefixError(())) }
    }

    pub fn starts_with<P: AsRef<Path>>(&self, base: P) -> bool { self.strip_prefix(base).is_ok() }

    pub fn ends_with<P: AsRef<Path>>(&self, end: P) -> bool {
        let mut rest = self.components();
        P::as_ref(&end).components().rev().all(|part: Component<'_>| rest.next_back() == Some(part))
    }

    pub fn join<P: AsRef<Path>>(&self, more: P) -> PathBuf {
        let mut path = self.to_path_buf();
        path.push(more);
        path
    }

    pub fn with_file_name<S: AsRef<OsStr>>(&self, name: S) -> PathBuf {
        let mut path = self.to_path_buf();
        path.set_file_name(name);
        path
    }

    pub fn with_extension<S: AsRef<OsStr>>(&self, extension: S) -> PathBuf {
        let mut path = self.to_path_buf();
        path.set_extension(extension);
        path
    }

    pub fn metadata(&self) -> io::Result<fs::Metadata> { fs::metadata(self) }
    pub fn read_dir(&self) -> io::Result<fs::ReadDir> { fs::read_dir(self) }
    pub fn canonicalize(&self) -> io::Result<PathBuf> { fs::canonicalize(self) }
    pub fn exists(&self) -> bool { self.metadata().is_ok() }
    pub fn try_exists(&self) -> io::Result<bool> { fs::exists(self) }
    pub fn is_file(&self) -> bool { self.metadata().is_ok_and(|facts: fs::Metadata| facts.is_file()) }
    pub fn is_dir(&self) -> bool { self.metadata().is_ok_and(|facts: fs::Metadata| facts.is_dir()) }
}

impl PathBuf {
    pub const fn new() -> PathBuf { PathBuf(String::new()) }
    pub fn as_path(&self) -> &Path { Path::of(&self.0) }
    pub fn into_os_string(self) -> OsString { OsString(self.0) }
    pub fn clear(&mut self) { self.0.clear() }

    pub fn push<P: AsRef<Path>>(&mut self, more: P) {
        let more: &Path = P::as_ref(&more);
        if more.has_root() {
            self.0.clear();
        } else if !self.0.is_empty() && !self.0.ends_with('/') {
            self.0.push('/');
        }
        self.0.push_str(more.text());
    }

    pub fn pop(&mut self) -> bool {
        let Some(length) = self.parent().map(|parent: &Path| parent.0.len()) else { return false };
        self.0.truncate(length);
        true
    }

    pub fn set_file_name<S: AsRef<OsStr>>(&mut self, name: S) {
        if self.file_name().is_some() {
            self.pop();
        }
        self.push(S::as_ref(&name));
    }

    pub fn set_extension<S: AsRef<OsStr>>(&mut self, extension: S) -> bool {
        let Some((_, old)) = self.stem_and_extension() else { return false };
        let stem_end: usize = self.components().as_path().0.len() - old.map_or(0, |old: &str| old.len() + 1);
        self.0.truncate(stem_end);
        let extension: &str = S::as_ref(&extension).text();
        if !extension.is_empty() {
            self.0.push('.');
            self.0.push_str(extension);
        }
        true
    }
}

impl<P: AsRef<Path>> Extend<P> for PathBuf {
    fn extend<I: IntoIterator<Item = P>>(&mut self, parts: I) {
        for part in parts {
            self.push(part);
        }
    }
}

impl<P: AsRef<Path>> FromIterator<P> for PathBuf {
    fn from_iter<I: IntoIterator<Item = P>>(parts: I) -> PathBuf {
        let mut path = PathBuf::new();
        path.extend(parts);
        path
    }
}

/// Paths are compared by their components, so `a//b/` equals `a/b`.
macro_rules! by_components {
    ($($Path:ident)*) => {$(
        impl PartialEq for $Path {
            fn eq(&self, other: &$Path) -> bool { Iterator::eq(self.components(), other.components()) }
        }
        impl Ord for $Path {
            fn cmp(&self, other: &$Path) -> Ordering { Iterator::cmp(self.components(), other.components()) }
        }
        impl Hash for $Path {
            fn hash<H: Hasher>(&self, state: &mut H) { self.iter().for_each(|part: &OsStr| Hash::hash(part, state)) }
        }
        impl<'a> IntoIterator for &'a $Path {
            type Item = &'a OsStr;
            type IntoIter = Iter<'a>;
            fn into_iter(self) -> Iter<'a> { self.iter() }
        }
    )*};
}

by_components!(Path PathBuf);

impl Eq for PathBuf {}

impl PartialOrd for PathBuf {
    fn partial_cmp(&self, other: &PathBuf) -> Option<Ordering> { Some(Ord::cmp(self, other)) }
}

pub struct Display<'a>(&'a str);

impl<'a> fmt::Display for Display<'a> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.pad(self.0) }
}

impl<'a> fmt::Debug for Display<'a> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { fmt::Debug::fmt(self.0, f) }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StripPrefixError(());

impl fmt::Display for StripPrefixError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.pad("prefix not found") }
}

impl crate::error::Error for StripPrefixError {}
