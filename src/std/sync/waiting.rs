// `Condvar` and `Barrier`.

use crate::time::{Duration, Instant};

/// Each waiter draws a ticket, and the tickets are called in order.
#[derive(Default)]
pub struct Condvar {
    drawn: Cell<usize>,
    waiting: UnsafeCell<Vec<usize>>,
}

unsafe impl Sync for Condvar {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WaitTimeoutResult(bool);

impl WaitTimeoutResult {
    pub fn timed_out(&self) -> bool { self.0 }
}

impl Condvar {
    pub const fn new() -> Condvar { Condvar { drawn: Cell::new(0), waiting: UnsafeCell::new(Vec::new()) } }

    pub fn notify_one(&self) {
        if !self.waiting.content().is_empty() {
            self.waiting.content().remove(0);
        }
        thread::wake_all();
    }

    pub fn notify_all(&self) {
        self.waiting.content().clear();
        thread::wake_all();
    }

    pub fn wait<'a, T>(&self, guard: MutexGuard<'a, T>) -> LockResult<MutexGuard<'a, T>> {
        self.wait_until(&guard, None);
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
        let was_notified = self.wait_until(&guard, Some(Instant::now() + timeout));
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
            self.wait_until(&guard, Some(deadline));
        }
        guard.lock.state.unless_poisoned((guard, WaitTimeoutResult(false)))
    }

    /// Lets go of the lock while it waits. Tells whether it was notified in time.
    fn wait_until<T>(&self, guard: &MutexGuard<'_, T>, deadline: Option<Instant>) -> bool {
        let ticket = self.drawn.replace(self.drawn.get() + 1);
        self.waiting.content().push(ticket);
        guard.lock.state.release(EXCLUSIVE);
        let was_notified = thread::wait_for(deadline, || !self.waiting.content().contains(&ticket));
        self.waiting.content().retain(|other: &usize| *other != ticket);
        guard.lock.state.acquire(EXCLUSIVE);
        was_notified
    }
}

impl fmt::Debug for Condvar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("Condvar { .. }") }
}

pub struct Barrier {
    size: usize,
    arrivals: Cell<usize>,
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
    pub const fn new(size: usize) -> Barrier { Barrier { size: Ord::max(size, 1), arrivals: Cell::new(0) } }

    pub fn wait(&self) -> BarrierWaitResult {
        let arrival = self.arrivals.get() + 1;
        let last_of_group = arrival.next_multiple_of(self.size);
        self.arrivals.set(arrival);
        thread::wake_all();
        thread::wait_for(None, || self.arrivals.get() >= last_of_group);
        BarrierWaitResult { is_leader: arrival == last_of_group }
    }
}

impl fmt::Debug for Barrier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("Barrier { .. }") }
}
