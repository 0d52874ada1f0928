use crate::any::Any;
use crate::cell::{Cell, UnsafeCell};
use crate::marker::PhantomData;
use crate::sync::Arc;
use crate::{fmt, io, raw};

pub type Result<T> = crate::result::Result<T, Box<dyn Any + Send + 'static>>;

#[native = "thread_spawn"]
fn start<T>(entry: fn(*const T), data: *const T) -> usize;

#[native = "thread_set_name"]
fn set_name(number: usize, name: &str);

/// What the library keeps for each thread.
#[derive(Default)]
struct Record {
    name: Option<&'static str>,
    /// The values of `thread_local!` keys, by the place of the key.
    locals: Vec<(*const (), Box<dyn Any>)>,
}

static RECORDS: Global<Vec<Record>> = Global::new(Vec::new());

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ThreadId(usize);

/// The machine's number for a thread. The main thread is 0.
#[derive(Clone)]
pub struct Thread(usize);

pub fn current() -> Thread { Thread(current_number()) }

impl Thread {
    pub fn id(&self) -> ThreadId { ThreadId(self.0 + 1) }
    pub fn name(&self) -> Option<&str> {
        if self.0 == 0 {
            Some(crate::given::text("thread", 0))
        } else {
            self.record().name
        }
    }

    pub fn unpark(&self) {
        let own = sharing::own(self.0);
        sharing::touch(Action::Notify, &own.is_unparked);
        sharing::release(&own.is_unparked);
        own.is_unparked = 1;
        wake_all();
    }

    fn wait_for_end(&self) { wait_at(Action::Join, &sharing::own(self.0).has_ended, 1, None); }

    fn record(&self) -> &'static mut Record {
        while RECORDS.get().len() <= self.0 {
            RECORDS.get().push(Record::default());
        }
        &mut RECORDS.get()[self.0]
    }
}

impl fmt::Debug for Thread {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Thread").field("id", &self.id()).field("name", &self.name()).finish_non_exhaustive()
    }
}

/// Where a thread leaves its result.
struct Outcome<T> {
    result: Option<Result<T>>,
    /// The flag of the thread's scope, which is raised if nobody collects a panic.
    has_lost_panic: *const Cell<bool>,
}

impl<#[may_dangle] T> Drop for Outcome<T> {
    fn drop(&mut self) {
        if matches!(self.result, Some(Err(_))) && !raw::is_null(self.has_lost_panic) {
            (*self.has_lost_panic).set(true);
        }
    }
}

struct Job<F, T> {
    work: F,
    outcome: Arc<UnsafeCell<Outcome<T>>>,
}

fn run<F: FnOnce() -> T, T>(job: *const Job<F, T>) {
    let Job { work, outcome } = raw::read(job);
    raw::free(job);
    outcome.content().result = Some(crate::panic::catch(work));
    drop_locals();
}

pub struct JoinHandle<T> {
    thread: Thread,
    outcome: Arc<UnsafeCell<Outcome<T>>>,
}

unsafe impl<T> Send for JoinHandle<T> {}
unsafe impl<T> Sync for JoinHandle<T> {}

impl<T> JoinHandle<T> {
    pub fn thread(&self) -> &Thread { &self.thread }
    pub fn is_finished(&self) -> bool {
        share_time();
        let own = sharing::own(self.thread.0);
        sharing::touch(Action::Poll, &own.has_ended);
        own.has_ended == 1
    }
    pub fn join(self) -> Result<T> {
        self.thread.wait_for_end();
        self.outcome.content().result.take().unwrap()
    }
}

impl<T> fmt::Debug for JoinHandle<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("JoinHandle { .. }") }
}

pub fn spawn<F, T>(f: F) -> JoinHandle<T>
where
    F: FnOnce() -> T + Send + 'static,
    T: Send + 'static,
{
    Builder::new().launch(f, None)
}

#[derive(Debug)]
pub struct Builder {
    name: Option<String>,
}

impl Builder {
    pub fn new() -> Builder { Builder { name: None } }
    pub fn name(self, name: String) -> Builder { Builder { name: Some(name) } }
    pub fn stack_size(self, _size: usize) -> Builder { self }

