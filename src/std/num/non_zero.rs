use crate::ops::{Div, DivAssign, Rem, RemAssign};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NonZero<T>(T);

macro_rules! non_zero {
    ($($Alias:ident $int:ident,)*) => {$(
        pub type $Alias = NonZero<$int>;

        impl From<NonZero<$int>> for $int {
            fn from(value: NonZero<$int>) -> $int { value.0 }
        }
        impl TryFrom<$int> for NonZero<$int> {
            type Error = TryFromIntError;
            fn try_from(value: $int) -> Result<Self, TryFromIntError> { NonZero::new(value).ok_or(TryFromIntError(())) }
        }
    )*};
}

non_zero! {
    NonZeroU8 u8, NonZeroU16 u16, NonZeroU32 u32, NonZeroU64 u64, NonZeroU128 u128, NonZeroUsize usize,
    NonZeroI8 i8, NonZeroI16 i16, NonZeroI32 i32, NonZeroI64 i64, NonZeroI128 i128, NonZeroIsize isize,
}

impl<T: Integer> NonZero<T> {
    pub const BITS: u32 = bit_count::<T>();
    pub const MAX: NonZero<T> = NonZero(largest::<T>());
    pub const MIN: NonZero<T> = NonZero(if smallest::<T>().is_below_zero() { smallest::<T>() } else { 1 as T });

    pub const fn new(value: T) -> Option<NonZero<T>> {
        if value == (0 as T) {
            None
        } else {
            Some(NonZero(value))
        }
    }
    pub const fn get(self) -> T { self.0 }
    pub const fn leading_zeros(self) -> u32 { self.0.leading_zeros() }
    pub const fn trailing_zeros(self) -> u32 { self.0.trailing_zeros() }
    pub const fn checked_mul(self, other: NonZero<T>) -> Option<NonZero<T>> { self.0.checked_mul(other.0).map(NonZero) }
    pub const fn saturating_mul(self, other: NonZero<T>) -> NonZero<T> { NonZero(self.0.saturating_mul(other.0)) }
    pub const fn saturating_pow(self, exponent: u32) -> NonZero<T> { NonZero(self.0.saturating_pow(exponent)) }
    pub const fn checked_pow(self, exponent: u32) -> Option<NonZero<T>> { self.0.checked_pow(exponent).map(NonZero) }
}

impl<T: Unsigned + SameWidth> NonZero<T> {
    pub const fn checked_add(self, other: T) -> Option<NonZero<T>> { self.0.checked_add(other).map(NonZero) }
    pub const fn saturating_add(self, other: T) -> NonZero<T> { NonZero(self.0.saturating_add(other)) }
    pub const fn is_power_of_two(self) -> bool { self.0.is_power_of_two() }
    pub const fn ilog2(self) -> u32 { self.0.ilog2() }
    pub const fn ilog10(self) -> u32 { self.0.ilog10() }
}

macro_rules! as_divisor {
    ($($Op:ident $method:ident $Assign:ident $assign:ident $op:tt,)*) => {$(
        impl<T: Unsigned> $Op<NonZero<T>> for T {
            type Output = T;
            fn $method(self, divisor: NonZero<T>) -> T { self $op divisor.0 }
        }
        impl<T: Unsigned> $Assign<NonZero<T>> for T {
            fn $assign(&mut self, divisor: NonZero<T>) { *self = *self $op divisor.0; }
        }
    )*};
}

as_divisor!(Div div DivAssign div_assign /, Rem rem RemAssign rem_assign %,);

impl<T: Integer> FromStr for NonZero<T> {
    type Err = ParseIntError;
    fn from_str(text: &str) -> Result<NonZero<T>, ParseIntError> {
        NonZero::new(parse_integer::<T>(text, 10)?).ok_or(ParseIntError { kind: IntErrorKind::Zero })
    }
}
