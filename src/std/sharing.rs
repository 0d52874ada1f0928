// How the library tells the machine what threads share: the choice points of a schedule, and what orders two accesses.

use crate::any::Any;

/// The machine knows the order of these.
#[derive(Clone, Copy)]
pub(crate) enum Action {
    Load,
    Store,
    Lock,
    Unlock,
    /// Looks at a lock, channel or thread without waiting for it.
    Poll,
    Send,
    Receive,
    /// Receives from a channel with no bound, which no sender can notice.
    Take,
    HangUp,
    Notify,
    Wait,
    Arrive,
    Pass,
    Join,
    /// Goes on after a spawn. A thread that then loops with no other choice point would never let the new one start.
    Spawn,
}

#[native = "thread_is_scheduled"]
pub(crate) fn is_scheduled() -> bool;

/// A choice point before an operation that never waits.
#[native = "thread_touch"]
pub(crate) fn touch<T>(action: Action, object: &T);

/// A choice point at which the thread can be chosen only while the object's `gate`th number is in `least..=most`.
#[native = "thread_await"]
pub(crate) fn await_gate<T>(action: Action, object: &T, gate: usize, least: isize, most: isize);

/// A choice point before the counts of an `Arc<T>` are used, if the program could tell.
#[native = "thread_count"]
pub(crate) fn count<T: ?Sized>(counts: &usize, is_drop: bool);

/// These two enclose a drop of an `Arc<T>`. Where a schedule does not choose who is last, being so is luck, and
/// must not hide a race in what the thread does afterwards.
#[native = "thread_keep_clock"]
pub(crate) fn keep_clock<T: ?Sized>();

#[native = "thread_restore_clock"]
pub(crate) fn restore_clock<T: ?Sized>();

/// What a thread did before it releases an object happens before what any does after acquiring it.
#[native = "thread_release"]
pub(crate) fn release<T>(object: &T);

#[native = "thread_acquire"]
pub(crate) fn acquire<T>(object: &T);

/// What the machine keeps for each thread. It begins as zeroes, and the machine sets the first field.
pub(crate) struct Own {
    pub(crate) has_ended: isize,
    pub(crate) is_unparked: isize,
    /// The machine carries only a panic's message. These two tell what its payload is.
    pub(crate) literal: Option<&'static str>,
    pub(crate) payload: Option<Box<dyn Any + Send + 'static>>,
}

#[native = "thread_current"]
pub(crate) fn current_number() -> usize;

#[native = "thread_own"]
pub(crate) fn own(number: usize) -> &'static mut Own;

/// A choice point before a spawn, if the program could tell in which order its threads are numbered.
#[native = "thread_await_number"]
pub(crate) fn await_number();

/// The machine knows the order of these.
#[derive(Clone, Copy)]
pub(crate) enum Standard {
    Output,
    Error,
    Input,
}

impl Standard {
    pub(crate) fn output(is_error: bool) -> Standard { if is_error { Standard::Error } else { Standard::Output } }
}

/// A choice point before printing or reading.
#[native = "thread_await_stream"]
pub(crate) fn await_stream(stream: Standard);

#[native = "thread_hold_stream"]
fn hold_stream(stream: Standard);

#[native = "thread_leave_stream"]
fn leave_stream(stream: Standard);

/// Under a schedule, no other thread uses the stream while this lives.
pub(crate) struct HeldStream(Standard);

impl HeldStream {
    /// Follows `await_stream`.
    pub(crate) fn take(stream: Standard) -> HeldStream {
        hold_stream(stream);
        HeldStream(stream)
    }
}

impl Drop for HeldStream {
    fn drop(&mut self) { leave_stream(self.0) }
}
