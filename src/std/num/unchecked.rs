macro_rules! unchecked {
    ($($name:ident $checked:ident $Operand:ty,)*) => {
        impl<T: Integer> T {$(
            pub const unsafe fn $name(self, other: $Operand) -> T {
                T::$checked(self, other).unwrap_or_else(|| crate::raw::broken_promise(concat!("`", stringify!($name), "` overflows")))
            }
        )*}
    };
}

unchecked! {
    unchecked_add checked_add T,
    unchecked_sub checked_sub T,
    unchecked_mul checked_mul T,
    unchecked_shl checked_shl u32,
    unchecked_shr checked_shr u32,
}

impl<T: Integer> NonZero<T> {
    pub const unsafe fn new_unchecked(value: T) -> NonZero<T> { crate::raw::validated(NonZero(value)) }
}

impl<T: Float> T {
    #[native = "truncate_unchecked"]
    pub unsafe fn to_int_unchecked<Int: Integer>(self) -> Int;
}
