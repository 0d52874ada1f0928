// The entries of a `BTreeMap`, in a tree of two levels: a list of pages in order, each a short sorted run of entries.
// All the pages lie in one buffer, so a small map looks like a sorted vector.

/// How many entries a page has room for.
const PAGE: usize = 128;

/// A position is a page's number times this, plus an offset in it. The natives know it.
const STRIDE: usize = 256;

/// The natives know the order of these fields.
struct SortedTable<K, V> {
    /// It has no length, so it only frees.
    entries: Vec<(K, V)>,
    /// None is empty.
    pages: Vec<Page>,
    emptied: Vec<Page>,
    len: usize,
}

#[derive(Clone, Copy)]
struct Page {
    start: usize,
    len: usize,
}

impl<#[may_dangle] K, #[may_dangle] V> Drop for SortedTable<K, V> {
    fn drop(&mut self) {
        for page in self.pages.iter() {
            raw::drop_at::<[(K, V)]>(raw::slice(self.entries.slot(page.start), page.len));
        }
    }
}

impl<K, V> SortedTable<K, V> {
    const fn new() -> Self { SortedTable { entries: Vec::new(), pages: Vec::new(), emptied: Vec::new(), len: 0 } }

    /// Takes over a vector that is in order already.
    fn of_sorted(mut entries: Vec<(K, V)>) -> Self {
        let len = mem::take(&mut entries.len);
        let pages = (0..len).step_by(PAGE).map(|start: usize| Page { start, len: Ord::min(PAGE, len - start) });
        SortedTable { entries, pages: Vec::gather(pages), emptied: Vec::new(), len }
    }

    const fn len(&self) -> usize { self.len }
    fn slot(&self, position: usize) -> *const (K, V) {
        raw::offset(self.entries.ptr, self.pages[position / STRIDE].start + position % STRIDE)
    }
    fn at<'a>(&self, position: usize) -> &'a mut (K, V) { raw::unlock::<(K, V)>(&*self.slot(position)) }

    /// The position after the last entry.
    fn end(&self) -> usize {
        match self.pages.last() {
            Some(page) => (self.pages.len - 1) * STRIDE + page.len,
            None => 0,
        }
    }

    /// The position of the key's entry, or else the position that it would have.
    #[native = "sorted_find"]
    fn find<Q: ?Sized + Ord>(&self, key: &Q) -> Result<usize, usize>
    where K: Borrow<Q> {
        let compare = |entry: &(K, V)| Ord::cmp(key, <K as Borrow<Q>>::borrow(&entry.0)).reverse();
        let Some((_, later)) = self.pages.split_first() else { return Err(0) };
        let number = later.partition_point(|page: &Page| compare(&*self.entries.slot(page.start)).is_le());
        let Page { start, len } = self.pages[number];
        match raw::slice(self.entries.slot(start), len).binary_search_by(compare) {
            Ok(offset) => Ok(number * STRIDE + offset),
            Err(offset) => Err(number * STRIDE + offset),
        }
    }

    fn reserve(&mut self, capacity: usize) {
        if capacity > self.entries.cap {
            let larger: Vec<(K, V)> = Vec::with_capacity(capacity.max(self.entries.cap * 2).max(4));
            raw::copy(self.entries.ptr, larger.ptr, self.entries.cap);
            self.entries = larger;
        }
    }

    /// Where a page starts that is not in use.
    fn vacant_start(&mut self) -> usize {
        match self.emptied.pop() {
            Some(page) => page.start,
            None => self.pages.len * PAGE,
        }
    }

    /// Moves the later half of a full page to a new one.
    fn split(&mut self, number: usize) {
        let start = self.vacant_start();
        self.reserve(start + PAGE);
        raw::copy(self.slot(number * STRIDE + PAGE / 2), self.entries.slot(start), PAGE / 2);
        self.pages[number].len = PAGE / 2;
        self.pages.insert(number + 1, Page { start, len: PAGE / 2 });
    }

    fn insert_at(&mut self, mut position: usize, key: K, value: V) -> usize {
        if self.len == 0 {
            let start = self.vacant_start();
            self.pages.push(Page { start, len: 0 });
        } else if self.pages[position / STRIDE].len == PAGE {
            self.split(position / STRIDE);
            if position % STRIDE > PAGE / 2 {
                position += STRIDE - PAGE / 2;
            }
        }
        let Page { start, len } = self.pages[position / STRIDE];
        if start + len == self.entries.cap {
            self.reserve(start + len + 1);
        }
        let offset = position % STRIDE;
        let place = raw::offset(self.entries.ptr, start + offset);
        raw::copy(place, raw::offset(place, 1), len - offset);
        raw::write(place, (key, value));
        self.pages[position / STRIDE].len = len + 1;
        self.len += 1;
        position
    }

    fn remove_at(&mut self, position: usize) -> (K, V) {
        let place = self.slot(position);
        let entry: (K, V) = raw::read(place);
        let page: &mut Page = &mut self.pages[position / STRIDE];
        page.len -= 1;
        raw::copy(raw::offset(place, 1), place, page.len - position % STRIDE);
        if page.len == 0 {
            self.emptied.push(self.pages.remove(position / STRIDE));
        }
        self.len -= 1;
        entry
    }

    /// Moves the entries from a position on into a vector.
    fn cut_from(&mut self, position: usize) -> Vec<(K, V)> {
        let mut cut: Vec<(K, V)> = Vec::with_capacity(self.between(position, self.end()).len());
        let (first, mut kept) = (position / STRIDE, position % STRIDE);
        for mut page in self.pages.split_off(first) {
            raw::copy(self.entries.slot(page.start + kept), cut.slot(cut.len), page.len - kept);
            cut.len += page.len - kept;
            page.len = mem::take(&mut kept);
            if page.len == 0 { self.emptied.push(page) } else { self.pages.push(page) }
        }
        self.len -= cut.len;
        cut
    }

