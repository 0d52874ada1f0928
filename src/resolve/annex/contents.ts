/**
 * The modules and files of src/std that are packed apart. The rest may name their items only in a `use`, or in an
 * inherent function whose signature does so too: a program must find out that it needs them before it runs.
 */
export const ANNEX_PATHS = [
  "alloc",
  "cell/once",
  "collections",
  "env",
  "ffi",
  "fs",
  "hint",
  "io",
  "num/wrappers",
  "once",
  "panic/hooks",
  "path",
  "rand",
  "sync",
  "thread",
  "time",
];
