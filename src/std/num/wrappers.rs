// Integers that wrap around, and integers that are never zero.

use crate::ops::{
    Add, AddAssign, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Div, DivAssign, Mul, MulAssign,
    Rem, RemAssign, Shl, Shr, Sub, SubAssign,
};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Wrapping<T>(pub T);

macro_rules! wrapping {
    ($($Op:ident $method:ident $Assign:ident $assign:ident $compute:ident,)*) => {$(
        impl<T: Integer> $Op for Wrapping<T> {
            type Output = Wrapping<T>;
            fn $method(self, rhs: Wrapping<T>) -> Wrapping<T> { Wrapping(self.0.$compute(rhs.0)) }
        }
        impl<T: Integer> $Assign for Wrapping<T> {
            fn $assign(&mut self, rhs: Wrapping<T>) { self.0 = self.0.$compute(rhs.0); }
        }
        impl<T: Integer> $Assign<T> for Wrapping<T> {
            fn $assign(&mut self, rhs: T) { self.0 = self.0.$compute(rhs); }
        }
    )*};
}

wrapping! {
    Add add AddAssign add_assign wrapping_add,
    Sub sub SubAssign sub_assign wrapping_sub,
    Mul mul MulAssign mul_assign wrapping_mul,
    Div div DivAssign div_assign wrapping_div,
    Rem rem RemAssign rem_assign wrapping_rem,
    BitAnd bitand BitAndAssign bitand_assign bitand,
    BitOr bitor BitOrAssign bitor_assign bitor,
    BitXor bitxor BitXorAssign bitxor_assign bitxor,
}

impl<T: Integer> Shl<usize> for Wrapping<T> {
    type Output = Wrapping<T>;
    fn shl(self, count: usize) -> Wrapping<T> { Wrapping(self.0.wrapping_shl(count as u32)) }
}

impl<T: Integer> Shr<usize> for Wrapping<T> {
    type Output = Wrapping<T>;
    fn shr(self, count: usize) -> Wrapping<T> { Wrapping(self.0.wrapping_shr(count as u32)) }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NonZero<T>(T);

pub type NonZeroU8 = NonZero<u8>;
pub type NonZeroU32 = NonZero<u32>;
pub type NonZeroU64 = NonZero<u64>;
pub type NonZeroUsize = NonZero<usize>;
pub type NonZeroI32 = NonZero<i32>;

impl<T: Integer> NonZero<T> {
    pub const fn new(value: T) -> Option<NonZero<T>> {
        if value == (0 as T) {
            None
        } else {
            Some(NonZero(value))
        }
    }
    pub const fn get(self) -> T { self.0 }
}

macro_rules! shown_as_content {
    ($($Trait:ident $Wrapper:ident,)*) => {$(
        impl<T: fmt::$Trait> fmt::$Trait for $Wrapper<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { fmt::$Trait::fmt(&self.0, f) }
        }
    )*};
}

shown_as_content!(Display Wrapping, Debug Wrapping, Display NonZero, Debug NonZero,);
