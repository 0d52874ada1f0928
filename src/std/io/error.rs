use crate::error;
use crate::fmt;

pub type Result<T> = crate::result::Result<T, Error>;

macro_rules! error_kinds {
    ($($Kind:ident $text:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum ErrorKind { $($Kind,)* }

        impl fmt::Display for ErrorKind {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self { $(ErrorKind::$Kind => $text,)* })
            }
        }
    };
}

error_kinds! {
    NotFound "entity not found",
    PermissionDenied "permission denied",
    ConnectionRefused "connection refused",
    ConnectionReset "connection reset",
    ConnectionAborted "connection aborted",
    NotConnected "not connected",
    AddrInUse "address in use",
    AddrNotAvailable "address not available",
    BrokenPipe "broken pipe",
    AlreadyExists "entity already exists",
    WouldBlock "operation would block",
    InvalidInput "invalid input parameter",
    InvalidData "invalid data",
    TimedOut "timed out",
    WriteZero "write zero",
    Interrupted "operation interrupted",
    Unsupported "unsupported",
    UnexpectedEof "unexpected end of file",
    OutOfMemory "out of memory",
    NotADirectory "not a directory",
    IsADirectory "is a directory",
    DirectoryNotEmpty "directory not empty",
    StorageFull "no storage space",
    FileTooLarge "file too large",
    ResourceBusy "resource busy",
    HostUnreachable "host unreachable",
    NetworkUnreachable "network unreachable",
    NetworkDown "network down",
    Other "other error",
    Uncategorized "uncategorized error",
}

type Cause = Box<dyn error::Error + Send + Sync>;

enum Detail {
    Nothing,
    /// Linux's number and words for it.
    System(i32, &'static str),
    Message(&'static str),
    Custom(Cause),
}

pub struct Error {
    kind: ErrorKind,
    detail: Detail,
}

impl Error {
    pub fn new<E: Into<Cause>>(kind: ErrorKind, error: E) -> Error {
        Error { kind, detail: Detail::Custom(error.into()) }
    }
    pub fn other<E: Into<Cause>>(error: E) -> Error { Error::new(ErrorKind::Other, error) }
    pub fn kind(&self) -> ErrorKind { self.kind }
    pub fn raw_os_error(&self) -> Option<i32> { if let Detail::System(code, _) = self.detail { Some(code) } else { None } }

    pub fn get_ref(&self) -> Option<&(dyn error::Error + Send + Sync + 'static)> {
        if let Detail::Custom(cause) = &self.detail {
            Some(&**cause)
        } else {
            None
        }
    }

    pub fn into_inner(self) -> Option<Cause> {
        if let Detail::Custom(cause) = self.detail {
            Some(cause)
        } else {
            None
        }
    }

    pub(crate) fn of_system(kind: ErrorKind) -> Error {
        let detail = match kind {
            ErrorKind::NotFound => Detail::System(2, "No such file or directory"),
            ErrorKind::AlreadyExists => Detail::System(17, "File exists"),
            ErrorKind::NotADirectory => Detail::System(20, "Not a directory"),
            ErrorKind::IsADirectory => Detail::System(21, "Is a directory"),
            ErrorKind::InvalidInput => Detail::System(22, "Invalid argument"),
            ErrorKind::DirectoryNotEmpty => Detail::System(39, "Directory not empty"),
            _ => Detail::System(9, "Bad file descriptor"),
        };
        Error { kind, detail }
    }

    fn saying(kind: ErrorKind, message: &'static str) -> Error { Error { kind, detail: Detail::Message(message) } }
}

impl From<ErrorKind> for Error {
    fn from(kind: ErrorKind) -> Error { Error { kind, detail: Detail::Nothing } }
}

impl error::Error for Error {
    fn source(&self) -> Option<&(dyn error::Error + 'static)> { self.get_ref()?.source() }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.detail {
            Detail::Nothing => fmt::Display::fmt(&self.kind, f),
            Detail::System(code, message) => write!(f, "{} (os error {})", message, code),
            Detail::Message(message) => f.pad(message),
            Detail::Custom(cause) => fmt::Display::fmt(cause, f),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = &self.kind;
        match &self.detail {
            Detail::Nothing => f.debug_tuple("Kind").field(kind).finish(),
            Detail::System(code, message) => {
                f.debug_struct("Os").field("code", code).field("kind", kind).field("message", message).finish()
            }
            Detail::Message(message) => f.debug_struct("Error").field("kind", kind).field("message", message).finish(),
            Detail::Custom(cause) => f.debug_struct("Custom").field("kind", kind).field("error", cause).finish(),
        }
    }
}
