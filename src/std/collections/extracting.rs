// `extract_if`: iterators that take out the elements which a closure picks, as far as they are run.

macro_rules! extractor {
    ($Name:ident<$($T:ident),*>($Source:ty), FnMut($($Argument:ty),*) => $Item:ty,
     |$source:ident, $index:ident, $pick:ident| if $is_picked:expr => $take:expr) => {
        pub struct $Name<'a, $($T,)* F> {
            source: &'a mut $Source,
            next: usize,
            pick: F,
        }

        impl<'a, $($T,)* F: FnMut($($Argument),*) -> bool> Iterator for $Name<'a, $($T,)* F> {
            type Item = $Item;
            fn next(&mut self) -> Option<$Item> {
                let ($source, $pick) = (&mut *self.source, &mut self.pick);
                while self.next < $source.len() {
                    let $index = self.next;
                    if $is_picked {
                        return Some($take);
                    }
                    self.next += 1;
                }
                None
            }
        }
    };
}

extractor! {
    ListExtractor<T>(VecDeque<T>), FnMut(&mut T) => T,
    |items, index, pick| if pick(&mut items[index]) => items.remove(index)?
}

extractor! {
    MapExtractor<K, V>(HashTable<K, V>), FnMut(&K, &mut V) => (K, V),
    |table, index, pick| if { let (key, value) = &mut table.entries[index]; pick(&*key, value) } => table.remove_at(index)
}

extractor! {
    SetExtractor<T>(HashTable<T, ()>), FnMut(&T) => T,
    |table, index, pick| if pick(&table.entries[index].0) => table.remove_at(index).0
}

impl<T> LinkedList<T> {
    pub fn extract_if<F: FnMut(&mut T) -> bool>(&mut self, pick: F) -> ListExtractor<'_, T, F> {
        ListExtractor { source: &mut self.items, next: 0, pick }
    }
}

impl<K, V, S> HashMap<K, V, S> {
    pub fn extract_if<F: FnMut(&K, &mut V) -> bool>(&mut self, pick: F) -> MapExtractor<'_, K, V, F> {
        MapExtractor { source: &mut self.table, next: 0, pick }
    }
}

impl<T, S> HashSet<T, S> {
    pub fn extract_if<F: FnMut(&T) -> bool>(&mut self, pick: F) -> SetExtractor<'_, T, F> {
        SetExtractor { source: &mut self.map.table, next: 0, pick }
    }
}
