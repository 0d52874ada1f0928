use crate::family::Number;

pub trait Default: Sized {
    fn default() -> Self;
}

impl<T: Number> Default for T {
    fn default() -> T { 0 as T }
}

impl Default for bool {
    fn default() -> bool { false }
}

impl Default for char {
    fn default() -> char { '\0' }
}
