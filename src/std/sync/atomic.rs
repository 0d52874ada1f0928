/// Threads run one at a time, so every load sees the latest store. An ordering decides only what is a data race.
pub mod atomic {
    use crate::cell::UnsafeCell;
    use crate::family::{Integer, Scalar};
    use crate::fmt;
    use crate::ops::{BitAnd, BitOr, BitXor, Not};
    use crate::sharing::{self, Action};

    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[non_exhaustive]
    pub enum Ordering {
        Relaxed,
        Release,
        Acquire,
        AcqRel,
        SeqCst,
    }

    #[native = "thread_atomic"]
    fn note_access<T>(value: &T, reads: bool, writes: bool, order: Ordering);

    #[native = "thread_fence"]
    fn note_fence(order: Ordering);

    pub fn fence(order: Ordering) {
        compiler_fence(order);
        note_fence(order)
    }
    pub fn compiler_fence(order: Ordering) {
        assert!(order != Ordering::Relaxed, "there is no such thing as a relaxed fence")
    }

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
        pub fn swap(&self, value: T, order: Ordering) -> T { self.change(order, |_: T| value) }

        pub fn load(&self, order: Ordering) -> T {
            match order {
                Ordering::Release => panic!("there is no such thing as a release load"),
                Ordering::AcqRel => panic!("there is no such thing as an acquire-release load"),
                _ => {
                    let value = self.reach(Action::Load);
                    note_access::<T>(value, true, false, order);
                    *value
                }
            }
        }

        pub fn store(&self, value: T, order: Ordering) {
            match order {
                Ordering::Acquire => panic!("there is no such thing as an acquire store"),
                Ordering::AcqRel => panic!("there is no such thing as an acquire-release store"),
                _ => {
                    let place = self.reach(Action::Store);
                    note_access::<T>(place, false, true, order);
                    *place = value;
                }
            }
        }

        pub fn compare_exchange(&self, current: T, new: T, success: Ordering, failure: Ordering) -> Result<T, T> {
            let place = self.reach(Action::Store);
            let old: T = *place;
            if old != current {
                note_access::<T>(place, true, false, failure);
                return Err(old);
            }
            note_access::<T>(place, true, true, success);
            *place = new;
            Ok(old)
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

        pub fn compare_and_swap(&self, current: T, new: T, order: Ordering) -> T {
            self.change(order, |old: T| if old == current { new } else { old })
        }

        pub const fn as_ptr(&self) -> *mut T { self.value.get() }

        /// Gives the old value.
        fn change<F: FnOnce(T) -> T>(&self, order: Ordering, f: F) -> T {
            let place = self.reach(Action::Store);
            note_access::<T>(place, true, true, order);
            let old: T = *place;
            *place = f(old);
            old
        }

        /// The value, once it is this thread's turn.
        fn reach(&self, action: Action) -> &mut T {
            crate::thread::share_time();
            sharing::touch(action, &self.value);
            self.value.content()
        }
    }

    impl<T: Scalar + BitAnd<Output = T> + BitOr<Output = T> + BitXor<Output = T> + Not<Output = T>> Atomic<T> {
        pub fn fetch_and(&self, value: T, order: Ordering) -> T { self.change(order, |old: T| old.bitand(value)) }
        pub fn fetch_nand(&self, value: T, order: Ordering) -> T { self.change(order, |old: T| old.bitand(value).not()) }
        pub fn fetch_or(&self, value: T, order: Ordering) -> T { self.change(order, |old: T| old.bitor(value)) }
        pub fn fetch_xor(&self, value: T, order: Ordering) -> T { self.change(order, |old: T| old.bitxor(value)) }
    }

    impl<T> Atomic<*mut T> {
        pub fn fetch_ptr_add(&self, count: usize, order: Ordering) -> *mut T {
            self.change(order, |old: *mut T| old.wrapping_add(count))
        }
        pub fn fetch_ptr_sub(&self, count: usize, order: Ordering) -> *mut T {
            self.change(order, |old: *mut T| old.wrapping_sub(count))
        }
        pub fn fetch_byte_add(&self, bytes: usize, order: Ordering) -> *mut T {
            self.change(order, |old: *mut T| old.wrapping_byte_add(bytes))
        }
        pub fn fetch_byte_sub(&self, bytes: usize, order: Ordering) -> *mut T {
            self.change(order, |old: *mut T| old.wrapping_byte_sub(bytes))
        }
        pub fn fetch_and(&self, bits: usize, order: Ordering) -> *mut T {
            self.change(order, |old: *mut T| old.with_addr(old.addr() & bits))
        }
        pub fn fetch_or(&self, bits: usize, order: Ordering) -> *mut T {
            self.change(order, |old: *mut T| old.with_addr(old.addr() | bits))
        }
        pub fn fetch_xor(&self, bits: usize, order: Ordering) -> *mut T {
            self.change(order, |old: *mut T| old.with_addr(old.addr() ^ bits))
        }
    }

    impl Atomic<bool> {
        pub fn fetch_not(&self, order: Ordering) -> bool { self.change(order, |old: bool| !old) }
    }

    impl<T: Integer> Atomic<T> {
        pub fn fetch_add(&self, value: T, order: Ordering) -> T { self.change(order, |old: T| old.wrapping_add(value)) }
        pub fn fetch_sub(&self, value: T, order: Ordering) -> T { self.change(order, |old: T| old.wrapping_sub(value)) }
        pub fn fetch_max(&self, value: T, order: Ordering) -> T { self.change(order, |old: T| Ord::max(old, value)) }
        pub fn fetch_min(&self, value: T, order: Ordering) -> T { self.change(order, |old: T| Ord::min(old, value)) }
    }

    impl<T: Copy + PartialEq> From<T> for Atomic<T> {
        fn from(value: T) -> Atomic<T> { Atomic::new(value) }
    }

    impl<T: fmt::Debug> fmt::Debug for Atomic<T> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            sharing::touch(Action::Load, &self.value);
            <T as fmt::Debug>::fmt(self.value.content(), f)
        }
    }
}
