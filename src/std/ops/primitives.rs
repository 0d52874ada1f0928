// The operators on numbers and `bool`, and on references to them.

use crate::family::{Float, Integer, Number, Signed};

/// One operator, and its assigning form, for each mix of values and references.
macro_rules! binary {
    ([$($generics:tt)*] $left:ident $op:tt $right:ident, $Op:ident $method:ident $Assign:ident $assign:ident) => {
        impl<$($generics)*> $Op<$right> for $left {
            type Output = $left;
            fn $method(self, rhs: $right) -> $left { self $op rhs }
        }
        impl<$($generics)*> $Op<&$right> for $left {
            type Output = $left;
            fn $method(self, rhs: &$right) -> $left { self $op *rhs }
        }
        impl<$($generics)*> $Op<$right> for &$left {
            type Output = $left;
            fn $method(self, rhs: $right) -> $left { *self $op rhs }
        }
        impl<$($generics)*> $Op<&$right> for &$left {
            type Output = $left;
            fn $method(self, rhs: &$right) -> $left { *self $op *rhs }
        }
        impl<$($generics)*> $Assign<$right> for $left {
            fn $assign(&mut self, rhs: $right) { *self = *self $op rhs; }
        }
        impl<$($generics)*> $Assign<&$right> for $left {
            fn $assign(&mut self, rhs: &$right) { *self = *self $op *rhs; }
        }
    };
}

binary!([T: Number] T + T, Add add AddAssign add_assign);
binary!([T: Number] T - T, Sub sub SubAssign sub_assign);
binary!([T: Number] T * T, Mul mul MulAssign mul_assign);
binary!([T: Number] T / T, Div div DivAssign div_assign);
binary!([T: Number] T % T, Rem rem RemAssign rem_assign);
binary!([T: Integer] T & T, BitAnd bitand BitAndAssign bitand_assign);
binary!([T: Integer] T | T, BitOr bitor BitOrAssign bitor_assign);
binary!([T: Integer] T ^ T, BitXor bitxor BitXorAssign bitxor_assign);
binary!([] bool & bool, BitAnd bitand BitAndAssign bitand_assign);
binary!([] bool | bool, BitOr bitor BitOrAssign bitor_assign);
binary!([] bool ^ bool, BitXor bitxor BitXorAssign bitxor_assign);
binary!([A: Integer, B: Integer] A << B, Shl shl ShlAssign shl_assign);
binary!([A: Integer, B: Integer] A >> B, Shr shr ShrAssign shr_assign);

macro_rules! unary {
    ([$($generics:tt)*] $op:tt $operand:ident, $Op:ident $method:ident) => {
        impl<$($generics)*> $Op for $operand {
            type Output = $operand;
            fn $method(self) -> $operand { $op self }
        }
        impl<$($generics)*> $Op for &$operand {
            type Output = $operand;
            fn $method(self) -> $operand { $op *self }
        }
    };
}

unary!([T: Signed] -T, Neg neg);
unary!([T: Float] -T, Neg neg);
unary!([T: Integer] !T, Not not);
unary!([] !bool, Not not);
