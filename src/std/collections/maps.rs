// What `HashMap` and `BTreeMap` have in common. Each keeps its entries in a table that finds them.

use crate::borrow::Borrow;
use crate::cmp::Ordering;
use crate::hash::{Hash, Hasher, RandomState};
use crate::marker::PhantomData;
use crate::ops::{Index, RangeBounds};
use crate::{fmt, mem, raw, slice, vec};

/// Iterators that show a part of each entry. Only an ordered map's can run backwards.
macro_rules! entry_iterators {
    ($order:ident; $($Name:ident [$($a:lifetime)?] $Inner:ty => $Item:ty, |$entry:ident| $item:expr;)*) => {$(
        pub struct $Name<$($a,)? K $(: $a)?, V $(: $a)?>(pub(super) $Inner);

        impl<$($a,)? K, V> Iterator for $Name<$($a,)? K, V> {
            type Item = $Item;
            fn next(&mut self) -> Option<$Item> {
                let $entry = self.0.next()?;
                Some($item)
            }
            fn size_hint(&self) -> (usize, Option<usize>) { self.0.size_hint() }
        }

        impl<$($a,)? K, V> Default for $Name<$($a,)? K, V> {
            fn default() -> Self { $Name(Default::default()) }
        }

        impl<$($a,)? K, V> ExactSizeIterator for $Name<$($a,)? K, V> {}
        impl<$($a,)? K, V> crate::iter::FusedIterator for $Name<$($a,)? K, V> {}

        only_if! { $order
            impl<$($a,)? K, V> DoubleEndedIterator for $Name<$($a,)? K, V> {
                fn next_back(&mut self) -> Option<$Item> {
                    let $entry = self.0.next_back()?;
                    Some($item)
                }
            }
        }
    )*};
}

/// The place of the entry that a table's `find` gave.
macro_rules! entry_at {
    (ordered, $table:expr, $index:expr) => { (*$table.at($index)) };
    (unordered, $table:expr, $index:expr) => { $table.entries[$index] };
}

macro_rules! only_if {
    (ordered $($items:tt)*) => { $($items)* };
    (unordered $($items:tt)*) => {};
}

macro_rules! cloneable {
    ($($Name:ident)*) => {$(
        impl<'a, K, V> Clone for $Name<'a, K, V> {
            fn clone(&self) -> Self { $Name(self.0.clone()) }
        }
    )*};
}

/// Shows what is left of an iterator as the shared iterator `$Shared` would give it.
macro_rules! shown_like {
    ($($Name:ident [$($a:lifetime)?] $Shared:ident: $($Shown:ident)*;)*) => {$(
        impl<$($a,)? K, V> fmt::Debug for $Name<$($a,)? K, V>
        where $($Shown: fmt::Debug),*
        {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(super::btree_map::$Shared(super::Remaining::remaining(&self.0))).finish()
            }
        }
    )*};
}

