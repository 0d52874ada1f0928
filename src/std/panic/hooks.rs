use crate::fmt;
use crate::sharing::{await_stream, Standard};

type Hook = Box<dyn Fn(&PanicHookInfo<'_>) + Send + Sync + 'static>;

static HOOK: Global<Option<Hook>> = Global::new(None);

/// Has the machine call `entry` with each panic's message, file, line and column, in place of printing them.
#[native = "set_panic_hook"]
fn report_panics_to(entry: fn(&'static str, &'static str, u32, u32));

/// A panic waits for the error stream before it reads the hook, so that is where the two meet.
pub fn set_hook(hook: Hook) {
    await_stream(Standard::Error);
    *HOOK.get() = Some(hook);
    report_panics_to(run_hook);
}

pub fn take_hook() -> Hook {
    await_stream(Standard::Error);
    HOOK.get().take().unwrap_or_else(|| Box::new(print_panic))
}

fn run_hook(message: &'static str, file: &'static str, line: u32, column: u32) {
    let payload = payload_for(message);
    let info = PanicHookInfo { payload: &*payload, location: Location { file, line, column } };
    match HOOK.get() {
        Some(hook) => hook(&info),
        None => print_panic(&info),
    }
    own().payload = Some(payload);
}

fn print_panic(info: &PanicHookInfo<'_>) {
    let thread = crate::thread::current();
    let message = info.payload_as_str().unwrap_or(NOT_TEXT);
    eprintln!("\nthread '{}' panicked at {}:\n{}", thread.name().unwrap_or("<unnamed>"), info.location, message);
}

#[derive(Debug)]
pub struct PanicHookInfo<'a> {
    payload: &'a (dyn Any + Send),
    location: Location<'a>,
}

pub type PanicInfo<'a> = PanicHookInfo<'a>;

impl<'a> PanicHookInfo<'a> {
    pub fn payload(&self) -> &(dyn Any + Send) { self.payload }
    pub fn payload_as_str(&self) -> Option<&str> { text_of(self.payload) }
    pub fn location(&self) -> Option<&Location<'_>> { Some(&self.location) }
}

impl<'a> fmt::Display for PanicHookInfo<'a> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "panicked at {}", self.location)?;
        self.payload_as_str().map_or(Ok(()), |message: &str| write!(f, ":\n{}", message))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location<'a> {
    file: &'a str,
    line: u32,
    column: u32,
}

impl<'a> Location<'a> {
    pub const fn file(&self) -> &'a str { self.file }
    pub const fn line(&self) -> u32 { self.line }
    pub const fn column(&self) -> u32 { self.column }
}

impl<'a> fmt::Display for Location<'a> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}
