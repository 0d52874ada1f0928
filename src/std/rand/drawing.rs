use crate::family::{Float, Integer};
use crate::ops::{Range, RangeInclusive};

pub trait Rng: RngCore {
    fn random<T: Random>(&mut self) -> T { T::draw(self) }
    fn random_range<T: SampleUniform, R: SampleRange<T>>(&mut self, range: R) -> T { R::draw(range, self) }

    fn random_bool(&mut self, chance: f64) -> bool {
        assert!((0.0..=1.0).contains(&chance), "p={:?} is outside range [0.0, 1.0]", chance);
        fraction(self) < chance
    }

    fn random_ratio(&mut self, numerator: u32, denominator: u32) -> bool {
        Self::random_bool(self, numerator as f64 / denominator as f64)
    }

    fn fill<T: Random>(&mut self, values: &mut [T]) { values.fill_with(|| T::draw(self)) }
    fn r#gen<T: Random>(&mut self) -> T { T::draw(self) }
    fn gen_range<T: SampleUniform, R: SampleRange<T>>(&mut self, range: R) -> T { R::draw(range, self) }
    fn gen_bool(&mut self, chance: f64) -> bool { Self::random_bool(self, chance) }
    fn gen_ratio(&mut self, numerator: u32, denominator: u32) -> bool { Self::random_ratio(self, numerator, denominator) }
}

impl<R: RngCore + ?Sized> Rng for R {}

pub use self::Rng as RngExt;

pub fn random<T: Random>() -> T { T::draw(&mut rng()) }
pub fn random_range<T: SampleUniform, R: SampleRange<T>>(range: R) -> T { R::draw(range, &mut rng()) }
pub fn random_bool(chance: f64) -> bool { rng().random_bool(chance) }

/// From 0 up to 1, in as many steps as an `f32` can tell apart, so that neither kind of float rounds it to 1.
fn fraction<R: RngCore + ?Sized>(rng: &mut R) -> f64 { (R::next_u64(rng) >> 40) as f64 / (1 << 24) as f64 }

fn below<R: RngCore + ?Sized>(rng: &mut R, bound: usize) -> usize { R::next_u64(rng) as usize % bound }

fn bits<R: RngCore + ?Sized>(rng: &mut R) -> u128 { (R::next_u64(rng) as u128) << 64 | R::next_u64(rng) as u128 }

/// The types that have a random value with no range given.
pub trait Random: Sized {
    fn draw<R: RngCore + ?Sized>(rng: &mut R) -> Self;
}

impl<T: Integer> Random for T {
    fn draw<R: RngCore + ?Sized>(rng: &mut R) -> T { bits(rng) as T }
}

impl<T: Float> Random for T {
    fn draw<R: RngCore + ?Sized>(rng: &mut R) -> T { fraction(rng) as T }
}

impl Random for bool {
    fn draw<R: RngCore + ?Sized>(rng: &mut R) -> bool { below(rng, 2) == 0 }
}

impl Random for char {
    fn draw<R: RngCore + ?Sized>(rng: &mut R) -> char { SampleUniform::between('\0', char::MAX, true, rng) }
}

impl<A: Random, B: Random> Random for (A, B) {
    fn draw<R: RngCore + ?Sized>(rng: &mut R) -> (A, B) { (A::draw(rng), B::draw(rng)) }
}

impl<A: Random, B: Random, C: Random> Random for (A, B, C) {
    fn draw<R: RngCore + ?Sized>(rng: &mut R) -> (A, B, C) { (A::draw(rng), B::draw(rng), C::draw(rng)) }
}

impl<T: Random, const N: usize> Random for [T; N] {
    fn draw<R: RngCore + ?Sized>(rng: &mut R) -> [T; N] { crate::array::from_fn(|_: usize| T::draw(rng)) }
}

pub trait SampleUniform: PartialOrd + Sized {
    fn between<R: RngCore + ?Sized>(low: Self, high: Self, is_inclusive: bool, rng: &mut R) -> Self;
}

