// Threads run one at a time, so a lock is a plain count that a thread waits on.

use crate::cell::{Cell, UnsafeCell};
use crate::fmt::{self, Verbatim};
use crate::ops::{Deref, DerefMut};
use crate::sharing::{self, Action};
use crate::thread;

pub use crate::counted::sync::{Arc, Weak};
pub use crate::once::{LazyLock, Once, OnceLock};

/// The count of holders while one thread has a lock to itself.
const EXCLUSIVE: isize = -1;
/// Is added to the count of readers while a writer waits for them.
const QUEUED: isize = -1_000_000;

struct LockState {
    holders: Cell<isize>,
    is_poisoned: Cell<bool>,
}

impl LockState {
    fn is_free_for(&self, share: isize) -> bool {
        if share == EXCLUSIVE {
            self.holders.get() == 0
        } else {
            self.holders.get() >= 0
        }
    }

    fn acquire(&self, share: isize) {
        thread::share_time();
        sharing::await_gate(Action::Lock, &self.holders, 0, 0, isize::MAX);
        if share == EXCLUSIVE && self.holders.get() > 0 {
            self.wait_for_readers();
        }
        while !self.is_free_for(share) {
            thread::block();
        }
        self.take(share);
    }

    /// Under a schedule, a writer that waits keeps new readers out, as it does on Linux.
    fn wait_for_readers(&self) {
        let queued = if sharing::is_scheduled() { QUEUED } else { 0 };
        self.holders.set(self.holders.get() + queued);
        sharing::await_gate(Action::Lock, &self.holders, 0, queued, queued);
        self.holders.set(self.holders.get() - queued);
    }

    fn try_acquire(&self, share: isize) -> bool {
        thread::share_time();
        sharing::touch(Action::Poll, &self.holders);
        let is_free = self.is_free_for(share);
        if is_free {
            self.take(share);
        }
        is_free
    }

    /// Nothing orders one reader after another, so readers release the second field, which only writers acquire.
    fn take(&self, share: isize) {
        self.holders.set(self.holders.get() + share);
        sharing::acquire(&self.holders);
        if share == EXCLUSIVE {
            sharing::acquire(&self.is_poisoned);
        }
    }

    fn release(&self, share: isize, poisons: bool) {
        sharing::touch(Action::Unlock, &self.holders);
        if share == EXCLUSIVE {
            sharing::release(&self.holders);
            self.is_poisoned.set(self.is_poisoned.get() || poisons);
        } else {
            sharing::release(&self.is_poisoned);
        }
        self.holders.set(self.holders.get() - share);
        thread::wake_all();
    }

    fn poison_flag(&self) -> &Cell<bool> {
        sharing::touch(Action::Poll, &self.holders);
        &self.is_poisoned
    }

    fn unless_poisoned<G>(&self, guard: G) -> LockResult<G> {
        if self.is_poisoned.get() {
            Err(PoisonError(guard))
        } else {
            Ok(guard)
        }
    }
}

macro_rules! lock {
    ($Lock:ident, shown_with: $try_lock:ident) => {
        pub struct $Lock<T: ?Sized> {
            state: LockState,
            value: UnsafeCell<T>,
        }

        impl<T> $Lock<T> {
            pub const fn new(value: T) -> $Lock<T> {
                let state = LockState { holders: Cell::new(0), is_poisoned: Cell::new(false) };
                $Lock { state, value: UnsafeCell::new(value) }
            }
            pub fn into_inner(self) -> LockResult<T> { self.state.unless_poisoned(self.value.into_inner()) }
        }

        impl<T: ?Sized> $Lock<T> {
            pub fn get_mut(&mut self) -> LockResult<&mut T> { self.state.unless_poisoned(self.value.content()) }
            pub fn is_poisoned(&self) -> bool { self.state.poison_flag().get() }
            pub fn clear_poison(&self) { self.state.poison_flag().set(false) }
        }

        impl<T: Default> Default for $Lock<T> {
            fn default() -> $Lock<T> { $Lock::new(T::default()) }
        }

        impl<T> From<T> for $Lock<T> {
            fn from(value: T) -> $Lock<T> { $Lock::new(value) }
        }

        impl<T: fmt::Debug + ?Sized> fmt::Debug for $Lock<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let mut shown = f.debug_struct(stringify!($Lock));
                match self.$try_lock() {
                    Ok(guard) | Err(TryLockError::Poisoned(PoisonError(guard))) => shown.field("data", &guard),
                    Err(TryLockError::WouldBlock) => shown.field("data", &Self::WHEN_LOCKED),
                };
                shown.field("poisoned", &self.is_poisoned()).finish_non_exhaustive()
            }
        }
    };
}

lock!(Mutex, shown_with: try_lock);
lock!(RwLock, shown_with: try_read);

impl<T: ?Sized> Mutex<T> {
    const WHEN_LOCKED: Verbatim<'static> = Verbatim("\"<locked>\"");
}

impl<T: ?Sized> RwLock<T> {
    const WHEN_LOCKED: Verbatim<'static> = Verbatim("<locked>");
}

unsafe impl<T: Send + ?Sized> Sync for Mutex<T> {}
unsafe impl<T: Send + Sync + ?Sized> Sync for RwLock<T> {}

macro_rules! guard {
    ($Guard:ident of $Lock:ident, $lock:ident, $try_lock:ident, $share:expr) => {
        pub struct $Guard<'a, T: ?Sized + 'a> {
            lock: &'a $Lock<T>,
            /// A panic that was under way before the lock was taken does not poison it.
            was_panicking: bool,
        }

        impl<T: ?Sized> $Lock<T> {
            pub fn $lock(&self) -> LockResult<$Guard<'_, T>> {
                self.state.acquire($share);
                self.state.unless_poisoned($Guard { lock: self, was_panicking: thread::panicking() })
            }

            pub fn $try_lock(&self) -> TryLockResult<$Guard<'_, T>> {
                if !self.state.try_acquire($share) {
                    return Err(TryLockError::WouldBlock);
                }
                let guard = $Guard { lock: self, was_panicking: thread::panicking() };
                self.state.unless_poisoned(guard).map_err(TryLockError::Poisoned)
            }
        }

        impl<'a, T: ?Sized> !Send for $Guard<'a, T> {}
        unsafe impl<'a, T: Sync + ?Sized> Sync for $Guard<'a, T> {}

        impl<'a, T: ?Sized> Drop for $Guard<'a, T> {
            fn drop(&mut self) { self.lock.state.release($share, thread::panicking() && !self.was_panicking) }
        }

        impl<'a, T: ?Sized> Deref for $Guard<'a, T> {
            type Target = T;
            fn deref(&self) -> &T { self.lock.value.content() }
        }

        impl<'a, T: fmt::Debug + ?Sized> fmt::Debug for $Guard<'a, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { <T as fmt::Debug>::fmt(&**self, f) }
        }

        impl<'a, T: fmt::Display + ?Sized> fmt::Display for $Guard<'a, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { <T as fmt::Display>::fmt(&**self, f) }
        }
    };
}

guard!(MutexGuard of Mutex, lock, try_lock, EXCLUSIVE);
guard!(RwLockWriteGuard of RwLock, write, try_write, EXCLUSIVE);
guard!(RwLockReadGuard of RwLock, read, try_read, 1);

impl<'a, T: ?Sized> DerefMut for MutexGuard<'a, T> {
    fn deref_mut(&mut self) -> &mut T { self.lock.value.content() }
}

impl<'a, T: ?Sized> DerefMut for RwLockWriteGuard<'a, T> {
    fn deref_mut(&mut self) -> &mut T { self.lock.value.content() }
}
