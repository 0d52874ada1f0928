/** The standard library's macros that `macro_rules!` can express, and that make items. */
import { lex } from "../lexer";
import type { Span } from "../span";
import { makeGroup, placedAt } from "../tokens";
import { readRules, type Macro } from "./definition";

export const LIBRARY_MACROS = new Map([
  [
    "thread_local",
    `($($(#[$attribute:meta])* $visibility:vis static $name:ident: $type:ty = $value:expr);* $(;)?) => {
      $($(#[$attribute])* $visibility static $name: ::std::thread::LocalKey<$type> =
        ::std::thread::LocalKey::__new({ fn __init() -> $type { $value } __init });)*
    }`,
  ],
]);

/** The macro as if it were defined at the call, since its own text is nowhere in the program. */
export function libraryMacro(name: string, rules: string, call: Span): Macro {
  const trees = lex(rules).map((tree) => placedAt(tree, call));
  return { id: -1, name, edition: 2024, rules: readRules(makeGroup("{", trees, call)) };
}
