// Sorting and searching. Every sort here is stable.

use crate::cmp::Ordering;

/// Up to this length a run is sorted by insertion.
const SHORT_RUN: usize = 20;

impl<T> [T] {
    #[native = "slice_sort"]
    pub fn sort(&mut self)
    where T: Ord {
        self.sort_with(&mut |a: &T, b: &T| *a < *b)
    }
    pub fn sort_by<F: FnMut(&T, &T) -> Ordering>(&mut self, mut compare: F) {
        self.sort_with(&mut |a: &T, b: &T| matches!(compare(a, b), Ordering::Less))
    }
    pub fn sort_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, mut key: F) {
        self.sort_with(&mut |a: &T, b: &T| key(a) < key(b))
    }
    pub fn sort_unstable(&mut self)
    where T: Ord {
        self.sort()
    }
    pub fn sort_unstable_by<F: FnMut(&T, &T) -> Ordering>(&mut self, compare: F) { self.sort_by(compare) }
    pub fn sort_unstable_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, key: F) { self.sort_by_key(key) }

    pub fn sort_by_cached_key<K: Ord, F: FnMut(&T) -> K>(&mut self, key: F) {
        let keys: Vec<K> = Vec::gather(self.iter().map(key));
        let mut order: Vec<usize> = Vec::gather(0..self.len());
        order.sort_with(&mut |a: &usize, b: &usize| keys[*a] < keys[*b]);
        self.rearrange(order.as_slice());
    }

    pub fn select_nth_unstable(&mut self, index: usize) -> (&mut [T], &mut T, &mut [T])
    where T: Ord {
        self.sort();
        self.around(index)
    }
    pub fn select_nth_unstable_by<F>(&mut self, index: usize, compare: F) -> (&mut [T], &mut T, &mut [T])
    where F: FnMut(&T, &T) -> Ordering {
        self.sort_by(compare);
        self.around(index)
    }
    pub fn select_nth_unstable_by_key<K: Ord, F>(&mut self, index: usize, key: F) -> (&mut [T], &mut T, &mut [T])
    where F: FnMut(&T) -> K {
        self.sort_by_key(key);
        self.around(index)
    }

    fn around(&mut self, index: usize) -> (&mut [T], &mut T, &mut [T]) {
        assert!(index < self.len(), "partition_at_index index {} greater than length of slice {}", index, self.len());
        (self.part_mut(0, index), &mut self[index], self.part_mut(index + 1, self.len()))
    }

    fn sort_with<F: FnMut(&T, &T) -> bool>(&mut self, is_less: &mut F) {
        let len = self.len();
        if len > SHORT_RUN {
            self.part_mut(0, len / 2).sort_with(&mut *is_less);
            self.part_mut(len / 2, len).sort_with(&mut *is_less);
            return self.merge_halves(is_less);
        }
        for next in 1..len {
            let mut place: usize = next;
            while place > 0 && is_less(&self[place], &self[place - 1]) {
                self.swap(place, place - 1);
                place -= 1;
            }
        }
    }

    /// The new order is worked out before anything moves, so a comparison that panics loses no element.
    fn merge_halves<F: FnMut(&T, &T) -> bool>(&mut self, is_less: &mut F) {
        let (len, middle) = (self.len(), self.len() / 2);
        let mut order: Vec<usize> = Vec::with_capacity(len);
        let (mut left, mut right) = (0usize, middle);
        while left < middle {
            if right < len && is_less(&self[right], &self[left]) {
                order.push(right);
                right += 1;
            } else {
                order.push(left);
                left += 1;
            }
        }
        self.rearrange(order.as_slice());
    }

    /// Gives position `i` the element that was at `order[i]`. Positions beyond `order` keep theirs.
    #[native = "slice_rearrange"]
    fn rearrange(&mut self, order: &[usize]);

    pub fn is_sorted(&self) -> bool
    where T: PartialOrd {
        self.iter().is_sorted()
    }
    pub fn is_sorted_by<'a, F: FnMut(&'a T, &'a T) -> bool>(&'a self, mut in_order: F) -> bool {
        self.iter().is_sorted_by(|a: &&'a T, b: &&'a T| in_order(*a, *b))
    }
    pub fn is_sorted_by_key<'a, F: FnMut(&'a T) -> K, K: PartialOrd>(&'a self, key: F) -> bool {
        self.iter().map(key).is_sorted()
    }
    pub fn binary_search(&self, value: &T) -> Result<usize, usize>
    where T: Ord {
        self.binary_search_by(|element: &T| Ord::cmp(element, value))
    }
    pub fn binary_search_by_key<'a, B: Ord, F: FnMut(&'a T) -> B>(
        &'a self,
        value: &B,
        mut key: F,
    ) -> Result<usize, usize> {
        self.binary_search_by(|element: &'a T| Ord::cmp(&key(element), value))
    }

    /// Of several matches, this finds the last.
    pub fn binary_search_by<'a, F: FnMut(&'a T) -> Ordering>(&'a self, mut compare: F) -> Result<usize, usize> {
        let (mut low, mut high) = (0usize, self.len());
        let mut is_found = false;
        while low < high {
            let middle = (low + high) / 2;
            match compare(&self[middle]) {
                Ordering::Greater => high = middle,
                Ordering::Less => low = middle + 1,
                Ordering::Equal => {
                    is_found = true;
                    low = middle + 1;
                }
            }
        }
        if is_found {
            Ok(low - 1)
        } else {
            Err(low)
        }
    }

    pub fn partition_point<P: FnMut(&T) -> bool>(&self, mut is_before: P) -> usize {
        self.binary_search_by(|element: &T| if is_before(element) { Ordering::Less } else { Ordering::Greater })
            .unwrap_err()
    }
}
