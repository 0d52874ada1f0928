pub const fn black_box<T>(value: T) -> T { value }

/// Threads run one at a time, so one that spins must let the others run.
pub fn spin_loop() { crate::thread::yield_now() }

pub const fn cold_path() {}

pub const unsafe fn unreachable_unchecked() -> ! { crate::raw::broken_promise("the run has reached `unreachable_unchecked`") }

pub const unsafe fn assert_unchecked(condition: bool) { crate::raw::promise(condition, "the condition of `assert_unchecked` is false") }
