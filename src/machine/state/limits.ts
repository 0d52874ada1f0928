/** What one run may use. Each is far above what a course needs, and quick to reach. */
export const LIMITS = {
  steps: 200_000_000,
  /** When every step is tracked, as in a session. */
  trackedSteps: 10_000_000,
  /** Operations of any kind, the standard library's included. A raised step limit raises this too. */
  work: 400_000_000,
  workPerStep: 2,
  /** Frames, the standard library's included. */
  depth: 100_000,
  /** Slots on the heap, and slots on one thread's stack. */
  memory: 32_000_000,
  /** Characters in each of the two output streams. */
  output: 8_000_000,
  /** Threads that have not ended, and threads that were ever spawned. */
  threads: 1_000,
  spawns: 10_000,
  /** Characters in a type's name, which only a type that grows with each call can reach. */
  typeSize: 20_000,
  /** Operations to compute one constant. */
  constantWork: 50_000_000,
};

export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** A native copies about this many values in the time of one operation. */
export const VALUES_PER_OPERATION = 4;

/** Comparing or decoding a value takes about as long as copying this many. */
export const COMPARING = 4;

/** The same for making room for a value, and collecting it later. */
export const MAKING = 4;

export function describeWorkLimit(most: number): string {
  return `the run reached the limit of ${withCommas(most)} operations, the library's included`;
}
