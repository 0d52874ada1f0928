// `Rc` and `Arc`. Threads run one at a time, so the two differ only in what they tell the machine.

use crate::raw;

/// The natives know the order of these fields.
struct Counted<T: ?Sized> {
    strong: usize,
    weak: usize,
    value: T,
}

/// Copies the value into a new allocation that has one owner.
#[native = "copy_behind_counts"]
fn copy_behind_counts<T: ?Sized>(value: &T) -> *const Counted<T>;

#[native = "counts_before"]
fn counts_before<T: ?Sized>(value: *const T) -> *const Counted<T>;

#[native = "transmute"]
fn counts<'a, T: ?Sized>(pointer: *const Counted<T>) -> &'a mut Counted<T>;

fn release_weak<T: ?Sized>(pointer: *const Counted<T>) {
    let counted = counts(pointer);
    counted.weak -= 1;
    if counted.weak == 0 && counted.strong == 0 {
        raw::free(pointer);
    }
}

macro_rules! counted_pointer {
    ($Rc:ident, is_atomic: $is_atomic:literal) => {
        use super::{copy_behind_counts, counts, counts_before, release_weak, Counted};
        use crate::any::Any;
        use crate::marker::PhantomData;
        use crate::{fmt, mem, raw, sharing};

        /// The counts, at a choice point. Whoever finds that it is the last owner comes after all the others.
        fn observed<'a, T: ?Sized>(pointer: *const Counted<T>) -> &'a mut Counted<T> {
            if $is_atomic {
                sharing::count::<T>(&counts(pointer).strong, false);
                if counts(pointer).strong == 1 {
                    sharing::acquire(&counts(pointer).strong);
                }
            }
            counts(pointer)
        }

        /// Gives up one owner's share, and tells whether it was the last.
        fn leave<T: ?Sized>(pointer: *const Counted<T>) -> bool {
            let counted = counts(pointer);
            if $is_atomic {
                sharing::count::<T>(&counted.strong, true);
                if counted.strong == 1 {
                    sharing::acquire(&counted.strong);
                } else {
                    sharing::release(&counted.strong);
                }
            }
            counted.strong -= 1;
            counted.strong == 0
        }

        #[coerce_unsized]
        pub struct $Rc<T: ?Sized> {
            ptr: *const Counted<T>,
            owns: PhantomData<T>,
        }

        /// Its pointer is null if it never had a value.
        #[coerce_unsized]
        pub struct Weak<T: ?Sized> {
            ptr: *const Counted<T>,
        }

        impl<T> $Rc<mem::MaybeUninit<T>> {
            pub unsafe fn assume_init(self) -> $Rc<T> { $Rc::from_raw($Rc::into_raw(self) as *const T) }
        }

        impl<T> $Rc<T> {
            pub fn new_uninit() -> $Rc<mem::MaybeUninit<T>> { $Rc::new(mem::MaybeUninit::uninit()) }
            pub fn new_zeroed() -> $Rc<mem::MaybeUninit<T>> { $Rc::new(mem::MaybeUninit::zeroed()) }

            pub fn new(value: T) -> $Rc<T> {
                $Rc { ptr: raw::move_to_heap(Counted { strong: 1, weak: 0, value }), owns: PhantomData }
            }

            pub fn new_cyclic<F: FnOnce(&Weak<T>) -> T>(make: F) -> $Rc<T> {
                let weak: Weak<T> = Weak { ptr: raw::allocate::<Counted<T>>() };
                counts(weak.ptr).strong = 0;
                counts(weak.ptr).weak = 1;
                let value = make(&weak);
                raw::write(raw::pointer_to(&counts(weak.ptr).value), value);
                $Rc::share(weak.ptr)
            }

            pub fn pin(value: T) -> crate::pin::Pin<$Rc<T>> { crate::pin::Pin { pointer: $Rc::new(value) } }

            pub fn into_inner(this: $Rc<T>) -> Option<T> {
                let ptr = this.ptr;
                mem::forget(this);
                if !leave(ptr) {
                    return None;
                }
                let value = raw::duplicate(&counts(ptr).value);
                counts(ptr).weak += 1;
                release_weak(ptr);
                Some(value)
            }

            pub fn try_unwrap(this: $Rc<T>) -> Result<T, $Rc<T>> {
                if observed(this.ptr).strong != 1 {
                    return Err(this);
                }
                let allocation = Weak { ptr: this.ptr };
                mem::forget(this);
                counts(allocation.ptr).weak += 1;
                counts(allocation.ptr).strong = 0;
                Ok(raw::duplicate(&counts(allocation.ptr).value))
            }
        }

        impl<T: Clone> $Rc<T> {
            pub fn unwrap_or_clone(this: $Rc<T>) -> T {
                $Rc::try_unwrap(this).unwrap_or_else(|shared: $Rc<T>| T::clone(&*shared))
            }

            pub fn make_mut(this: &mut $Rc<T>) -> &mut T {
                if observed(this.ptr).strong > 1 {
                    *this = $Rc::new(T::clone(&**this));
                } else if counts(this.ptr).weak > 0 {
                    counts(this.ptr).strong = 0;
                    this.ptr = copy_behind_counts::<T>(&**this);
                }
                &mut counts(this.ptr).value
            }
        }

        impl<T: ?Sized> $Rc<T> {
            pub fn strong_count(this: &$Rc<T>) -> usize { observed(this.ptr).strong }
            pub fn weak_count(this: &$Rc<T>) -> usize { observed(this.ptr).weak }
            pub fn ptr_eq(this: &$Rc<T>, other: &$Rc<T>) -> bool { raw::same_place(this.ptr, other.ptr) }
            pub fn as_ptr(this: &$Rc<T>) -> *const T { raw::pointer_to::<T>(&**this) }
            pub fn into_raw(this: $Rc<T>) -> *const T { $Rc::as_ptr(&*mem::ManuallyDrop::new(this)) }
            pub unsafe fn from_raw(value: *const T) -> $Rc<T> { $Rc { ptr: counts_before(value), owns: PhantomData } }
            pub unsafe fn increment_strong_count(value: *const T) { counts(counts_before(value)).strong += 1; }
            pub unsafe fn decrement_strong_count(value: *const T) { drop($Rc::from_raw(value)) }

            pub fn downgrade(this: &$Rc<T>) -> Weak<T> {
                observed(this.ptr).weak += 1;
                Weak { ptr: this.ptr }
            }

            pub fn get_mut(this: &mut $Rc<T>) -> Option<&mut T> {
                let counted = observed(this.ptr);
                if counted.strong == 1 && counted.weak == 0 {
                    Some(&mut counted.value)
                } else {
                    None
                }
            }

            fn share(ptr: *const Counted<T>) -> $Rc<T> {
                counts(ptr).strong += 1;
                $Rc { ptr, owns: PhantomData }
            }

            /// The caller sees to it that the original is not dropped.
            fn copy_of(value: &T) -> $Rc<T> { $Rc { ptr: copy_behind_counts(value), owns: PhantomData } }
        }

        impl $Rc<dyn Any> {
            pub fn downcast<T: Any>(self) -> Result<$Rc<T>, Self> {
                if (*self).is::<T>() {
                    Ok($Rc::share(raw::start_of(&*self.ptr)))
                } else {
                    Err(self)
                }
            }
        }

        impl<T: ?Sized> crate::ops::Deref for $Rc<T> {
            type Target = T;
            fn deref(&self) -> &T { &(*self.ptr).value }
        }

        impl<T: ?Sized> Clone for $Rc<T> {
            fn clone(&self) -> $Rc<T> {
                observed(self.ptr).strong += 1;
                $Rc { ptr: self.ptr, owns: PhantomData }
            }
        }

        impl<#[may_dangle] T: ?Sized> Drop for $Rc<T> {
            fn drop(&mut self) {
                if $is_atomic {
                    sharing::keep_clock::<T>();
                }
                if leave(self.ptr) {
                    let counted = counts(self.ptr);
                    // The value may own the last `Weak`, which must not free the allocation under it.
                    counted.weak += 1;
                    raw::drop_at::<T>(&counted.value);
                    release_weak(self.ptr);
                }
                if $is_atomic {
                    sharing::restore_clock::<T>();
                }
            }
        }

        impl<T: ?Sized> Unpin for $Rc<T> {}

        impl<T: Default> Default for $Rc<T> {
            fn default() -> $Rc<T> { $Rc::new(T::default()) }
        }

        impl Default for $Rc<str> {
            fn default() -> $Rc<str> { $Rc::copy_of("") }
        }

        impl<T> Default for $Rc<[T]> {
            fn default() -> $Rc<[T]> { $Rc::<[T]>::copy_of(crate::slice::empty::<T>()) }
        }

        impl<T> From<T> for $Rc<T> {
            fn from(value: T) -> $Rc<T> { $Rc::new(value) }
        }

        impl<T: ?Sized> From<Box<T>> for $Rc<T> {
            fn from(boxed: Box<T>) -> $Rc<T> {
                let shared = $Rc::<T>::copy_of(&*boxed);
                raw::free::<T>(raw::pointer_to::<T>(Box::leak(boxed)));
                shared
            }
        }

        impl<T> From<Vec<T>> for $Rc<[T]> {
            fn from(mut vec: Vec<T>) -> $Rc<[T]> {
                let shared = $Rc::copy_of(vec.as_slice());
                vec.len = 0;
                shared
            }
        }

        impl<T: Clone> From<&[T]> for $Rc<[T]> {
            fn from(slice: &[T]) -> $Rc<[T]> { <Self as From<Vec<T>>>::from(slice.to_vec()) }
        }

        impl<T, const N: usize> From<[T; N]> for $Rc<[T]> {
            fn from(array: [T; N]) -> $Rc<[T]> { <Self as From<Vec<T>>>::from(crate::rt::vec_from_array(array)) }
        }

        impl<T: Clone> From<&mut [T]> for $Rc<[T]> {
            fn from(slice: &mut [T]) -> $Rc<[T]> { <Self as From<Vec<T>>>::from(slice.to_vec()) }
        }

        impl From<$Rc<str>> for $Rc<[u8]> {
            fn from(text: $Rc<str>) -> $Rc<[u8]> { raw::transmute::<$Rc<str>, $Rc<[u8]>>(text) }
        }

        impl<'a> From<crate::borrow::Cow<'a, str>> for $Rc<str> {
            fn from(text: crate::borrow::Cow<'a, str>) -> $Rc<str> { $Rc::<str>::copy_of(&*text) }
        }

        impl From<&mut str> for $Rc<str> {
            fn from(text: &mut str) -> $Rc<str> { $Rc::<str>::copy_of(text) }
        }

        impl From<&str> for $Rc<str> {
            fn from(text: &str) -> $Rc<str> { $Rc::copy_of(text) }
        }

        impl From<String> for $Rc<str> {
            fn from(text: String) -> $Rc<str> { $Rc::copy_of(text.as_str()) }
        }

        impl<T> FromIterator<T> for $Rc<[T]> {
            fn from_iter<I: IntoIterator<Item = T>>(items: I) -> $Rc<[T]> {
                <Self as From<Vec<T>>>::from(Vec::gather(items.into_iter()))
            }
        }

        impl<T> Weak<T> {
            pub const fn new() -> Weak<T> { Weak { ptr: raw::null() } }
        }

        impl<T: ?Sized> Weak<T> {
            pub fn upgrade(&self) -> Option<$Rc<T>> {
                if self.strong_count() == 0 {
                    None
                } else {
                    Some($Rc::share(self.ptr))
                }
            }
            pub fn strong_count(&self) -> usize {
                if raw::is_null(self.ptr) {
                    0
                } else {
                    observed(self.ptr).strong
                }
            }
            pub fn weak_count(&self) -> usize {
                if self.strong_count() == 0 {
                    0
                } else {
                    counts(self.ptr).weak
                }
            }
            pub fn into_raw(self) -> *const T { Weak::as_ptr(&*mem::ManuallyDrop::new(self)) }
            pub unsafe fn from_raw(value: *const T) -> Weak<T> {
                Weak { ptr: if raw::is_null(value) { raw::null() } else { counts_before(value) } }
            }
            pub fn ptr_eq(&self, other: &Weak<T>) -> bool { raw::same_place(self.ptr, other.ptr) }
            pub fn as_ptr(&self) -> *const T {
                if raw::is_null(self.ptr) {
                    raw::null()
                } else {
                    raw::pointer_to(&(*self.ptr).value)
                }
            }
        }

        impl<T: ?Sized> Clone for Weak<T> {
            fn clone(&self) -> Weak<T> {
                if !raw::is_null(self.ptr) {
                    observed(self.ptr).weak += 1;
                }
                Weak { ptr: self.ptr }
            }
        }

        impl<#[may_dangle] T: ?Sized> Drop for Weak<T> {
            fn drop(&mut self) {
                if !raw::is_null(self.ptr) {
                    observed(self.ptr);
                    release_weak(self.ptr);
                }
                if $is_atomic {
                    sharing::restore_clock::<T>();
                }
            }
        }

        impl<T> Default for Weak<T> {
            fn default() -> Weak<T> { Weak::new() }
        }

        impl<T: ?Sized> fmt::Debug for Weak<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("(Weak)") }
        }
    };
}

