// Integers that wrap around, and integers that stop at their limits.

use crate::iter::{Product, Sum};
use crate::ops::{
    Add, AddAssign, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Mul, MulAssign, Neg, Not, Shl,
    ShlAssign, Shr, ShrAssign, Sub, SubAssign,
};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Wrapping<T>(pub T);

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Saturating<T>(pub T);

macro_rules! operators {
    ($Wrapper:ident, $($Op:ident $method:ident $Assign:ident $assign:ident $compute:ident,)*) => {$(
        impl<T: Integer> $Op for $Wrapper<T> {
            type Output = $Wrapper<T>;
            fn $method(self, rhs: $Wrapper<T>) -> $Wrapper<T> { $Wrapper(self.0.$compute(rhs.0)) }
        }
        impl<T: Integer> $Op<&$Wrapper<T>> for $Wrapper<T> {
            type Output = $Wrapper<T>;
            fn $method(self, rhs: &$Wrapper<T>) -> $Wrapper<T> { $Wrapper(self.0.$compute(rhs.0)) }
        }
        impl<T: Integer> $Op<$Wrapper<T>> for &$Wrapper<T> {
            type Output = $Wrapper<T>;
            fn $method(self, rhs: $Wrapper<T>) -> $Wrapper<T> { $Wrapper(self.0.$compute(rhs.0)) }
        }
        impl<T: Integer> $Op<&$Wrapper<T>> for &$Wrapper<T> {
            type Output = $Wrapper<T>;
            fn $method(self, rhs: &$Wrapper<T>) -> $Wrapper<T> { $Wrapper(self.0.$compute(rhs.0)) }
        }
        impl<T: Integer> $Assign<&$Wrapper<T>> for $Wrapper<T> {
            fn $assign(&mut self, rhs: &$Wrapper<T>) { self.0 = self.0.$compute(rhs.0); }
        }
        impl<T: Integer> $Assign for $Wrapper<T> {
            fn $assign(&mut self, rhs: $Wrapper<T>) { self.0 = self.0.$compute(rhs.0); }
        }
        impl<T: Integer> $Assign<&T> for $Wrapper<T> {
            fn $assign(&mut self, rhs: &T) { self.0 = self.0.$compute(*rhs); }
        }
        impl<T: Integer> $Assign<T> for $Wrapper<T> {
            fn $assign(&mut self, rhs: T) { self.0 = self.0.$compute(rhs); }
        }
    )*};
}

macro_rules! arithmetic {
    ($Wrapper:ident $add:ident $sub:ident $mul:ident $div:ident $rem:ident) => {
        operators! { $Wrapper,
            Add add AddAssign add_assign $add,
            Sub sub SubAssign sub_assign $sub,
            Mul mul MulAssign mul_assign $mul,
            Div div DivAssign div_assign $div,
            Rem rem RemAssign rem_assign $rem,
            BitAnd bitand BitAndAssign bitand_assign bitand,
            BitOr bitor BitOrAssign bitor_assign bitor,
            BitXor bitxor BitXorAssign bitxor_assign bitxor,
        }
        impl<T: Integer> Neg for $Wrapper<T> {
            type Output = $Wrapper<T>;
            fn neg(self) -> $Wrapper<T> { $Wrapper((0 as T).$sub(self.0)) }
        }
        impl<T: Integer> Not for $Wrapper<T> {
            type Output = $Wrapper<T>;
            fn not(self) -> $Wrapper<T> { $Wrapper(!self.0) }
        }
        impl<T: Integer> Sum for $Wrapper<T> {
            fn sum<I: Iterator<Item = Self>>(items: I) -> Self { items.fold($Wrapper(0 as T), Add::add) }
        }
        impl<'a, T: Integer> Sum<&'a $Wrapper<T>> for $Wrapper<T> {
            fn sum<I: Iterator<Item = &'a Self>>(items: I) -> Self { items.copied().sum() }
        }
        impl<T: Integer> Product for $Wrapper<T> {
            fn product<I: Iterator<Item = Self>>(items: I) -> Self { items.fold($Wrapper(1 as T), Mul::mul) }
        }
    };
}

arithmetic!(Wrapping wrapping_add wrapping_sub wrapping_mul wrapping_div wrapping_rem);
arithmetic!(Saturating saturating_add saturating_sub saturating_mul saturating_div rem);

macro_rules! shifts {
    ($($Op:ident $method:ident $Assign:ident $assign:ident $compute:ident,)*) => {$(
        impl<T: Integer> $Op<usize> for Wrapping<T> {
            type Output = Wrapping<T>;
            fn $method(self, count: usize) -> Wrapping<T> { Wrapping(self.0.$compute(count as u32)) }
        }
        impl<T: Integer> $Assign<usize> for Wrapping<T> {
            fn $assign(&mut self, count: usize) { self.0 = self.0.$compute(count as u32); }
        }
    )*};
}

shifts!(Shl shl ShlAssign shl_assign wrapping_shl, Shr shr ShrAssign shr_assign wrapping_shr,);

macro_rules! shown_as_content {
    ($($Wrapper:ident)*) => {$(shown_as_content!($Wrapper: Display Debug Binary Octal LowerHex UpperHex);)*};
    ($Wrapper:ident: $($Trait:ident)*) => {$(
        impl<T: fmt::$Trait> fmt::$Trait for $Wrapper<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { fmt::$Trait::fmt(&self.0, f) }
        }
    )*};
}

shown_as_content!(Wrapping Saturating NonZero);

/// Only `Saturating` has these on stable Rust, but for `reverse_bits`.
impl<T: Integer> Saturating<T> {
    pub const MIN: Self = Saturating(T::MIN);
    pub const MAX: Self = Saturating(T::MAX);
    pub const fn count_ones(self) -> u32 { self.0.count_ones() }
    pub const fn leading_zeros(self) -> u32 { self.0.leading_zeros() }
    pub const fn trailing_zeros(self) -> u32 { self.0.trailing_zeros() }
    pub const fn reverse_bits(self) -> Self { Saturating(self.0.reverse_bits()) }
    pub const fn pow(self, exponent: u32) -> Self { Saturating(self.0.saturating_pow(exponent)) }
}

impl<T: Integer> Wrapping<T> {
    pub const fn reverse_bits(self) -> Self { Wrapping(self.0.reverse_bits()) }
}
