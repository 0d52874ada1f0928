use crate::any::Any;
use crate::raw::{self, Global};
use crate::sharing;

type Payload = Box<dyn Any + Send + 'static>;

/// Gives the message if `entry` panics.
#[native = "catch_panic"]
fn catch_message<T>(entry: fn(*const T), data: *const T) -> Option<&'static str>;

#[native = "resume_panic"]
fn resume(message: &str) -> !;

fn own() -> &'static mut sharing::Own { sharing::own(sharing::current_number()) }

/// A message with nothing to format is a `&str` payload, and any other a `String`.
pub(crate) fn note_literal(message: Option<&'static str>) { own().literal = message; }

fn payload_for(message: &'static str) -> Payload {
    let is_arithmetic = message.starts_with("attempt to ");
    match own().payload.take() {
        Some(payload) => payload,
        None if own().literal.take() == Some(message) || is_arithmetic => Box::new(message),
        None => Box::new(message.to_owned()),
    }
}

const NOT_TEXT: &str = "Box<dyn Any>";

fn text_of(payload: &(dyn Any + Send)) -> Option<&str> {
    payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&'static str>().copied())
}

/// Keeps the payload for whoever catches the panic, and gives its message.
fn keep_payload(payload: Payload) -> &'static str { text_of(&**own().payload.insert(payload)).unwrap_or(NOT_TEXT) }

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

pub fn resume_unwind(payload: Payload) -> ! { resume(keep_payload(payload)) }
pub fn panic_any<M: Any + Send + 'static>(payload: M) -> ! { panic!("{}", keep_payload(Box::new(payload))) }
