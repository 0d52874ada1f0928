use crate::cmp::Ordering;
use crate::fmt;
use crate::mem;
use crate::raw;

/// The compiler knows that its content can change behind a shared reference.
#[lang = "unsafe_cell"]
#[derive(Default)]
pub struct UnsafeCell<T: ?Sized> {
    value: T,
}

impl<T: ?Sized> !Sync for UnsafeCell<T> {}

impl<T> UnsafeCell<T> {
    pub const fn new(value: T) -> UnsafeCell<T> { UnsafeCell { value } }
    pub const fn into_inner(self) -> T { self.value }
}

impl<T: ?Sized> UnsafeCell<T> {
    #[native = "transmute"]
    pub(crate) const fn content<'a>(&self) -> &'a mut T;
    #[native = "transmute"]
    pub const fn get(&self) -> *mut T;
    pub const fn get_mut(&mut self) -> &mut T { &mut self.value }
    pub const fn raw_get(cell: *const Self) -> *mut T { crate::raw::transmute::<*const Self, *mut T>(cell) }
    #[native = "transmute"]
    pub const fn from_mut(value: &mut T) -> &mut UnsafeCell<T>;
}

pub struct Cell<T: ?Sized> {
    value: UnsafeCell<T>,
}

impl<T> Cell<T> {
    pub const fn new(value: T) -> Cell<T> { Cell { value: UnsafeCell { value } } }
    pub fn set(&self, value: T) { self.replace(value); }
    #[native = "replace"]
    pub const fn replace(&self, value: T) -> T;
    #[native = "swap"]
    pub fn swap(&self, other: &Cell<T>);
    pub const fn into_inner(self) -> T { self.value.value }
    pub fn take(&self) -> T
    where T: Default {
        self.replace(T::default())
    }
}

impl<T: Copy> Cell<T> {
    pub const fn get(&self) -> T { self.value.value }
    pub fn update(&self, f: impl FnOnce(T) -> T) { self.set(f(self.get())) }
}

impl<T: ?Sized> Cell<T> {
    pub const fn get_mut(&mut self) -> &mut T { &mut self.value.value }
    pub const fn as_ptr(&self) -> *mut T { self.value.get() }
    #[native = "transmute"]
    pub const fn from_mut(value: &mut T) -> &Cell<T>;
}

impl<T> Cell<[T]> {
    #[native = "transmute"]
    pub const fn as_slice_of_cells(&self) -> &[Cell<T>];
}

impl<T: Copy> Clone for Cell<T> {
    fn clone(&self) -> Cell<T> { Cell::new(self.get()) }
}

impl<T: Default> Default for Cell<T> {
    fn default() -> Cell<T> { Cell::new(T::default()) }
}

impl<T> From<T> for Cell<T> {
    fn from(value: T) -> Cell<T> { Cell::new(value) }
}

impl<T: PartialEq + Copy> PartialEq for Cell<T> {
    fn eq(&self, other: &Cell<T>) -> bool { self.get() == other.get() }
}

impl<T: Eq + Copy> Eq for Cell<T> {}

impl<T: PartialOrd + Copy> PartialOrd for Cell<T> {
    fn partial_cmp(&self, other: &Cell<T>) -> Option<Ordering> { PartialOrd::partial_cmp(&self.get(), &other.get()) }
}

impl<T: Ord + Copy> Ord for Cell<T> {
    fn cmp(&self, other: &Cell<T>) -> Ordering { Ord::cmp(&self.get(), &other.get()) }
}

impl<T: fmt::Debug + Copy> fmt::Debug for Cell<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cell").field("value", &self.get()).finish()
    }
}

impl<T> From<T> for UnsafeCell<T> {
    fn from(value: T) -> UnsafeCell<T> { UnsafeCell { value } }
}

impl<T: ?Sized> fmt::Debug for UnsafeCell<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("UnsafeCell { .. }") }
}
