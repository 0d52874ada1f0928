use crate::fmt;
use crate::hash::{Hash, Hasher};
use crate::marker::PhantomData;
use crate::ops::{Deref, DerefMut};

pub fn drop<T>(_value: T) {}

#[native = "forget"]
pub const fn forget<T>(value: T);

#[native = "swap"]
pub const fn swap<T>(left: &mut T, right: &mut T);

#[native = "replace"]
pub const fn replace<T>(place: &mut T, value: T) -> T;

pub fn take<T: Default>(place: &mut T) -> T { replace(place, T::default()) }

#[native = "size_of"]
pub const fn size_of<T>() -> usize;

#[native = "align_of"]
pub const fn align_of<T>() -> usize;

#[native = "needs_drop"]
pub const fn needs_drop<T: ?Sized>() -> bool;

#[native = "size_of_val"]
pub const fn size_of_val<T: ?Sized>(value: &T) -> usize;

#[native = "align_of_val"]
pub const fn align_of_val<T: ?Sized>(value: &T) -> usize;

pub struct Discriminant<T>(i128, PhantomData<fn() -> T>);

pub const fn discriminant<T>(value: &T) -> Discriminant<T> { Discriminant(crate::rt::discriminant(value), PhantomData) }

impl<T> Copy for Discriminant<T> {}
impl<T> Eq for Discriminant<T> {}

impl<T> Clone for Discriminant<T> {
    fn clone(&self) -> Self { *self }
}

impl<T> PartialEq for Discriminant<T> {
    fn eq(&self, other: &Self) -> bool { self.0 == other.0 }
}

impl<T> Hash for Discriminant<T> {
    fn hash<H: Hasher>(&self, state: &mut H) { state.write_isize(self.0 as isize) }
}

impl<T> fmt::Debug for Discriminant<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_tuple("Discriminant").field(&self.0).finish() }
}

#[lang = "manually_drop"]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ManuallyDrop<T: ?Sized> {
    value: T,
}

impl<T> ManuallyDrop<T> {
    pub const fn new(value: T) -> ManuallyDrop<T> { ManuallyDrop { value } }
    pub const fn into_inner(slot: ManuallyDrop<T>) -> T { crate::raw::duplicate(&slot.value) }
}

impl<T: ?Sized> Deref for ManuallyDrop<T> {
    type Target = T;
    fn deref(&self) -> &T { &self.value }
}

impl<T: ?Sized> DerefMut for ManuallyDrop<T> {
    fn deref_mut(&mut self) -> &mut T { &mut self.value }
}
