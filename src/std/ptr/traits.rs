use crate::cmp::Ordering;
use crate::family::FnPtr;
use crate::fmt;
use crate::hash::{Hash, Hasher};
use crate::raw;

macro_rules! pointer_impls {
    ($($kind:tt)*) => {$(
        impl<T: ?Sized> PartialEq for *$kind T {
            fn eq(&self, other: &Self) -> bool { eq(*self as *const T, *other as *const T) }
        }
        impl<T: ?Sized> Eq for *$kind T {}
        impl<T: ?Sized> PartialOrd for *$kind T {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> { Some(Ord::cmp(self, other)) }
        }
        impl<T: ?Sized> Ord for *$kind T {
            fn cmp(&self, other: &Self) -> Ordering { Ord::cmp(&self.addr(), &other.addr()) }
        }
        impl<T> Default for *$kind T {
            fn default() -> Self { null_mut::<T>() }
        }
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
