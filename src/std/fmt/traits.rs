// The formatting traits, and how primitives and references implement them.

use crate::family::{Integer, Number, Scalar};

#[lang = "Display"]
pub trait Display {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

#[lang = "Debug"]
pub trait Debug {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

#[lang = "LowerHex"]
pub trait LowerHex {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

#[lang = "UpperHex"]
pub trait UpperHex {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

#[lang = "Binary"]
pub trait Binary {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

#[lang = "Octal"]
pub trait Octal {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

#[lang = "LowerExp"]
pub trait LowerExp {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

#[lang = "UpperExp"]
pub trait UpperExp {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

#[lang = "Pointer"]
pub trait Pointer {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

macro_rules! for_family_and_references {
    ($($Trait:ident: $Family:ident,)*) => {$(
        impl<T: $Family> $Trait for T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result { f.write_primitive::<T>(self, Style::$Trait) }
        }
        impl<T: $Trait + ?Sized> $Trait for &T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result { <T as $Trait>::fmt(&**self, f) }
        }
        impl<T: $Trait + ?Sized> $Trait for &mut T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result { <T as $Trait>::fmt(&**self, f) }
        }
    )*};
}

for_family_and_references! {
    Display: Scalar, Debug: Scalar, LowerExp: Number, UpperExp: Number,
    LowerHex: Integer, UpperHex: Integer, Binary: Integer, Octal: Integer,
}

impl Display for str {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result { f.write_primitive::<str>(self, Style::Display) }
}

impl Debug for str {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result { f.write_primitive::<str>(self, Style::Debug) }
}

impl Display for ! {
    fn fmt(&self, _f: &mut Formatter<'_>) -> Result { *self }
}

impl Debug for ! {
    fn fmt(&self, _f: &mut Formatter<'_>) -> Result { *self }
}

impl<'a> Display for Arguments<'a> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result { f.write_fmt(*self) }
}

impl<'a> Debug for Arguments<'a> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result { f.write_fmt(*self) }
}

impl<T: ?Sized> Pointer for &T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result { f.write_address(crate::raw::pointer_to::<T>(&**self)) }
}

impl<T: ?Sized> Pointer for &mut T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result { f.write_address(crate::raw::pointer_to::<T>(&**self)) }
}

pub struct FromFn<F>(F);

pub const fn from_fn<F: Fn(&mut Formatter<'_>) -> Result>(show: F) -> FromFn<F> { FromFn(show) }

impl<F: Fn(&mut Formatter<'_>) -> Result> Display for FromFn<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result { (self.0)(f) }
}

impl<F: Fn(&mut Formatter<'_>) -> Result> Debug for FromFn<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result { (self.0)(f) }
}
