/** What `prove` and `explore` return. All of it is plain data, fit to cross from a worker to the page. */
import type { CheckResult, SourceRange } from "../explain/diagnostic";
import type { Options } from "../session/snapshot";

export interface SolverOptions extends Options {
  /** The solver's seconds for each stage of one function: a proof, a search, the shrinking of inputs. 5 by default. */
  timeLimit?: number;
  /** Told what is being worked on, in a few words. */
  onProgress?: (activity: string) => void;
}

export interface ProveOptions extends SolverOptions {
  /** Proves only this function, even if it has no specification. */
  function?: string;
}

/** The default and the limit of `ExploreOptions.depth`. */
export const DEPTH = { usual: 8, greatest: 64 };

export interface ExploreOptions extends SolverOptions {
  /** The most decisions on one path.  */
  depth?: number;
  /** Asks whether a call of the function can reach this line. */
  line?: number;
}

/** Inputs for a function. */
export interface Sample {
  /** By parameter, as Rust expressions. A reference is given as what it points to. */
  inputs: Record<string, string>;
  /** The program with a `main` that makes the call. Every line of the original keeps its number. */
  program: string;
}

export interface FunctionProof {
  name: string;
  line: number;
  verdict: "proved" | "refuted" | "unknown";
  /** What was proved, how the run failed, or why there is no answer. `Backticks` enclose code. */
  message: string;
  /** The code or clause that the message is about. */
  at?: SourceRange;
  /** With `refuted`: the inputs on which the machine failed, and the program that it ran. */
  counterexample?: Sample["inputs"];
  program?: string;
  /** The same program, made to panic on the broken postcondition if it does not panic by itself. */
  demonstration?: string;
}

/** The verdict is on the file: `rejected` if it does not compile or a specification has a mistake. */
export interface Proof extends CheckResult {
  /** Those with a specification, in source order. */
  functions: FunctionProof[];
}

export interface PathNode {
  /** What is true of the inputs here, beyond what the nodes above say. */
  condition: string;
  /** The code that decides it. */
  at: SourceRange;
  children: PathNode[];
  /** For a leaf. `cut` is a path that was not followed to its end. */
  ending?: { kind: "returns" | "panics" | "cut"; message: string };
  sample?: Sample;
}

/** `yes` has been run on the machine, and `no` is proved for all inputs. */
export interface Finding {
  answer: "yes" | "no" | "unknown";
  message: string;
  at?: SourceRange;
  sample?: Sample;
}

export interface Exploration extends CheckResult {
  name: string;
  depth: number;
  /** The tree of paths, for inputs that meet the preconditions. Absent, like the findings, unless the file is accepted. */
  root?: PathNode;
  /** No path was cut. */
  complete: boolean;
  canPanic?: Finding;
  /** If a line was asked about. */
  canReach?: Finding;
}
