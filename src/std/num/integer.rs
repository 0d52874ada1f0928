// The methods of every integer type.

use crate::family::{Integer, SameWidth, Signed, Unsigned};

#[native = "integer_min"]
const fn smallest<T>() -> T;

#[native = "integer_max"]
const fn largest<T>() -> T;

#[native = "integer_bits"]
const fn bit_count<T>() -> u32;

const fn convert<A: Integer, B: Integer>(value: A) -> B { value as B }

impl<T: Integer> T {
    pub const MIN: T = smallest::<T>();
    pub const MAX: T = largest::<T>();
    pub const BITS: u32 = bit_count::<T>();

    pub const fn min_value() -> T { smallest::<T>() }
    pub const fn max_value() -> T { largest::<T>() }
    pub const fn from_str_radix(text: &str, radix: u32) -> Result<T, ParseIntError> { parse_integer::<T>(text, radix) }

    #[native = "checked_add"]
    pub const fn checked_add(self, rhs: T) -> Option<T>;
    #[native = "checked_sub"]
    pub const fn checked_sub(self, rhs: T) -> Option<T>;
    #[native = "checked_mul"]
    pub const fn checked_mul(self, rhs: T) -> Option<T>;
    #[native = "wrapping_add"]
    pub const fn wrapping_add(self, rhs: T) -> T;
    #[native = "wrapping_sub"]
    pub const fn wrapping_sub(self, rhs: T) -> T;
    #[native = "wrapping_mul"]
    pub const fn wrapping_mul(self, rhs: T) -> T;
    #[native = "saturating_add"]
    pub const fn saturating_add(self, rhs: T) -> T;
    #[native = "saturating_sub"]
    pub const fn saturating_sub(self, rhs: T) -> T;
    #[native = "saturating_mul"]
    pub const fn saturating_mul(self, rhs: T) -> T;
    #[native = "overflowing_add"]
    pub const fn overflowing_add(self, rhs: T) -> (T, bool);
    #[native = "overflowing_sub"]
    pub const fn overflowing_sub(self, rhs: T) -> (T, bool);
    #[native = "overflowing_mul"]
    pub const fn overflowing_mul(self, rhs: T) -> (T, bool);

    pub const fn checked_div(self, rhs: T) -> Option<T> {
        if self.can_divide_by(rhs) {
            Some(self / rhs)
        } else {
            None
        }
    }
    pub const fn checked_rem(self, rhs: T) -> Option<T> {
        if self.can_divide_by(rhs) {
            Some(self % rhs)
        } else {
            None
        }
    }
    pub const fn checked_div_euclid(self, rhs: T) -> Option<T> {
        if self.can_divide_by(rhs) {
            Some(self.div_euclid(rhs))
        } else {
            None
        }
    }
    pub const fn checked_rem_euclid(self, rhs: T) -> Option<T> {
        if self.can_divide_by(rhs) {
            Some(self.rem_euclid(rhs))
        } else {
            None
        }
    }
    pub const fn wrapping_div(self, rhs: T) -> T { self.overflowing_div(rhs).0 }
    pub const fn wrapping_rem(self, rhs: T) -> T {
        if self.division_overflows(rhs) {
            0 as T
        } else {
            self % rhs
        }
    }
    pub const fn saturating_div(self, rhs: T) -> T {
        if self.division_overflows(rhs) {
            largest::<T>()
        } else {
            self / rhs
        }
    }
    pub const fn overflowing_div(self, rhs: T) -> (T, bool) {
        if self.division_overflows(rhs) {
            (self, true)
        } else {
            (self / rhs, false)
        }
    }

    pub const fn overflowing_rem(self, rhs: T) -> (T, bool) { (self.wrapping_rem(rhs), self.division_overflows(rhs)) }
    pub const fn wrapping_div_euclid(self, rhs: T) -> T { self.overflowing_div_euclid(rhs).0 }
    pub const fn wrapping_rem_euclid(self, rhs: T) -> T { self.overflowing_rem_euclid(rhs).0 }
    pub const fn overflowing_div_euclid(self, rhs: T) -> (T, bool) {
        if self.division_overflows(rhs) {
            (self, true)
        } else {
            (self.div_euclid(rhs), false)
        }
    }
    pub const fn overflowing_rem_euclid(self, rhs: T) -> (T, bool) {
        if self.division_overflows(rhs) {
            (0 as T, true)
        } else {
            (self.rem_euclid(rhs), false)
        }
    }

