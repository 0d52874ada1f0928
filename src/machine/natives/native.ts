/** How a `#[native = "name"]` function of the standard library is written in TypeScript. */
import type { Given } from "../state/given";
import type { Layout } from "../state/layout";
import type { Memory } from "../state/memory/memory";
import type { Slot } from "../state/slots";

/** One call, known before it first runs. */
export interface CallSite {
  /** The type arguments, the impl's before the function's own, without lifetimes and constants. */
  types: Layout[];
  params: Layout[];
  /** By parameter: what it points to, or else its own layout. */
  targets: Layout[];
  returns: Layout;
  /** Where each argument starts among the caller's slots. Arguments are read, never written. */
  args: number[];
  /** Where the result goes among the caller's slots. It overlaps no argument. */
  result: number;
}

/** What a native function may ask of the machine. A native keeps no state of its own, or going back would miss it. */
export interface Host {
  /** What lies behind a pointer is read or written only after `memory` has passed it as readable or writable. */
  readonly memory: Memory;
  /** Counts work on this many values at once against the limit on operations. `memory` counts its own copies. */
  spend(values: number): void;
  /** Starts a Rust panic at the user's line that made the call. */
  panic(message: string): never;
  print(stream: "stdout" | "stderr", text: string): void;
  /** The next line of standard input with its line ending, or "" at the end. */
  readLine(): string;
  given(list: keyof Given): string[];
}

export type NativeEffect = (slots: Slot[], host: Host) => void;

/**
 * Prepares the effect for one call site. Returning nothing runs the function's Rust body instead,
 * which suits a shortcut that serves only some types. A native never calls back into Rust code.
 */
export type Native = (site: CallSite) => NativeEffect | undefined;
