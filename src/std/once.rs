// Values that are written once. Each kind comes as a cell, and as a lock that threads can share.

use crate::cell::{Cell, UnsafeCell};
use crate::fmt::{self, Verbatim};
use crate::ops::{Deref, DerefMut};
use crate::sharing::{self, Action};
use crate::thread;

macro_rules! written_once {
    ($Once:ident $Lazy:ident, waits: $waits:literal) => {
        pub struct $Once<T> {
            is_being_made: Cell<bool>,
            value: UnsafeCell<Option<T>>,
        }

        impl<T> $Once<T> {
            pub const fn new() -> $Once<T> { $Once { is_being_made: Cell::new(false), value: UnsafeCell::new(None) } }
            pub fn get_mut(&mut self) -> Option<&mut T> { self.value.content().as_mut() }
            pub fn take(&mut self) -> Option<T> { self.value.content().take() }
            pub fn into_inner(self) -> Option<T> { self.value.into_inner() }

            pub fn get(&self) -> Option<&T> {
                if $waits {
                    sharing::touch(Action::Load, &self.is_being_made);
                    sharing::acquire(&self.is_being_made);
                }
                self.value.content().as_ref()
            }

            pub fn set(&self, value: T) -> Result<(), T> {
                self.wait_for_maker();
                self.fill(value)
            }

            pub fn get_or_init<F: FnOnce() -> T>(&self, make: F) -> &T {
                self.wait_for_maker();
                if self.value.content().is_none() {
                    let turn = Turn::take(&self.is_being_made, $waits);
                    let value = make();
                    drop(turn);
                    assert!(self.fill(value).is_ok(), "reentrant init");
                }
                self.value.content().as_ref().unwrap()
            }

            fn fill(&self, value: T) -> Result<(), T> {
                if self.value.content().is_some() {
                    return Err(value);
                }
                *self.value.content() = Some(value);
                sharing::release(&self.is_being_made);
                Ok(())
            }

            fn wait_for_maker(&self) {
                if $waits {
                    let action = if self.value.content().is_some() { Action::Load } else { Action::Lock };
                    sharing::await_gate(action, &self.is_being_made, 0, 0, 0);
                }
                while $waits && self.is_being_made.get() {
                    thread::block();
                }
                sharing::acquire(&self.is_being_made);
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

/// Unlike a `LazyCell`, it counts as using its value and its closure when it is dropped.
impl<T, F> Drop for LazyLock<T, F> {
    fn drop(&mut self) {}
}

fn show<T: fmt::Debug>(name: &str, value: Option<&T>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match value {
        Some(value) => f.debug_tuple(name).field(value).finish(),
        None => f.debug_tuple(name).field(&Verbatim("<uninit>")).finish(),
    }
}

/// One thread's turn at making the value. It ends even if that thread panics.
struct Turn<'a> {
    is_taken: &'a Cell<bool>,
    is_shared: bool,
}

impl<'a> Turn<'a> {
    fn take(is_taken: &'a Cell<bool>, is_shared: bool) -> Turn<'a> {
        is_taken.set(true);
        Turn { is_taken, is_shared }
    }
}

impl<'a> Drop for Turn<'a> {
    fn drop(&mut self) {
        if self.is_shared {
            sharing::touch(Action::Store, self.is_taken);
        }
        self.is_taken.set(false);
        thread::wake_all();
    }
}

pub struct Once {
    done: OnceLock<()>,
    /// A second attempt means that the first one panicked.
    was_tried: Cell<bool>,
}

unsafe impl Sync for Once {}
impl crate::panic::RefUnwindSafe for Once {}

impl fmt::Debug for Once {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("Once { .. }") }
}

impl Once {
    pub const fn new() -> Once { Once { done: OnceLock::new(), was_tried: Cell::new(false) } }
    pub fn is_completed(&self) -> bool { self.done.get().is_some() }

    pub fn call_once<F: FnOnce()>(&self, f: F) {
        self.done.get_or_init(|| {
            assert!(!self.was_tried.replace(true), "Once instance has previously been poisoned");
            f()
        });
    }
}
