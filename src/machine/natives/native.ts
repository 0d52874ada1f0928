/** How a `#[native = "name"]` function of the standard library is written in TypeScript. */
import type { Layout } from "../state/layout";
import type { Pointer, Slot } from "../state/slots";
import type { Given } from "./given";

/** One call, known before it first runs. */
export interface CallSite {
  /** The type arguments, the impl's before the function's own, without lifetimes and constants. */
  types: Layout[];
  params: Layout[];
  returns: Layout;
  /** Where each argument starts among the caller's slots. Arguments are read, never written. */
  args: number[];
  /** Where the result goes among the caller's slots. It overlaps no argument. */
  result: number;
}

/** What a native function may ask of the machine. A native keeps no state of its own, or going back would miss it. */
export interface Host {
  /** A new heap allocation of `count` values, none of them written yet. */
  allocate(element: Layout, count: number): Pointer;
  /** Freeing twice is a double free. */
  free(pointer: Pointer): void;
  /** Call before reading or writing through a pointer: it stops the run with a use after free when that is one. */
  touch(pointer: Pointer): void;
  addressOf(pointer: Pointer): number;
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
