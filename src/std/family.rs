// Families of primitive types. The compiler knows their members, so one impl can serve a whole family.

/// Numbers, `bool` and `char`.
#[lang = "scalar"]
pub(crate) trait Scalar: Copy {}

#[lang = "number"]
pub(crate) trait Number: Scalar {}

#[lang = "integer"]
pub(crate) trait Integer: Number {}

#[lang = "signed"]
pub(crate) trait Signed: Integer {}

#[lang = "unsigned"]
pub(crate) trait Unsigned: Integer {}

#[lang = "float"]
pub(crate) trait Float: Number {}

#[lang = "fn_ptr"]
pub(crate) trait FnPtr: Copy {}

/// The types that have the same width as an integer type.
pub(crate) trait SameWidth {
    type Signed: Signed;
    type Unsigned: Unsigned;
    type Bytes: Default + AsMut<[u8]> + AsRef<[u8]>;
}

macro_rules! same_width {
    ($($signed:ident $unsigned:ident $bytes:literal,)*) => {$(
        impl SameWidth for $signed {
            type Signed = $signed;
            type Unsigned = $unsigned;
            type Bytes = [u8; $bytes];
        }
        impl SameWidth for $unsigned {
            type Signed = $signed;
            type Unsigned = $unsigned;
            type Bytes = [u8; $bytes];
        }
    )*};
}

same_width!(i8 u8 1, i16 u16 2, i32 u32 4, i64 u64 8, i128 u128 16, isize usize 8,);
