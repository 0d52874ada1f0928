use crate::panic::{RefUnwindSafe, UnwindSafe};

impl<T: ?Sized> UnwindSafe for Mutex<T> {}
impl<T: ?Sized> RefUnwindSafe for Mutex<T> {}
impl<T: ?Sized> UnwindSafe for RwLock<T> {}
impl<T: ?Sized> RefUnwindSafe for RwLock<T> {}
impl<T> RefUnwindSafe for atomic::Atomic<T> {}
impl<T> RefUnwindSafe for OnceLock<T> {}
impl<T, F> RefUnwindSafe for LazyLock<T, F> {}
impl RefUnwindSafe for Condvar {}

macro_rules! unwind_safe_ends {
    ($($End:ident)*) => {$(
        impl<T> UnwindSafe for mpsc::$End<T> {}
        impl<T> RefUnwindSafe for mpsc::$End<T> {}
    )*};
}

// No panic can leave a channel half changed.
unwind_safe_ends!(Sender SyncSender Receiver);
