pub use crate::counted::rc::{Rc, Weak};
