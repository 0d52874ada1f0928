// The traits of `()` and of tuples.

use crate::cmp::Ordering;
use crate::fmt::{self, Debug};
use crate::hash::{Hash, Hasher};

macro_rules! shown_and_compared {
    ($($T:ident $index:tt)*) => {
        impl<$($T: PartialEq),*> PartialEq for ($($T,)*) {
            fn eq(&self, other: &Self) -> bool { $(self.$index == other.$index &&)* true }
        }
        impl<$($T: Eq),*> Eq for ($($T,)*) {}
        impl<$($T: Debug),*> Debug for ($($T,)*) {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_tuple(&[$(&self.$index as &dyn Debug),*]) }
        }
    };
}

macro_rules! with_all_traits {
    ($($T:ident $index:tt)*) => {
        shown_and_compared!($($T $index)*);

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

with_all_traits!();
with_all_traits!(A 0);
with_all_traits!(A 0 B 1);
with_all_traits!(A 0 B 1 C 2);
with_all_traits!(A 0 B 1 C 2 D 3);
with_all_traits!(A 0 B 1 C 2 D 3 E 4);
with_all_traits!(A 0 B 1 C 2 D 3 E 4 F 5);
shown_and_compared!(A 0 B 1 C 2 D 3 E 4 F 5 G 6);
shown_and_compared!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7);
shown_and_compared!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8);
shown_and_compared!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9);
shown_and_compared!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10);
shown_and_compared!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);

impl<T> From<[T; 2]> for (T, T) {
    fn from([a, b]: [T; 2]) -> (T, T) { (a, b) }
}

impl<T> From<[T; 3]> for (T, T, T) {
    fn from([a, b, c]: [T; 3]) -> (T, T, T) { (a, b, c) }
}

impl<T> From<(T, T)> for [T; 2] {
    fn from((a, b): (T, T)) -> [T; 2] { [a, b] }
}

impl<T> From<(T, T, T)> for [T; 3] {
    fn from((a, b, c): (T, T, T)) -> [T; 3] { [a, b, c] }
}
