// Time is virtual: it passes only while every thread sleeps or yields.

use crate::fmt;
use crate::iter::Sum;
use crate::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Sub, SubAssign};

const MICROSECOND: u128 = 1_000;
const MILLISECOND: u128 = 1_000_000;
const SECOND: u128 = 1_000_000_000;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Duration {
    nanos: u128,
}

impl Duration {
    pub const ZERO: Duration = Duration { nanos: 0 };
    pub const MAX: Duration = Duration { nanos: (1 << 64) * SECOND - 1 };

    pub const fn new(secs: u64, nanos: u32) -> Duration {
        Duration::checked(secs as u128 * SECOND + nanos as u128).expect("overflow in Duration::new")
    }
    pub const fn from_hours(hours: u64) -> Duration { Duration::from_secs(hours * 3600) }
    pub const fn from_mins(minutes: u64) -> Duration { Duration::from_secs(minutes * 60) }
    pub const fn from_secs(secs: u64) -> Duration { Duration { nanos: secs as u128 * SECOND } }
    pub const fn from_millis(millis: u64) -> Duration { Duration { nanos: millis as u128 * MILLISECOND } }
    pub const fn from_micros(micros: u64) -> Duration { Duration { nanos: micros as u128 * MICROSECOND } }
    pub const fn from_nanos(nanos: u64) -> Duration { Duration { nanos: nanos as u128 } }
    pub fn from_secs_f32(secs: f32) -> Duration { Duration::from_secs_f64(secs as f64) }
    pub fn from_secs_f64(secs: f64) -> Duration {
        assert!(!(secs < 0.0), "cannot convert float seconds to Duration: value is negative");
        assert!(secs < u64::MAX as f64, "cannot convert float seconds to Duration: value is either too big or NaN");
        Duration { nanos: secs as u128 * SECOND + (secs.fract() * 1e9).round_ties_even() as u128 }
    }

    pub const fn is_zero(&self) -> bool { self.nanos == 0 }
    pub const fn as_secs(&self) -> u64 { (self.nanos / SECOND) as u64 }
    pub const fn as_millis(&self) -> u128 { self.nanos / MILLISECOND }
    pub const fn as_micros(&self) -> u128 { self.nanos / MICROSECOND }
    pub const fn as_nanos(&self) -> u128 { self.nanos }
    pub const fn subsec_millis(&self) -> u32 { (self.nanos % SECOND / MILLISECOND) as u32 }
    pub const fn subsec_micros(&self) -> u32 { (self.nanos % SECOND / MICROSECOND) as u32 }
    pub const fn subsec_nanos(&self) -> u32 { (self.nanos % SECOND) as u32 }
    pub const fn as_secs_f64(&self) -> f64 { self.as_secs() as f64 + self.subsec_nanos() as f64 / 1e9 }
    pub const fn as_secs_f32(&self) -> f32 { self.as_secs() as f32 + self.subsec_nanos() as f32 / 1e9 }

    pub const fn abs_diff(self, other: Duration) -> Duration { Duration { nanos: self.nanos.abs_diff(other.nanos) } }
    pub const fn checked_add(self, other: Duration) -> Option<Duration> { Duration::checked(self.nanos + other.nanos) }
    pub const fn checked_sub(self, other: Duration) -> Option<Duration> {
        Duration::checked(self.nanos.checked_sub(other.nanos)?)
    }
    pub const fn checked_mul(self, factor: u32) -> Option<Duration> { Duration::checked(self.nanos * factor as u128) }
    pub const fn checked_div(self, divisor: u32) -> Option<Duration> {
        Duration::checked(self.nanos.checked_div(divisor as u128)?)
    }
    pub const fn saturating_add(self, other: Duration) -> Duration { self.checked_add(other).unwrap_or(Duration::MAX) }
    pub const fn saturating_sub(self, other: Duration) -> Duration { self.checked_sub(other).unwrap_or(Duration::ZERO) }
    pub const fn saturating_mul(self, factor: u32) -> Duration { self.checked_mul(factor).unwrap_or(Duration::MAX) }
    pub fn mul_f64(self, factor: f64) -> Duration { Duration::from_secs_f64(self.as_secs_f64() * factor) }
    pub fn mul_f32(self, factor: f32) -> Duration { Duration::from_secs_f32(self.as_secs_f32() * factor) }
    pub fn div_f64(self, divisor: f64) -> Duration { Duration::from_secs_f64(self.as_secs_f64() / divisor) }
    pub fn div_f32(self, divisor: f32) -> Duration { Duration::from_secs_f32(self.as_secs_f32() / divisor) }
    pub const fn div_duration_f64(self, other: Duration) -> f64 { self.nanos as f64 / other.nanos as f64 }
    pub const fn div_duration_f32(self, other: Duration) -> f32 { self.nanos as f32 / other.nanos as f32 }

    const fn checked(nanos: u128) -> Option<Duration> { (nanos <= Duration::MAX.nanos).then_some(Duration { nanos }) }
}

macro_rules! checked_operators {
    ($($Left:ident $Op:ident $op:ident $Assign:ident $assign:ident $Right:ident $checked:ident $failure:literal)*) => {$(
        impl $Op<$Right> for $Left {
            type Output = $Left;
            fn $op(self, other: $Right) -> $Left { self.$checked(other).expect($failure) }
        }
        impl $Assign<$Right> for $Left {
            fn $assign(&mut self, other: $Right) { *self = self.$checked(other).expect($failure); }
        }
    )*};
}