    // Overflow always panics here, so the strict methods are the plain operators.
    pub const fn strict_add(self, rhs: T) -> T { self + rhs }
    pub const fn strict_sub(self, rhs: T) -> T { self - rhs }
    pub const fn strict_mul(self, rhs: T) -> T { self * rhs }
    pub const fn strict_div(self, rhs: T) -> T { self / rhs }
    pub const fn strict_rem(self, rhs: T) -> T { self % rhs }
    pub const fn strict_pow(self, exponent: u32) -> T { self.pow(exponent) }

    const fn is_below_zero(self) -> bool { self < (0 as T) }
    const fn can_divide_by(self, rhs: T) -> bool { rhs != (0 as T) && !self.division_overflows(rhs) }
    const fn division_overflows(self, rhs: T) -> bool {
        rhs.is_below_zero() && rhs == (-1i8 as T) && self == smallest::<T>()
    }

    pub const fn rem_euclid(self, rhs: T) -> T {
        let remainder = self % rhs;
        if !remainder.is_below_zero() {
            remainder
        } else if rhs.is_below_zero() {
            remainder - rhs
        } else {
            remainder + rhs
        }
    }

    pub const fn div_euclid(self, rhs: T) -> T {
        let quotient = self / rhs;
        if !(self % rhs).is_below_zero() {
            quotient
        } else if rhs.is_below_zero() {
            quotient + (1 as T)
        } else {
            quotient - (1 as T)
        }
    }

    pub const fn checked_neg(self) -> Option<T> { (0 as T).checked_sub(self) }
    pub const fn wrapping_neg(self) -> T { (0 as T).wrapping_sub(self) }
    pub const fn overflowing_neg(self) -> (T, bool) { (0 as T).overflowing_sub(self) }
    pub const fn pow(self, exponent: u32) -> T {
        self.checked_pow(exponent).expect("attempt to multiply with overflow")
    }
    pub const fn checked_pow(self, exponent: u32) -> Option<T> {
        match self.overflowing_pow(exponent) {
            (power, false) => Some(power),
            _ => None,
        }
    }
    pub const fn wrapping_pow(self, exponent: u32) -> T { self.overflowing_pow(exponent).0 }

    pub const fn saturating_pow(self, exponent: u32) -> T {
        match self.checked_pow(exponent) {
            Some(power) => power,
            None if self.is_below_zero() && exponent % 2 == 1 => smallest::<T>(),
            None => largest::<T>(),
        }
    }

    pub const fn overflowing_pow(self, exponent: u32) -> (T, bool) {
        if exponent <= 1 {
            return (if exponent == 0 { 1 as T } else { self }, false);
        }
        let (root, root_overflowed) = self.overflowing_pow(exponent / 2);
        let (square, square_overflowed) = root.overflowing_mul(root);
        let (power, overflowed) = if exponent % 2 == 1 { square.overflowing_mul(self) } else { (square, false) };
        (power, root_overflowed || square_overflowed || overflowed)
    }

    pub const fn isqrt(self) -> T {
        assert!(!self.is_below_zero(), "argument of integer square root cannot be negative");
        if self < (2 as T) {
            return self;
        }
        // Newton's method, from a guess that is too large.
        let mut guess = (1 as T) << (self.ilog2() / 2 + 1);
        loop {
            let better = (guess + self / guess) / (2 as T);
            if better >= guess {
                return guess;
            }
            guess = better;
        }
    }

    pub const fn checked_ilog(self, base: T) -> Option<u32> {
        if self <= (0 as T) || base < (2 as T) {
            return None;
        }
        let mut rest = self;
        let mut logarithm: u32 = 0;
        while rest >= base {
            rest = rest / base;
            logarithm += 1;
        }
        Some(logarithm)
    }

    pub const fn ilog(self, base: T) -> u32 {
        assert!(base >= (2 as T), "base of integer logarithm must be at least 2");
        self.checked_ilog(base).expect("argument of integer logarithm must be positive")
    }

    pub const fn ilog2(self) -> u32 { self.ilog(2 as T) }
    pub const fn ilog10(self) -> u32 { self.ilog(10 as T) }
    pub const fn checked_ilog2(self) -> Option<u32> { self.checked_ilog(2 as T) }
    pub const fn checked_ilog10(self) -> Option<u32> { self.checked_ilog(10 as T) }

    pub const fn midpoint(self, rhs: T) -> T {
        let floor = (self & rhs) + ((self ^ rhs) >> 1u32);
        if floor.is_below_zero() {
            floor + ((self ^ rhs) & (1 as T))
        } else {
            floor
        }
    }
}

impl<T: Integer + SameWidth> T {
    pub const fn abs_diff(self, other: T) -> T::Unsigned {
        convert::<T, T::Unsigned>(if self < other { other.wrapping_sub(self) } else { self.wrapping_sub(other) })
    }
}

