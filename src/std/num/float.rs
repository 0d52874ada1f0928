// The methods of `f32` and `f64`.

use crate::cmp::{order_of, Ordering};
use crate::family::Float;

impl<T: Float> T {
    pub const NAN: T = crate::f64::NAN as T;
    pub const INFINITY: T = crate::f64::INFINITY as T;
    pub const NEG_INFINITY: T = crate::f64::NEG_INFINITY as T;
    pub const RADIX: u32 = 2;

    #[native = "float_abs"]
    pub const fn abs(self) -> T;
    #[native = "float_floor"]
    pub const fn floor(self) -> T;
    #[native = "float_ceil"]
    pub const fn ceil(self) -> T;
    #[native = "float_trunc"]
    pub const fn trunc(self) -> T;
    #[native = "float_round"]
    pub const fn round(self) -> T;
    #[native = "float_round_ties_even"]
    pub const fn round_ties_even(self) -> T;
    #[native = "float_sqrt"]
    pub fn sqrt(self) -> T;
    #[native = "float_cbrt"]
    pub fn cbrt(self) -> T;
    #[native = "float_exp"]
    pub fn exp(self) -> T;
    #[native = "float_exp_m1"]
    pub fn exp_m1(self) -> T;
    #[native = "float_ln"]
    pub fn ln(self) -> T;
    #[native = "float_ln_1p"]
    pub fn ln_1p(self) -> T;
    #[native = "float_log2"]
    pub fn log2(self) -> T;
    #[native = "float_log10"]
    pub fn log10(self) -> T;
    #[native = "float_sin"]
    pub fn sin(self) -> T;
    #[native = "float_cos"]
    pub fn cos(self) -> T;
    #[native = "float_tan"]
    pub fn tan(self) -> T;
    #[native = "float_asin"]
    pub fn asin(self) -> T;
    #[native = "float_acos"]
    pub fn acos(self) -> T;
    #[native = "float_atan"]
    pub fn atan(self) -> T;
    #[native = "float_sinh"]
    pub fn sinh(self) -> T;
    #[native = "float_cosh"]
    pub fn cosh(self) -> T;
    #[native = "float_tanh"]
    pub fn tanh(self) -> T;
    #[native = "float_asinh"]
    pub fn asinh(self) -> T;
    #[native = "float_acosh"]
    pub fn acosh(self) -> T;
    #[native = "float_atanh"]
    pub fn atanh(self) -> T;
    #[native = "float_atan2"]
    pub fn atan2(self, other: T) -> T;
    #[native = "float_hypot"]
    pub fn hypot(self, other: T) -> T;
    #[native = "float_powf"]
    pub fn powf(self, other: T) -> T;
    #[native = "float_mul_add"]
    pub const fn mul_add(self, factor: T, addend: T) -> T;
    #[native = "float_is_sign_negative"]
    pub const fn is_sign_negative(self) -> bool;

    pub const fn is_sign_positive(self) -> bool { !self.is_sign_negative() }
    pub const fn is_nan(self) -> bool { self != self }
    pub const fn is_finite(self) -> bool { self - self == (0 as T) }
    pub const fn is_infinite(self) -> bool { !self.is_finite() && !self.is_nan() }
    pub const fn signum(self) -> T {
        if self.is_nan() {
            self
        } else {
            (1 as T).copysign(self)
        }
    }
    pub const fn copysign(self, sign: T) -> T {
        if sign.is_sign_negative() {
            -self.abs()
        } else {
            self.abs()
        }
    }
    pub const fn fract(self) -> T { self - self.trunc() }
    pub const fn recip(self) -> T { (1 as T) / self }
    pub const fn max(self, other: T) -> T {
        if self < other || self.is_nan() {
            other
        } else {
            self
        }
    }
    pub const fn min(self, other: T) -> T {
        if other < self || self.is_nan() {
            other
        } else {
            self
        }
    }
    pub const fn to_degrees(self) -> T { self * ((180.0f64 / crate::f64::consts::PI) as T) }
    pub const fn to_radians(self) -> T { self * ((crate::f64::consts::PI as T) / (180 as T)) }
    pub const fn midpoint(self, other: T) -> T {
        if (self + other).is_finite() {
            (self + other) / (2 as T)
        } else {
            self / (2 as T) + other / (2 as T)
        }
    }
    pub fn exp2(self) -> T { (2 as T).powf(self) }
    pub fn log(self, base: T) -> T { self.ln() / base.ln() }
    pub fn sin_cos(self) -> (T, T) { (self.sin(), self.cos()) }

