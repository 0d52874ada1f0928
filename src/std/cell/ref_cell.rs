use crate::fmt::Verbatim;
use crate::ops::{Deref, DerefMut};

pub struct RefCell<T: ?Sized> {
    /// How many `Ref`s there are, or below zero how many `RefMut`s.
    borrows: Cell<isize>,
    value: UnsafeCell<T>,
}

#[derive(Debug)]
pub struct BorrowError;

#[derive(Debug)]
pub struct BorrowMutError;

impl crate::error::Error for BorrowError {}
impl crate::error::Error for BorrowMutError {}

impl fmt::Display for BorrowError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.pad("RefCell already mutably borrowed") }
}

impl fmt::Display for BorrowMutError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.pad("RefCell already borrowed") }
}

impl<T> RefCell<T> {
    pub const fn new(value: T) -> RefCell<T> { RefCell { borrows: Cell::new(0), value: UnsafeCell { value } } }
    pub const fn into_inner(self) -> T { self.value.value }
    pub fn replace(&self, value: T) -> T { mem::replace(&mut *self.borrow_mut(), value) }
    pub fn replace_with<F: FnOnce(&mut T) -> T>(&self, f: F) -> T {
        let mut current = self.borrow_mut();
        let value = f(&mut *current);
        mem::replace(&mut *current, value)
    }
    pub fn swap(&self, other: &RefCell<T>) { mem::swap(&mut *self.borrow_mut(), &mut *other.borrow_mut()) }
    pub fn take(&self) -> T
    where T: Default {
        self.replace(T::default())
    }
}

impl<T: ?Sized> RefCell<T> {
    pub fn borrow(&self) -> Ref<'_, T> {
        assert!(self.borrows.value.value >= 0, "{}", BorrowError);
        Ref { value: raw::pointer_to(&self.value.value), claim: Claim::new(&self.borrows, 1) }
    }
    pub fn borrow_mut(&self) -> RefMut<'_, T> {
        assert!(self.borrows.value.value == 0, "{}", BorrowMutError);
        RefMut { value: self.value.get(), claim: Claim::new(&self.borrows, -1) }
    }
    pub unsafe fn try_borrow_unguarded(&self) -> Result<&T, BorrowError> { self.try_borrow().map(|_: Ref<'_, T>| &*self.as_ptr()) }

    pub fn try_borrow(&self) -> Result<Ref<'_, T>, BorrowError> {
        if self.borrows.get() >= 0 {
            Ok(self.borrow())
        } else {
            Err(BorrowError)
        }
    }
    pub fn try_borrow_mut(&self) -> Result<RefMut<'_, T>, BorrowMutError> {
        if self.borrows.get() == 0 {
            Ok(self.borrow_mut())
        } else {
            Err(BorrowMutError)
        }
    }
    pub fn get_mut(&mut self) -> &mut T { &mut self.value.value }
    pub fn as_ptr(&self) -> *mut T { self.value.get() }
}

impl<T: Clone> Clone for RefCell<T> {
    fn clone(&self) -> RefCell<T> { RefCell::new(T::clone(&*self.borrow())) }
}

impl<T: Default> Default for RefCell<T> {
    fn default() -> RefCell<T> { RefCell::new(T::default()) }
}

impl<T> From<T> for RefCell<T> {
    fn from(value: T) -> RefCell<T> { RefCell::new(value) }
}

impl<T: PartialEq + ?Sized> PartialEq for RefCell<T> {
    fn eq(&self, other: &RefCell<T>) -> bool { *self.borrow() == *other.borrow() }
}

impl<T: Eq + ?Sized> Eq for RefCell<T> {}

impl<T: PartialOrd + ?Sized> PartialOrd for RefCell<T> {
    fn partial_cmp(&self, other: &RefCell<T>) -> Option<Ordering> {
        PartialOrd::partial_cmp(&*self.borrow(), &*other.borrow())
    }
}

impl<T: Ord + ?Sized> Ord for RefCell<T> {
    fn cmp(&self, other: &RefCell<T>) -> Ordering { Ord::cmp(&*self.borrow(), &*other.borrow()) }
}

