/** Attributes that ask rustc for checks that we do not make. */
import { LINTS } from "../lints/findings";
import type { Crate } from "../syntax/ast";
import { MAX_MACRO_DEPTH } from "../syntax/limits";
import { unsupported } from "../syntax/problem";
import type { SourceMap } from "../syntax/source-map";

/** The lints that are errors unless allowed, as far as `Program.lint` is told of them. */
const ERRORS_BY_DEFAULT = `ambiguous_associated_items arithmetic_overflow bindings_with_variant_name
  dangerous_implicit_autorefs deref_nullptr invalid_reference_casting let_underscore_lock mutable_transmutes
  overflowing_literals patterns_in_fns_without_body static_mut_refs unconditional_panic undropped_manually_drops`;
const CHECKED_LINTS = new Set(["warnings", ...ERRORS_BY_DEFAULT.split(/\s+/), ...Object.values(LINTS).flat()]);

/** A program that makes an error of a lint that we do not look for cannot be said to compile. */
function refuseUncheckedLints({ source }: SourceMap, { lintLevels }: Crate): void {
  for (const { lint, level, span } of lintLevels) {
    if ((level !== "deny" && level !== "forbid") || CHECKED_LINTS.has(lint) || lint.includes("::")) continue;
    if (lint.includes("unsafe") && !/\bunsafe\b/.test(source)) continue;
    const from = source.indexOf(lint);
    unsupported(`making an error of the lint \`${lint}\``, from < 0 ? span : { from, to: from + lint.length });
  }
}

/** For a crate in which we have found no error. */
export function refuseUnchecked(map: SourceMap, crate: Crate): void {
  refuseUncheckedLints(map, crate);
  const limit = crate.attributes.find(({ name }) => name === "recursion_limit");
  if (limit && !(Number(limit.value) >= MAX_MACRO_DEPTH))
    unsupported(`a \`recursion_limit\` below ${MAX_MACRO_DEPTH}`, limit.span);
}