    pub fn powi(self, exponent: i32) -> T {
        let mut power = 1 as T;
        let mut square = self;
        let mut rest: u32 = exponent.unsigned_abs();
        while rest > 0 {
            if rest % 2 == 1 {
                power = power * square;
            }
            square = square * square;
            rest /= 2;
        }
        if exponent < 0 {
            power.recip()
        } else {
            power
        }
    }

    pub fn rem_euclid(self, rhs: T) -> T {
        let remainder = self % rhs;
        if remainder < (0 as T) {
            remainder + rhs.abs()
        } else {
            remainder
        }
    }
    pub fn div_euclid(self, rhs: T) -> T {
        let quotient = (self / rhs).trunc();
        if self % rhs < (0 as T) {
            quotient - rhs.signum()
        } else {
            quotient
        }
    }

    pub const fn clamp(self, min: T, max: T) -> T {
        assert!(min <= max, "min > max, or either was NaN. min = {:?}, max = {:?}", min, max);
        if self < min {
            min
        } else if self > max {
            max
        } else {
            self
        }
    }

    pub fn total_cmp(&self, other: &T) -> Ordering {
        let (a, b) = (*self, *other);
        if a.is_nan() || b.is_nan() {
            return order_of(a.is_nan(), b.is_nan());
        }
        order_of(a, b).then(order_of(a.is_sign_positive(), b.is_sign_positive()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FpCategory {
    Nan,
    Infinite,
    Zero,
    Subnormal,
    Normal,
}

macro_rules! representation {
    ($float:ident $bits:ident $bytes:literal) => {
        impl $float {
            pub const MAX: $float = crate::$float::MAX;
            pub const MIN: $float = crate::$float::MIN;
            pub const MIN_POSITIVE: $float = crate::$float::MIN_POSITIVE;
            pub const EPSILON: $float = crate::$float::EPSILON;
            pub const DIGITS: u32 = crate::$float::DIGITS;
            pub const MANTISSA_DIGITS: u32 = crate::$float::MANTISSA_DIGITS;
            pub const MAX_EXP: i32 = crate::$float::MAX_EXP;
            pub const MIN_EXP: i32 = crate::$float::MIN_EXP;
            pub const MAX_10_EXP: i32 = crate::$float::MAX_10_EXP;
            pub const MIN_10_EXP: i32 = crate::$float::MIN_10_EXP;

            #[native = "float_to_bits"]
            pub const fn to_bits(self) -> $bits;
            #[native = "float_from_bits"]
            pub const fn from_bits(bits: $bits) -> $float;

            pub const fn to_le_bytes(self) -> [u8; $bytes] { self.to_bits().to_le_bytes() }
            pub const fn to_be_bytes(self) -> [u8; $bytes] { self.to_bits().to_be_bytes() }
            pub const fn from_le_bytes(bytes: [u8; $bytes]) -> $float { Self::from_bits(<$bits>::from_le_bytes(bytes)) }
            pub const fn from_be_bytes(bytes: [u8; $bytes]) -> $float { Self::from_bits(<$bits>::from_be_bytes(bytes)) }
            pub const fn to_ne_bytes(self) -> [u8; $bytes] { self.to_le_bytes() }
            pub const fn from_ne_bytes(bytes: [u8; $bytes]) -> $float { Self::from_le_bytes(bytes) }
            pub const fn is_normal(self) -> bool { self.is_finite() && self.abs() >= Self::MIN_POSITIVE }
            pub const fn is_subnormal(self) -> bool { self != 0.0 && self.abs() < Self::MIN_POSITIVE }
            pub const fn next_down(self) -> $float { -(-self).next_up() }

            pub const fn next_up(self) -> $float {
                if self.is_nan() || self == Self::INFINITY {
                    return self;
                }
                Self::from_bits(if self < 0.0 { self.to_bits() - 1 } else { self.abs().to_bits() + 1 })
            }

            pub const fn classify(self) -> FpCategory {
                match self {
                    _ if self.is_nan() => FpCategory::Nan,
                    _ if self.is_infinite() => FpCategory::Infinite,
                    _ if self.is_normal() => FpCategory::Normal,
                    _ if self.is_subnormal() => FpCategory::Subnormal,
                    _ => FpCategory::Zero,
                }
            }
        }
    };
}

representation!(f32 u32 4);
representation!(f64 u64 8);
