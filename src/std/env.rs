// A program sees only the arguments and variables that its run was given.

use crate::ffi::{OsStr, OsString};
use crate::path::PathBuf;
use crate::{fmt, given, io, vec};

pub struct Args(vec::IntoIter<String>);

impl !Send for Args {}
impl !Sync for Args {}

pub fn args() -> Args { Args(given::texts("args").map(String::from).collect::<Vec<String>>().into_iter()) }

impl Iterator for Args {
    type Item = String;
    fn next(&mut self) -> Option<String> { self.0.next() }
    fn size_hint(&self) -> (usize, Option<usize>) { self.0.size_hint() }
}

impl DoubleEndedIterator for Args {
    fn next_back(&mut self) -> Option<String> { self.0.next_back() }
}

impl ExactSizeIterator for Args {}

impl fmt::Debug for Args {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_struct("Args").field("inner", &self.0.as_slice()).finish() }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum VarError {
    NotPresent,
    NotUnicode(OsString),
}

impl fmt::Display for VarError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("environment variable not found") }
}

impl crate::error::Error for VarError {}

pub fn var<K: AsRef<OsStr>>(key: K) -> Result<String, VarError> {
    let key: &str = K::as_ref(&key).text();
    let found = given::pairs("variables").find(|(name, _): &(&str, &str)| *name == key);
    found.map(|(_, value): (&str, &str)| String::from(value)).ok_or(VarError::NotPresent)
}

pub fn var_os<K: AsRef<OsStr>>(key: K) -> Option<OsString> { var(key).ok().map(OsString) }

pub type Vars = vec::IntoIter<(String, String)>;

pub fn vars() -> Vars {
    let owned = |(name, value): (&str, &str)| (String::from(name), String::from(value));
    given::pairs("variables").map(owned).collect::<Vec<(String, String)>>().into_iter()
}

pub fn current_dir() -> io::Result<PathBuf> { Ok(PathBuf::from(crate::fs::current_folder())) }
pub fn temp_dir() -> PathBuf { PathBuf::from("/tmp") }
