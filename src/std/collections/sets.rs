// A set is a map whose values are `()`.

#[derive(Clone)]
pub struct HashSet<T, S = RandomState> {
    map: HashMap<T, (), S>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BTreeSet<T> {
    map: BTreeMap<T, ()>,
}

/// The elements that an operation on two sets has picked out.
pub(crate) struct Selection<'a, T: 'a>(vec::IntoIter<&'a T>);

impl<'a, T> Iterator for Selection<'a, T> {
    type Item = &'a T;
    fn next(&mut self) -> Option<&'a T> { self.0.next() }
}

impl<'a, T> Clone for Selection<'a, T> {
    fn clone(&self) -> Self { Selection(self.0.clone()) }
}

impl<'a, T: fmt::Debug> fmt::Debug for Selection<'a, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { fmt::Debug::fmt(self.0.as_slice(), f) }
}

macro_rules! set_module {
    ($Set:ident [$($S:ident)?] $Map:ident in $maps:ident, elements: $Key:ident $(+ $More:ident)?) => {
        use super::{$maps, $Map, Selection};
        use crate::borrow::Borrow;
        use crate::fmt;
        use crate::ops::{BitAnd, BitOr, BitXor, Sub};

        pub use super::$Set;

        pub type Iter<'a, T> = $maps::Keys<'a, T, ()>;
        pub type IntoIter<T> = $maps::IntoKeys<T, ()>;
        pub type Union<'a, T, $($S)?> = Selection<'a, T>;
        pub type Intersection<'a, T, $($S)?> = Selection<'a, T>;
        pub type Difference<'a, T, $($S)?> = Selection<'a, T>;
        pub type SymmetricDifference<'a, T, $($S)?> = Selection<'a, T>;

        impl<T, $($S)?> $Set<T, $($S)?> {
            pub const fn len(&self) -> usize { self.map.len() }
            pub const fn is_empty(&self) -> bool { self.map.is_empty() }
            pub fn clear(&mut self) { self.map.clear() }
            pub fn iter(&self) -> Iter<'_, T> { self.map.keys() }
            pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
                self.map.retain(|value: &T, _: &mut ()| keep(value))
            }
        }

        // As in Rust, only the hashed kind has its bounds on the impl too. That decides between E0599 and E0277.
        impl<T $(: Eq + $More)?, $($S)?> $Set<T, $($S)?> {
            pub fn insert(&mut self, value: T) -> bool
            where T: $Key $(+ $More)? {
                let Err(place) = self.map.table.find::<T>(&value) else { return false };
                self.map.table.insert_at(place, value, ());
                true
            }

            pub fn replace(&mut self, value: T) -> Option<T>
            where T: $Key $(+ $More)? {
                let old = self.take::<T>(&value);
                self.insert(value);
                old
            }

            pub fn contains<Q: ?Sized + $Key $(+ $More)?>(&self, value: &Q) -> bool
            where T: Borrow<Q> + $Key $(+ $More)? {
                matches!(self.map.table.find::<Q>(value), Ok(_))
            }

            pub fn get<Q: ?Sized + $Key $(+ $More)?>(&self, value: &Q) -> Option<&T>
            where T: Borrow<Q> + $Key $(+ $More)? {
                Some(self.map.get_key_value::<Q>(value)?.0)
            }

            pub fn remove<Q: ?Sized + $Key $(+ $More)?>(&mut self, value: &Q) -> bool
            where T: Borrow<Q> + $Key $(+ $More)? {
                self.map.remove_entry::<Q>(value).is_some()
            }

            pub fn take<Q: ?Sized + $Key $(+ $More)?>(&mut self, value: &Q) -> Option<T>
            where T: Borrow<Q> + $Key $(+ $More)? {
                Some(self.map.remove_entry::<Q>(value)?.0)
            }

            pub fn is_subset(&self, other: &Self) -> bool
            where T: $Key $(+ $More)? {
                self.iter().all(|value: &T| other.contains::<T>(value))
            }
            pub fn is_superset(&self, other: &Self) -> bool
            where T: $Key $(+ $More)? {
                other.is_subset(self)
            }
            pub fn is_disjoint(&self, other: &Self) -> bool
            where T: $Key $(+ $More)? {
                !self.iter().any(|value: &T| other.contains::<T>(value))
            }

            pub fn intersection<'a>(&'a self, other: &'a Self) -> Selection<'a, T>
            where T: $Key $(+ $More)? {
                Self::select(self.iter().filter(|value: &&'a T| other.contains::<T>(*value)))
            }

            pub fn difference<'a>(&'a self, other: &'a Self) -> Selection<'a, T>
            where T: $Key $(+ $More)? {
                Self::select(self.iter().filter(|value: &&'a T| !other.contains::<T>(*value)))
            }

            pub fn symmetric_difference<'a>(&'a self, other: &'a Self) -> Selection<'a, T>
            where T: $Key $(+ $More)? {
                Self::select(self.difference(other).chain(other.difference(self)))
            }

            pub fn union<'a>(&'a self, other: &'a Self) -> Selection<'a, T>
            where T: $Key $(+ $More)? {
                Self::select(self.iter().chain(other.difference(self)))
            }
        }

        impl<T: $Key $(+ $More)? + Clone, $($S: Default)?> BitAnd<&$Set<T, $($S)?>> for &$Set<T, $($S)?> {
            type Output = $Set<T, $($S)?>;
            fn bitand(self, other: &$Set<T, $($S)?>) -> Self::Output { self.intersection(other).cloned().collect() }
        }

        impl<T: $Key $(+ $More)? + Clone, $($S: Default)?> BitOr<&$Set<T, $($S)?>> for &$Set<T, $($S)?> {
            type Output = $Set<T, $($S)?>;
            fn bitor(self, other: &$Set<T, $($S)?>) -> Self::Output { self.union(other).cloned().collect() }
        }

        impl<T: $Key $(+ $More)? + Clone, $($S: Default)?> BitXor<&$Set<T, $($S)?>> for &$Set<T, $($S)?> {
            type Output = $Set<T, $($S)?>;
            fn bitxor(self, other: &$Set<T, $($S)?>) -> Self::Output { self.symmetric_difference(other).cloned().collect() }
        }

        impl<T: $Key $(+ $More)? + Clone, $($S: Default)?> Sub<&$Set<T, $($S)?>> for &$Set<T, $($S)?> {
            type Output = $Set<T, $($S)?>;
            fn sub(self, other: &$Set<T, $($S)?>) -> Self::Output { self.difference(other).cloned().collect() }
        }

        impl<T, $($S: Default)?> Default for $Set<T, $($S)?> {
            fn default() -> Self { $Set { map: $Map::default() } }
        }

        impl<T, $($S)?> IntoIterator for $Set<T, $($S)?> {
            type Item = T;
            type IntoIter = IntoIter<T>;
            fn into_iter(self) -> IntoIter<T> { self.map.into_keys() }
        }

        impl<'a, T, $($S)?> IntoIterator for &'a $Set<T, $($S)?> {
            type Item = &'a T;
            type IntoIter = Iter<'a, T>;
            fn into_iter(self) -> Iter<'a, T> { self.iter() }
        }

        impl<T: $Key $(+ $More)?, $($S)?> Extend<T> for $Set<T, $($S)?> {
            fn extend<I: IntoIterator<Item = T>>(&mut self, values: I) {
                for value in values {
                    self.insert(value);
                }
            }
        }

        impl<'a, T: $Key $(+ $More)? + Copy + 'a, $($S)?> Extend<&'a T> for $Set<T, $($S)?> {
            fn extend<I: IntoIterator<Item = &'a T>>(&mut self, values: I) {
                <Self as Extend<T>>::extend(self, values.into_iter().copied())
            }
        }

        impl<T: $Key $(+ $More)?, const N: usize> From<[T; N]> for $Set<T> {
            fn from(values: [T; N]) -> Self { Self::from_iter(values) }
        }

        impl<T: fmt::Debug, $($S)?> fmt::Debug for $Set<T, $($S)?> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_set().entries(self.iter()).finish() }
        }
    };
}

