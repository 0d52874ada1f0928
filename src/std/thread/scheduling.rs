// By default a thread runs until it blocks, sleeps, yields or ends, and whatever may unblock one wakes them all to look.
// Under a schedule it is not chosen until it can go on, and so never blocks.

use crate::raw::Global;
use crate::sharing::{self, current_number, Action};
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
    if sharing::is_scheduled() {
        return;
    }
    let operations = OPERATIONS.get();
    *operations += 1;
    if *operations % TURN == 0 {
        yield_now();
    }
}

/// A thread that waits with a deadline looks up this often, or less often if it has waited long.
const SHORTEST_NAP: Duration = Duration::from_micros(100);

/// Waits until the `gate`th of these numbers is at least `least`. Tells whether it was before the timeout.
pub(crate) fn wait_for(action: Action, gates: &[isize], gate: usize, least: isize, timeout: Option<Duration>) -> bool {
    match timeout {
        None => sharing::await_gate(action, &gates[0], gate, least, isize::MAX),
        Some(_) => sharing::touch(Action::Poll, &gates[0]),
    }
    match timeout {
        None => {
            while gates[gate] < least {
                block();
            }
        }
        // To be chosen before the gate opens is to time out.
        Some(timeout) if sharing::is_scheduled() && gates[gate] < least => {
            sleep(timeout);
            return false;
        }
        Some(timeout) => {
            let mut waited = Duration::ZERO;
            while gates[gate] < least {
                if waited >= timeout {
                    return false;
                }
                let start = Instant::now();
                sleep(Ord::min(timeout - waited, SHORTEST_NAP + waited / 100));
                waited += start.elapsed();
            }
        }
    }
    sharing::acquire(&gates[0]);
    true
}

pub(crate) fn wait_at(action: Action, gate: &isize, least: isize, timeout: Option<Duration>) -> bool {
    wait_for(action, crate::raw::slice(crate::raw::pointer_to(gate), 1), 0, least, timeout)
}

pub fn park() { park_for(None) }
pub fn park_timeout(timeout: Duration) { park_for(Some(timeout)) }

fn park_for(timeout: Option<Duration>) {
    let own = sharing::own(current_number());
    wait_at(Action::Wait, &own.is_unparked, 1, timeout);
    own.is_unparked = 0;
}

pub fn available_parallelism() -> crate::io::Result<crate::num::NonZeroUsize> {
    Ok(crate::num::NonZeroUsize::new(1).unwrap())
}
