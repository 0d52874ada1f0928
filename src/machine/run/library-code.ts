/**
 * Most of what a small program runs is the library's code for the library's own types, such as `String::push` or
 * `Vec<i32>::iter`. That is the same in every program, so fast runs share it. A run cannot tell what was there already:
 * such code is compiled whole, never changes afterwards, and keeps nothing of any run.
 */
import type { CrateDefs } from "../../resolve";
import { programOf } from "../../types/program";
import { Constants } from "./constants";
import { CodeLoader } from "./loader";

/** Past this many bodies it starts afresh, so that a long sitting does not fill memory. */
const MOST_BODIES = 4_000;

let shared: CodeLoader | undefined;

export function libraryLoader(std: CrateDefs): CodeLoader {
  const program = programOf({ crate: std });
  if (shared?.program !== program || shared.size > MOST_BODIES)
    shared = new CodeLoader(program, new Constants(program), "fast");
  return shared;
}
