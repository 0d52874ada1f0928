use crate::{fmt, mem};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Layout {
    size: usize,
    align: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LayoutError;

impl Layout {
    pub const fn from_size_align(size: usize, align: usize) -> Result<Layout, LayoutError> {
        if align.is_power_of_two() && size <= isize::MAX as usize - (align - 1) {
            Ok(Layout { size, align })
        } else {
            Err(LayoutError)
        }
    }

    pub const unsafe fn from_size_align_unchecked(size: usize, align: usize) -> Layout {
        crate::raw::promise(Layout::from_size_align(size, align).is_ok(), "a layout is too large, or its alignment is no power of two");
        Layout { size, align }
    }

    pub const fn new<T>() -> Layout { Layout { size: mem::size_of::<T>(), align: mem::align_of::<T>() } }
    pub const fn for_value<T: ?Sized>(value: &T) -> Layout { Layout { size: mem::size_of_val(value), align: mem::align_of_val(value) } }
    pub const fn array<T>(count: usize) -> Result<Layout, LayoutError> { Layout::new::<T>().repeat_packed(count) }
    pub const fn size(&self) -> usize { self.size }
    pub const fn align(&self) -> usize { self.align }
    pub const fn dangling_ptr(&self) -> crate::ptr::NonNull<u8> {
        crate::ptr::NonNull::new_unchecked(crate::ptr::without_provenance_mut::<u8>(self.align))
    }
    pub const fn pad_to_align(&self) -> Layout { Layout { size: self.size.next_multiple_of(self.align), align: self.align } }

    pub const fn align_to(&self, align: usize) -> Result<Layout, LayoutError> {
        Layout::from_size_align(0, align)?;
        Layout::from_size_align(self.size, Ord::max(self.align, align))
    }

    /// Also gives the offset at which `next` begins.
    pub const fn extend(&self, next: Layout) -> Result<(Layout, usize), LayoutError> {
        let offset = self.size.next_multiple_of(next.align);
        Ok((Layout::from_size_align(offset + next.size, Ord::max(self.align, next.align))?, offset))
    }

    pub const fn extend_packed(&self, next: Layout) -> Result<Layout, LayoutError> {
        Layout::from_size_align(self.size + next.size, self.align)
    }

    /// Also gives the distance from one to the next. The last is not padded.
    pub const fn repeat(&self, count: usize) -> Result<(Layout, usize), LayoutError> {
        let padded = self.pad_to_align();
        let earlier = padded.repeat_packed(count.saturating_sub(1))?;
        Ok((if count == 0 { earlier } else { earlier.extend_packed(*self)? }, padded.size))
    }

    pub const fn repeat_packed(&self, count: usize) -> Result<Layout, LayoutError> {
        Layout::from_size_align(self.size.checked_mul(count).ok_or(LayoutError)?, self.align)
    }
}

impl fmt::Debug for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let align = format_args!("{} (1 << {})", self.align, self.align.trailing_zeros());
        f.debug_struct("Layout").field("size", &self.size).field("align", &align).finish()
    }
}

impl crate::error::Error for LayoutError {}

impl fmt::Display for LayoutError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("invalid parameters to Layout::from_size_align") }
}

#[native = "alloc"]
pub unsafe fn alloc(layout: Layout) -> *mut u8;
#[native = "alloc_zeroed"]
pub unsafe fn alloc_zeroed(layout: Layout) -> *mut u8;
#[native = "dealloc"]
pub unsafe fn dealloc(pointer: *mut u8, layout: Layout);
/// It always moves the block, as a real allocator may.
#[native = "realloc"]
pub unsafe fn realloc(pointer: *mut u8, layout: Layout, new_size: usize) -> *mut u8;

pub unsafe trait GlobalAlloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8;
    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout);

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let block = self.alloc(layout);
        block.write_bytes(0, if block.is_null() { 0 } else { layout.size });
        block
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        let block = self.alloc(Layout { size: new_size, ..layout });
        if !block.is_null() {
            block.copy_from(pointer, Ord::min(layout.size, new_size));
            self.dealloc(pointer, layout);
        }
        block
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct System;

unsafe impl GlobalAlloc for System {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 { alloc(layout) }
    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) { dealloc(pointer, layout) }
}

pub fn handle_alloc_error(layout: Layout) -> ! {
    eprintln!("memory allocation of {} bytes failed", layout.size);
    crate::process::abort()
}
