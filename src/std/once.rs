// Values that are written once. Each kind comes as a cell, and as a lock that threads can share.

use crate::cell::{Cell, UnsafeCell};
use crate::fmt::{self, Verbatim};
use crate::ops::{Deref, DerefMut};
use crate::thread;

macro_rules! written_once {
    ($Once:ident $Lazy:ident, waits: $waits:literal) => {
        pub struct $Once<T> {
            is_being_made: Cell<bool>,
            value: UnsafeCell<Option<T>>,
        }

        impl<T> $Once<T> {
            pub const fn new() -> $Once<T> { $Once { is_being_made: Cell::new(false), value: UnsafeCell::new(None) } }
            pub fn get(&self) -> Option<&T> { self.value.content().as_ref() }
            pub fn get_mut(&mut self) -> Option<&mut T> { self.value.content().as_mut() }
            pub fn take(&mut self) -> Option<T> { self.value.content().take() }
            pub fn into_inner(self) -> Option<T> { self.value.into_inner() }

            pub fn set(&self, value: T) -> Result<(), T> {
                self.wait_for_maker();
                if self.get().is_some() {
                    return Err(value);
                }
                *self.value.content() = Some(value);
                Ok(())
            }

            pub fn get_or_init<F: FnOnce() -> T>(&self, make: F) -> &T {
                self.wait_for_maker();
                if self.get().is_none() {
                    let turn = Turn::take(&self.is_being_made);
                    let value = make();
                    drop(turn);
                    assert!(self.set(value).is_ok(), "reentrant init");
                }
                self.get().unwrap()
            }

            fn wait_for_maker(&self) {
                while $waits && self.is_being_made.get() {
                    thread::block();
                }
            }
        }

        impl<T> Default for $Once<T> {
            fn default() -> $Once<T> { $Once::new() }
        }

        impl<T> From<T> for $Once<T> {
            fn from(value: T) -> $Once<T> {
                $Once { is_being_made: Cell::new(false), value: UnsafeCell::new(Some(value)) }
            }
        }

        impl<T: Clone> Clone for $Once<T> {
            fn clone(&self) -> $Once<T> {
                $Once { is_being_made: Cell::new(false), value: UnsafeCell::new(self.get().cloned()) }
            }
        }

        impl<T: PartialEq> PartialEq for $Once<T> {
            fn eq(&self, other: &$Once<T>) -> bool { self.get() == other.get() }
        }

        impl<T: Eq> Eq for $Once<T> {}

        impl<T: fmt::Debug> fmt::Debug for $Once<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { show(stringify!($Once), self.get(), f) }
        }

        pub struct $Lazy<T, F = fn() -> T> {
            make: Cell<Option<F>>,
            value: $Once<T>,
        }

        impl<T, F: FnOnce() -> T> $Lazy<T, F> {
            pub const fn new(make: F) -> $Lazy<T, F> { $Lazy { make: Cell::new(Some(make)), value: $Once::new() } }

            pub fn get(this: &$Lazy<T, F>) -> Option<&T> { this.value.get() }
            pub fn get_mut(this: &mut $Lazy<T, F>) -> Option<&mut T> { this.value.get_mut() }
            pub fn force_mut(this: &mut $Lazy<T, F>) -> &mut T { crate::raw::unlock($Lazy::force(this)) }

            pub fn force(this: &$Lazy<T, F>) -> &T {
                this.value.get_or_init(|| match this.make.take() {
                    Some(make) => make(),
                    None => panic!("{} instance has previously been poisoned", stringify!($Lazy)),
                })
            }
        }

        impl<T, F: FnOnce() -> T> Deref for $Lazy<T, F> {
            type Target = T;
            fn deref(&self) -> &T { $Lazy::force(self) }
        }

        impl<T, F: FnOnce() -> T> DerefMut for $Lazy<T, F> {
            fn deref_mut(&mut self) -> &mut T { $Lazy::force_mut(self) }
        }

        impl<T: Default> Default for $Lazy<T> {
            fn default() -> $Lazy<T> { $Lazy::<T>::new(T::default) }
        }

        impl<T: fmt::Debug, F> fmt::Debug for $Lazy<T, F> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { show(stringify!($Lazy), self.value.get(), f) }
        }
    };
}

written_once!(OnceCell LazyCell, waits: false);
written_once!(OnceLock LazyLock, waits: true);

unsafe impl<T: Send + Sync> Sync for OnceLock<T> {}
unsafe impl<T: Send + Sync, F: Send> Sync for LazyLock<T, F> {}

fn show<T: fmt::Debug>(name: &str, value: Option<&T>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match value {
        Some(value) => f.debug_tuple(name).field(value).finish(),
        None => f.debug_tuple(name).field(&Verbatim("<uninit>")).finish(),
    }
}

/// One thread's turn at making the value. It ends even if that thread panics.
struct Turn<'a>(&'a Cell<bool>);

impl<'a> Turn<'a> {
    fn take(is_taken: &'a Cell<bool>) -> Turn<'a> {
        is_taken.set(true);
        Turn(is_taken)
    }
}

impl<'a> Drop for Turn<'a> {
    fn drop(&mut self) {
        self.0.set(false);
        thread::wake_all();
    }
}

pub struct Once(OnceLock<()>);

impl Once {
    pub const fn new() -> Once { Once(OnceLock::new()) }
    pub fn call_once<F: FnOnce()>(&self, f: F) { self.0.get_or_init(f); }
    pub fn is_completed(&self) -> bool { self.0.get().is_some() }
}
