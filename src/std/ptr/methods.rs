// The methods of `*const T` and `*mut T`. No distance in bytes can overflow an `i128`.

/// The size by which a pointer steps, which is known even where `size_of` is not.
#[native = "stride"]
pub(crate) const fn stride<T>() -> i128;

#[native = "move_within"]
const fn move_within<T: ?Sized>(pointer: *const T, bytes: i128) -> *const T;

#[native = "move_wrapping"]
const fn move_wrapping<T: ?Sized>(pointer: *const T, bytes: i128) -> *const T;

/// In bytes, between two pointers into one allocation.
#[native = "distance"]
const fn distance<T: ?Sized, U: ?Sized>(from: *const T, to: *const U) -> isize;

#[native = "alignment"]
pub(crate) const fn alignment<T>() -> usize;

macro_rules! pointer_methods {
    ($($kind:tt)*) => {$(
        impl<T: ?Sized> *$kind T {
            pub const fn is_null(self) -> bool { raw::is_null(self as *const T) }
            pub const fn cast<U>(self) -> *$kind U { self as *$kind U }
            pub fn addr(self) -> usize { raw::address(self as *const T) }
            pub fn expose_provenance(self) -> usize { self as *const () as usize }
            pub fn with_addr(self, address: usize) -> Self { move_wrapping(self, address as i128 - self.addr() as i128) as Self }
            pub fn map_addr(self, change: impl FnOnce(usize) -> usize) -> Self { self.with_addr(change(self.addr())) }

            pub const unsafe fn as_ref<'a>(self) -> Option<&'a T> { if self.is_null() { None } else { Some(&*self) } }
            pub const unsafe fn as_ref_unchecked<'a>(self) -> &'a T { &*self }

            pub const unsafe fn byte_offset(self, bytes: isize) -> Self { move_within(self, bytes as i128) as Self }
            pub const unsafe fn byte_add(self, bytes: usize) -> Self { move_within(self, bytes as i128) as Self }
            pub const unsafe fn byte_sub(self, bytes: usize) -> Self { move_within(self, -(bytes as i128)) as Self }
            pub const fn wrapping_byte_offset(self, bytes: isize) -> Self { move_wrapping(self, bytes as i128) as Self }
            pub const fn wrapping_byte_add(self, bytes: usize) -> Self { move_wrapping(self, bytes as i128) as Self }
            pub const fn wrapping_byte_sub(self, bytes: usize) -> Self { move_wrapping(self, -(bytes as i128)) as Self }
            pub const unsafe fn byte_offset_from<U: ?Sized>(self, origin: *const U) -> isize { distance(origin, self) }
            pub const unsafe fn byte_offset_from_unsigned<U: ?Sized>(self, origin: *$kind U) -> usize {
                let bytes = distance(origin, self);
                raw::promise(bytes >= 0, "an unsigned distance is measured from a pointer that lies further on");
                bytes as usize
            }
        }

        impl<T> *$kind T {
            pub const unsafe fn offset(self, count: isize) -> Self { move_within(self, count as i128 * stride::<T>()) as Self }
            pub const unsafe fn add(self, count: usize) -> Self { move_within(self, count as i128 * stride::<T>()) as Self }
            pub const unsafe fn sub(self, count: usize) -> Self { move_within(self, count as i128 * -stride::<T>()) as Self }
            pub const fn wrapping_offset(self, count: isize) -> Self { move_wrapping(self, count as i128 * stride::<T>()) as Self }
            pub const fn wrapping_add(self, count: usize) -> Self { move_wrapping(self, count as i128 * stride::<T>()) as Self }
            pub const fn wrapping_sub(self, count: usize) -> Self { move_wrapping(self, count as i128 * -stride::<T>()) as Self }

            pub const unsafe fn offset_from(self, origin: *const T) -> isize {
                let size = stride::<T>() as isize;
                assert!(size > 0, "the distance between values of no size cannot be counted");
                let bytes = distance(origin, self);
                raw::promise(bytes % size == 0, "the two pointers are not a whole number of values apart");
                bytes / size
            }

            pub const unsafe fn offset_from_unsigned(self, origin: *const T) -> usize {
                let count = self.offset_from(origin);
                raw::promise(count >= 0, "an unsigned distance is measured from a pointer that lies further on");
                count as usize
            }

            pub fn is_aligned(self) -> bool { self.addr() % alignment::<T>() == 0 }

            pub fn align_offset(self, align: usize) -> usize {
                assert!(align.is_power_of_two(), "align_offset: align is not a power-of-two");
                let (start, size) = (self.addr() % align, stride::<T>() as usize % align);
                (0..align).find(|count: &usize| (start + *count * size) % align == 0).unwrap_or(usize::MAX)
            }

            pub const unsafe fn read(self) -> T { read(self) }
            pub unsafe fn read_volatile(self) -> T { read(self) }
            pub const unsafe fn read_unaligned(self) -> T { read_unaligned(self) }
            pub const unsafe fn copy_to(self, target: *mut T, count: usize) { copy(self, target, count) }
            pub const unsafe fn copy_to_nonoverlapping(self, target: *mut T, count: usize) {
                copy_nonoverlapping(self, target, count)
            }
        }

        impl<T> *$kind [T] {
            #[native = "slice_len"]
            pub const fn len(self) -> usize;
            pub const fn is_empty(self) -> bool { self.len() == 0 }
        }
    )*};
}

pointer_methods!(const mut);

impl<T: ?Sized> *const T {
    pub const fn cast_mut(self) -> *mut T { self as *mut T }
}

impl<T: ?Sized> *mut T {
    pub const fn cast_const(self) -> *const T { self }
    pub const unsafe fn as_mut<'a>(self) -> Option<&'a mut T> { if self.is_null() { None } else { Some(&mut *self) } }
    pub const unsafe fn as_mut_unchecked<'a>(self) -> &'a mut T { &mut *self }
    pub unsafe fn drop_in_place(self) { drop_in_place(self) }
}

impl<T> *mut T {
    pub const unsafe fn write(self, value: T) { write(self, value) }
    pub unsafe fn write_volatile(self, value: T) { write(self, value) }
    pub const unsafe fn write_unaligned(self, value: T) { write_unaligned(self, value) }
    pub const unsafe fn write_bytes(self, byte: u8, count: usize) { write_bytes(self, byte, count) }
    pub const unsafe fn copy_from(self, source: *const T, count: usize) { copy(source, self, count) }
    pub const unsafe fn copy_from_nonoverlapping(self, source: *const T, count: usize) {
        copy_nonoverlapping(source, self, count)
    }
    pub const unsafe fn replace(self, value: T) -> T { replace(self, value) }
    pub const unsafe fn swap(self, other: *mut T) { swap(self, other) }
}

/// For `offset_of!`: room for a value that is never written.
pub const fn __somewhere<T>() -> *const T { raw::allocate::<T>() }

pub const fn __offset_within<T, Field: ?Sized>(whole: *const T, field: *const Field) -> usize {
    let bytes = distance(whole, field);
    raw::free(whole);
    bytes as usize
}
