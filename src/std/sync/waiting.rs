// `Condvar` and `Barrier`.

use crate::time::{Duration, Instant};

/// Each waiter draws a ticket. A notification is a call, which one waiter with a lower ticket may answer.
#[derive(Default)]
pub struct Condvar {
    highest_call: UnsafeCell<isize>,
    calls: UnsafeCell<Vec<isize>>,
    tickets: UnsafeCell<Vec<isize>>,
}

unsafe impl Sync for Condvar {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WaitTimeoutResult(bool);

impl WaitTimeoutResult {
    pub fn timed_out(&self) -> bool { self.0 }
}

impl Condvar {
    pub const fn new() -> Condvar {
        Condvar {
            highest_call: UnsafeCell::new(0),
            calls: UnsafeCell::new(Vec::new()),
            tickets: UnsafeCell::new(Vec::new()),
        }
    }

    pub fn notify_one(&self) { self.notify(1) }
    pub fn notify_all(&self) { self.notify(usize::MAX) }

    /// By default the longest waiter is woken. Under a schedule any may be.
    fn notify(&self, count: usize) {
        sharing::touch(Action::Notify, &self.highest_call);
        let (calls, tickets) = (self.calls.content(), self.tickets.content());
        for _ in 0..Ord::min(count, tickets.len() - calls.len()) {
            let woken = if sharing::is_scheduled() { tickets.len() - 1 } else { calls.len() };
            let call = Ord::max(tickets[woken] + 1, *self.highest_call.content());
            calls.push(call);
            *self.highest_call.content() = call;
        }
        thread::wake_all();
    }

    pub fn wait<'a, T>(&self, guard: MutexGuard<'a, T>) -> LockResult<MutexGuard<'a, T>> {
        self.wait_for_call(&guard, None);
        guard.lock.state.unless_poisoned(guard)
    }

    pub fn wait_while<'a, T, F>(
        &self,
        mut guard: MutexGuard<'a, T>,
        mut condition: F,
    ) -> LockResult<MutexGuard<'a, T>>
    where
        F: FnMut(&mut T) -> bool,
    {
        while condition(&mut *guard) {
            guard = self.wait(guard)?;
        }
        Ok(guard)
    }

    pub fn wait_timeout<'a, T>(
        &self,
        guard: MutexGuard<'a, T>,
        timeout: Duration,
    ) -> LockResult<(MutexGuard<'a, T>, WaitTimeoutResult)> {
        let was_notified = self.wait_for_call(&guard, Some(timeout));
        guard.lock.state.unless_poisoned((guard, WaitTimeoutResult(!was_notified)))
    }

    pub fn wait_timeout_while<'a, T, F: FnMut(&mut T) -> bool>(
        &self,
        mut guard: MutexGuard<'a, T>,
        timeout: Duration,
        mut condition: F,
    ) -> LockResult<(MutexGuard<'a, T>, WaitTimeoutResult)> {
        let deadline = Instant::now() + timeout;
        while condition(&mut *guard) {
            if Instant::now() >= deadline {
                return guard.lock.state.unless_poisoned((guard, WaitTimeoutResult(true)));
            }
            self.wait_for_call(&guard, Some(deadline - Instant::now()));
        }
        guard.lock.state.unless_poisoned((guard, WaitTimeoutResult(false)))
    }

    /// Lets go of the lock while it waits. Tells whether it was notified in time.
    fn wait_for_call<T>(&self, guard: &MutexGuard<'_, T>, timeout: Option<Duration>) -> bool {
        sharing::touch(Action::Arrive, &self.highest_call);
        let (calls, tickets) = (self.calls.content(), self.tickets.content());
        let ticket = Ord::max(tickets.last().map_or(0, |last: &isize| *last + 1), *self.highest_call.content());
        tickets.push(ticket);
        guard.lock.state.release(EXCLUSIVE, false);
        let was_notified = thread::wait_at(Action::Wait, self.highest_call.content(), ticket + 1, timeout);
        if let Some(call) = calls.iter().position(|call: &isize| *call > ticket) {
            calls.remove(call);
        }
        tickets.retain(|other: &isize| *other != ticket);
        *self.highest_call.content() = calls.last().map_or(0, |call: &isize| *call);
        guard.lock.state.acquire(EXCLUSIVE);
        was_notified
    }
}

impl fmt::Debug for Condvar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("Condvar { .. }") }
}

pub struct Barrier {
    size: usize,
    arrivals: UnsafeCell<isize>,
}

unsafe impl Sync for Barrier {}

#[derive(Debug)]
pub struct BarrierWaitResult {
    is_leader: bool,
}

impl BarrierWaitResult {
    pub fn is_leader(&self) -> bool { self.is_leader }
}

impl Barrier {
    pub const fn new(size: usize) -> Barrier { Barrier { size: Ord::max(size, 1), arrivals: UnsafeCell::new(0) } }

    pub fn wait(&self) -> BarrierWaitResult {
        let arrivals = self.arrivals.content();
        sharing::touch(Action::Arrive, &*arrivals);
        sharing::release(&*arrivals);
        *arrivals += 1;
        let arrival = *arrivals as usize;
        let last_of_group = arrival.next_multiple_of(self.size);
        thread::wake_all();
        thread::wait_at(Action::Pass, arrivals, last_of_group as isize, None);
        BarrierWaitResult { is_leader: arrival == last_of_group }
    }
}

impl fmt::Debug for Barrier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("Barrier { .. }") }
}
