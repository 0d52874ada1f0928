use crate::fmt;
use crate::ops::{Deref, DerefMut};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pin<Ptr> {
    pub(crate) pointer: Ptr,
}

impl<Ptr: Deref> Pin<Ptr> {
    pub const fn new(pointer: Ptr) -> Pin<Ptr>
    where Ptr::Target: Unpin {
        Pin { pointer }
    }
    pub const fn into_inner(pin: Pin<Ptr>) -> Ptr
    where Ptr::Target: Unpin {
        pin.pointer
    }
    pub const unsafe fn new_unchecked(pointer: Ptr) -> Pin<Ptr> { Pin { pointer } }
    pub const unsafe fn into_inner_unchecked(pin: Pin<Ptr>) -> Ptr { pin.pointer }
    pub fn as_ref(&self) -> Pin<&Ptr::Target> { Pin { pointer: Ptr::deref(&self.pointer) } }
    pub fn as_mut(&mut self) -> Pin<&mut Ptr::Target>
    where Ptr: DerefMut {
        Pin { pointer: Ptr::deref_mut(&mut self.pointer) }
    }
    pub fn set(&mut self, value: Ptr::Target)
    where
        Ptr: DerefMut,
        Ptr::Target: Sized,
    {
        *Ptr::deref_mut(&mut self.pointer) = value;
    }
}

impl<'a, T: ?Sized> Pin<&'a T> {
    pub const fn get_ref(self) -> &'a T { self.pointer }
    pub unsafe fn map_unchecked<U: ?Sized, F: FnOnce(&T) -> &U>(self, part: F) -> Pin<&'a U> { Pin { pointer: part(self.pointer) } }
}

impl<'a, T: ?Sized> Pin<&'a mut T> {
    pub const fn into_ref(self) -> Pin<&'a T> { Pin { pointer: self.pointer } }
    pub const unsafe fn get_unchecked_mut(self) -> &'a mut T { self.pointer }
    pub unsafe fn map_unchecked_mut<U: ?Sized, F: FnOnce(&mut T) -> &mut U>(self, part: F) -> Pin<&'a mut U> {
        Pin { pointer: part(self.pointer) }
    }
    pub const fn get_mut(self) -> &'a mut T
    where T: Unpin {
        self.pointer
    }
}

impl<Ptr: Deref> Deref for Pin<Ptr> {
    type Target = Ptr::Target;
    fn deref(&self) -> &Ptr::Target { Ptr::deref(&self.pointer) }
}

impl<Ptr: DerefMut> DerefMut for Pin<Ptr>
where Ptr::Target: Unpin
{
    fn deref_mut(&mut self) -> &mut Ptr::Target { Ptr::deref_mut(&mut self.pointer) }
}

impl<T: ?Sized> Default for Pin<Box<T>>
where Box<T>: Default
{
    fn default() -> Self { Pin { pointer: Box::default() } }
}

impl<Ptr: fmt::Debug> fmt::Debug for Pin<Ptr> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { fmt::Debug::fmt(&self.pointer, f) }
}

impl<Ptr: fmt::Display> fmt::Display for Pin<Ptr> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { fmt::Display::fmt(&self.pointer, f) }
}

impl<Ptr: fmt::Pointer> fmt::Pointer for Pin<Ptr> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { fmt::Pointer::fmt(&self.pointer, f) }
}

impl<T: ?Sized> From<Box<T>> for Pin<Box<T>> {
    fn from(boxed: Box<T>) -> Pin<Box<T>> { Box::into_pin(boxed) }
}
