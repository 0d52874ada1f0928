/// Threads run one at a time, so every ordering behaves as `SeqCst`.
pub mod atomic {
    use crate::cell::UnsafeCell;
    use crate::family::{Integer, Scalar};
    use crate::fmt;
    use crate::ops::{BitAnd, BitOr, BitXor, Not};

    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[non_exhaustive]
    pub enum Ordering {
        Relaxed,
        Release,
        Acquire,
        AcqRel,
        SeqCst,
    }

    pub fn fence(order: Ordering) { assert!(order != Ordering::Relaxed, "there is no such thing as a relaxed fence") }
    pub fn compiler_fence(order: Ordering) { fence(order) }

    #[derive(Default)]
    pub struct Atomic<T> {
        value: UnsafeCell<T>,
    }

    unsafe impl<T> Send for Atomic<T> {}
    unsafe impl<T> Sync for Atomic<T> {}

    pub type AtomicBool = Atomic<bool>;
    pub type AtomicI8 = Atomic<i8>;
    pub type AtomicI16 = Atomic<i16>;
    pub type AtomicI32 = Atomic<i32>;
    pub type AtomicI64 = Atomic<i64>;
    pub type AtomicIsize = Atomic<isize>;
    pub type AtomicU8 = Atomic<u8>;
    pub type AtomicU16 = Atomic<u16>;
    pub type AtomicU32 = Atomic<u32>;
    pub type AtomicU64 = Atomic<u64>;
    pub type AtomicUsize = Atomic<usize>;
    pub type AtomicPtr<T> = Atomic<*mut T>;

    impl<T: Copy + PartialEq> Atomic<T> {
        pub const fn new(value: T) -> Atomic<T> { Atomic { value: UnsafeCell::new(value) } }
        pub const unsafe fn from_ptr<'a>(ptr: *mut T) -> &'a Atomic<T> { unsafe { &*ptr.cast::<Atomic<T>>() } }
        pub const fn into_inner(self) -> T { self.value.into_inner() }
        pub fn get_mut(&mut self) -> &mut T { self.value.content() }
        pub fn swap(&self, value: T, _order: Ordering) -> T { self.change(|_: T| value) }

        pub fn load(&self, order: Ordering) -> T {
            match order {
                Ordering::Release => panic!("there is no such thing as a release load"),
                Ordering::AcqRel => panic!("there is no such thing as an acquire-release load"),
                _ => self.change(|old: T| old),
            }
        }

        pub fn store(&self, value: T, order: Ordering) {
            match order {
                Ordering::Acquire => panic!("there is no such thing as an acquire store"),
                Ordering::AcqRel => panic!("there is no such thing as an acquire-release store"),
                _ => self.change(|_: T| value),
            };
        }

        pub fn compare_exchange(&self, current: T, new: T, _success: Ordering, _failure: Ordering) -> Result<T, T> {
            let old = self.change(|old: T| if old == current { new } else { old });
            if old == current {
                Ok(old)
            } else {
                Err(old)
            }
        }

        pub fn compare_exchange_weak(&self, current: T, new: T, success: Ordering, failure: Ordering) -> Result<T, T> {
            self.compare_exchange(current, new, success, failure)
        }

        pub fn fetch_update<F: FnMut(T) -> Option<T>>(&self, set: Ordering, fetch: Ordering, mut f: F) -> Result<T, T> {
            loop {
                let old = self.load(fetch);
                let Some(new) = f(old) else { return Err(old) };
                if self.compare_exchange(old, new, set, fetch).is_ok() {
                    return Ok(old);
                }
            }
        }

        pub fn try_update(&self, set: Ordering, fetch: Ordering, f: impl FnMut(T) -> Option<T>) -> Result<T, T> {
            self.fetch_update(set, fetch, f)
        }

        pub fn update(&self, set: Ordering, fetch: Ordering, mut f: impl FnMut(T) -> T) -> T {
            let (Ok(old) | Err(old)) = self.fetch_update(set, fetch, |old: T| Some(f(old)));
            old
        }

        pub fn compare_and_swap(&self, current: T, new: T, _order: Ordering) -> T {
            self.change(|old: T| if old == current { new } else { old })
        }

        pub const fn as_ptr(&self) -> *mut T { self.value.get() }

        /// Gives the old value.
        fn change<F: FnOnce(T) -> T>(&self, f: F) -> T {
            crate::thread::share_time();
            let old: T = *self.value.content();
            *self.value.content() = f(old);
            old
        }
    }

    impl<T: Scalar + BitAnd<Output = T> + BitOr<Output = T> + BitXor<Output = T> + Not<Output = T>> Atomic<T> {
        pub fn fetch_and(&self, value: T, _order: Ordering) -> T { self.change(|old: T| old.bitand(value)) }
        pub fn fetch_nand(&self, value: T, _order: Ordering) -> T { self.change(|old: T| old.bitand(value).not()) }
        pub fn fetch_or(&self, value: T, _order: Ordering) -> T { self.change(|old: T| old.bitor(value)) }
        pub fn fetch_xor(&self, value: T, _order: Ordering) -> T { self.change(|old: T| old.bitxor(value)) }
    }

    impl Atomic<bool> {
        pub fn fetch_not(&self, _order: Ordering) -> bool { self.change(|old: bool| !old) }
    }

    impl<T: Integer> Atomic<T> {
        pub fn fetch_add(&self, value: T, _order: Ordering) -> T { self.change(|old: T| old.wrapping_add(value)) }
        pub fn fetch_sub(&self, value: T, _order: Ordering) -> T { self.change(|old: T| old.wrapping_sub(value)) }
        pub fn fetch_max(&self, value: T, _order: Ordering) -> T { self.change(|old: T| Ord::max(old, value)) }
        pub fn fetch_min(&self, value: T, _order: Ordering) -> T { self.change(|old: T| Ord::min(old, value)) }
    }

    impl<T: Copy + PartialEq> From<T> for Atomic<T> {
        fn from(value: T) -> Atomic<T> { Atomic::new(value) }
    }

    impl<T: fmt::Debug> fmt::Debug for Atomic<T> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { <T as fmt::Debug>::fmt(self.value.content(), f) }
    }
}