    pub fn spawn<F, T>(self, f: F) -> io::Result<JoinHandle<T>>
    where
        F: FnOnce() -> T + Send + 'static,
        T: Send + 'static,
    {
        Ok(self.launch(f, None))
    }

    pub fn spawn_scoped<'scope, 'env, F, T>(
        self,
        scope: &'scope Scope<'scope, 'env>,
        f: F,
    ) -> io::Result<ScopedJoinHandle<'scope, T>>
    where
        F: FnOnce() -> T + Send + 'scope,
        T: Send + 'scope,
    {
        Ok(ScopedJoinHandle(self.launch(f, Some(scope)), PhantomData))
    }

    fn launch<F: FnOnce() -> T, T>(self, work: F, scope: Option<&Scope<'_, '_>>) -> JoinHandle<T> {
        let has_lost_panic: *const Cell<bool> = match scope {
            Some(scope) => raw::pointer_to(&scope.has_lost_panic),
            None => raw::null(),
        };
        let outcome = Arc::new(UnsafeCell::new(Outcome::<T> { result: None, has_lost_panic }));
        let job: *const Job<F, T> = raw::move_to_heap(Job { work, outcome: Arc::clone(&outcome) });
        sharing::await_number();
        let thread = Thread(start::<Job<F, T>>(run::<F, T>, job));
        if let Some(name) = self.name {
            set_name(thread.0, name.as_str());
            thread.record().name = Some(name.leak());
        }
        if let Some(scope) = scope {
            scope.threads.content().push(thread.clone());
        }
        sharing::touch(Action::Spawn, &sharing::own(current_number()).literal);
        JoinHandle { thread, outcome }
    }
}

pub struct Scope<'scope, 'env: 'scope> {
    threads: UnsafeCell<Vec<Thread>>,
    has_lost_panic: Cell<bool>,
    /// Both lifetimes are invariant.
    lifetimes: PhantomData<(&'scope mut &'scope (), &'env mut &'env ())>,
}

unsafe impl<'scope, 'env> Sync for Scope<'scope, 'env> {}

impl<'scope, 'env> fmt::Debug for Scope<'scope, 'env> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("Scope { .. }") }
}

impl<'scope, 'env> Scope<'scope, 'env> {
    pub fn spawn<F, T>(&'scope self, f: F) -> ScopedJoinHandle<'scope, T>
    where
        F: FnOnce() -> T + Send + 'scope,
        T: Send + 'scope,
    {
        Builder::new().spawn_scoped(self, f).unwrap()
    }
}

pub fn scope<'env, F, T>(f: F) -> T
where F: for<'scope> FnOnce(&'scope Scope<'scope, 'env>) -> T {
    let scope =
        Scope { threads: UnsafeCell::new(Vec::new()), has_lost_panic: Cell::new(false), lifetimes: PhantomData };
    let result: Result<T> = crate::panic::catch(|| f(&scope));
    // Its threads may spawn more meanwhile.
    while let Some(thread) = scope.threads.content().pop() {
        thread.wait_for_end();
    }
    match result {
        Err(payload) => crate::panic::resume_unwind(payload),
        Ok(_) if scope.has_lost_panic.get() => panic!("a scoped thread panicked"),
        Ok(value) => value,
    }
}

pub struct ScopedJoinHandle<'scope, T>(JoinHandle<T>, PhantomData<&'scope ()>);

unsafe impl<'scope, T: Send> Send for ScopedJoinHandle<'scope, T> {}
unsafe impl<'scope, T: Send> Sync for ScopedJoinHandle<'scope, T> {}

impl<'scope, T> ScopedJoinHandle<'scope, T> {
    pub fn thread(&self) -> &Thread { self.0.thread() }
    pub fn is_finished(&self) -> bool { self.0.is_finished() }
    pub fn join(self) -> Result<T> { self.0.join() }
}

impl<'scope, T> fmt::Debug for ScopedJoinHandle<'scope, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("ScopedJoinHandle { .. }") }
}
