pub struct BTreeMap<K, V> {
    table: SortedTable<K, V>,
}

impl<K, V> SortedTable<K, V> {
    /// The position after the entries that come before `key`, and after its own too if asked.
    fn position_after<Q: ?Sized + Ord>(&self, key: &Q, includes_key: bool) -> usize
    where K: Borrow<Q> {
        match self.find::<Q>(key) {
            Ok(position) => position + includes_key as usize,
            Err(position) => position,
        }
    }

    fn within<Q: ?Sized + Ord, R: RangeBounds<Q>>(&self, range: R, owner: &str) -> Paged<'_, (K, V)>
    where K: Borrow<Q> {
        use crate::ops::Bound::{Excluded, Included, Unbounded};
        let (start, end) = (R::start_bound(&range), R::end_bound(&range));
        match (start, end) {
            _ if self.entries.cap == 0 => {}
            (Excluded(low), Excluded(high)) if *low == *high => {
                panic!("range start and end are equal and excluded in {}", owner)
            }
            (Included(low) | Excluded(low), Included(high) | Excluded(high)) if *low > *high => {
                panic!("range start is greater than range end in {}", owner)
            }
            _ => {}
        }
        let first: usize = match start {
            Included(key) | Excluded(key) => self.position_after::<Q>(key, matches!(start, Excluded(_))),
            Unbounded => 0,
        };
        let after_last: usize = match end {
            Included(key) | Excluded(key) => self.position_after::<Q>(key, matches!(end, Included(_))),
            Unbounded => self.end(),
        };
        self.between(first, after_last)
    }
}

impl<K, V> BTreeMap<K, V> {
    pub const fn new() -> BTreeMap<K, V> { BTreeMap { table: SortedTable::new() } }
}

impl<K: Ord, V> BTreeMap<K, V> {
    pub fn first_key_value(&self) -> Option<(&K, &V)> { self.iter().next() }
    pub fn last_key_value(&self) -> Option<(&K, &V)> { self.iter().next_back() }
    pub fn pop_first(&mut self) -> Option<(K, V)> { Some(self.first_entry()?.remove_entry()) }
    pub fn pop_last(&mut self) -> Option<(K, V)> { Some(self.last_entry()?.remove_entry()) }

    pub fn first_entry(&mut self) -> Option<btree_map::OccupiedEntry<'_, K, V>> {
        (!self.is_empty()).then_some(btree_map::OccupiedEntry { table: &mut self.table, index: 0 })
    }

    pub fn last_entry(&mut self) -> Option<btree_map::OccupiedEntry<'_, K, V>> {
        Some(btree_map::OccupiedEntry { index: self.table.end().checked_sub(1)?, table: &mut self.table })
    }

    pub fn range<T: ?Sized + Ord, R: RangeBounds<T>>(&self, range: R) -> btree_map::Range<'_, K, V>
    where K: Borrow<T> {
        crate::iter::Uncounted(btree_map::Iter(self.table.within::<T, R>(range, "BTreeMap")))
    }

    pub fn range_mut<T: ?Sized + Ord, R: RangeBounds<T>>(&mut self, range: R) -> btree_map::RangeMut<'_, K, V>
    where K: Borrow<T> {
        let entries = PagedMut(self.table.within::<T, R>(range, "BTreeMap"), PhantomData);
        crate::iter::Uncounted(btree_map::IterMut(entries))
    }

    pub fn split_off<Q: ?Sized + Ord>(&mut self, key: &Q) -> BTreeMap<K, V>
    where K: Borrow<Q> {
        let kept = self.table.position_after::<Q>(key, false);
        BTreeMap { table: SortedTable::of_sorted(self.table.cut_from(kept)) }
    }

    pub fn append(&mut self, other: &mut BTreeMap<K, V>) { self.extend(other.table.take_entries()) }
}

impl<K, V> Default for BTreeMap<K, V> {
    fn default() -> BTreeMap<K, V> { BTreeMap::new() }
}

impl<K, V> BTreeMap<K, V> {
    /// Of the entries with equal keys, the last stays.
    fn of_sorted(mut entries: Vec<(K, V)>) -> BTreeMap<K, V>
    where K: Eq {
        entries.dedup_by(|later: &mut (K, V), earlier: &mut (K, V)| {
            let is_repeated = earlier.0 == later.0;
            if is_repeated {
                mem::swap(earlier, later);
            }
            is_repeated
        });
        BTreeMap { table: SortedTable::of_sorted(entries) }
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for BTreeMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut entries: Vec<(K, V)> = Vec::from_iter(entries);
        entries.sort_by(|a: &(K, V), b: &(K, V)| Ord::cmp(&a.0, &b.0));
        BTreeMap::of_sorted(entries)
    }
}

impl<K: Clone, V: Clone> Clone for BTreeMap<K, V> {
    fn clone(&self) -> Self {
        let entries = self.iter().map(|(key, value): (&K, &V)| (K::clone(key), V::clone(value)));
        BTreeMap { table: SortedTable::of_sorted(Vec::gather(entries)) }
    }
}

impl<K: PartialEq, V: PartialEq> PartialEq for BTreeMap<K, V> {
    fn eq(&self, other: &Self) -> bool { self.len() == other.len() && self.iter().eq(other.iter()) }
}

impl<K: Eq, V: Eq> Eq for BTreeMap<K, V> {}

impl<K: PartialOrd, V: PartialOrd> PartialOrd for BTreeMap<K, V> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> { self.iter().partial_cmp(other.iter()) }
}

impl<K: Ord, V: Ord> Ord for BTreeMap<K, V> {
    fn cmp(&self, other: &Self) -> Ordering { self.iter().cmp(other.iter()) }
}

impl<K: Hash, V: Hash> Hash for BTreeMap<K, V> {
    fn hash<H: Hasher>(&self, state: &mut H) { hash_all(self.len(), self.iter(), state) }
}
