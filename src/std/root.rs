// The older way to name an integer type's limits: `std::i32::MAX`.

macro_rules! limits {
    ($($int:ident)*) => {$(
        pub mod $int {
            pub const MIN: $int = <$int>::MIN;
            pub const MAX: $int = <$int>::MAX;
        }
    )*};
}

limits!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
