use crate::raw;

/// The machine knows that any bytes at all are a value of it. It lies in memory as its content does.
pub struct MaybeUninit<T> {
    value: ManuallyDrop<T>,
}

impl<T> MaybeUninit<T> {
    pub const fn new(value: T) -> MaybeUninit<T> { MaybeUninit { value: ManuallyDrop { value } } }
    #[native = "uninit"]
    pub const fn uninit() -> MaybeUninit<T>;
    #[native = "zeroed"]
    pub const fn zeroed() -> MaybeUninit<T>;

    pub const fn write(&mut self, value: T) -> &mut T {
        raw::write::<T>(raw::pointer_to(&self.value.value), value);
        &mut self.value.value
    }

    pub const fn as_ptr(&self) -> *const T { &self.value.value }
    pub const fn as_mut_ptr(&mut self) -> *mut T { &mut self.value.value }
    pub const unsafe fn assume_init(self) -> T { raw::duplicate(&self.value.value) }
    pub const unsafe fn assume_init_read(&self) -> T { raw::duplicate(&self.value.value) }
    pub const unsafe fn assume_init_ref(&self) -> &T { &self.value.value }
    pub const unsafe fn assume_init_mut(&mut self) -> &mut T { &mut self.value.value }
    pub unsafe fn assume_init_drop(&mut self) { raw::drop_at::<T>(&self.value.value) }
}

impl<T> [MaybeUninit<T>] {
    #[native = "transmute"]
    pub const unsafe fn assume_init_ref(&self) -> &[T];
    #[native = "transmute"]
    pub const unsafe fn assume_init_mut(&mut self) -> &mut [T];
    pub unsafe fn assume_init_drop(&mut self) { raw::drop_at::<[T]>(self.assume_init_ref()) }
}

impl<T: Copy> Copy for MaybeUninit<T> {}

impl<T: Copy> Clone for MaybeUninit<T> {
    fn clone(&self) -> Self { *self }
}

impl<T> fmt::Debug for MaybeUninit<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { write!(f, "MaybeUninit<{}>", crate::any::type_name::<T>()) }
}

#[native = "reinterpret"]
pub const unsafe fn transmute<Src, Dst>(value: Src) -> Dst;

pub const unsafe fn transmute_copy<Src, Dst>(source: &Src) -> Dst {
    assert!(size_of::<Src>() >= size_of::<Dst>(), "cannot transmute_copy if Dst is larger than Src");
    crate::ptr::read_unaligned(source as *const Src as *const Dst)
}

pub const unsafe fn zeroed<T>() -> T { MaybeUninit::<T>::zeroed().assume_init() }
pub unsafe fn uninitialized<T>() -> T { MaybeUninit::<T>::uninit().assume_init() }
