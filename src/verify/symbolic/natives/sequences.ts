/** Slices and vectors. A vector is its elements and nothing more: it has no buffer and no capacity. */
import { larger, minus, plus, smaller } from "../../logic/arithmetic";
import { atMost, below, choose, equal, exists, forAll, integer, type Term, uniqueName } from "../../logic/term";
import { equalValues } from "../equality";
import { plainValue, read, stepInto, targetOf, write } from "../memory";
import { asLength, joined, prefixOf, sequenceOf, suffixOf, withElement } from "../sequences";
import {
  asSequence,
  boolean,
  listOf,
  OPAQUE,
  optional,
  outside,
  scalar,
  type Sequence,
  size,
  termOf,
  unit,
  type Value,
} from "../values";
import type { Native, NativeCall } from "./native";

function contents({ path, args }: NativeCall, position = 0): Sequence {
  return asSequence(read(path, args[position]));
}

/** `change` gives the receiver's new elements. */
function changing(change: (old: Sequence, call: NativeCall) => Sequence): Native {
  return (call) => {
    write(call.path, call.args[0], change(contents(call), call));
    return unit();
  };
}

/** For a function that clones or compares elements, which must not mean calling the user's code. */
function plain(trait: string, native: Native): Native {
  return (call) => (call.typeArgs.some((type) => call.types.mayRunUserCode(type, trait)) ? undefined : native(call));
}

function requireIndex({ require }: NativeCall, { length }: Sequence, index: Term): void {
  require(below(index, length), "index out of bounds");
}

function requireRoom({ types, require }: NativeCall, { element }: Sequence, length: Term): void {
  require(atMost(length, integer(types.longest(element))), "capacity overflow");
}

/** Memory is taken never to run out, and it would long before a vector grew past the limit by small steps. */
function grown(call: NativeCall, ...parts: Sequence[]): Sequence {
  const { types, path } = call;
  const { element } = parts[0];
  const length = parts.map((each) => each.length).reduce((total, each) => plus(total, each));
  // Elements of no size use no memory.
  if (types.hasNoSize(element)) requireRoom(call, parts[0], length);
  const sequence = parts.reduce((first, second) => joined(first, second));
  path.assume(atMost(sequence.length, integer(types.longest(element))));
  return sequence;
}

function part({ args: [whole, start, end] }: NativeCall): Value {
  return stepInto(whole, { kind: "part", start: termOf(start), length: asLength(minus(termOf(end), termOf(start))) });
}

const copyFrom = changing((old, call) => {
  const source = contents(call, 1);
  call.require(equal(old.length, source.length), "the slices have different lengths");
  return sequenceOf(old.element, old.length, source.at);
});

/** Sorting this many integers is worked out exactly. Of more, only their order is known afterwards. */
const MOST_SORTED = 8;

function sorted({ element, length, items }: Sequence, { types, path }: NativeCall): Sequence {
  if (element.kind !== "int") outside("sorting anything but integers");
  if (items && items.length <= MOST_SORTED) {
    const terms = items.map(termOf);
    for (let last = terms.length - 1; last > 0; last--) {
      for (let index = 0; index < last; index++) {
        const [a, b] = terms.slice(index);
        terms.splice(index, 2, smaller(a, b), larger(a, b));
      }
    }
    return listOf(
      element,
      terms.map((term) => scalar(element, term)),
    );
  }
  const at = types.unknownElements(element, uniqueName("sorted"));
  const termAt = (index: Term): Term => termOf(at(index) as Value);
  path.assume(
    forAll(integer(0), length, (first) => forAll(first, length, (second) => atMost(termAt(first), termAt(second)))),
  );
  return { kind: "sequence", element, length, at };
}

