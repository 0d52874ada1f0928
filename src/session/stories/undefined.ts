/** The story of undefined behaviour. Memory has kept its moments, so the run need not be taken again. */
import type { Analysis } from "../../driver";
import type { Fault, Halt } from "../../machine";
import type { Mistake } from "../../machine/state/signals";
import { rangeOf } from "../launch";
import type { RunLabel, RunStory } from "../snapshot";

const WHY: Record<Fault, string> = {
  "use-after-free":
    "A raw pointer holds no loan, so nothing keeps its memory from being freed or moved. The pointer keeps its address, but what is there may belong to something else by now.",
  "double-free":
    "Each allocation has one owner, which frees it. Copying an owner's bits, as `ptr::read` and `from_raw` do, makes a second, unless the first is forgotten.",
  "uninitialised-read":
    "Memory that was never written holds no value at all, not even an arbitrary one, and the optimiser may assume that it is never read. Only a `MaybeUninit` may hold it.",
  "out-of-bounds":
    "A pointer may reach only the allocation that it was made from. It may be moved to just past the end, but not be followed there.",
  "dangling-pointer":
    "An address alone gives no right to memory: a pointer must come from an allocation that is still there. A reference must do so even if it is never used.",
  misaligned:
    "Each type must lie at a multiple of its alignment, and compiled code counts on that. `read_unaligned` and `write_unaligned` do not.",
  "invalid-value":
    "The compiler counts on each value being one that its type allows, and uses the other bit patterns for itself. Merely making a forbidden one is undefined.",
  aliasing:
    "A `&mut` promises to be the only way to its value, and a `&` that the value does not change. Each location keeps a stack of the pointers that may use it: a new one goes on top, and using an older one pops those above. This model is Stacked Borrows.",
  "data-race":
    "Two threads used the same memory, one of them wrote to it, and nothing ordered the two. A lock, a channel, a join or an atomic's ordering would have.",
  "bad-deallocation":
    "A block is freed once, through a pointer to its start, with the size and alignment that it was allocated with.",
  other: "An unsafe operation leaves a check to its caller, and the compiler assumes that the caller has made it.",
};

const WHY_MISTAKE: Record<Mistake, string> = {
  "unchecked-index":
    "An `_unchecked` function leaves the bounds check to its caller. The index must be within the slice's length, even where the memory beyond it is there.",
  "read-only":
    "A `&` promises that its value does not change, and a pointer made from one, or as a `*const`, keeps that promise whatever it is cast to. Only what lies in an `UnsafeCell` may change behind a `&`.",
  "other-bytes":
    "A pointer may use only the bytes of the reference that it was made from, even where the allocation goes on. To reach every element, make the pointer from the whole, as `as_mut_ptr` does.",
  protected:
    "A function may count on its reference arguments until it returns, whether or not it uses them again. So until then nothing else may use what a `&mut` leads to, nor change or free what a `&` leads to.",
  "drops-nothing":
    "A drop reads the value that it drops. An assignment such as `*p = value` drops the old value first, so fresh memory must be filled with `ptr::write`, which does not.",
  "copied-owner":
    "Unsafe code has let something outlive the memory that it leads to. Often it is a second owner: copying an owner's bits, as `ptr::read` and `ptr::copy` do, makes one, which dangles once the first is dropped or has grown.",
};

export const CLEAN_RUN: RunStory = {
  kind: "clean",
  message: "each use of memory in this run was checked. Unsafe code may still go wrong on another input",
  labels: [],
};

/** `step` is the run's last, which reports the fault. */
export function tellUndefined(
  { lines }: Analysis,
  { fault = "other", message = "", story, span }: Halt,
  step: number,
): RunStory {
  const labels = (story?.links ?? []).map((link): RunLabel => ({
    ...rangeOf(lines, link.span),
    role: link.role === "end" ? "conflict" : "origin",
    message: link.text,
    step: link.step,
  }));
  if (span) labels.push({ ...rangeOf(lines, span), role: "use", message: story?.last ?? message, step });
  return { kind: "undefined", message, labels, why: story?.mistake ? WHY_MISTAKE[story.mistake] : WHY[fault] };
}
