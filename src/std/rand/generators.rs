// Stands in for the crate `rand`, under the names of its versions 0.8 to 0.10. Its numbers are not those of the crate.

use crate::given::next_of;
use crate::raw::Global;

static STATES: Global<Vec<u64>> = Global::new(Vec::new());

pub trait RngCore {
    fn next_u64(&mut self) -> u64;
    fn next_u32(&mut self) -> u32;
    fn fill_bytes(&mut self, bytes: &mut [u8]);
}

impl<R: RngCore + ?Sized> RngCore for &mut R {
    fn next_u64(&mut self) -> u64 { R::next_u64(*self) }
    fn next_u32(&mut self) -> u32 { R::next_u32(*self) }
    fn fill_bytes(&mut self, bytes: &mut [u8]) { R::fill_bytes(*self, bytes) }
}

pub trait SeedableRng: Sized {
    fn seed_from_u64(seed: u64) -> Self;
    fn from_entropy() -> Self { Self::seed_from_u64(rng().next_u64()) }
    fn from_os_rng() -> Self { Self::from_entropy() }
}

pub mod rngs {
    use super::{RngCore, STATES, SeedableRng, next_of};
    use crate::marker::PhantomData;

    /// It belongs to its thread, as the real one does.
    #[derive(Clone, Debug, Default)]
    pub struct ThreadRng(PhantomData<crate::rc::Rc<()>>);

    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct StdRng(u64);

    pub use self::StdRng as SmallRng;

    impl SeedableRng for StdRng {
        fn seed_from_u64(seed: u64) -> StdRng { StdRng(seed) }
    }

    macro_rules! generators {
        ($($Rng:ident, |$rng:ident| $state:expr;)*) => {$(
            impl RngCore for $Rng {
                fn next_u64(&mut self) -> u64 {
                    let $rng = self;
                    next_of($state)
                }
                fn next_u32(&mut self) -> u32 { self.next_u64() as u32 }
                fn fill_bytes(&mut self, bytes: &mut [u8]) { bytes.fill_with(|| self.next_u64() as u8) }
            }
        )*};
    }

    generators! {
        ThreadRng, |_rng| crate::given::state_of_thread(STATES.get(), "seed");
        StdRng, |rng| &mut rng.0;
    }
}

pub fn rng() -> rngs::ThreadRng { rngs::ThreadRng::default() }
pub fn thread_rng() -> rngs::ThreadRng { rng() }

pub mod prelude {
    pub use super::rngs::{SmallRng, StdRng, ThreadRng};
    pub use super::seq::{IndexedRandom, IteratorRandom, SliceRandom};
    pub use super::{Rng, RngCore, RngExt, SeedableRng, random, thread_rng};
}