pub mod hash_set {
    use crate::hash::{Hash, RandomState};

    pub use super::SetExtractor as ExtractIf;
    pub type Drain<'a, T> = crate::iter::Forward<crate::vec::Drain<'a, T>>;

    set_module!(HashSet[S] HashMap in hash_map, elements: Eq + Hash);

    impl<T> HashSet<T, RandomState> {
        pub fn new() -> HashSet<T, RandomState> { HashSet { map: HashMap::new() } }
        pub fn with_capacity(capacity: usize) -> HashSet<T, RandomState> {
            HashSet { map: HashMap::with_capacity(capacity) }
        }
    }

    impl<T, S> HashSet<T, S> {
        pub const fn with_hasher(hasher: S) -> HashSet<T, S> { HashSet { map: HashMap::with_hasher(hasher) } }
        pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> HashSet<T, S> {
            HashSet { map: HashMap::with_capacity_and_hasher(capacity, hasher) }
        }
        pub fn hasher(&self) -> &S { self.map.hasher() }
        pub fn capacity(&self) -> usize { self.map.capacity() }
        pub fn reserve(&mut self, additional: usize) { self.map.reserve(additional) }
        pub fn shrink_to_fit(&mut self) { self.map.shrink_to_fit() }
        pub fn shrink_to(&mut self, capacity: usize) { self.map.shrink_to(capacity) }
        pub fn drain(&mut self) -> Drain<'_, T> {
            crate::iter::Forward(crate::vec::Drain::of(Vec::gather(self.map.drain().map(|entry: (T, ())| entry.0))))
        }