    fn take_entries(&mut self) -> Vec<(K, V)> { mem::replace(self, SortedTable::new()).into_entries() }
    fn into_entries(mut self) -> Vec<(K, V)> { self.cut_from(0) }

    fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, mut keep: F) {
        let mut position: usize = 0;
        while position < self.end() {
            if position % STRIDE == self.pages[position / STRIDE].len {
                position = position.next_multiple_of(STRIDE);
            }
            let (key, value) = self.at(position);
            if keep(&*key, value) {
                position += 1;
            } else {
                self.remove_at(position);
            }
        }
    }

    fn entries(&self) -> Paged<'_, (K, V)> { self.between(0, self.end()) }
    fn entries_mut(&mut self) -> PagedMut<'_, (K, V)> { PagedMut(self.entries(), PhantomData) }

    fn between(&self, from: usize, to: usize) -> Paged<'_, (K, V)> {
        if from >= to {
            return Paged::default();
        }
        let (first, last) = (from / STRIDE, to / STRIDE);
        if first == last {
            return Paged::of(raw::slice(self.slot(from), to - from));
        }
        Paged {
            front: raw::slice(self.slot(from), self.pages[first].len - from % STRIDE).iter(),
            back: raw::slice(self.slot(last * STRIDE), to % STRIDE).iter(),
            buffer: self.entries.ptr,
            pages: self.pages.slot(first + 1),
            page_count: last - first - 1,
        }
    }
}

/// Entries in order: what is left of a first page, whole pages, and what is left of a last.
pub(crate) struct Paged<'a, T: 'a> {
    front: slice::Iter<'a, T>,
    back: slice::Iter<'a, T>,
    buffer: *const T,
    pages: *const Page,
    page_count: usize,
}

pub(crate) struct PagedMut<'a, T: 'a>(Paged<'a, T>, PhantomData<&'a mut T>);

unsafe impl<'a, T: Sync> Send for Paged<'a, T> {}
unsafe impl<'a, T: Sync> Sync for Paged<'a, T> {}
unsafe impl<'a, T: Send> Send for PagedMut<'a, T> {}

impl<'a, T> Paged<'a, T> {
    fn of(entries: &'a [T]) -> Self { Paged { front: entries.iter(), ..Paged::default() } }

    fn page(&self, number: usize) -> slice::Iter<'a, T> {
        let Page { start, len } = raw::read(raw::offset(self.pages, number));
        raw::slice(raw::offset(self.buffer, start), len).iter()
    }

    fn next(&mut self) -> Option<&'a T> {
        if let Some(entry) = self.front.next() {
            return Some(entry);
        }
        if self.page_count == 0 {
            return self.back.next();
        }
        self.front = self.page(0);
        self.pages = raw::offset(self.pages, 1);
        self.page_count -= 1;
        self.front.next()
    }

    fn next_back(&mut self) -> Option<&'a T> {
        if let Some(entry) = self.back.next_back() {
            return Some(entry);
        }
        if self.page_count == 0 {
            return self.front.next_back();
        }
        self.page_count -= 1;
        self.back = self.page(self.page_count);
        self.back.next_back()
    }

    fn len(&self) -> usize {
        let in_whole_pages: usize = (0..self.page_count).map(|number: usize| self.page(number).len()).sum();
        self.front.len() + in_whole_pages + self.back.len()
    }
    fn size_hint(&self) -> (usize, Option<usize>) { crate::iter::exactly(self.len()) }
}

impl<'a, T> PagedMut<'a, T> {
    fn next(&mut self) -> Option<&'a mut T> { Some(raw::unlock::<T>(self.0.next()?)) }
    fn next_back(&mut self) -> Option<&'a mut T> { Some(raw::unlock::<T>(self.0.next_back()?)) }
    fn size_hint(&self) -> (usize, Option<usize>) { self.0.size_hint() }
}

impl<'a, T> Clone for Paged<'a, T> {
    fn clone(&self) -> Self { Paged { front: self.front.clone(), back: self.back.clone(), ..*self } }
}

impl<'a, T> Default for Paged<'a, T> {
    fn default() -> Self {
        let (front, back) = (slice::Iter::default(), slice::Iter::default());
        Paged { front, back, buffer: raw::null(), pages: raw::null(), page_count: 0 }
    }
}

impl<'a, T> Default for PagedMut<'a, T> {
    fn default() -> Self { PagedMut(Paged::default(), PhantomData) }
}

/// What an iterator has yet to give, for showing it.
trait Remaining<T> {
    fn remaining(&self) -> Paged<'_, T>;
}

macro_rules! remaining {
    ($([$($a:lifetime)?] $Iter:ty, |$iter:ident| $entries:expr;)*) => {$(
        impl<$($a,)? T> Remaining<T> for $Iter {
            fn remaining(&self) -> Paged<'_, T> {
                let $iter = self;
                $entries
            }
        }
    )*};
}

remaining! {
    ['a] Paged<'a, T>, |iter| iter.clone();
    ['a] PagedMut<'a, T>, |iter| iter.0.clone();
    ['a] slice::Iter<'a, T>, |iter| Paged::of(iter.as_slice());
    ['a] slice::IterMut<'a, T>, |iter| Paged::of(iter.as_slice());
    [] vec::IntoIter<T>, |iter| Paged::of(iter.as_slice());
}
