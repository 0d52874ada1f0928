// `Box`, `Rc` and `Arc` compare, hash and print as what they point to.

use crate::borrow::Borrow;
use crate::cmp::Ordering;
use crate::fmt;
use crate::hash::{Hash, Hasher};
use crate::rc::Rc;
use crate::counted::sync::Arc;

macro_rules! like_its_content {
    ($($Pointer:ident)*) => {$(
        impl<T: ?Sized> AsRef<T> for $Pointer<T> {
            fn as_ref(&self) -> &T { &**self }
        }
        impl<T: ?Sized> Borrow<T> for $Pointer<T> {
            fn borrow(&self) -> &T { &**self }
        }
        impl<T: PartialEq + ?Sized> PartialEq for $Pointer<T> {
            fn eq(&self, other: &Self) -> bool { <T as PartialEq>::eq(&**self, &**other) }
        }
        impl<T: Eq + ?Sized> Eq for $Pointer<T> {}
        impl<T: PartialOrd + ?Sized> PartialOrd for $Pointer<T> {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> { <T as PartialOrd>::partial_cmp(&**self, &**other) }
        }
        impl<T: Ord + ?Sized> Ord for $Pointer<T> {
            fn cmp(&self, other: &Self) -> Ordering { <T as Ord>::cmp(&**self, &**other) }
        }
        impl<T: Hash + ?Sized> Hash for $Pointer<T> {
            fn hash<H: Hasher>(&self, state: &mut H) { T::hash(&**self, state) }
        }
        impl<T: fmt::Display + ?Sized> fmt::Display for $Pointer<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { <T as fmt::Display>::fmt(&**self, f) }
        }
        impl<T: fmt::Debug + ?Sized> fmt::Debug for $Pointer<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { <T as fmt::Debug>::fmt(&**self, f) }
        }
        impl<T: ?Sized> fmt::Pointer for $Pointer<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { <&T as fmt::Pointer>::fmt(&&**self, f) }
        }
    )*};
}

like_its_content!(Box Rc Arc);
