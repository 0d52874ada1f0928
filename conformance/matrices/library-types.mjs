/** Which traits the library's types have, how they vary with their lifetimes, and what their drops may use. */
import { cross, listOf } from "./cross.mjs";

const IMPORTS = `use std::{cell::*, collections::*, iter::*, panic::*, rc::Rc, sync::*};
use std::{array, fmt, io, iter, mem, num, ops, option, slice, str, string, thread, time, vec};
type Items<T> = vec::IntoIter<T>; struct Plain; struct OnlySync(MutexGuard<'static, u8>);
pub fn main() {}\n`;

/** An element's type goes in place of the `§`. A lifetime of the type's own is `'r`. */
const GENERIC = listOf(`Box<§> | Box<[§]> | Vec<§> | Option<§> | Result<§, §> | Rc<§> | std::rc::Weak<§> | Arc<§>
  | Weak<§> | Cell<§> | RefCell<§> | OnceCell<§> | UnsafeCell<§> | LazyCell<§> | LazyLock<§> | OnceLock<§> | Mutex<§>
  | RwLock<§> | Ref<'r, §> | RefMut<'r, §> | MutexGuard<'r, §> | RwLockReadGuard<'r, §> | RwLockWriteGuard<'r, §>
  | PoisonError<§> | TryLockError<§> | mpsc::Sender<§> | mpsc::SyncSender<§> | mpsc::Receiver<§> | mpsc::SendError<§>
  | mpsc::TrySendError<§> | mpsc::Iter<'r, §> | mpsc::IntoIter<§> | thread::JoinHandle<§>
  | thread::ScopedJoinHandle<'r, §> | VecDeque<§> | LinkedList<§> | BinaryHeap<§> | HashSet<§> | BTreeSet<§>
  | HashMap<u8, §> | BTreeMap<u8, §> | mem::ManuallyDrop<§> | mem::MaybeUninit<§> | std::ptr::NonNull<§>
  | atomic::AtomicPtr<§> | std::pin::Pin<Box<§>> | std::cmp::Reverse<§> | num::Wrapping<§> | ops::Range<§>
  | ops::RangeInclusive<§> | ops::RangeFrom<§> | ops::RangeTo<§> | ops::Bound<§> | ops::ControlFlow<§, §>
  | slice::Iter<'r, §> | slice::IterMut<'r, §> | slice::Chunks<'r, §> | slice::ChunksMut<'r, §> | slice::Windows<'r, §>
  | vec::IntoIter<§> | vec::Drain<'r, §> | array::IntoIter<§, 2> | option::Iter<'r, §> | option::IntoIter<§>
  | vec_deque::Iter<'r, §> | vec_deque::IterMut<'r, §> | vec_deque::IntoIter<§> | linked_list::Iter<'r, §>
  | binary_heap::IntoIter<§> | hash_map::Iter<'r, u8, §> | hash_map::IterMut<'r, u8, §> | hash_map::Keys<'r, §, u8>
  | hash_map::IntoIter<u8, §> | hash_map::Drain<'r, u8, §> | hash_map::Entry<'r, u8, §> | btree_map::Iter<'r, u8, §>
  | btree_map::Range<'r, u8, §> | btree_map::IntoIter<u8, §> | btree_map::Entry<'r, u8, §> | hash_set::Iter<'r, §>
  | hash_set::Drain<'r, §> | btree_set::IntoIter<§> | btree_set::Range<'r, §> | iter::Once<§> | Empty<§> | Repeat<§>
  | Rev<Items<§>> | Enumerate<Items<§>> | Peekable<Items<§>> | Skip<Items<§>> | Take<Items<§>> | StepBy<Items<§>>
  | Cycle<Items<§>> | Chain<Items<§>, Items<§>> | Zip<Items<§>, Items<§>> | Flatten<Items<Vec<§>>>
  | Map<Items<§>, fn(§) -> u8> | Filter<Items<§>, fn(&§) -> bool> | TakeWhile<Items<§>, fn(&§) -> bool>
  | Cloned<slice::Iter<'r, §>> | io::Cursor<§> | io::BufReader<§> | AssertUnwindSafe<§> | (§, §) | [§; 2] | fn(§)`);

const PLAIN = listOf(`String | std::borrow::Cow<'r, str> | str::Chars<'r> | str::CharIndices<'r> | str::Bytes<'r>
  | str::Lines<'r> | str::SplitWhitespace<'r> | str::Split<'r, char> | str::Split<'r, &'r str> | str::SplitN<'r, char>
  | str::RSplitN<'r, char> | str::Matches<'r, char> | string::Drain<'r> | std::char::ToUppercase | num::ParseIntError
  | num::ParseFloatError | num::TryFromIntError | num::IntErrorKind | num::NonZeroU32 | str::ParseBoolError
  | str::Utf8Error | string::FromUtf8Error | fmt::Error | fmt::Arguments<'r> | io::Error | io::ErrorKind | io::Stdin
  | io::Stdout | std::fs::File | std::path::PathBuf | std::ffi::OsString | std::env::Args | std::env::VarError
  | time::Duration | time::Instant | time::SystemTime | thread::Thread | thread::ThreadId | thread::Builder | Condvar
  | Barrier | std::sync::Once | atomic::AtomicBool | atomic::Ordering | std::cmp::Ordering | mpsc::RecvError
  | mpsc::TryRecvError | BorrowError | std::any::TypeId | std::convert::Infallible | std::hash::DefaultHasher
  | std::hash::RandomState | std::process::ExitCode | std::alloc::Layout | array::TryFromSliceError | ops::RangeFull
  | Box<dyn std::error::Error>`);

const asPrograms = (items) => items.map((item) => `${IMPORTS}${item}\n`);

const having = (traits) => listOf(traits).map((name) => `fn has<T: ${name}>() {} fn f<'r>() { has::<§>() }`);

const EVERY_TRAIT = having(`Send | Sync | Copy | Clone | Default | fmt::Debug | fmt::Display | PartialEq | Eq
  | PartialOrd | Ord | std::hash::Hash | Iterator | DoubleEndedIterator | ExactSizeIterator | std::error::Error`);

export const libraryTraits = asPrograms([
  ...cross(EVERY_TRAIT, [...cross(GENERIC, ["u8"]), ...PLAIN]),
  ...cross(having("Send | Sync"), cross(GENERIC, ["Rc<u8>", "Cell<u8>", "OnlySync"])),
  ...cross(having("Clone | Default | fmt::Debug"), cross(GENERIC, ["Plain"])),
]);

const filled = (type, element) => type.replaceAll("§", element);
const droppedLate = (maker) => `fn ${maker} { loop {} } fn f() { let made; let x = 1; made = make(&x); }`;

export const libraryLifetimes = asPrograms(
  GENERIC.flatMap((type) => [
    `fn f<'r, 's: 'r>(x: ${filled(type, "&'static u8")}) -> ${filled(type, "&'s u8")} { x }`,
    type.includes("'r")
      ? droppedLate(`make<'r>(_: &'r u8) -> ${filled(type, "u8")}`)
      : droppedLate(`make<T>(_: T) -> ${filled(type, "T")}`),
  ]),
);
