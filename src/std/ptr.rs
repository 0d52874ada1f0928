use crate::family::FnPtr;
use crate::fmt;
use crate::hash::{Hash, Hasher};
use crate::raw;

#[native = "drop_in_place"]
pub(crate) fn drop_in_place<T: ?Sized>(place: *mut T);

#[native = "same_place"]
pub fn eq<T: ?Sized>(left: *const T, right: *const T) -> bool;

#[native = "same_place"]
pub fn addr_eq<T: ?Sized, U: ?Sized>(left: *const T, right: *const U) -> bool;

#[native = "null"]
pub const fn null<T>() -> *const T;

#[native = "null"]
pub const fn null_mut<T>() -> *mut T;

macro_rules! pointer_impls {
    ($($kind:tt)*) => {$(
        impl<T: ?Sized> *$kind T {
            pub const fn is_null(self) -> bool { raw::is_null(self as *const T) }
        }
        impl<T: ?Sized> PartialEq for *$kind T {
            fn eq(&self, other: &Self) -> bool { raw::same_place(*self as *const T, *other as *const T) }
        }
        impl<T: ?Sized> Eq for *$kind T {}
        impl<T: ?Sized> Hash for *$kind T {
            fn hash<H: Hasher>(&self, state: &mut H) { state.write_usize(raw::address(*self as *const T)) }
        }
        impl<T: ?Sized> fmt::Pointer for *$kind T {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_address(*self as *const T) }
        }
        impl<T: ?Sized> fmt::Debug for *$kind T {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_address(*self as *const T) }
        }
        impl<T: ?Sized> !Send for *$kind T {}
        impl<T: ?Sized> !Sync for *$kind T {}
        impl<T: ?Sized> Unpin for *$kind T {}
    )*};
}

pointer_impls!(const mut);

impl<F: FnPtr> PartialEq for F {
    #[native = "same_function"]
    fn eq(&self, other: &F) -> bool;
}

impl<F: FnPtr> Eq for F {}

/// Equal functions must hash alike, and a function has no address to tell it from the others.
impl<F: FnPtr> Hash for F {
    fn hash<H: Hasher>(&self, _state: &mut H) {}
}

impl<F: FnPtr> fmt::Debug for F {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_address(raw::pointer_to(self)) }
}

impl<F: FnPtr> fmt::Pointer for F {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_address(raw::pointer_to(self)) }
}

pub const fn from_ref<T: ?Sized>(value: &T) -> *const T { value }
pub const fn from_mut<T: ?Sized>(value: &mut T) -> *mut T { value }
