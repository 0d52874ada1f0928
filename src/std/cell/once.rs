pub use crate::once::{LazyCell, OnceCell};
