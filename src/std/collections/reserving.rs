// Reserving room without a panic.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TryReserveError {
    kind: CapacityOverflow,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct CapacityOverflow;

impl crate::error::Error for TryReserveError {}

impl fmt::Display for TryReserveError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("memory allocation failed because the computed capacity exceeded the collection's maximum")
    }
}

/// A request that passes and is still too large runs into the limit on memory.
fn check_room<T>(len: usize, additional: usize) -> Result<(), TryReserveError> {
    match len.checked_add(additional).and_then(|count: usize| count.checked_mul(raw::size_of::<T>())) {
        Some(bytes) if bytes <= isize::MAX as usize => Ok(()),
        _ => Err(TryReserveError { kind: CapacityOverflow }),
    }
}

macro_rules! fallible {
    ($([$($generics:tt)*] $Collection:ty, $Element:ty, $($name:ident $reserve:ident),*;)*) => {$(
        impl<$($generics)*> $Collection {$(
            pub fn $name(&mut self, additional: usize) -> Result<(), TryReserveError> {
                check_room::<$Element>(self.len(), additional)?;
                Ok(self.$reserve(additional))
            }
        )*}
    )*};
}

fallible! {
    [] String, u8, try_reserve reserve, try_reserve_exact reserve_exact;
    [T] Vec<T>, T, try_reserve reserve, try_reserve_exact reserve_exact;
    [T] VecDeque<T>, T, try_reserve reserve, try_reserve_exact reserve_exact;
    [T] BinaryHeap<T>, T, try_reserve reserve, try_reserve_exact reserve_exact;
    [K: Eq + Hash, V, S] HashMap<K, V, S>, (K, V), try_reserve reserve;
    [T: Eq + Hash, S] HashSet<T, S>, T, try_reserve reserve;
}
