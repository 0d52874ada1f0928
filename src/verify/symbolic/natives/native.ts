import type { Type } from "../../../types/type";
import type { Require } from "../operators";
import type { Path } from "../path";
import type { Types } from "../types";
import type { Value } from "../values";

export interface NativeCall {
  types: Types;
  path: Path;
  args: Value[];
  typeArgs: Type[];
  /** The type that it returns. */
  result: Type;
  require: Require;
}

/** The meaning of a library function. If it gives nothing, the function's body in Rust is run. */
export type Native = (call: NativeCall) => Value | undefined;
