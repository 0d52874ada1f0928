/** Iterators over ranges, slices and vectors. The adaptors on top of them are the library's own Rust. */
import { minus, narrow, plus } from "../../logic/arithmetic";
import { and, atMost, below, choose, FALSE, integer, not, or, type Term } from "../../logic/term";
import { asReference, read, stepInto, tryStep, write } from "../memory";
import { asSequence, boolean, compound, fieldsOf, optional, rangeOfType, type Scalar, scalar, size } from "../values";
import type { Value } from "../values";
import type { Native, NativeCall } from "./native";

/** One number of an iterator's state. */
class Counter {
  private readonly place: Value;
  readonly value: Scalar;

  constructor(
    private readonly call: NativeCall,
    iterator: Value,
    index: number,
  ) {
    this.place = stepInto(iterator, { kind: "field", variant: 0, index });
    const { type, term } = read(call.path, this.place) as Scalar;
    this.value = scalar(type, call.path.settle(term));
  }

  get term(): Term {
    return this.value.term;
  }

  /** The value some steps on, for use where that is known to be in range. */
  after(steps: number): Scalar {
    const { type, term } = this.value;
    return scalar(type, narrow(steps < 0 ? minus(term, -steps) : plus(term, steps), rangeOfType(type)));
  }

  moveIf(condition: Term, steps: number): void {
    write(this.call.path, this.place, scalar(this.value.type, choose(condition, this.after(steps).term, this.term)));
  }
}

type Direction = "forwards" | "backwards";

/** Takes a position from one end of those between `front` and `back`. */
function take(front: Counter, back: Counter, direction: Direction): { isThere: Term; position: Scalar } {
  const isThere = below(front.term, back.term);
  if (direction === "forwards") front.moveIf(isThere, 1);
  else back.moveIf(isThere, -1);
  return { isThere, position: direction === "forwards" ? front.value : back.after(-1) };
}

function countsIntegers({ typeArgs }: NativeCall): boolean {
  return typeArgs[0].kind === "int";
}

function rangeStep(direction: Direction): Native {
  return (call) => {
    if (!countsIntegers(call)) return undefined;
    const [start, end] = [0, 1].map((index) => new Counter(call, call.args[0], index));
    const { isThere, position } = take(start, end, direction);
    return optional(call.result, isThere, position);
  };
}

function inclusiveRangeStep(direction: Direction): Native {
  return (call) => {
    if (!countsIntegers(call)) return undefined;
    const [start, end, exhausted] = [0, 1, 2].map((index) => new Counter(call, call.args[0], index));
    const isThere = and(not(exhausted.term), atMost(start.term, end.term));
    const hasMore = below(start.term, end.term);
    const moving = direction === "forwards" ? start : end;
    moving.moveIf(and(isThere, hasMore), direction === "forwards" ? 1 : -1);
    const flag = stepInto(call.args[0], { kind: "field", variant: 0, index: 2 });
    write(call.path, flag, boolean(or(exhausted.term, and(isThere, not(hasMore)))));
    return optional(call.result, isThere, moving.value);
  };
}

/** The fields are the elements or a reference to them, then the positions of the front and the back. */
function elementStep(direction: Direction): Native {
  return (call) => {
    const { path, args, result } = call;
    // An array's iterator only wraps a vector's.
    const isWrapper = fieldsOf(read(path, args[0])).length === 1;
    const iterator = isWrapper ? stepInto(args[0], { kind: "field", variant: 0, index: 0 }) : args[0];
    const [items] = fieldsOf(read(path, iterator));
    const { isThere, position } = take(new Counter(call, iterator, 1), new Counter(call, iterator, 2), direction);
    const index = position.term;
    const item = items.kind === "sequence" ? items.at(index) : tryStep(asReference(items), { kind: "element", index });
    return optional(result, isThere, item);
  };
}

function iterate({ path, args: [items], result }: NativeCall): Value {
  const { length } = asSequence(items.kind === "sequence" ? items : read(path, items));
  return compound(result, [items, size(integer(0)), size(length)]);
}

export const ITERATORS: Record<string, Native> = {
  "Range::next": rangeStep("forwards"),
  "Range::next_back": rangeStep("backwards"),
  "RangeInclusive::next": inclusiveRangeStep("forwards"),
  "RangeInclusive::next_back": inclusiveRangeStep("backwards"),
  // A `zip` that runs the program's code is outside the subset.
  zip_spares_code: () => boolean(FALSE),
  "Vec::into_iter": iterate,
  slice_iter: iterate,
  slice_iter_next: elementStep("forwards"),
  slice_iter_next_back: elementStep("backwards"),
  owning_iter_next: elementStep("forwards"),
  owning_iter_next_back: elementStep("backwards"),
};
