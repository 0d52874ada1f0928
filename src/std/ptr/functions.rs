use crate::mem::{ManuallyDrop, MaybeUninit};

#[native = "same_place"]
pub fn addr_eq<T: ?Sized, U: ?Sized>(left: *const T, right: *const U) -> bool;

/// Two slices that start together are the same only if they end together too.
pub fn eq<T: ?Sized>(left: *const T, right: *const T) -> bool { raw::same_place(left, right) && same_extent(left, right) }

#[native = "same_extent"]
fn same_extent<T: ?Sized>(left: *const T, right: *const T) -> bool;

pub fn fn_addr_eq<F: FnPtr, G: FnPtr>(left: F, right: G) -> bool { same_function(&left, &right) }

#[native = "same_function"]
fn same_function<F, G>(left: &F, right: &G) -> bool;

pub fn hash<T: ?Sized, H: Hasher>(pointer: *const T, state: &mut H) { Hash::hash(&pointer, state) }

#[native = "null"]
pub const fn null<T>() -> *const T;
#[native = "null"]
pub const fn null_mut<T>() -> *mut T;
#[native = "dangling"]
pub const fn dangling<T>() -> *const T;
#[native = "dangling"]
pub const fn dangling_mut<T>() -> *mut T;
#[native = "bare_pointer"]
pub const fn without_provenance<T>(address: usize) -> *const T;
#[native = "bare_pointer"]
pub const fn without_provenance_mut<T>(address: usize) -> *mut T;

pub const fn with_exposed_provenance<T>(address: usize) -> *const T { address as *const T }
pub const fn with_exposed_provenance_mut<T>(address: usize) -> *mut T { address as *mut T }
pub const fn from_ref<T: ?Sized>(value: &T) -> *const T { value }
pub const fn from_mut<T: ?Sized>(value: &mut T) -> *mut T { value }

#[native = "raw_slice"]
pub const fn slice_from_raw_parts<T>(start: *const T, len: usize) -> *const [T];
#[native = "raw_slice"]
pub const fn slice_from_raw_parts_mut<T>(start: *mut T, len: usize) -> *mut [T];

#[native = "read_aligned"]
pub const unsafe fn read<T>(source: *const T) -> T;
#[native = "read_aligned"]
pub unsafe fn read_volatile<T>(source: *const T) -> T;
#[native = "read_unaligned"]
pub const unsafe fn read_unaligned<T>(source: *const T) -> T;
#[native = "write_aligned"]
pub const unsafe fn write<T>(target: *mut T, value: T);
#[native = "write_aligned"]
pub unsafe fn write_volatile<T>(target: *mut T, value: T);
#[native = "write_unaligned"]
pub const unsafe fn write_unaligned<T>(target: *mut T, value: T);
#[native = "write_bytes"]
pub const unsafe fn write_bytes<T>(target: *mut T, byte: u8, count: usize);
#[native = "copy_overlapping"]
pub const unsafe fn copy<T>(source: *const T, target: *mut T, count: usize);
#[native = "copy_nonoverlapping"]
pub const unsafe fn copy_nonoverlapping<T>(source: *const T, target: *mut T, count: usize);

pub const unsafe fn replace<T>(target: *mut T, value: T) -> T {
    let old = read(target);
    write(target, value);
    old
}

pub const unsafe fn swap<T>(left: *mut T, right: *mut T) {
    let kept = read(left as *const MaybeUninit<T>);
    copy(right, left, 1);
    write(right as *mut MaybeUninit<T>, kept);
}

pub const unsafe fn swap_nonoverlapping<T>(left: *mut T, right: *mut T, count: usize) {
    let mut index = 0;
    while index < count {
        let kept = read(left.add(index) as *const MaybeUninit<T>);
        copy_nonoverlapping(right.add(index), left.add(index), 1);
        write(right.add(index) as *mut MaybeUninit<T>, kept);
        index += 1;
    }
}

/// The destructors that it runs have the place to themselves, as a function has a `&mut` argument.
pub unsafe fn drop_in_place<T: ?Sized>(place: *mut T) {
    raw::drop_in_place::<T>(claim(place));
    end_claims();
}

#[native = "claim"]
fn claim<T: ?Sized>(place: *mut T) -> *mut T;
#[native = "end_claims"]
fn end_claims();

impl<T> ManuallyDrop<T> {
    pub const unsafe fn take(slot: &mut ManuallyDrop<T>) -> T { raw::duplicate::<T>(&**slot) }
}

impl<T: ?Sized> ManuallyDrop<T> {
    pub unsafe fn drop(slot: &mut ManuallyDrop<T>) { raw::drop_at::<T>(&**slot) }
}