impl<T: Signed + SameWidth> T {
    pub const fn abs(self) -> T {
        if self < (0 as T) {
            -self
        } else {
            self
        }
    }
    pub const fn checked_abs(self) -> Option<T> {
        if self.is_below_zero() {
            self.checked_neg()
        } else {
            Some(self)
        }
    }
    pub const fn wrapping_abs(self) -> T {
        if self.is_below_zero() {
            self.wrapping_neg()
        } else {
            self
        }
    }
    pub const fn saturating_abs(self) -> T {
        if self.is_below_zero() {
            self.saturating_neg()
        } else {
            self
        }
    }
    pub const fn overflowing_abs(self) -> (T, bool) { (self.wrapping_abs(), self == smallest::<T>()) }
    pub const fn checked_isqrt(self) -> Option<T> {
        if self.is_below_zero() {
            None
        } else {
            Some(self.isqrt())
        }
    }
    pub const fn saturating_neg(self) -> T { (0 as T).saturating_sub(self) }
    pub const fn unsigned_abs(self) -> T::Unsigned { convert::<T, T::Unsigned>(self.wrapping_abs()) }
    pub const fn cast_unsigned(self) -> T::Unsigned { convert::<T, T::Unsigned>(self) }
    pub const fn is_positive(self) -> bool { self > (0 as T) }
    pub const fn is_negative(self) -> bool { self < (0 as T) }
    pub const fn signum(self) -> T {
        if self.is_below_zero() {
            -1i8 as T
        } else if self == (0 as T) {
            self
        } else {
            1 as T
        }
    }
}

impl<T: Unsigned + SameWidth> T {
    pub const fn is_power_of_two(self) -> bool { self.count_ones() == 1 }
    pub const fn next_power_of_two(self) -> T {
        self.checked_next_power_of_two().expect("attempt to add with overflow")
    }
    pub const fn checked_next_power_of_two(self) -> Option<T> {
        if self <= (1 as T) {
            Some(1 as T)
        } else {
            (1 as T).checked_shl((self - (1 as T)).ilog2() + 1)
        }
    }
    pub const fn div_ceil(self, rhs: T) -> T { self / rhs + ((self % rhs != (0 as T)) as u8 as T) }
    pub const fn next_multiple_of(self, rhs: T) -> T { self + (rhs - self % rhs) % rhs }
    pub const fn is_multiple_of(self, rhs: T) -> bool {
        if rhs == (0 as T) {
            self == rhs
        } else {
            self % rhs == (0 as T)
        }
    }
    pub const fn cast_signed(self) -> T::Signed { convert::<T, T::Signed>(self) }
    pub const fn checked_next_multiple_of(self, rhs: T) -> Option<T> {
        self.checked_add((rhs - self.checked_rem(rhs)?) % rhs)
    }
}

/// Adds or subtracts an integer of the other signedness. Seen with the sign of `T`, it is off by a whole turn if its
/// top bit is set, which makes an overflow of what was none and the other way round.
macro_rules! mixed_signs {
    ($Family:ident $Other:ident, $($plain:ident: $overflowing:ident $wrapping:ident $checked:ident $saturating:ident,)*) => {
        impl<T: $Family + SameWidth> T {$(
            pub const fn $overflowing(self, rhs: T::$Other) -> (T, bool) {
                let change = convert::<T::$Other, T>(rhs);
                let (result, overflowed) = self.$plain(change);
                (result, overflowed != (change.leading_zeros() == 0))
            }
            pub const fn $wrapping(self, rhs: T::$Other) -> T { self.$overflowing(rhs).0 }
            pub const fn $checked(self, rhs: T::$Other) -> Option<T> {
                let (result, overflowed) = self.$overflowing(rhs);
                (!overflowed).then_some(result)
            }
            pub const fn $saturating(self, rhs: T::$Other) -> T {
                // A result that wrapped lies on the wrong side of where it began.
                match self.$overflowing(rhs) {
                    (result, false) => result,
                    (result, true) if result < self => largest::<T>(),
                    _ => smallest::<T>(),
                }
            }
        )*}
    };
}

mixed_signs! { Unsigned Signed,
    overflowing_add: overflowing_add_signed wrapping_add_signed checked_add_signed saturating_add_signed,
    overflowing_sub: overflowing_sub_signed wrapping_sub_signed checked_sub_signed saturating_sub_signed,
}

mixed_signs! { Signed Unsigned,
    overflowing_add: overflowing_add_unsigned wrapping_add_unsigned checked_add_unsigned saturating_add_unsigned,
    overflowing_sub: overflowing_sub_unsigned wrapping_sub_unsigned checked_sub_unsigned saturating_sub_unsigned,
}
