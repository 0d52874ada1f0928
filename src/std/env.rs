use crate::fmt;

pub type Args = crate::vec::IntoIter<String>;

pub fn args() -> Args { crate::given::texts("args").map(String::from).collect::<Vec<String>>().into_iter() }

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum VarError {
    NotPresent,
    NotUnicode(String),
}

impl fmt::Display for VarError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("environment variable not found") }
}

impl crate::error::Error for VarError {}

pub fn var<K: AsRef<str>>(_key: K) -> Result<String, VarError> { Err(VarError::NotPresent) }

pub type Vars = crate::vec::IntoIter<(String, String)>;

pub fn vars() -> Vars { Vec::new().into_iter() }
