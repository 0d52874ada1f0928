use crate::fmt::Debug;

#[native = "exit"]
pub fn exit(code: i32) -> !;

#[native = "abort"]
pub fn abort() -> !;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ExitCode(pub(crate) u8);

impl ExitCode {
    pub const SUCCESS: ExitCode = ExitCode(0);
    pub const FAILURE: ExitCode = ExitCode(1);
}

impl From<u8> for ExitCode {
    fn from(code: u8) -> ExitCode { ExitCode(code) }
}

#[lang = "termination"]
pub trait Termination {
    fn report(self) -> ExitCode;
}

impl Termination for () {
    fn report(self) -> ExitCode { ExitCode(0) }
}

impl Termination for ! {
    fn report(self) -> ExitCode { self }
}

impl Termination for crate::convert::Infallible {
    fn report(self) -> ExitCode { match self {} }
}

impl Termination for ExitCode {
    fn report(self) -> ExitCode { self }
}

impl<T: Termination, E: Debug> Termination for Result<T, E> {
    fn report(self) -> ExitCode {
        match self {
            Ok(value) => Termination::report(value),
            Err(error) => {
                eprintln!("Error: {:?}", error);
                ExitCode::FAILURE
            }
        }
    }
}