impl<T: Integer> SampleUniform for T {
    fn between<R: RngCore + ?Sized>(low: T, high: T, is_inclusive: bool, rng: &mut R) -> T {
        let count: u128 = (high as u128).wrapping_sub(low as u128).wrapping_add(is_inclusive as u128);
        let drawn: u128 = bits(rng);
        (low as u128).wrapping_add(drawn.checked_rem(count).unwrap_or(drawn)) as T
    }
}

impl<T: Float> SampleUniform for T {
    fn between<R: RngCore + ?Sized>(low: T, high: T, is_inclusive: bool, rng: &mut R) -> T {
        let drawn = (low as f64 + (high as f64 - low as f64) * fraction(rng)) as T;
        if is_inclusive || drawn < high { drawn } else { low }
    }
}

impl SampleUniform for char {
    fn between<R: RngCore + ?Sized>(low: char, high: char, is_inclusive: bool, rng: &mut R) -> char {
        loop {
            if let Some(drawn) = char::from_u32(SampleUniform::between(low as u32, high as u32, is_inclusive, rng)) {
                return drawn;
            }
        }
    }
}

pub trait SampleRange<T> {
    fn draw<R: RngCore + ?Sized>(range: Self, rng: &mut R) -> T;
}

impl<T: SampleUniform> SampleRange<T> for Range<T> {
    fn draw<R: RngCore + ?Sized>(range: Range<T>, rng: &mut R) -> T {
        assert!(range.start < range.end, "cannot sample empty range");
        T::between(range.start, range.end, false, rng)
    }
}

impl<T: SampleUniform> SampleRange<T> for RangeInclusive<T> {
    fn draw<R: RngCore + ?Sized>(range: RangeInclusive<T>, rng: &mut R) -> T {
        assert!(!range.is_empty(), "cannot sample empty range");
        let (low, high) = range.into_inner();
        T::between(low, high, true, rng)
    }
}

pub mod seq {
    use super::{Rng, below};
    use crate::vec;

    pub trait SliceRandom {
        type Item;
        fn shuffle<R: Rng + ?Sized>(&mut self, rng: &mut R);
        fn choose<R: Rng + ?Sized>(&self, rng: &mut R) -> Option<&Self::Item>;
        fn choose_mut<R: Rng + ?Sized>(&mut self, rng: &mut R) -> Option<&mut Self::Item>;
        fn choose_multiple<R: Rng + ?Sized>(&self, rng: &mut R, amount: usize) -> vec::IntoIter<&Self::Item>;
    }

    // Later versions split the trait. As one, its methods are found under either name, and never twice.
    pub use self::{SliceRandom as IndexedMutRandom, SliceRandom as IndexedRandom};

    impl<T> SliceRandom for [T] {
        type Item = T;

        fn shuffle<R: Rng + ?Sized>(&mut self, rng: &mut R) {
            for last in (1..self.len()).rev() {
                self.swap(last, below(rng, last + 1));
            }
        }

        fn choose<R: Rng + ?Sized>(&self, rng: &mut R) -> Option<&T> { self.get(below(rng, Ord::max(self.len(), 1))) }

        fn choose_mut<R: Rng + ?Sized>(&mut self, rng: &mut R) -> Option<&mut T> {
            self.get_mut(below(rng, Ord::max(self.len(), 1)))
        }

        fn choose_multiple<R: Rng + ?Sized>(&self, rng: &mut R, amount: usize) -> vec::IntoIter<&T> {
            IteratorRandom::choose_multiple(self.iter(), rng, amount).into_iter()
        }
    }

    pub trait IteratorRandom: Iterator + Sized {
        fn choose<R: Rng + ?Sized>(self, rng: &mut R) -> Option<Self::Item> { Self::choose_multiple(self, rng, 1).pop() }

        fn choose_multiple<R: Rng + ?Sized>(self, rng: &mut R, amount: usize) -> Vec<Self::Item> {
            let mut items: Vec<Self::Item> = self.collect();
            SliceRandom::shuffle(items.as_mut_slice(), rng);
            items.truncate(amount);
            items
        }
    }

    impl<I: Iterator> IteratorRandom for I {}
}
