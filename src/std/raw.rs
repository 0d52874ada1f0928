// The unchecked steps that the rest of the library is built on. Programs cannot name them.
// A `*const T` serves for writing too, which keeps the types that hold one covariant.

/// Copies the value out. The caller sees to it that only one of the two copies is dropped.
#[native = "read"]
pub(crate) const fn read<T>(source: *const T) -> T;

/// The same as `read`, through a reference.
#[native = "read"]
pub(crate) const fn duplicate<T>(source: &T) -> T;

/// Stores a value without dropping what was there.
#[native = "write"]
pub(crate) const fn write<T>(target: *const T, value: T);

/// Copies `count` values between places that may overlap.
#[native = "copy"]
pub(crate) const fn copy<T>(source: *const T, target: *const T, count: usize);

#[native = "offset"]
pub(crate) const fn offset<T>(base: *const T, count: usize) -> *const T;

/// Points to the start of a value, with no length or trait object type.
#[native = "thin"]
pub(crate) const fn start_of<T: ?Sized, U>(value: &T) -> *const U;

#[native = "thin"]
pub(crate) const fn first_of<T: ?Sized, U>(pointer: *mut T) -> *mut U;

#[native = "transmute"]
pub(crate) const fn pointer_to<T: ?Sized>(value: &T) -> *const T;

#[native = "with_length"]
pub(crate) const fn slice<'a, T>(start: *const T, len: usize) -> &'a mut [T];

/// Turns a shared reference into an exclusive one, so that `get_mut` can be written with `get`.
#[native = "transmute"]
pub(crate) const fn unlock<'a, T: ?Sized>(value: &T) -> &'a mut T;

/// Reads a value as another type that lies in memory the same way.
#[native = "transmute"]
pub(crate) const fn transmute<T, U>(value: T) -> U;

/// Unlike `mem::size_of`, it guesses at the library types whose real size is not known.
#[native = "rough_size"]
pub(crate) const fn size_of<T>() -> usize;

#[native = "null"]
pub(crate) const fn null<T: ?Sized>() -> *const T;

#[native = "is_null"]
pub(crate) const fn is_null<T: ?Sized>(pointer: *const T) -> bool;

#[native = "same_place"]
pub(crate) fn same_place<T: ?Sized, U: ?Sized>(left: *const T, right: *const U) -> bool;

#[native = "address"]
pub(crate) fn address<T: ?Sized>(pointer: *const T) -> usize;

/// Room for one value, which is yet to be written.
#[native = "allocate"]
pub(crate) const fn allocate<T>() -> *const T;

#[native = "move_to_heap"]
pub(crate) fn move_to_heap<T>(value: T) -> *const T;

#[native = "free"]
pub(crate) const fn free<T: ?Sized>(pointer: *const T);

#[native = "drop_in_place"]
pub(crate) fn drop_in_place<T: ?Sized>(place: *const T);

pub(crate) fn drop_at<T: ?Sized>(place: &T) { drop_in_place::<T>(pointer_to(place)) }

/// Gives the value back, unless it is one that its type forbids.
#[native = "validated"]
pub(crate) const fn validated<T>(value: T) -> T;

/// Undefined behaviour: the caller of an unsafe function has not kept to its terms.
#[native = "broken_promise"]
pub(crate) const fn broken_promise(what: &str) -> !;

#[native = "past_the_end"]
pub(crate) const fn past_the_end(len: usize) -> !;

pub(crate) const fn promise(is_kept: bool, otherwise: &str) {
    if !is_kept {
        broken_promise(otherwise)
    }
}

/// Holds the library's own statics. Threads run one at a time, so sharing it is safe.
pub(crate) struct Global<T>(crate::cell::UnsafeCell<T>);

unsafe impl<T> Sync for Global<T> {}

impl<T> Global<T> {
    pub(crate) const fn new(value: T) -> Global<T> { Global(crate::cell::UnsafeCell::new(value)) }
    pub(crate) fn get(&self) -> &mut T { self.0.content() }
}
