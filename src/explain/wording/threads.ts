/** The story of a value that may not go to another thread: which variable, through which type, and why. */
import type { Span } from "../../syntax/span";
import type { UnmetBound } from "../../types/infer/failed-goals";
import { fieldTypesOf } from "../../types/signatures";
import { type TraitPredicate, type Type, closureCaptures, sameType } from "../../types/type";
import type { Site } from "../sites/site";
import { defaulted } from "../sites/types";
import { type Note, type Telling, quoted } from "./phrases";

const WHY_COUNTS =
  "Every clone of an `Rc` changes one count, and does so without a lock or an atomic operation. Two threads could lose an update, and free the value while it is in use. `Arc` counts atomically.";
const WHY_GUARDS = "Some operating systems want a lock to be released by the thread that took it.";
const WHY_FLAGS =
  "A `RefCell` keeps track of its borrows without a lock, so two threads could both be given the value to change. A `Mutex` makes the second one wait.";
const WHY_CELLS =
  "Its value can be changed through a shared reference, with no lock. Two threads that did so at once would race. A `Mutex` or an atomic makes such changes safe.";

const WHY_BY_TYPE: Record<string, string | undefined> = {
  Rc: WHY_COUNTS,
  Weak: WHY_COUNTS,
  RefCell: WHY_FLAGS,
  Ref: WHY_FLAGS,
  RefMut: WHY_FLAGS,
  Cell: WHY_CELLS,
  OnceCell: WHY_CELLS,
  UnsafeCell: WHY_CELLS,
  MutexGuard: WHY_GUARDS,
  RwLockReadGuard: WHY_GUARDS,
  RwLockWriteGuard: WHY_GUARDS,
  Receiver:
    "A channel has one receiving end, which only one thread may use at a time. It can be moved, or put in a `Mutex`.",
};

function whyNot({ trait, args: [type] }: TraitPredicate): string {
  const unknown = `The type behind it could be an \`Rc\`, say, unless a bound promises \`${trait.name}\`.`;
  if (type.kind === "pointer")
    return "A raw pointer says nothing of who else uses its target, so the compiler cannot rule out a race.";
  if (["dyn", "param", "projection", "opaque"].includes(type.kind)) return unknown;
  const known = type.kind === "adt" && type.def.crate.library ? WHY_BY_TYPE[type.def.name] : undefined;
  return known ?? "Only types that are `Send` may move between threads, and only those that are `Sync` may be shared.";
}

export function isAboutThreads({ goal, chain }: UnmetBound): boolean {
  return chain !== undefined && (goal.trait.lang === "send" || goal.trait.lang === "sync");
}

/** Leaves out the private parts of the library's types, and the tuple in which a closure keeps its captures. */
function visibleGoals(chain: TraitPredicate[]): TraitPredicate[] {
  const visible: TraitPredicate[] = [];
  for (const goal of chain) {
    const [type] = goal.args;
    const outer = visible.at(-1)?.args[0];
    const isPrivate =
      outer?.kind === "adt" && outer.def.crate.library && !outer.args.some((arg) => sameType(arg, type));
    const isCaptures = outer?.kind === "closure" && sameType(closureCaptures(outer), type);
    if (!isPrivate && !isCaptures) visible.push(goal);
  }
  return visible;
}

function captureOf(closure: Type, part: Type | undefined) {
  if (closure.kind !== "closure" || !part) return undefined;
  const index = closureCaptures(closure).args.findIndex((each) => sameType(each, part));
  return closure.def.captures[index];
}

function fieldOf(type: Type, part: Type) {
  if (type.kind !== "adt" || type.def.crate.library) return undefined;
  return type.def.variants.flatMap((variant) =>
    variant.fields.filter((_, index) => sameType(fieldTypesOf(variant, type.args)[index], part)),
  )[0];
}

