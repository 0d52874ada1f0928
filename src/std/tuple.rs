// The traits of `()` and of tuples.

use crate::cmp::Ordering;
use crate::fmt::{self, Debug};
use crate::hash::{Hash, Hasher};

macro_rules! tuple_traits {
    ($($T:ident $index:tt)*) => {
        impl<$($T: PartialEq),*> PartialEq for ($($T,)*) {
            fn eq(&self, other: &Self) -> bool { $(self.$index == other.$index &&)* true }
            fn ne(&self, other: &Self) -> bool { $(self.$index != other.$index ||)* false }
        }
        impl<$($T: Eq),*> Eq for ($($T,)*) {}
        impl<$($T: Debug),*> Debug for ($($T,)*) {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_tuple(&[$(&self.$index as &dyn Debug),*]) }
        }
        impl<$($T: PartialOrd),*> PartialOrd for ($($T,)*) {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                $(match PartialOrd::partial_cmp(&self.$index, &other.$index) {
                    Some(Ordering::Equal) => {}
                    decided => return decided,
                })*
                Some(Ordering::Equal)
            }
        }
        impl<$($T: Ord),*> Ord for ($($T,)*) {
            fn cmp(&self, other: &Self) -> Ordering {
                $(match Ord::cmp(&self.$index, &other.$index) {
                    Ordering::Equal => {}
                    decided => return decided,
                })*
                Ordering::Equal
            }
        }
        impl<$($T: Hash),*> Hash for ($($T,)*) {
            fn hash<S: Hasher>(&self, state: &mut S) { $(Hash::hash(&self.$index, state);)* }
        }
        impl<$($T: Default),*> Default for ($($T,)*) {
            fn default() -> Self { ($(<$T as Default>::default(),)*) }
        }
    };
}

tuple_traits!();
tuple_traits!(A 0);
tuple_traits!(A 0 B 1);
tuple_traits!(A 0 B 1 C 2);
tuple_traits!(A 0 B 1 C 2 D 3);
tuple_traits!(A 0 B 1 C 2 D 3 E 4);
tuple_traits!(A 0 B 1 C 2 D 3 E 4 F 5);
tuple_traits!(A 0 B 1 C 2 D 3 E 4 F 5 G 6);
tuple_traits!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7);
tuple_traits!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8);
tuple_traits!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9);
tuple_traits!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10);
tuple_traits!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);

macro_rules! to_and_from_array {
    ($($len:literal: $($name:ident $T:ident)*;)*) => {$(
        impl<T> From<[T; $len]> for ($($T,)*) {
            fn from([$($name),*]: [T; $len]) -> Self { ($($name,)*) }
        }
        impl<T> From<($($T,)*)> for [T; $len] {
            fn from(($($name,)*): ($($T,)*)) -> Self { [$($name),*] }
        }
    )*};
}

to_and_from_array! {
    1: a T;
    2: a T b T;
    3: a T b T c T;
    4: a T b T c T d T;
    5: a T b T c T d T e T;
    6: a T b T c T d T e T f T;
}
