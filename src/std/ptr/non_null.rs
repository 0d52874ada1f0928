use crate::num::NonZero;

#[coerce_unsized]
pub struct NonNull<T: ?Sized> {
    pointer: *const T,
}

impl<T: ?Sized> NonNull<T> {
    pub const fn new(pointer: *mut T) -> Option<NonNull<T>> {
        if pointer.is_null() { None } else { Some(NonNull { pointer }) }
    }
    pub const unsafe fn new_unchecked(pointer: *mut T) -> NonNull<T> { raw::validated(NonNull { pointer }) }
    pub const fn from_ref(value: &T) -> NonNull<T> { NonNull { pointer: value } }
    pub const fn from_mut(value: &mut T) -> NonNull<T> { NonNull { pointer: value as *mut T } }
    pub const fn as_ptr(self) -> *mut T { self.pointer as *mut T }
    pub const unsafe fn as_ref<'a>(&self) -> &'a T { &*self.pointer }
    pub const unsafe fn as_mut<'a>(&mut self) -> &'a mut T { &mut *self.as_ptr() }
    pub const fn cast<U>(self) -> NonNull<U> { NonNull { pointer: self.pointer as *const U } }
    pub fn addr(self) -> NonZero<usize> { NonZero::new_unchecked(self.pointer.addr()) }
    pub fn expose_provenance(self) -> NonZero<usize> { NonZero::new_unchecked(self.pointer.expose_provenance()) }
    pub fn with_addr(self, address: NonZero<usize>) -> Self { NonNull { pointer: self.pointer.with_addr(address.get()) } }
    pub fn map_addr(self, change: impl FnOnce(NonZero<usize>) -> NonZero<usize>) -> Self {
        self.with_addr(change(self.addr()))
    }
    pub const unsafe fn byte_offset(self, bytes: isize) -> Self { NonNull { pointer: self.pointer.byte_offset(bytes) } }
    pub const unsafe fn byte_add(self, bytes: usize) -> Self { NonNull { pointer: self.pointer.byte_add(bytes) } }
    pub const unsafe fn byte_sub(self, bytes: usize) -> Self { NonNull { pointer: self.pointer.byte_sub(bytes) } }
    pub const unsafe fn byte_offset_from<U: ?Sized>(self, origin: NonNull<U>) -> isize {
        self.pointer.byte_offset_from(origin.pointer)
    }
    pub const unsafe fn byte_offset_from_unsigned<U: ?Sized>(self, origin: NonNull<U>) -> usize {
        self.pointer.byte_offset_from_unsigned(origin.pointer)
    }
    pub unsafe fn drop_in_place(self) { drop_in_place(self.as_ptr()) }
}

impl<T> NonNull<T> {
    pub const fn dangling() -> Self { NonNull { pointer: dangling::<T>() } }
    pub const fn without_provenance(address: NonZero<usize>) -> Self { NonNull { pointer: without_provenance::<T>(address.get()) } }
    pub const fn with_exposed_provenance(address: NonZero<usize>) -> Self { NonNull { pointer: address.get() as *const T } }
    pub const unsafe fn offset(self, count: isize) -> Self { NonNull { pointer: self.pointer.offset(count) } }
    pub const unsafe fn add(self, count: usize) -> Self { NonNull { pointer: self.pointer.add(count) } }
    pub const unsafe fn sub(self, count: usize) -> Self { NonNull { pointer: self.pointer.sub(count) } }
    pub const unsafe fn offset_from(self, origin: Self) -> isize { self.pointer.offset_from(origin.pointer) }
    pub const unsafe fn offset_from_unsigned(self, origin: Self) -> usize { self.pointer.offset_from_unsigned(origin.pointer) }
    pub fn is_aligned(self) -> bool { self.pointer.is_aligned() }
    pub fn align_offset(self, align: usize) -> usize { self.pointer.align_offset(align) }
    pub const unsafe fn read(self) -> T { read(self.pointer) }
    pub unsafe fn read_volatile(self) -> T { read(self.pointer) }
    pub const unsafe fn read_unaligned(self) -> T { read_unaligned(self.pointer) }
    pub const unsafe fn write(self, value: T) { write(self.as_ptr(), value) }
    pub unsafe fn write_volatile(self, value: T) { write(self.as_ptr(), value) }
    pub const unsafe fn write_unaligned(self, value: T) { write_unaligned(self.as_ptr(), value) }
    pub const unsafe fn write_bytes(self, byte: u8, count: usize) { write_bytes(self.as_ptr(), byte, count) }
    pub const unsafe fn copy_to(self, target: Self, count: usize) { copy(self.pointer, target.as_ptr(), count) }
    pub const unsafe fn copy_from(self, source: Self, count: usize) { source.copy_to(self, count) }
    pub const unsafe fn copy_to_nonoverlapping(self, target: Self, count: usize) {
        copy_nonoverlapping(self.pointer, target.as_ptr(), count)
    }
    pub const unsafe fn copy_from_nonoverlapping(self, source: Self, count: usize) { source.copy_to_nonoverlapping(self, count) }
    pub const unsafe fn replace(self, value: T) -> T { replace(self.as_ptr(), value) }
    pub const unsafe fn swap(self, other: Self) { swap(self.as_ptr(), other.as_ptr()) }
}

impl<T> NonNull<[T]> {
    pub const fn slice_from_raw_parts(start: NonNull<T>, len: usize) -> Self {
        NonNull { pointer: slice_from_raw_parts(start.pointer, len) }
    }
    pub const fn len(self) -> usize { self.pointer.len() }
    pub const fn is_empty(self) -> bool { self.len() == 0 }
}

impl<T: ?Sized> Copy for NonNull<T> {}
impl<T: ?Sized> Eq for NonNull<T> {}

impl<T: ?Sized> Clone for NonNull<T> {
    fn clone(&self) -> Self { *self }
}

impl<T: ?Sized> PartialEq for NonNull<T> {
    fn eq(&self, other: &Self) -> bool { eq(self.pointer, other.pointer) }
}

impl<T: ?Sized> PartialOrd for NonNull<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> { Some(Ord::cmp(self, other)) }
}

impl<T: ?Sized> Ord for NonNull<T> {
    fn cmp(&self, other: &Self) -> Ordering { Ord::cmp(&self.pointer, &other.pointer) }
}

impl<T: ?Sized> Hash for NonNull<T> {
    fn hash<H: Hasher>(&self, state: &mut H) { Hash::hash(&self.pointer, state) }
}

impl<T: ?Sized> fmt::Debug for NonNull<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_address(self.pointer) }
}

impl<T: ?Sized> fmt::Pointer for NonNull<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_address(self.pointer) }
}

impl<T: ?Sized> From<&T> for NonNull<T> {
    fn from(value: &T) -> Self { NonNull::from_ref(value) }
}

impl<T: ?Sized> From<&mut T> for NonNull<T> {
    fn from(value: &mut T) -> Self { NonNull::from_mut(value) }
}
