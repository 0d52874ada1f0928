/** Calls with too many arguments. What was written was meant to count, so dropping it comes last. */
import type { Expr } from "../../../syntax/ast";
import { resolved } from "../../../types/traits/table";
import type { Type } from "../../../types/type";
import type { Call } from "../../sites/destination";
import type { Site } from "../../sites/site";
import { insert, replace } from "../edits";
import { quote } from "../spelling";
import { shaped } from "./habits";
import { type Offers, costing, fallbacks, offer } from "./offer";
import { removeElement } from "./writing";

/** What does the work of an argument that the library's method lacks. `$0` is the receiver, and `$1` an argument. */
const LONGER_CALLS: Record<string, string[]> = {
  count: ["$0.filter($1).count()", "$0.filter(|&item| item == $1).count()", "$0.filter(|&item| *item == $1).count()"],
  enumerate: ["($1..).zip($0)"],
  find: ["$0[$2..].find($1).map(|at| at + $2)"],
  get: ["$0.get($1).copied().unwrap_or($2)", "$0.get($1).cloned().unwrap_or($2)", "$0.get(&$1).copied().unwrap_or($2)"],
  ln: ["$0.log($1)"],
  max: ["$0.max($1).max($2)", "$0.max_by_key($1)", "$0.max_by($1)"],
  min: ["$0.min($1).min($2)", "$0.min_by_key($1)", "$0.min_by($1)"],
  pop: ["$0.remove($1)"],
  push: ["$0.extend([$1, $2])", "$0.extend([$1, $2, $3])"],
  replace: ["$0.replacen($1, $2, $3)"],
  sort: ["$0.sort_by($1)", "$0.sort_by_key($1)"],
  split: ["$0.splitn($2 + 1, $1)"],
  split_whitespace: ["$0.split($1)"],
  trim: ["$0.trim_matches($1)", "$0.trim_matches(|c| $1.contains(c))"],
  trim_end: ["$0.trim_end_matches($1)"],
  trim_start: ["$0.trim_start_matches($1)"],
  unwrap: ["$0.unwrap_or($1)", "$0.expect($1)"],
};

const MOST_DIGITS = 15;

/** Rust rounds only to whole numbers. */
function roundingShapes(site: Site, method: string, digits: Expr): string[] {
  const written = site.textOf(digits);
  const isSmall = /^\d+$/.test(written) && Number(written) <= MOST_DIGITS;
  const scales = isSmall
    ? [`${10 ** Number(written)}.0`]
    : ["f64", "f32"].map((type) => `10${type}.powi(${written} as i32)`);
  return scales.map((scale) => `($0 * ${scale}).${method}() / ${scale}`);
}

function usingEveryArgument(site: Site, call: Call): Offers {
  const callee = site.calleeOf(call);
  if (callee?.kind !== "fn" || !callee.crate.library) return [];
  const { name } = callee;
  const { args } = call;
  if (call.kind === "call") {
    const path = site.textOf(call.callee);
    if (path === "String::new") return [offer("Write `String::from`", replace(site.span, "String::from"))];
    const shapes = name === "max" || name === "min" ? [`${path}(${path}($1, $2), $3)`] : [];
    return shaped(site, call, shapes, [undefined, ...args]);
  }
  if (/^(round|floor|ceil|trunc)$/.test(name) && args.length === 1)
    return shaped(site, call, roundingShapes(site, name, args[0]), [call.receiver]);
  return shaped(site, call, Object.hasOwn(LONGER_CALLS, name) ? LONGER_CALLS[name] : [], [call.receiver, ...args]);
}

export function tooMany(site: Site, call: Call, wanted: Type[]): Offers {
  const { args } = call;
  const all = { from: args[0].span.from, to: args[args.length - 1].span.to };
  const asTuple =
    wanted.length === 1 &&
    resolved(wanted[0]).kind === "tuple" &&
    offer("Pass them as one tuple", [insert(all.from, "("), insert(all.to, ")")]);
  const rest =
    wanted.length === 0 ? replace(all, "") : replace({ from: args[wanted.length - 1].span.to, to: all.to }, "");
  const removals =
    args.length === wanted.length + 1
      ? args
          .map((arg, index) => offer(`Remove the argument ${quote(site.textOf(arg))}`, removeElement(args, index)))
          .reverse()
      : [offer("Remove the extra arguments", rest)];
  const [first, ...others] = [
    ...[asTuple, ...usingEveryArgument(site, call)].filter(Boolean),
    ...removals.map((removal) => costing("What is removed no longer counts, so check the result.", removal)),
  ];
  return [first, ...fallbacks(others)];
}
