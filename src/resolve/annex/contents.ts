/** The library's modules that a first program does without. */
export const ANNEX_MODULES = [
  "alloc",
  "collections",
  "env",
  "ffi",
  "fs",
  "io",
  "path",
  "rand",
  "sync",
  "thread",
  "time",
];

/** Items of other modules whose bodies call into those. */
const CALLERS = ["thread_local", "spin_loop", "take_hook", "OnceCell", "LazyCell"];

/** Methods that those modules give to the types of others. */
const METHODS = ["try_reserve", "try_reserve_exact"];

/** What is often named without its `use`, so that the error can say where it is found. */
const WELL_KNOWN =
  `Layout File Path PathBuf OpenOptions thread_rng HashMap HashSet BTreeMap BTreeSet VecDeque BinaryHeap LinkedList
  Entry Arc Mutex RwLock Condvar mpsc channel spawn sleep Duration Instant stdin stdout flush`.split(/\s+/);

/** A program that has none of these words is checked and run alike without the annex. */
export const ANNEX_WORDS = [...ANNEX_MODULES, ...CALLERS, ...METHODS, ...WELL_KNOWN];
