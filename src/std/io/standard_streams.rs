use crate::marker::PhantomData;
use crate::raw::Global;
use crate::sharing::{await_stream, HeldStream, Standard};

#[native = "read_line"]
fn next_line() -> &'static str;

/// What is left of the line that was last taken from the machine.
static UNREAD: Global<&'static [u8]> = Global::new("".as_bytes());

pub struct Stdin(());

pub struct StdinLock<'a>(HeldStream, PhantomData<&'a *const ()>);

fn hold(stream: Standard) -> HeldStream {
    await_stream(stream);
    HeldStream::take(stream)
}

pub fn stdin() -> Stdin { Stdin(()) }

impl Stdin {
    pub fn lock(&self) -> StdinLock<'static> { StdinLock(hold(Standard::Input), PhantomData) }
    pub fn read_line(&self, text: &mut String) -> Result<usize> { self.lock().read_line(text) }
    pub fn lines(self) -> Lines<StdinLock<'static>> { Lines(self.lock()) }
}

impl Read for Stdin {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> { self.lock().read(buffer) }
    fn read_to_end(&mut self, bytes: &mut Vec<u8>) -> Result<usize> { self.lock().read_to_end(bytes) }
}

impl<'a> Read for StdinLock<'a> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> { read_buffered(self, buffer) }
}

impl<'a> BufRead for StdinLock<'a> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        if UNREAD.get().is_empty() {
            *UNREAD.get() = next_line().as_bytes();
        }
        Ok(*UNREAD.get())
    }

    fn consume(&mut self, amount: usize) { UNREAD.get().consume(amount) }

    fn read_line(&mut self, text: &mut String) -> Result<usize> {
        if !UNREAD.get().is_empty() {
            return append_text(text, crate::mem::take(UNREAD.get()));
        }
        let line = next_line();
        text.push_str(line);
        Ok(line.len())
    }
}

/// The start of a character whose other bytes are yet to be written.
static UNFINISHED: Global<Vec<u8>> = Global::new(Vec::new());

fn print_bytes(bytes: &[u8], is_error: bool) -> Result<usize> {
    await_stream(Standard::output(is_error));
    let mut all: Vec<u8> = crate::mem::take(UNFINISHED.get());
    all.extend_from_slice(bytes);
    if let Err(error) = crate::str::from_utf8(&all)
        && error.error_len().is_none()
    {
        *UNFINISHED.get() = all.split_off(error.valid_up_to());
    }
    crate::rt::print_text(&String::from_utf8_lossy(&all), is_error);
    Ok(bytes.len())
}

macro_rules! output_stream {
    ($open:ident $Stream:ident $Lock:ident, $print:ident, is_error: $is_error:literal) => {
        pub struct $Stream(());

        pub struct $Lock<'a>(HeldStream, PhantomData<&'a *const ()>);

        pub fn $open() -> $Stream { $Stream(()) }

        impl $Stream {
            pub fn lock(&self) -> $Lock<'static> { $Lock(hold(Standard::output($is_error)), PhantomData) }
        }

        output_stream!(@write $print $is_error, $Stream, &$Stream, $Lock<'_>);
    };
    (@write $print:ident $is_error:literal, $($Writer:ty),*) => {$(
        impl Write for $Writer {
            fn write(&mut self, bytes: &[u8]) -> Result<usize> { print_bytes(bytes, $is_error) }
            fn flush(&mut self) -> Result<()> { Ok(()) }
            fn write_fmt(&mut self, args: fmt::Arguments<'_>) -> Result<()> { Ok(crate::rt::$print(args)) }
        }
    )*};
}

output_stream!(stdout Stdout StdoutLock, print, is_error: false);
output_stream!(stderr Stderr StderrLock, eprint, is_error: true);

macro_rules! shown_by_name {
    ($($Stream:ident $(<$a:lifetime>)?,)*) => {$(
        impl fmt::Debug for $Stream $(<$a>)? {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($Stream)).finish_non_exhaustive()
            }
        }
    )*};
}

shown_by_name!(Stdin, Stdout, Stderr, StdinLock<'_>, StdoutLock<'_>, StderrLock<'_>,);