/** Why the outer goal needs the inner one, where that is not plain from the two types. */
function linkBetween(outer: TraitPredicate, inner: TraitPredicate, at: Span): Note[] {
  const [[whole], [part]] = [outer.args, inner.args];
  const capture = captureOf(whole, part);
  if (capture) {
    const isMoved = capture.mode === "value";
    const type = quoted(isMoved ? part : part.args[1]);
    const isWhole = capture.name === capture.variable.name;
    return [
      [isWhole ? capture.variable.span : capture.span, `\`${capture.name}\` has type ${type}`, "origin"],
      [
        capture.span,
        `the closure ${isMoved ? "takes" : "borrows"} \`${capture.name}\`, because it uses it here`,
        "travel",
      ],
    ];
  }
  const field = fieldOf(whole, part);
  if (field) return [[field.node.span, `this field of ${quoted(whole)} has type ${quoted(part)}`]];
  if (outer.trait === inner.trait) return [];
  const rule =
    outer.trait.lang === "send"
      ? `sending ${quoted(whole)} shares the ${quoted(part)} between threads`
      : `any thread that shares ${quoted(whole)} can take the ${quoted(part)} out`;
  return [[at, `${rule}, so that must be \`${inner.trait.name}\``, "travel"]];
}

function demandOf({ askedBy, askedAt }: UnmetBound, { trait, args: [type] }: TraitPredicate, site: Site): Note[] {
  const needs = `must be \`${trait.name}\``;
  if (site.item?.kind === "static" && !askedBy)
    return [[site.span, `every thread can use a static, so its type ${needs}`, "conflict"]];
  const isClosure = type.kind === "closure";
  const at = isClosure && site.around("closure") ? type.def.head : site.span;
  if (!askedBy) return [[at, `${isClosure ? "this closure" : quoted(type)} ${needs} here`, "conflict"]];
  const isSpawn = askedBy.kind === "fn" && askedBy.crate.library && askedBy.name.startsWith("spawn");
  const reason = isClosure
    ? `\`${askedBy.name}\` runs this closure on another thread, so all that it captures ${needs}`
    : `\`${askedBy.name}\` moves this ${quoted(type)} between threads, so it ${needs}`;
  const asks = `\`${askedBy.name}\` asks for \`${trait.name}\``;
  return [
    [askedAt, `${asks} here`],
    [
      at,
      isSpawn ? reason : `${asks}, so ${isClosure ? "all that this closure captures" : quoted(type)} ${needs}`,
      "conflict",
    ],
  ];
}

export function tellThreadSafety(bound: UnmetBound, site: Site): Telling {
  const chain = (bound.chain ?? []).map((goal) => ({ ...goal, args: goal.args.map(defaulted) }));
  const goals = visibleGoals(chain.filter(({ trait }) => trait.lang === "send" || trait.lang === "sync"));
  const [first, culprit] = [goals[0], goals[goals.length - 1]];
  const [[whole], [type]] = [first.args, culprit.args];
  const capture = captureOf(whole, goals[1]?.args[0]);
  const variable = capture ? undefined : site.variableOf(site.expr);
  const name = capture?.name ?? variable?.name ?? (site.item?.kind === "static" ? site.item.name : undefined);
  const isShared = capture ? capture.mode === "shared" : first.trait.lang === "sync";
  const verb = isShared ? "shared between threads" : "sent to another thread";
  const subject = name ? `\`${name}\`` : whole.kind === "closure" ? "this closure" : "this value";
  const links = goals.slice(1).flatMap((inner, index) => linkBetween(goals[index], inner, capture?.span ?? site.span));
  return {
    message: `${subject} cannot be ${verb}: ${quoted(type)} is not \`${culprit.trait.name}\``,
    notes: [
      variable && [variable.span, `\`${variable.name}\` has type ${quoted(site.typeOf(site.expr))}`, "origin"],
      ...links,
      type.kind === "param" && [type.def.span, `no bound promises that ${quoted(type)} is \`${culprit.trait.name}\``],
      ...demandOf(bound, first, site),
    ],
    why: whyNot(culprit),
  };
}
