/** Whether a program could tell in which order its threads spawn, or clone and drop an `Arc`. Mostly it cannot. */
import { bodyOf } from "../../cfg";
import { operandsOf, typeOfOperand } from "../../cfg/body";
import type { FnDef, ItemDef } from "../../resolve/defs";
import { type Program, typedBodyOf } from "../../types";
import { memoize } from "../../types/memo";
import { dropImplOf } from "../../types/properties";
import type { Type } from "../../types/type";
import type { Layout } from "../state/layout";
import { layoutsOf } from "../state/layouts";

const NAMES_THREADS = /^(current|thread)$/;
const READS_COUNTS = /^(strong_count|weak_count|try_unwrap|into_inner|unwrap_or_clone|get_mut|make_mut|upgrade)$/;
/** Other threads notice when one of these is dropped. */
const NOTICED = /^(Sender|Receiver|BufWriter|LineWriter|(Mutex|RwLockRead|RwLockWrite)Guard)$/;

type IsWanted = (def: FnDef) => boolean;

function mentions(def: ItemDef, isWanted: IsWanted): boolean {
  const isMention = (type: Type) =>
    type.kind === "fnItem" && type.def.kind === "fn" && type.def.crate.library && isWanted(type.def);
  if (def.kind !== "fn" || !def.item.body) return false;
  const { closures, hasErrors } = typedBodyOf(def);
  const instructions = hasErrors ? [] : [def, ...closures].flatMap((owner) => bodyOf(owner).instructions);
  return instructions.some((each) => operandsOf(each).some((operand) => isMention(typeOfOperand(operand))));
}

const itemsOf = ({ crate }: Program) =>
  [...crate.upstream, crate].filter(({ library }) => !library).flatMap(({ items }) => items);

/** Tells whether a program names one of these functions of the library. */
const namesAny = (isWanted: IsWanted) =>
  memoize((program: Program) => itemsOf(program).some((def) => mentions(def, isWanted)));

const looksAtCounts = namesAny(({ scope, name }) => scope.parent?.name === "counted" && READS_COUNTS.test(name));

/** A thread's number is its `ThreadId`, which only a `Thread` gives away. */
export const numbersMatter = namesAny(({ name }) => NAMES_THREADS.test(name));

/** The last owner drops the value, so it matters who that is if the drop can be seen. */
function dropIsSeen(program: Program, layout: Layout, seen: Set<Layout>): boolean {
  const { type, kind, variants, element } = layout;
  if (seen.has(layout) || type.kind === "ref" || kind === "function") return false;
  seen.add(layout);
  if (kind === "dyn") return true;
  // Beside a thread's result, it holds only the payload of a panic.
  if (type.kind === "adt" && type.def.crate.library && type.def.name === "Outcome")
    return dropIsSeen(program, layoutsOf(program).of(type.args[0]), seen);
  if (type.kind === "adt" && (type.def.crate.library ? NOTICED.test(type.def.name) : dropImplOf(program, type)))
    return true;
  const held = type.kind === "adt" ? type.args.filter((arg) => arg.kind !== "region" && arg.kind !== "constant") : [];
  const parts = [...variants.flat().map((field) => field.layout), ...held.map((arg) => layoutsOf(program).of(arg))];
  return [...parts, ...(element ? [element] : [])].some((part) => dropIsSeen(program, part, seen));
}

export function countsMatter(program: Program, value: Layout): "always" | "on-drop" | "never" {
  if (looksAtCounts(program)) return "always";
  return dropIsSeen(program, value, new Set()) ? "on-drop" : "never";
}
