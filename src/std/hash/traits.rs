use crate::marker::PhantomData;

#[lang = "hash"]
pub trait Hash {
    fn hash<H: Hasher>(&self, state: &mut H);

    fn hash_slice<H: Hasher>(values: &[Self], state: &mut H)
    where Self: Sized {
        for value in values {
            <Self as Hash>::hash(value, state);
        }
    }
}

#[native = "hash_integer"]
fn mix_integer<T>(state: usize, value: T) -> usize;

#[native = "hash_bytes"]
fn mix_bytes(state: usize, bytes: &[u8]) -> usize;

/// The hasher behind every `HashMap`. It is far quicker here than `DefaultHasher`.
struct QuickHasher(usize);

#[native = "hash_key"]
pub(crate) fn quick_hash<Q: Hash + ?Sized>(key: &Q) -> usize {
    let mut hasher = QuickHasher(0);
    <Q as Hash>::hash(key, &mut hasher);
    hasher.0
}

macro_rules! integer_hashing {
    ($($int:ident $write:ident,)*) => {
        pub trait Hasher {
            fn finish(&self) -> u64;
            fn write(&mut self, bytes: &[u8]);
            $(fn $write(&mut self, value: $int) { Self::write(self, &value.to_le_bytes()) })*
        }

        impl Hasher for QuickHasher {
            fn finish(&self) -> u64 { self.0 as u64 }
            fn write(&mut self, bytes: &[u8]) { self.0 = mix_bytes(self.0, bytes); }
            $(fn $write(&mut self, value: $int) { self.0 = mix_integer(self.0, value); })*
        }

        impl<H: Hasher + ?Sized> Hasher for &mut H {
            fn finish(&self) -> u64 { H::finish(&**self) }
            fn write(&mut self, bytes: &[u8]) { H::write(&mut **self, bytes) }
            $(fn $write(&mut self, value: $int) { H::$write(&mut **self, value) })*
        }

        $(impl Hash for $int {
            fn hash<H: Hasher>(&self, state: &mut H) { H::$write(state, *self) }
        })*
    };
}

integer_hashing! {
    u8 write_u8, u16 write_u16, u32 write_u32, u64 write_u64, u128 write_u128, usize write_usize,
    i8 write_i8, i16 write_i16, i32 write_i32, i64 write_i64, i128 write_i128, isize write_isize,
}

impl Hash for bool {
    fn hash<H: Hasher>(&self, state: &mut H) { H::write_u8(state, *self as u8) }
}

impl Hash for char {
    fn hash<H: Hasher>(&self, state: &mut H) { H::write_u32(state, *self as u32) }
}

impl Hash for str {
    fn hash<H: Hasher>(&self, state: &mut H) {
        H::write(state, self.as_bytes());
        H::write_u8(state, 0xFF);
    }
}

impl<T: Hash + ?Sized> Hash for &T {
    fn hash<H: Hasher>(&self, state: &mut H) { <T as Hash>::hash(&**self, state) }
}

impl<T: Hash + ?Sized> Hash for &mut T {
    fn hash<H: Hasher>(&self, state: &mut H) { <T as Hash>::hash(&**self, state) }
}

pub trait BuildHasher {
    type Hasher: Hasher;
    fn build_hasher(&self) -> Self::Hasher;

    fn hash_one<T: Hash>(&self, value: T) -> u64
    where Self: Sized {
        let mut hasher = Self::build_hasher(self);
        <T as Hash>::hash(&value, &mut hasher);
        Hasher::finish(&hasher)
    }
}

/// Runs can be repeated, so nothing about it is random here.
#[derive(Clone, Debug, Default)]
pub struct RandomState(());

impl RandomState {
    pub fn new() -> RandomState { RandomState(()) }
}

impl BuildHasher for RandomState {
    type Hasher = DefaultHasher;
    fn build_hasher(&self) -> DefaultHasher { DefaultHasher::new() }
}

pub struct BuildHasherDefault<H>(PhantomData<fn() -> H>);

impl<H> BuildHasherDefault<H> {
    pub const fn new() -> Self { BuildHasherDefault(PhantomData) }
}

impl<H> PartialEq for BuildHasherDefault<H> {
    fn eq(&self, _other: &Self) -> bool { true }
}

impl<H> Eq for BuildHasherDefault<H> {}

impl<H> crate::fmt::Debug for BuildHasherDefault<H> {
    fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result { f.write_str("BuildHasherDefault") }
}

impl<H> Default for BuildHasherDefault<H> {
    fn default() -> Self { BuildHasherDefault(PhantomData) }
}

impl<H> Clone for BuildHasherDefault<H> {
    fn clone(&self) -> Self { BuildHasherDefault(PhantomData) }
}

impl<H: Default + Hasher> BuildHasher for BuildHasherDefault<H> {
    type Hasher = H;
    fn build_hasher(&self) -> H { H::default() }
}
