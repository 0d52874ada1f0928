// What the built-in macros and the machine call.

use crate::fmt::{self, Arguments, Debug};
use crate::process::Termination;
use crate::sharing::{await_stream, HeldStream, Standard};

#[native = "print_text"]
pub(crate) fn print_text(text: &str, is_error: bool);

/// Prints in one go, unless an argument needs Rust code to show it.
#[native = "print_plain"]
fn print_plain(args: Arguments<'_>) -> bool;

struct Stream {
    is_error: bool,
}

impl fmt::Write for Stream {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        print_text(text, self.is_error);
        Ok(())
    }
}

fn print_to(mut stream: Stream, args: Arguments<'_>) {
    let _held = HeldStream::take(Standard::output(stream.is_error));
    if fmt::write(&mut stream, args).is_err() {
        panic!("{}", fmt::BROKEN_IMPL);
    }
}

pub fn print(args: Arguments<'_>) {
    await_stream(Standard::Output);
    if !print_plain(args) {
        print_to(Stream { is_error: false }, args);
    }
}
pub fn eprint(args: Arguments<'_>) {
    await_stream(Standard::Error);
    print_to(Stream { is_error: true }, args)
}
pub fn format(args: Arguments<'_>) -> String { fmt::format(args) }

#[native = "begin_panic"]
fn begin_panic(message: &str) -> !;

pub const fn panic(args: Arguments<'_>) -> ! {
    let formatted: String;
    let message: &str = match args.plain_text() {
        Some(text) => text,
        None => {
            formatted = fmt::format(args);
            formatted.as_str()
        }
    };
    crate::panic::note_literal(args.as_str());
    begin_panic(message)
}

pub fn assert_failed<A: Debug + ?Sized, B: Debug + ?Sized>(
    op: &str,
    left: &A,
    right: &B,
    note: Option<Arguments<'_>>,
) -> ! {
    match note {
        Some(note) => panic!("assertion `left {} right` failed: {}\n  left: {:?}\n right: {:?}", op, note, left, right),
        None => panic!("assertion `left {} right` failed\n  left: {:?}\n right: {:?}", op, left, right),
    }
}

#[native = "vec_from_array"]
pub fn vec_from_array<T, const N: usize>(elements: [T; N]) -> Vec<T>;

#[native = "vec_repeat"]
pub fn vec_repeat<T: Clone>(element: T, count: usize) -> Vec<T> {
    let mut vec: Vec<T> = Vec::with_capacity(count);
    vec.resize(count, element);
    vec
}

#[native = "discriminant"]
pub const fn discriminant<T>(value: &T) -> i128;

/// What a derived `Hash` feeds a hasher first.
pub fn hashed_discriminant<T>(value: &T) -> isize { discriminant(value) as isize }

pub fn assert_is_eq<T: Eq + ?Sized>() {}

#[lang = "report"]
pub fn report<T: Termination>(value: T) -> i32 { Termination::report(value).0 as i32 }
