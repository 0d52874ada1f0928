/// Its entries are in the order of their insertion, until one is removed, unless the run has a seed to
/// shuffle them by. `hasher` is kept but never used.
#[derive(Clone)]
pub struct HashMap<K, V, S = RandomState> {
    table: HashTable<K, V>,
    hasher: S,
}

/// The natives know the order of these fields. A position counts entries from 1, and 0 ends a chain.
#[derive(Clone)]
struct HashTable<K, V> {
    entries: Vec<(K, V)>,
    links: Vec<Link>,
    buckets: Vec<Bucket>,
}

/// An entry's hash, and the position of the next entry in its bucket.
#[derive(Clone, Copy)]
struct Link(usize, usize);

/// The position of its first entry.
#[derive(Clone, Copy)]
struct Bucket(usize);

#[native = "has_hash_seed"]
fn is_shuffling() -> bool;

static SHUFFLING: raw::Global<Vec<u64>> = raw::Global::new(Vec::new());

/// Chains the entries into their buckets.
#[native = "table_link"]
fn link(links: &mut Vec<Link>, buckets: &mut Vec<Bucket>);

impl<K, V> HashTable<K, V> {
    /// The index of the key's entry, or else the key's hash.
    #[native = "table_find"]
    fn find<Q: ?Sized + Eq + Hash>(&self, key: &Q) -> Result<usize, usize>
    where K: Borrow<Q> {
        let hash = crate::hash::quick_hash::<Q>(key);
        let mut position: usize = if self.buckets.len == 0 { 0 } else { self.buckets[hash % self.buckets.len].0 };
        while position != 0 {
            let Link(other_hash, next) = self.links[position - 1];
            if other_hash == hash && *key == *<K as Borrow<Q>>::borrow(&self.entries[position - 1].0) {
                return Ok(position - 1);
            }
            position = next;
        }
        Err(hash)
    }

    fn insert_at(&mut self, hash: usize, key: K, value: V) -> usize {
        let index = self.entries.len;
        if self.is_full() {
            self.resize(index + 1);
        }
        self.append((key, value), Link(hash, 0));
        if is_shuffling() { self.move_at_random(index) } else { index }
    }

    #[native = "table_is_full"]
    fn is_full(&self) -> bool;

    /// Pushes both, and chains the entry into its bucket.
    #[native = "table_append"]
    fn append(&mut self, entry: (K, V), link: Link);

    /// Swaps the newest entry with any other, and gives its new index.
    fn move_at_random(&mut self, index: usize) -> usize {
        let state = crate::given::state_of_thread(SHUFFLING.get(), "hashSeed");
        let other: usize = crate::given::next_of(state) as usize % self.entries.len;
        // The new entry heads its chain. It leaves that while the other moves, and then joins it again.
        let Link(hash, next) = self.links[index];
        let bucket: usize = hash % self.buckets.len;
        self.buckets[bucket].0 = next;
        if other != index {
            *self.link_to(other) = index + 1;
        }
        self.links.swap(index, other);
        self.entries.swap(index, other);
        self.links[other].1 = mem::replace(&mut self.buckets[bucket].0, other + 1);
        other
    }

    /// The last entry takes the place of the removed one.
    fn remove_at(&mut self, index: usize) -> (K, V) {
        *self.link_to(index) = self.links[index].1;
        if index + 1 < self.entries.len {
            *self.link_to(self.entries.len - 1) = index + 1;
        }
        self.links.swap_remove(index);
        self.entries.swap_remove(index)
    }

    /// The place that holds the position of an entry.
    fn link_to(&mut self, index: usize) -> &mut usize {
        let mut place: &mut usize = &mut self.buckets[self.links[index].0 % self.buckets.len].0;
        while *place != index + 1 {
            place = &mut self.links[*place - 1].1;
        }
        place
    }

    fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, mut keep: F) {
        let mut index: usize = 0;
        while let Some((key, value)) = self.entries.get_mut(index) {
            if keep(&*key, value) {
                index += 1;
            } else {
                self.remove_at(index);
            }
        }
    }

    const fn len(&self) -> usize { self.entries.len }
    fn entries(&self) -> slice::Iter<'_, (K, V)> { self.entries.iter() }
    fn entries_mut(&mut self) -> slice::IterMut<'_, (K, V)> { self.entries.iter_mut() }
    fn into_entries(self) -> Vec<(K, V)> { self.entries }

    fn take_entries(&mut self) -> Vec<(K, V)> {
        self.links.clear();
        self.buckets.fill(Bucket(0));
        self.entries.cut_out(0, self.entries.len)
    }

    fn reserve(&mut self, additional: usize) {
        if self.entries.len + additional > capacity_of(self.buckets.len) {
            self.resize(self.entries.len + additional);
        }
    }

    fn resize(&mut self, capacity: usize) {
        let mut count: usize = if capacity == 0 { 0 } else { 4 };
        while capacity_of(count) < capacity {
            count *= 2;
        }
        self.buckets = vec![Bucket(0); count];
        link(&mut self.links, &mut self.buckets);
    }
}

/// A table grows when seven eighths of it are in use, as `table_is_full` knows too.
fn capacity_of(buckets: usize) -> usize { buckets * 7 / 8 }

impl<K, V> HashMap<K, V, RandomState> {
    pub fn new() -> HashMap<K, V, RandomState> { HashMap::with_hasher(RandomState::new()) }
    pub fn with_capacity(capacity: usize) -> HashMap<K, V, RandomState> {
        HashMap::with_capacity_and_hasher(capacity, RandomState::new())
    }
}

impl<K, V, S> HashMap<K, V, S> {
    pub const fn with_hasher(hasher: S) -> HashMap<K, V, S> {
        HashMap { table: HashTable { entries: Vec::new(), links: Vec::new(), buckets: Vec::new() }, hasher }
    }
    pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> HashMap<K, V, S> {
        let mut map: HashMap<K, V, S> = HashMap::with_hasher(hasher);
        map.reserve(capacity);
        map
    }
    pub fn hasher(&self) -> &S { &self.hasher }
    pub fn capacity(&self) -> usize { capacity_of(self.table.buckets.len) }
    pub fn reserve(&mut self, additional: usize) { self.table.reserve(additional) }
    pub fn shrink_to_fit(&mut self) { self.shrink_to(0) }
    pub fn shrink_to(&mut self, capacity: usize) { self.table.resize(capacity.clamp(self.len(), self.capacity())) }
    pub fn drain(&mut self) -> hash_map::Drain<'_, K, V> {
        crate::iter::Forward(vec::Drain::of(self.table.take_entries()))
    }
}

impl<K: Eq + Hash, V, S> HashMap<K, V, S> {
    pub fn get_disjoint_mut<Q: ?Sized + Eq + Hash, const N: usize>(&mut self, keys: [&Q; N]) -> [Option<&mut V>; N]
    where K: Borrow<Q> {
        let found: [Option<usize>; N] = keys.map(|key: &Q| self.table.find::<Q>(key).ok());
        for (position, index) in found.iter().enumerate() {
            assert!(index.is_none() || !found[..position].contains(index), "duplicate keys found");
        }
        found.map(|index: Option<usize>| Some(raw::unlock(&self.table.entries[index?].1)))
    }
}

impl<K, V, S: Default> Default for HashMap<K, V, S> {
    fn default() -> HashMap<K, V, S> { HashMap::with_hasher(S::default()) }
}

impl<K: Eq + Hash, V: PartialEq, S> PartialEq for HashMap<K, V, S> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().all(|(key, value): (&K, &V)| other.get::<K>(key) == Some(value))
    }
}

impl<K: Eq + Hash, V: Eq, S> Eq for HashMap<K, V, S> {}

impl<K: Eq + Hash, V, S: Default> FromIterator<(K, V)> for HashMap<K, V, S> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::default();
        <Self as Extend<(K, V)>>::extend(&mut map, entries);
        map
    }
}