pub mod rc {
    counted_pointer!(Rc, is_atomic: false);

    impl<T: ?Sized> !Send for Rc<T> {}
    impl<T: ?Sized> !Sync for Rc<T> {}
    impl<T: ?Sized> !Send for Weak<T> {}
    impl<T: ?Sized> !Sync for Weak<T> {}
}

pub mod sync {
    counted_pointer!(Arc, is_atomic: true);

    unsafe impl<T: Send + Sync + ?Sized> Send for Arc<T> {}
    unsafe impl<T: Send + Sync + ?Sized> Sync for Arc<T> {}
    unsafe impl<T: Send + Sync + ?Sized> Send for Weak<T> {}
    unsafe impl<T: Send + Sync + ?Sized> Sync for Weak<T> {}

    impl Arc<dyn Any + Send + Sync> {
        pub fn downcast<T: Any + Send + Sync>(self) -> Result<Arc<T>, Self> {
            if (*self).is::<T>() {
                Ok(Arc::share(raw::start_of(&*self.ptr)))
            } else {
                Err(self)
            }
        }
    }

    impl<T: crate::error::Error + ?Sized> crate::error::Error for Arc<T> {
        fn source(&self) -> Option<&(dyn crate::error::Error + 'static)> { T::source(&**self) }
    }
}