macro_rules! map_module {
    ($Map:ident [$($S:ident)?] $Table:ident, $order:ident, keys: $Key:ident $(+ $More:ident)?) => {
        use super::$Table;
        use crate::borrow::Borrow;
        use crate::ops::Index;
        use crate::{fmt, mem, vec};

        pub use super::$Map;

        entry_iterators! { $order;
            Iter ['a] Entries<'a, (K, V)> => (&'a K, &'a V), |entry| (&entry.0, &entry.1);
            IterMut ['a] EntriesMut<'a, (K, V)> => (&'a K, &'a mut V), |entry| (&entry.0, &mut entry.1);
            Keys ['a] Entries<'a, (K, V)> => &'a K, |entry| &entry.0;
            Values ['a] Entries<'a, (K, V)> => &'a V, |entry| &entry.1;
            ValuesMut ['a] EntriesMut<'a, (K, V)> => &'a mut V, |entry| &mut entry.1;
            IntoIter [] vec::IntoIter<(K, V)> => (K, V), |entry| entry;
            IntoKeys [] vec::IntoIter<(K, V)> => K, |entry| entry.0;
            IntoValues [] vec::IntoIter<(K, V)> => V, |entry| entry.1;
        }

        cloneable!(Iter Keys Values);

        // An ordered map's owning iterators count as using their items when they are dropped.
        only_if! { $order
            impl<K, V> Drop for IntoIter<K, V> { fn drop(&mut self) {} }
            impl<K, V> Drop for IntoKeys<K, V> { fn drop(&mut self) {} }
            impl<K, V> Drop for IntoValues<K, V> { fn drop(&mut self) {} }
        }

        shown_like! {
            Iter ['a] Iter: K V;
            IterMut ['a] Iter: K V;
            IntoIter [] Iter: K V;
            Keys ['a] Keys: K;
            IntoKeys [] Keys: K;
            Values ['a] Values: V;
            ValuesMut ['a] Values: V;
            IntoValues [] Values: V;
        }

        impl<K, V, $($S)?> $Map<K, V, $($S)?> {
            pub const fn len(&self) -> usize { self.table.len() }
            pub const fn is_empty(&self) -> bool { self.table.len() == 0 }
            pub fn clear(&mut self) { self.table.take_entries(); }
            pub fn iter(&self) -> Iter<'_, K, V> { Iter(self.table.entries()) }
            pub fn iter_mut(&mut self) -> IterMut<'_, K, V> { IterMut(self.table.entries_mut()) }
            pub fn keys(&self) -> Keys<'_, K, V> { Keys(self.table.entries()) }
            pub fn values(&self) -> Values<'_, K, V> { Values(self.table.entries()) }
            pub fn values_mut(&mut self) -> ValuesMut<'_, K, V> { ValuesMut(self.table.entries_mut()) }
            pub fn into_keys(self) -> IntoKeys<K, V> { IntoKeys(self.table.into_entries().into_iter()) }
            pub fn into_values(self) -> IntoValues<K, V> { IntoValues(self.table.into_entries().into_iter()) }
            pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, keep: F) { self.table.retain(keep) }
        }

        // As in Rust, only the hashed kind has its bounds on the impl too. That decides between E0599 and E0277.
        impl<K $(: Eq + $More)?, V, $($S)?> $Map<K, V, $($S)?> {
            pub fn get<Q: ?Sized + $Key $(+ $More)?>(&self, key: &Q) -> Option<&V>
            where K: Borrow<Q> + $Key $(+ $More)? {
                let Ok(index) = self.table.find::<Q>(key) else { return None };
                Some(&entry_at!($order, self.table, index).1)
            }

            pub fn get_mut<Q: ?Sized + $Key $(+ $More)?>(&mut self, key: &Q) -> Option<&mut V>
            where K: Borrow<Q> + $Key $(+ $More)? {
                let Ok(index) = self.table.find::<Q>(key) else { return None };
                Some(&mut entry_at!($order, self.table, index).1)
            }

            pub fn get_key_value<Q: ?Sized + $Key $(+ $More)?>(&self, key: &Q) -> Option<(&K, &V)>
            where K: Borrow<Q> + $Key $(+ $More)? {
                let entry = &entry_at!($order, self.table, self.table.find::<Q>(key).ok()?);
                Some((&entry.0, &entry.1))
            }

            pub fn contains_key<Q: ?Sized + $Key $(+ $More)?>(&self, key: &Q) -> bool
            where K: Borrow<Q> + $Key $(+ $More)? {
                matches!(self.table.find::<Q>(key), Ok(_))
            }

            pub fn remove<Q: ?Sized + $Key $(+ $More)?>(&mut self, key: &Q) -> Option<V>
            where K: Borrow<Q> + $Key $(+ $More)? {
                Some(self.remove_entry::<Q>(key)?.1)
            }

            pub fn remove_entry<Q: ?Sized + $Key $(+ $More)?>(&mut self, key: &Q) -> Option<(K, V)>
            where K: Borrow<Q> + $Key $(+ $More)? {
                let Ok(index) = self.table.find::<Q>(key) else { return None };
                Some(self.table.remove_at(index))
            }

            pub fn insert(&mut self, key: K, value: V) -> Option<V>
            where K: $Key $(+ $More)? {
                match self.table.find::<K>(&key) {
                    Ok(index) => Some(mem::replace(&mut entry_at!($order, self.table, index).1, value)),
                    Err(place) => {
                        self.table.insert_at(place, key, value);
                        None
                    }
                }
            }

            pub fn entry(&mut self, key: K) -> Entry<'_, K, V>
            where K: $Key $(+ $More)? {
                match self.table.find::<K>(&key) {
                    Ok(index) => Entry::Occupied(OccupiedEntry { table: &mut self.table, index }),
                    Err(place) => Entry::Vacant(VacantEntry { table: &mut self.table, place, key }),
                }
            }
        }

        impl<K: $Key $(+ $More)? + Borrow<Q>, Q: ?Sized + $Key $(+ $More)?, V, $($S)?> Index<&Q> for $Map<K, V, $($S)?> {
            type Output = V;
            fn index(&self, key: &Q) -> &V { self.get::<Q>(key).expect("no entry found for key") }
        }

        impl<K, V, $($S)?> IntoIterator for $Map<K, V, $($S)?> {
            type Item = (K, V);
            type IntoIter = IntoIter<K, V>;
            fn into_iter(self) -> IntoIter<K, V> { IntoIter(self.table.into_entries().into_iter()) }
        }

        impl<'a, K, V, $($S)?> IntoIterator for &'a $Map<K, V, $($S)?> {
            type Item = (&'a K, &'a V);
            type IntoIter = Iter<'a, K, V>;
            fn into_iter(self) -> Iter<'a, K, V> { self.iter() }
        }

        impl<'a, K, V, $($S)?> IntoIterator for &'a mut $Map<K, V, $($S)?> {
            type Item = (&'a K, &'a mut V);
            type IntoIter = IterMut<'a, K, V>;
            fn into_iter(self) -> IterMut<'a, K, V> { self.iter_mut() }
        }

        impl<K: $Key $(+ $More)?, V, $($S)?> Extend<(K, V)> for $Map<K, V, $($S)?> {
            fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
                for (key, value) in entries {
                    self.insert(key, value);
                }
            }
        }

        impl<'a, K: $Key $(+ $More)? + Copy, V: Copy, $($S)?> Extend<(&'a K, &'a V)> for $Map<K, V, $($S)?> {
            fn extend<I: IntoIterator<Item = (&'a K, &'a V)>>(&mut self, entries: I) {
                for (key, value) in entries {
                    self.insert(*key, *value);
                }
            }
        }

        impl<K: $Key $(+ $More)?, V, const N: usize> From<[(K, V); N]> for $Map<K, V> {
            fn from(entries: [(K, V); N]) -> Self { Self::from_iter(entries) }
        }

        impl<K: fmt::Debug, V: fmt::Debug, $($S)?> fmt::Debug for $Map<K, V, $($S)?> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_map().entries(self.iter()).finish() }
        }

        entry_api!($Table, $order);
    };
}

macro_rules! entry_api {
    ($Table:ident, $order:ident) => {
        pub enum Entry<'a, K: 'a, V: 'a> {
            Occupied(OccupiedEntry<'a, K, V>),
            Vacant(VacantEntry<'a, K, V>),
        }

        pub struct OccupiedEntry<'a, K: 'a, V: 'a> {
            pub(super) table: &'a mut $Table<K, V>,
            pub(super) index: usize,
        }

        pub struct VacantEntry<'a, K: 'a, V: 'a> {
            table: &'a mut $Table<K, V>,
            place: usize,
            key: K,
        }

        impl<'a, K, V> Entry<'a, K, V> {
            pub fn or_insert(self, default: V) -> &'a mut V {
                match self {
                    Entry::Occupied(entry) => &mut entry_at!($order, entry.table, entry.index).1,
                    Entry::Vacant(entry) => entry.insert(default),
                }
            }

            pub fn or_insert_with<F: FnOnce() -> V>(self, default: F) -> &'a mut V {
                match self {
                    Entry::Occupied(entry) => &mut entry_at!($order, entry.table, entry.index).1,
                    Entry::Vacant(entry) => entry.insert(default()),
                }
            }

            pub fn or_insert_with_key<F: FnOnce(&K) -> V>(self, default: F) -> &'a mut V {
                match self {
                    Entry::Occupied(entry) => entry.into_mut(),
                    Entry::Vacant(entry) => {
                        let value = default(&entry.key);
                        entry.insert(value)
                    }
                }
            }

            pub fn or_default(self) -> &'a mut V
            where V: Default {
                self.or_insert_with(V::default)
            }

            pub fn and_modify<F: FnOnce(&mut V)>(mut self, modify: F) -> Self {
                if let Entry::Occupied(entry) = &mut self {
                    modify(entry.get_mut());
                }
                self
            }

            pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V> {
                match self {
                    Entry::Occupied(mut entry) => {
                        entry.insert(value);
                        entry
                    }
                    Entry::Vacant(entry) => entry.insert_entry(value),
                }
            }

            pub fn key(&self) -> &K {
                match self {
                    Entry::Occupied(entry) => entry.key(),
                    Entry::Vacant(entry) => entry.key(),
                }
            }
        }

        impl<'a, K, V> OccupiedEntry<'a, K, V> {
            pub fn key(&self) -> &K { &entry_at!($order, self.table, self.index).0 }
            pub fn get(&self) -> &V { &entry_at!($order, self.table, self.index).1 }
            pub fn get_mut(&mut self) -> &mut V { &mut entry_at!($order, self.table, self.index).1 }
            pub fn into_mut(self) -> &'a mut V { &mut entry_at!($order, self.table, self.index).1 }
            pub fn insert(&mut self, value: V) -> V { mem::replace(self.get_mut(), value) }
            pub fn remove(self) -> V { self.remove_entry().1 }
            pub fn remove_entry(self) -> (K, V) { self.table.remove_at(self.index) }
        }

        impl<'a, K, V> VacantEntry<'a, K, V> {
            pub fn key(&self) -> &K { &self.key }
            pub fn into_key(self) -> K { self.key }
            pub fn insert(self, value: V) -> &'a mut V {
                let index = self.table.insert_at(self.place, self.key, value);
                &mut entry_at!($order, self.table, index).1
            }
            pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V> {
                let index = self.table.insert_at(self.place, self.key, value);
                OccupiedEntry { table: self.table, index }
            }
        }

        impl<'a, K: fmt::Debug, V: fmt::Debug> fmt::Debug for Entry<'a, K, V> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    Entry::Occupied(entry) => f.debug_tuple("Entry").field(entry).finish(),
                    Entry::Vacant(entry) => f.debug_tuple("Entry").field(entry).finish(),
                }
            }
        }

        impl<'a, K: fmt::Debug, V: fmt::Debug> fmt::Debug for OccupiedEntry<'a, K, V> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let mut shown = f.debug_struct("OccupiedEntry");
                shown.field("key", self.key()).field("value", self.get());
                if stringify!($order) == "ordered" {
                    shown.finish()
                } else {
                    shown.finish_non_exhaustive()
                }
            }
        }

        impl<'a, K: fmt::Debug, V> fmt::Debug for VacantEntry<'a, K, V> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple("VacantEntry").field(&self.key).finish()
            }
        }
    };
}

pub mod hash_map {
    use crate::hash::Hash;
    use crate::slice::{Iter as Entries, IterMut as EntriesMut};

    pub use super::MapExtractor as ExtractIf;
    pub use crate::hash::{DefaultHasher, RandomState};

    map_module!(HashMap[S] HashTable, unordered, keys: Eq + Hash);

    pub type Drain<'a, K, V> = crate::iter::Forward<vec::Drain<'a, (K, V)>>;
}

pub mod btree_map {
    use super::{Paged as Entries, PagedMut as EntriesMut};

    map_module!(BTreeMap[] SortedTable, ordered, keys: Ord);

    pub type Range<'a, K, V> = crate::iter::Uncounted<Iter<'a, K, V>>;
    pub type RangeMut<'a, K, V> = crate::iter::Uncounted<IterMut<'a, K, V>>;
}
