pub const fn black_box<T>(value: T) -> T { value }

/// Threads run one at a time, so one that spins must let the others run.
pub fn spin_loop() { crate::thread::yield_now() }

pub const fn cold_path() {}