impl<T: fmt::Debug + ?Sized> fmt::Debug for RefCell<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.try_borrow() {
            Ok(value) => f.debug_struct("RefCell").field("value", &value).finish(),
            Err(_) => f.debug_struct("RefCell").field("value", &Verbatim("<borrowed>")).finish(),
        }
    }
}

/// One share in the count of a `RefCell`'s borrows.
struct Claim<'b>(&'b Cell<isize>);

impl<'b> Claim<'b> {
    fn new(borrows: &'b Cell<isize>, share: isize) -> Claim<'b> {
        *borrows.value.content() += share;
        Claim(borrows)
    }
    fn another(&self) -> Claim<'b> { Claim::new(self.0, self.0.get().signum()) }
}

impl<'b> Drop for Claim<'b> {
    fn drop(&mut self) {
        let borrows = self.0.value.content();
        *borrows += if *borrows > 0 { -1 } else { 1 };
    }
}

#[coerce_unsized]
pub struct Ref<'b, T: ?Sized + 'b> {
    value: *const T,
    claim: Claim<'b>,
}

#[coerce_unsized]
pub struct RefMut<'b, T: ?Sized + 'b> {
    value: *mut T,
    claim: Claim<'b>,
}

impl<'b, T: ?Sized> Ref<'b, T> {
    pub fn clone(original: &Ref<'b, T>) -> Ref<'b, T> { Ref { value: original.value, claim: original.claim.another() } }

    pub fn map<U: ?Sized, F: FnOnce(&T) -> &U>(original: Ref<'b, T>, f: F) -> Ref<'b, U> {
        Ref { value: raw::pointer_to::<U>(f(&*original.value)), claim: original.claim }
    }

    pub fn filter_map<U: ?Sized, F: FnOnce(&T) -> Option<&U>>(original: Self, f: F) -> Result<Ref<'b, U>, Self> {
        match f(&*original.value) {
            Some(part) => Ok(Ref { value: raw::pointer_to::<U>(part), claim: original.claim }),
            None => Err(original),
        }
    }

    pub fn map_split<U: ?Sized, V: ?Sized, F: FnOnce(&T) -> (&U, &V)>(
        original: Self,
        f: F,
    ) -> (Ref<'b, U>, Ref<'b, V>) {
        let (first, second) = f(&*original.value);
        let first = Ref { value: raw::pointer_to::<U>(first), claim: original.claim.another() };
        (first, Ref { value: raw::pointer_to::<V>(second), claim: original.claim })
    }
}

impl<'b, T: ?Sized> RefMut<'b, T> {
    pub fn map<U: ?Sized, F: FnOnce(&mut T) -> &mut U>(original: RefMut<'b, T>, f: F) -> RefMut<'b, U> {
        RefMut { value: f(&mut *original.value) as *mut U, claim: original.claim }
    }

    pub fn filter_map<U: ?Sized, F>(original: Self, f: F) -> Result<RefMut<'b, U>, Self>
    where F: FnOnce(&mut T) -> Option<&mut U> {
        match f(&mut *original.value) {
            Some(part) => Ok(RefMut { value: part as *mut U, claim: original.claim }),
            None => Err(original),
        }
    }

    pub fn map_split<U: ?Sized, V: ?Sized, F>(original: Self, f: F) -> (RefMut<'b, U>, RefMut<'b, V>)
    where F: FnOnce(&mut T) -> (&mut U, &mut V) {
        let (first, second) = f(&mut *original.value);
        let first = RefMut { value: first as *mut U, claim: original.claim.another() };
        (first, RefMut { value: second as *mut V, claim: original.claim })
    }
}

impl<'b, T: ?Sized> DerefMut for RefMut<'b, T> {
    #[native = "read"]
    fn deref_mut(&mut self) -> &mut T;
}

macro_rules! like_the_value {
    ($($Guard:ident)*) => {$(
        impl<'b, T: ?Sized> Deref for $Guard<'b, T> {
            type Target = T;
            #[native = "read"]
            fn deref(&self) -> &T;
        }
        impl<'b, T: fmt::Debug + ?Sized> fmt::Debug for $Guard<'b, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { <T as fmt::Debug>::fmt(&**self, f) }
        }
        impl<'b, T: fmt::Display + ?Sized> fmt::Display for $Guard<'b, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { <T as fmt::Display>::fmt(&**self, f) }
        }
    )*};
}

like_the_value!(Ref RefMut);
