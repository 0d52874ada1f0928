use crate::cell::RefCell;

/// What `thread_local!` declares.
pub struct LocalKey<T: 'static> {
    make: fn() -> T,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AccessError;

impl fmt::Display for AccessError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("already destroyed") }
}

impl crate::error::Error for AccessError {}

impl<T: 'static> fmt::Debug for LocalKey<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("LocalKey { .. }") }
}

impl<T: 'static> LocalKey<T> {
    pub const fn __new(make: fn() -> T) -> LocalKey<T> { LocalKey { make } }
    pub fn with<F: FnOnce(&T) -> R, R>(&'static self, f: F) -> R { f(self.get_or_make(self.make)) }
    pub fn try_with<F: FnOnce(&T) -> R, R>(&'static self, f: F) -> crate::result::Result<R, AccessError> {
        Ok(self.with(f))
    }

    fn get_or_make<F: FnOnce() -> T>(&'static self, make: F) -> &'static T {
        let key: *const () = raw::start_of(self);
        for (other, value) in current().record().locals.iter() {
            if *other == key {
                return value.downcast_ref::<T>().unwrap();
            }
        }
        let value: Box<T> = Box::new(make());
        let place: *const T = value.0;
        current().record().locals.push((key, value));
        &*place
    }
}

impl<T: 'static> LocalKey<Cell<T>> {
    pub fn replace(&'static self, value: T) -> T { self.get_or_make(self.make).replace(value) }
    pub fn set(&'static self, value: T) {
        let mut unused = Some(value);
        let cell = self.get_or_make(|| Cell::new(unused.take().unwrap()));
        if let Some(value) = unused {
            cell.set(value);
        }
    }
    pub fn get(&'static self) -> T
    where T: Copy {
        self.get_or_make(self.make).get()
    }
    pub fn take(&'static self) -> T
    where T: Default {
        self.replace(T::default())
    }
}

impl<T: 'static> LocalKey<RefCell<T>> {
    pub fn with_borrow<F: FnOnce(&T) -> R, R>(&'static self, f: F) -> R { f(&*self.get_or_make(self.make).borrow()) }
    pub fn with_borrow_mut<F: FnOnce(&mut T) -> R, R>(&'static self, f: F) -> R {
        f(&mut *self.get_or_make(self.make).borrow_mut())
    }
    pub fn replace(&'static self, value: T) -> T { self.get_or_make(self.make).replace(value) }
    pub fn set(&'static self, value: T) {
        let mut unused = Some(value);
        let cell = self.get_or_make(|| RefCell::new(unused.take().unwrap()));
        if let Some(value) = unused {
            cell.replace(value);
        }
    }
    pub fn take(&'static self) -> T
    where T: Default {
        self.replace(T::default())
    }
}

/// Drops the values of the current thread, the newest first.
fn drop_locals() {
    if current_number() < RECORDS.get().len() {
        while let Some(_) = current().record().locals.pop() {}
    }
}
