//! A lending library: its catalogue, and who has borrowed what.

pub mod catalogue;
pub mod desk;

use std::fmt;

pub use catalogue::{Book, Catalogue};
pub use desk::Desk;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Problem {
    BadLine(String),
    UnknownBook(u32),
    OnLoan { to: String },
    NotOnLoan,
    TooMany(usize),
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Problem::BadLine(line) => write!(f, "cannot read {line:?}"),
            Problem::UnknownBook(number) => write!(f, "there is no book {number}"),
            Problem::OnLoan { to } => write!(f, "{to} has it"),
            Problem::NotOnLoan => write!(f, "it is on the shelf"),
            Problem::TooMany(limit) => write!(f, "nobody may have more than {limit}"),
        }
    }
}

impl std::error::Error for Problem {}
