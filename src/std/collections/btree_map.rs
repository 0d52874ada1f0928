#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BTreeMap<K, V> {
    table: SortedTable<K, V>,
}

/// A sorted vector behaves as the tree would, and is quicker on this machine.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct SortedTable<K, V> {
    entries: Vec<(K, V)>,
}

impl<K, V> SortedTable<K, V> {
    /// The index of the key's entry, or else the index that it would have.
    #[native = "sorted_find"]
    fn find<Q: ?Sized + Ord>(&self, key: &Q) -> Result<usize, usize>
    where K: Borrow<Q> {
        self.entries.binary_search_by(|entry: &(K, V)| Ord::cmp(key, <K as Borrow<Q>>::borrow(&entry.0)).reverse())
    }

    fn insert_at(&mut self, index: usize, key: K, value: V) -> usize {
        self.entries.insert(index, (key, value));
        index
    }

    fn remove_at(&mut self, index: usize) -> (K, V) { self.entries.remove(index) }
    fn take_entries(&mut self) -> Vec<(K, V)> { mem::take(&mut self.entries) }
    fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, mut keep: F) {
        self.entries.retain_mut(|entry: &mut (K, V)| keep(&entry.0, &mut entry.1))
    }

    /// How many entries come before `key`, and its own too if asked.
    fn count_up_to<Q: ?Sized + Ord>(&self, key: &Q, includes_key: bool) -> usize
    where K: Borrow<Q> {
        match self.find::<Q>(key) {
            Ok(index) => index + includes_key as usize,
            Err(index) => index,
        }
    }

    fn within<'a, Q: ?Sized + Ord, R: RangeBounds<Q>>(&self, range: R, owner: &str) -> &'a mut [(K, V)]
    where K: Borrow<Q> {
        use crate::ops::Bound::{Excluded, Included, Unbounded};
        let (start, end) = (R::start_bound(&range), R::end_bound(&range));
        match (start, end) {
            _ if self.entries.capacity() == 0 => {}
            (Excluded(low), Excluded(high)) if *low == *high => {
                panic!("range start and end are equal and excluded in {}", owner)
            }
            (Included(low) | Excluded(low), Included(high) | Excluded(high)) if *low > *high => {
                panic!("range start is greater than range end in {}", owner)
            }
            _ => {}
        }
        let first: usize = match start {
            Included(key) | Excluded(key) => self.count_up_to::<Q>(key, matches!(start, Excluded(_))),
            Unbounded => 0,
        };
        let after_last: usize = match end {
            Included(key) | Excluded(key) => self.count_up_to::<Q>(key, matches!(end, Included(_))),
            Unbounded => self.entries.len,
        };
        self.entries.part_mut(first, after_last)
    }
}

impl<K, V> BTreeMap<K, V> {
    pub const fn new() -> BTreeMap<K, V> { BTreeMap { table: SortedTable { entries: Vec::new() } } }
}

impl<K: Ord, V> BTreeMap<K, V> {
    pub fn first_key_value(&self) -> Option<(&K, &V)> { self.iter().next() }
    pub fn last_key_value(&self) -> Option<(&K, &V)> { self.iter().next_back() }
    pub fn pop_first(&mut self) -> Option<(K, V)> { Some(self.first_entry()?.remove_entry()) }
    pub fn pop_last(&mut self) -> Option<(K, V)> { self.table.entries.pop() }

    pub fn first_entry(&mut self) -> Option<btree_map::OccupiedEntry<'_, K, V>> {
        (!self.is_empty()).then_some(btree_map::OccupiedEntry { table: &mut self.table, index: 0 })
    }

    pub fn last_entry(&mut self) -> Option<btree_map::OccupiedEntry<'_, K, V>> {
        Some(btree_map::OccupiedEntry { index: self.len().checked_sub(1)?, table: &mut self.table })
    }

    pub fn range<T: ?Sized + Ord, R: RangeBounds<T>>(&self, range: R) -> btree_map::Range<'_, K, V>
    where K: Borrow<T> {
        btree_map::Iter(self.table.within::<T, R>(range, "BTreeMap").iter())
    }

    pub fn range_mut<T: ?Sized + Ord, R: RangeBounds<T>>(&mut self, range: R) -> btree_map::RangeMut<'_, K, V>
    where K: Borrow<T> {
        btree_map::IterMut(self.table.within::<T, R>(range, "BTreeMap").iter_mut())
    }

    pub fn split_off<Q: ?Sized + Ord>(&mut self, key: &Q) -> BTreeMap<K, V>
    where K: Borrow<Q> {
        let kept = self.table.count_up_to::<Q>(key, false);
        BTreeMap { table: SortedTable { entries: self.table.entries.split_off(kept) } }
    }

    pub fn append(&mut self, other: &mut BTreeMap<K, V>) { self.extend(other.table.take_entries()) }
}

impl<K, V> Default for BTreeMap<K, V> {
    fn default() -> BTreeMap<K, V> { BTreeMap::new() }
}