export const SLICES: Record<string, Native> = {
  "slice::sort": changing(sorted),
  "slice::sort_unstable": changing(sorted),
  slice_len: (call) => size(contents(call).length),
  "slice::part": part,
  "slice::part_mut": (call) =>
    part({ ...call, args: call.args.with(0, { kind: "mutable", target: targetOf(call.args[0]) }) }),
  "slice::copy_from_slice": copyFrom,
  "slice::clone_from_slice": plain("Clone", copyFrom),
  array_clone: plain("Clone", (call) => contents(call)),
  vec_from_slice: plain("Clone", (call) => contents(call)),
  slice_fill: plain(
    "Clone",
    changing(({ element, length }, { args }) => sequenceOf(element, length, () => args[1])),
  ),

  slice_reverse: changing(({ element, length, at }) =>
    sequenceOf(element, length, (index) => at(minus(minus(length, 1), index))),
  ),

  slice_swap: changing((old, call) => {
    const [a, b] = call.args.slice(1).map(termOf);
    requireIndex(call, old, a);
    requireIndex(call, old, b);
    return withElement(withElement(old, a, old.at(b) ?? OPAQUE), b, old.at(a) ?? OPAQUE);
  }),

  slice_eq: plain("PartialEq", ({ path, args }) =>
    boolean(equalValues(plainValue(path, args[0]), plainValue(path, args[1]))),
  ),

  slice_contains: plain("PartialEq", ({ path, args }) => {
    const { length, at } = asSequence(plainValue(path, args[0]));
    return boolean(exists(integer(0), length, (index) => equalValues(at(index), plainValue(path, args[1]))));
  }),
};

function emptyVector({ result }: NativeCall): Sequence {
  return listOf(result.args[0], []);
}

function repeated(call: NativeCall, { element }: Sequence, count: Term, value: Value): Sequence {
  const sequence = sequenceOf(element, count, () => value);
  requireRoom(call, sequence, count);
  return sequence;
}

/** Takes out the element at the index that is its second argument. `rest` gives what is left. */
function removing(rest: (old: Sequence, index: Term) => Sequence): Native {
  return (call) => {
    const [old, index] = [contents(call), termOf(call.args[1])];
    requireIndex(call, old, index);
    write(call.path, call.args[0], rest(old, index));
    return old.at(index) ?? OPAQUE;
  };
}

export const VECTORS: Record<string, Native> = {
  vec_new: emptyVector,
  vec_len: (call) => size(contents(call).length),
  vec_contents: ({ args }) => args[0],
  vec_from_array: ({ args }) => args[0],
  vec_push: changing((old, call) => grown(call, old, listOf(old.element, [call.args[1]]))),
  vec_repeat: plain("Clone", (call) => repeated(call, emptyVector(call), termOf(call.args[1]), call.args[0])),
  vec_extend_from_slice: plain(
    "Clone",
    changing((old, call) => grown(call, old, contents(call, 1))),
  ),
  "Vec::truncate": changing((old, { args }) => prefixOf(old, smaller(termOf(args[1]), old.length))),
  "Vec::remove": removing((old, index) => joined(prefixOf(old, index), suffixOf(old, plus(index, 1)))),

  "Vec::with_capacity"(call) {
    requireRoom(call, emptyVector(call), termOf(call.args[0]));
    return emptyVector(call);
  },

  vec_reserve(call) {
    requireRoom(call, contents(call), plus(contents(call).length, termOf(call.args[1])));
    return unit();
  },

  vec_index(call) {
    const [vector, index] = call.args;
    if (index.kind !== "scalar") return undefined;
    requireIndex(call, contents(call), index.term);
    return call.path.isImpossible ? OPAQUE : stepInto(vector, { kind: "element", index: index.term });
  },

  vec_pop(call) {
    const old = contents(call);
    const hasLast = below(integer(0), old.length);
    const length = asLength(choose(hasLast, minus(old.length, 1), old.length));
    write(call.path, call.args[0], prefixOf(old, length));
    return optional(call.result, hasLast, old.at(minus(old.length, 1)));
  },

  "Vec::insert": changing((old, call) => {
    const index = termOf(call.args[1]);
    call.require(atMost(index, old.length), "index out of bounds");
    return grown(call, prefixOf(old, index), listOf(old.element, [call.args[2]]), suffixOf(old, index));
  }),

  "Vec::resize": plain(
    "Clone",
    changing((old, call) => {
      const length = termOf(call.args[1]);
      const padded = joined(old, repeated(call, old, length, call.args[2]));
      return prefixOf(padded, length);
    }),
  ),

  "Vec::append"(call) {
    const [first, second] = [contents(call), contents(call, 1)];
    write(call.path, call.args[0], grown(call, first, second));
    write(call.path, call.args[1], listOf(second.element, []));
    return unit();
  },

  "Vec::split_off"(call) {
    const [old, index] = [contents(call), termOf(call.args[1])];
    call.require(atMost(index, old.length), "index out of bounds");
    write(call.path, call.args[0], prefixOf(old, index));
    return suffixOf(old, index);
  },
};