        fn select<'a, I: Iterator<Item = &'a T>>(values: I) -> Selection<'a, T> {
            Selection(Vec::gather(values).into_iter())
        }
    }

    impl<T: Eq + Hash, S: Default> FromIterator<T> for HashSet<T, S> {
        fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
            let mut set = Self::default();
            <Self as Extend<T>>::extend(&mut set, values);
            set
        }
    }

    impl<T: Eq + Hash, S> PartialEq for HashSet<T, S> {
        fn eq(&self, other: &Self) -> bool { self.len() == other.len() && self.is_subset(other) }
    }

    impl<T: Eq + Hash, S> Eq for HashSet<T, S> {}
}

pub mod btree_set {
    use crate::ops::RangeBounds;

    set_module!(BTreeSet[] BTreeMap in btree_map, elements: Ord);

    pub type Range<'a, T> = crate::iter::Uncounted<Iter<'a, T>>;

    impl<T> BTreeSet<T> {
        pub const fn new() -> BTreeSet<T> { BTreeSet { map: BTreeMap::new() } }
    }

    impl<T: Ord> FromIterator<T> for BTreeSet<T> {
        fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
            let mut values: Vec<T> = Vec::from_iter(values);
            values.sort();
            BTreeSet { map: BTreeMap::of_sorted(Vec::gather(values.into_iter().map(|value: T| (value, ())))) }
        }
    }

    impl<T: Ord> BTreeSet<T> {
        pub fn first(&self) -> Option<&T> { self.iter().next() }
        pub fn last(&self) -> Option<&T> { self.iter().next_back() }
        pub fn pop_first(&mut self) -> Option<T> { Some(self.map.pop_first()?.0) }
        pub fn pop_last(&mut self) -> Option<T> { Some(self.map.pop_last()?.0) }
        pub fn append(&mut self, other: &mut BTreeSet<T>) { self.map.append(&mut other.map) }

        pub fn range<K: ?Sized + Ord, R: RangeBounds<K>>(&self, range: R) -> Range<'_, T>
        where T: Borrow<K> {
            crate::iter::Uncounted(btree_map::Keys(self.map.table.within::<K, R>(range, "BTreeSet")))
        }

        pub fn split_off<Q: ?Sized + Ord>(&mut self, value: &Q) -> BTreeSet<T>
        where T: Borrow<Q> {
            BTreeSet { map: self.map.split_off::<Q>(value) }
        }

        fn select<'a, I: Iterator<Item = &'a T>>(values: I) -> Selection<'a, T> {
            let mut sorted: Vec<&'a T> = Vec::gather(values);
            sorted.sort();
            Selection(sorted.into_iter())
        }
    }
}