checked_operators! {
    Duration Add add AddAssign add_assign Duration checked_add "overflow when adding durations"
    Duration Sub sub SubAssign sub_assign Duration checked_sub "overflow when subtracting durations"
    Duration Mul mul MulAssign mul_assign u32 checked_mul "overflow when multiplying duration by scalar"
    Duration Div div DivAssign div_assign u32 checked_div "divide by zero error when dividing duration by scalar"
    Instant Add add AddAssign add_assign Duration checked_add "overflow when adding duration to instant"
    Instant Sub sub SubAssign sub_assign Duration checked_sub "overflow when subtracting duration from instant"
    SystemTime Add add AddAssign add_assign Duration checked_add "overflow when adding duration to instant"
    SystemTime Sub sub SubAssign sub_assign Duration checked_sub "overflow when subtracting duration from instant"
}

impl Mul<Duration> for u32 {
    type Output = Duration;
    fn mul(self, duration: Duration) -> Duration { duration * self }
}

impl Sum for Duration {
    fn sum<I: Iterator<Item = Duration>>(items: I) -> Duration { items.fold(Duration::ZERO, Add::add) }
}

impl<'a> Sum<&'a Duration> for Duration {
    fn sum<I: Iterator<Item = &'a Duration>>(items: I) -> Duration { items.copied().sum() }
}

impl fmt::Debug for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let units: [(u128, &str); 3] = [(SECOND, "s"), (MILLISECOND, "ms"), (MICROSECOND, "µs")];
        let (unit, suffix) = units.into_iter().find(|(unit, _)| self.nanos >= *unit).unwrap_or((1, "ns"));
        let places: usize = Ord::min(f.precision().unwrap_or(9), 9);
        let scale = 10u128.pow(places as u32);
        let (truncated, remainder) = (self.nanos * scale / unit, self.nanos * scale % unit);
        let rounds_up = remainder * 2 > unit || (remainder * 2 == unit && truncated % 2 == 1);
        let rounded = truncated + rounds_up as u128;
        let digits = format!("{:0places$}", rounded % scale);
        let fraction: String = match f.precision() {
            Some(0) => String::new(),
            Some(precision) => format!("{:0<precision$}", digits),
            None => digits.trim_end_matches('0').to_owned(),
        };
        let point = if fraction.is_empty() { "" } else { "." };
        let sign = if f.sign_plus() { "+" } else { "" };
        f.pad_whole(&format!("{}{}{}{}{}", sign, rounded / scale, point, fraction, suffix))
    }
}

#[native = "thread_clock"]
fn clock() -> u128;

/// Nanoseconds since the run began.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Instant(i128);

impl Instant {
    pub fn now() -> Instant { Instant(clock() as i128) }
    pub fn elapsed(&self) -> Duration { Instant::now().duration_since(*self) }
    pub fn duration_since(&self, earlier: Instant) -> Duration { self.saturating_duration_since(earlier) }
    pub fn saturating_duration_since(&self, earlier: Instant) -> Duration {
        self.checked_duration_since(earlier).unwrap_or(Duration::ZERO)
    }
    pub fn checked_duration_since(&self, earlier: Instant) -> Option<Duration> {
        (self.0 >= earlier.0).then_some(Duration { nanos: self.0.abs_diff(earlier.0) })
    }
    pub fn checked_add(&self, span: Duration) -> Option<Instant> { self.0.checked_add(span.nanos as i128).map(Instant) }
    pub fn checked_sub(&self, span: Duration) -> Option<Instant> { self.0.checked_sub(span.nanos as i128).map(Instant) }
}

impl Sub<Instant> for Instant {
    type Output = Duration;
    fn sub(self, earlier: Instant) -> Duration { self.duration_since(earlier) }
}

/// Nanoseconds since 1970. Every run begins at the same moment, so that it can be repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SystemTime(Instant);

pub const UNIX_EPOCH: SystemTime = SystemTime(Instant(0));

/// 1 January 2025.
const START_OF_RUN: Duration = Duration::from_secs(1_735_689_600);

impl SystemTime {
    pub const UNIX_EPOCH: SystemTime = UNIX_EPOCH;

    pub fn now() -> SystemTime { SystemTime(Instant::now() + START_OF_RUN) }
    pub fn elapsed(&self) -> Result<Duration, SystemTimeError> { SystemTime::now().duration_since(*self) }
    pub fn duration_since(&self, earlier: SystemTime) -> Result<Duration, SystemTimeError> {
        self.0.checked_duration_since(earlier.0).ok_or(SystemTimeError(earlier.0 - self.0))
    }
    pub fn checked_add(&self, span: Duration) -> Option<SystemTime> { self.0.checked_add(span).map(SystemTime) }
    pub fn checked_sub(&self, span: Duration) -> Option<SystemTime> { self.0.checked_sub(span).map(SystemTime) }
}

#[derive(Clone, Debug)]
pub struct SystemTimeError(Duration);

impl SystemTimeError {
    pub fn duration(&self) -> Duration { self.0 }
}

impl crate::error::Error for SystemTimeError {}

impl fmt::Display for SystemTimeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("second time provided was later than self") }
}
