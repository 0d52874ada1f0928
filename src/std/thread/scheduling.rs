// One thread runs until it blocks, sleeps, yields or ends. Whatever may unblock a thread wakes them all to look.

use crate::raw::Global;
use crate::time::{Duration, Instant};

#[native = "thread_block"]
pub(crate) fn block();

#[native = "thread_wake_all"]
pub(crate) fn wake_all();

#[native = "thread_sleep"]
fn sleep_for(nanos: u128);

#[native = "thread_yield"]
pub fn yield_now();

#[native = "panicking"]
pub fn panicking() -> bool;

pub fn sleep(duration: Duration) { sleep_for(duration.as_nanos()) }
pub fn sleep_ms(millis: u32) { sleep(Duration::from_millis(millis as u64)) }

/// How many operations on locks, atomics and channels make one turn.
const TURN: usize = 500;

static OPERATIONS: Global<usize> = Global::new(0);

/// Ends the thread's turn now and then, so that a loop that polls lets the others run.
pub(crate) fn share_time() {
    let operations = OPERATIONS.get();
    *operations += 1;
    if *operations % TURN == 0 {
        yield_now();
    }
}

/// A thread that waits with a deadline looks up this often, or less often if it has waited long.
const SHORTEST_NAP: Duration = Duration::from_micros(100);

/// Tells whether the condition came true before the deadline.
pub(crate) fn wait_for<F: FnMut() -> bool>(deadline: Option<Instant>, mut is_ready: F) -> bool {
    let start = Instant::now();
    while !is_ready() {
        match deadline {
            None => block(),
            Some(deadline) if Instant::now() >= deadline => return false,
            Some(deadline) => sleep(Ord::min(deadline - Instant::now(), SHORTEST_NAP + start.elapsed() / 100)),
        }
    }
    true
}

pub fn park() { park_until(None) }
pub fn park_timeout(timeout: Duration) { park_until(Some(Instant::now() + timeout)) }

fn park_until(deadline: Option<Instant>) {
    let thread = current();
    wait_for(deadline, || crate::mem::replace(&mut thread.record().is_unparked, false));
}

pub fn available_parallelism() -> crate::io::Result<crate::num::NonZeroUsize> {
    Ok(crate::num::NonZeroUsize::new(1).unwrap())
}
