// `From` where no value can be lost, and `TryFrom` between all other integer types.

macro_rules! lossless {
    ($($source:ident => $($target:ident)*;)*) => {$($(
        impl From<$source> for $target {
            fn from(value: $source) -> $target { value as $target }
        }
    )*)*};
}

lossless! {
    bool => u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize;
    u8 => u16 u32 u64 u128 usize i16 i32 i64 i128 isize f32 f64 char;
    u16 => u32 u64 u128 usize i32 i64 i128 f32 f64;
    u32 => u64 u128 i64 i128 f64;
    u64 => u128 i128;
    i8 => i16 i32 i64 i128 isize f32 f64;
    i16 => i32 i64 i128 isize f32 f64;
    i32 => i64 i128 f64;
    i64 => i128;
    f32 => f64;
    char => u32 u64 u128;
}

impl From<bool> for f32 {
    fn from(value: bool) -> f32 { value as u8 as f32 }
}

impl From<bool> for f64 {
    fn from(value: bool) -> f64 { value as u8 as f64 }
}

/// Some value of this type may not fit a `Target`.
pub(crate) trait MayNotFit<Target> {}

macro_rules! lossy {
    ($($source:ident => $($target:ident)*;)*) => {$($(impl MayNotFit<$target> for $source {})*)*};
}

lossy! {
    u8 => i8;
    u16 => u8 i8 i16 isize;
    u32 => u8 u16 usize i8 i16 i32 isize;
    u64 => u8 u16 u32 usize i8 i16 i32 i64 isize;
    u128 => u8 u16 u32 u64 usize i8 i16 i32 i64 i128 isize;
    usize => u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 isize;
    i8 => u8 u16 u32 u64 u128 usize;
    i16 => u8 u16 u32 u64 u128 usize i8;
    i32 => u8 u16 u32 u64 u128 usize i8 i16 isize;
    i64 => u8 u16 u32 u64 u128 usize i8 i16 i32 isize;
    i128 => u8 u16 u32 u64 u128 usize i8 i16 i32 i64 isize;
    isize => u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128;
}

impl<A: Integer + MayNotFit<B>, B: Integer> TryFrom<A> for B {
    type Error = TryFromIntError;
    fn try_from(value: A) -> Result<B, TryFromIntError> {
        let converted = value as B;
        let fits = (converted as A) == value && converted.is_below_zero() == value.is_below_zero();
        if fits {
            Ok(converted)
        } else {
            Err(TryFromIntError(()))
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TryFromIntError(());

impl fmt::Display for TryFromIntError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad("out of range integral type conversion attempted")
    }
}

impl Error for TryFromIntError {}

impl From<crate::convert::Infallible> for TryFromIntError {
    fn from(never: crate::convert::Infallible) -> TryFromIntError { match never {} }
}

impl<T: Integer> TryFrom<T> for bool {
    type Error = TryFromIntError;
    fn try_from(value: T) -> Result<bool, TryFromIntError> {
        if value == (0 as T) || value == (1 as T) {
            Ok(value == (1 as T))
        } else {
            Err(TryFromIntError(()))
        }
    }
}

impl bool {
    pub fn then<T, F: FnOnce() -> T>(self, f: F) -> Option<T> {
        if self {
            Some(f())
        } else {
            None
        }
    }
    pub fn then_some<T>(self, value: T) -> Option<T> {
        if self {
            Some(value)
        } else {
            None
        }
    }
}
