// Taking the library's owners and slices apart into raw pointers, and putting them together again.

use crate::marker::PhantomData;
use crate::mem;
use crate::ops::Range;

impl<T: ?Sized> Box<T> {
    pub fn into_raw(boxed: Box<T>) -> *mut T { Box::leak(boxed) }
    pub unsafe fn from_raw(pointer: *mut T) -> Box<T> { Box(pointer) }
}

impl<T> Box<T> {
    #[native = "allocate"]
    pub fn new_uninit() -> Box<MaybeUninit<T>>;
    pub fn new_zeroed() -> Box<MaybeUninit<T>> { Box::new(MaybeUninit::zeroed()) }
}

impl<T> Box<[T]> {
    pub fn new_uninit_slice(len: usize) -> Box<[MaybeUninit<T>]> { (0..len).map(|_| MaybeUninit::uninit()).collect() }
    pub fn new_zeroed_slice(len: usize) -> Box<[MaybeUninit<T>]> { (0..len).map(|_| MaybeUninit::zeroed()).collect() }
}

impl<T> Box<MaybeUninit<T>> {
    #[native = "transmute"]
    pub unsafe fn assume_init(self) -> Box<T>;
    pub fn write(mut boxed: Self, value: T) -> Box<T> {
        MaybeUninit::write(&mut *boxed, value);
        boxed.assume_init()
    }
}

impl<T> Box<[MaybeUninit<T>]> {
    #[native = "transmute"]
    pub unsafe fn assume_init(self) -> Box<[T]>;
}

impl<T> Vec<T> {
    pub unsafe fn from_raw_parts(ptr: *mut T, len: usize, cap: usize) -> Vec<T> {
        raw::promise(len <= cap, "a vector is given a length beyond its capacity");
        if stride::<T>() > 0 {
            return Vec { ptr, cap, len, owns: PhantomData };
        }
        let mut vec: Vec<T> = Vec::with_capacity(len);
        vec.len = len;
        vec
    }

    pub fn into_raw_parts(self) -> (*mut T, usize, usize) {
        let parts = (self.as_ptr() as *mut T, self.len, self.cap);
        mem::forget(self);
        parts
    }

    pub unsafe fn set_len(&mut self, len: usize) {
        if stride::<T>() == 0 && len > self.cap {
            self.reserve(len - self.len);
        }
        raw::promise(len <= self.cap, "a vector is given a length beyond its capacity");
        self.len = len;
    }

    pub fn spare_capacity_mut(&mut self) -> &mut [MaybeUninit<T>] {
        raw::slice(raw::transmute::<*const T, *const MaybeUninit<T>>(self.slot(self.len)), self.cap - self.len)
    }
}

impl String {
    pub unsafe fn from_raw_parts(ptr: *mut u8, len: usize, cap: usize) -> String {
        String { bytes: Vec::from_raw_parts(ptr, len, cap) }
    }
    pub fn into_raw_parts(self) -> (*mut u8, usize, usize) { self.bytes.into_raw_parts() }
    pub unsafe fn from_utf8_unchecked(bytes: Vec<u8>) -> String { String { bytes } }
    pub const unsafe fn as_mut_vec(&mut self) -> &mut Vec<u8> { &mut self.bytes }
}

impl<T> [T] {
    pub const fn as_mut_ptr(&mut self) -> *mut T { raw::first_of::<[T], T>(self as *mut [T]) }
    pub const fn as_ptr_range(&self) -> Range<*const T> { self.as_ptr()..self.as_ptr().add(self.len()) }
    pub const fn as_mut_ptr_range(&mut self) -> Range<*mut T> {
        let start = self.as_mut_ptr();
        start..start.add(self.len())
    }
}

impl str {
    pub const fn as_mut_ptr(&mut self) -> *mut u8 { raw::first_of::<str, u8>(self as *mut str) }
    #[native = "transmute"]
    pub const unsafe fn as_bytes_mut(&mut self) -> &mut [u8];
}
