use crate::any::Any;
use crate::ops::{Deref, DerefMut};
use crate::raw::{self, Global};

type Payload = Box<dyn Any + Send + 'static>;

/// Gives the message if `entry` panics.
#[native = "catch_panic"]
fn catch_message<T>(entry: fn(*const T), data: *const T) -> Option<&'static str>;

#[native = "resume_panic"]
fn resume(message: &str) -> !;

// The machine carries only a panic's message. These tell what its payload is.
static LITERAL: Global<Option<&'static str>> = Global::new(None);
static PAYLOAD: Global<Option<Payload>> = Global::new(None);

/// A message with nothing to format is a `&str` payload, and any other a `String`.
pub(crate) fn note_literal(message: Option<&'static str>) { *LITERAL.get() = message; }

fn payload_for(message: &'static str) -> Payload {
    let is_arithmetic = message.starts_with("attempt to ");
    match PAYLOAD.get().take() {
        Some(payload) => payload,
        None if LITERAL.get().take() == Some(message) || is_arithmetic => Box::new(message),
        None => Box::new(message.to_owned()),
    }
}

fn message_of(payload: &Payload) -> String {
    match payload.downcast_ref::<String>() {
        Some(message) => message.clone(),
        None => String::from(*payload.downcast_ref::<&'static str>().unwrap_or(&"Box<dyn Any>")),
    }
}

struct Attempt<F, R> {
    work: Option<F>,
    result: Option<R>,
}

fn make_attempt<F: FnOnce() -> R, R>(attempt: *const Attempt<F, R>) {
    let attempt: &mut Attempt<F, R> = raw::unlock(&*attempt);
    attempt.result = Some(attempt.work.take().unwrap()());
}

pub(crate) fn catch<F: FnOnce() -> R, R>(work: F) -> Result<R, Payload> {
    let attempt: Attempt<F, R> = Attempt { work: Some(work), result: None };
    match catch_message::<Attempt<F, R>>(make_attempt::<F, R>, raw::pointer_to(&attempt)) {
        None => Ok(attempt.result.unwrap()),
        Some(message) => Err(payload_for(message)),
    }
}

pub fn catch_unwind<F: FnOnce() -> R + UnwindSafe, R>(f: F) -> Result<R, Payload> { catch(f) }

pub fn resume_unwind(payload: Payload) -> ! {
    let message = message_of(&payload);
    *PAYLOAD.get() = Some(payload);
    resume(message.as_str())
}

pub fn panic_any<M: Any + Send + 'static>(payload: M) -> ! {
    let payload: Payload = Box::new(payload);
    let message = message_of(&payload);
    *PAYLOAD.get() = Some(payload);
    panic!("{}", message)
}

#[lang = "unwind_safe"]
pub trait UnwindSafe {}

#[lang = "ref_unwind_safe"]
pub trait RefUnwindSafe {}

impl<T: ?Sized> !UnwindSafe for &mut T {}
impl<T: ?Sized> !RefUnwindSafe for crate::cell::UnsafeCell<T> {}
impl<T: RefUnwindSafe + ?Sized> UnwindSafe for &T {}
impl<T: UnwindSafe + ?Sized> UnwindSafe for Box<T> {}
impl<T: UnwindSafe> UnwindSafe for Vec<T> {}
impl<T: RefUnwindSafe + ?Sized> UnwindSafe for *const T {}
impl<T: RefUnwindSafe + ?Sized> UnwindSafe for *mut T {}
impl<T: RefUnwindSafe + ?Sized> UnwindSafe for crate::rc::Rc<T> {}
impl<T: RefUnwindSafe + ?Sized> UnwindSafe for crate::sync::Arc<T> {}
impl<T: ?Sized> UnwindSafe for crate::sync::Mutex<T> {}
impl<T: ?Sized> RefUnwindSafe for crate::sync::Mutex<T> {}
impl<T: ?Sized> UnwindSafe for crate::sync::RwLock<T> {}
impl<T: ?Sized> RefUnwindSafe for crate::sync::RwLock<T> {}
impl<T> RefUnwindSafe for crate::sync::atomic::Atomic<T> {}
impl<T> RefUnwindSafe for crate::sync::OnceLock<T> {}
impl<T, F> RefUnwindSafe for crate::sync::LazyLock<T, F> {}
impl RefUnwindSafe for crate::sync::Condvar {}

#[derive(Debug, Default)]
pub struct AssertUnwindSafe<T>(pub T);

impl<T> UnwindSafe for AssertUnwindSafe<T> {}
impl<T> RefUnwindSafe for AssertUnwindSafe<T> {}

impl<T> Deref for AssertUnwindSafe<T> {
    type Target = T;
    fn deref(&self) -> &T { &self.0 }
}

impl<T> DerefMut for AssertUnwindSafe<T> {
    fn deref_mut(&mut self) -> &mut T { &mut self.0 }
}

impl<R, F: FnOnce() -> R> FnOnce<()> for AssertUnwindSafe<F> {
    type Output = R;
    fn call_once(self, _args: ()) -> R { (self.0)() }
}
