use crate::panic::{RefUnwindSafe, UnwindSafe};

impl<T: ?Sized> UnwindSafe for Mutex<T> {}
impl<T: ?Sized> RefUnwindSafe for Mutex<T> {}
impl<T: ?Sized> UnwindSafe for RwLock<T> {}
impl<T: ?Sized> RefUnwindSafe for RwLock<T> {}
impl<T> RefUnwindSafe for atomic::Atomic<T> {}
impl<T> RefUnwindSafe for OnceLock<T> {}
impl<T, F> RefUnwindSafe for LazyLock<T, F> {}
impl RefUnwindSafe for Condvar {}
