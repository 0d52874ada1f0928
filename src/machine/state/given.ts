/** What a run is given from outside: lists of text, by the names that the library asks for. */
export interface Given {
  /** The program's own name first. */
  args: string[];
  /** Each name followed by its value. */
  variables: string[];
  /** Each path followed by the file's text. */
  files: string[];
  /** The folder in which the run starts. */
  folder: string[];
  /** The name of the first thread: "main", or that of a test. */
  thread: string[];
  /** What a panic calls a lone file, if it has a name. */
  fileName: string[];
  seed: string[];
  /** Empty to keep hash maps in the order of insertion. */
  hashSeed: string[];
}
