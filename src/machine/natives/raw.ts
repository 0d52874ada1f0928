/** Pointers and allocations: the natives of `raw.rs`, `mem.rs` and `boxed.rs`. */
import { byteLayoutOf, byteSizeOf } from "../state/bytes/byte-layout";
import type { Extent } from "../state/bytes/fields";
import { runOf, sized } from "../state/bytes/shapes";
import type { Layout } from "../state/layout";
import { targetOf } from "../state/layouts";
import { barePointer, isNull, leadsNowhere } from "../state/memory/positions";
import { advance, copySlots, Pointer, type Slot } from "../state/slots";
import type { Native } from "./native";
import { inner, nullPointer } from "./values";

function bytesBehind({ meta }: Pointer, target: Layout): Extent {
  return byteSizeOf(sized(target, meta));
}

function measure(what: "size" | "align"): Native {
  return ({ args: [value], types: [target], result }) =>
    (slots) => {
      slots[result] = bytesBehind(slots[value] as Pointer, target)[what];
    };
}

export function swapSlots(left: Slot[], leftOffset: number, right: Slot[], rightOffset: number, size: number): void {
  for (let i = 0; i < size; i++) {
    const kept = left[leftOffset + i];
    left[leftOffset + i] = right[rightOffset + i];
    right[rightOffset + i] = kept;
  }
}

export const RAW_NATIVES: Record<string, Native> = {
  forget:
    ({ result }) =>
    (slots) => {
      slots[result] = 0;
    },

  transmute:
    ({ args: [value], result, returns: { size } }) =>
    (slots) =>
      copySlots(slots, value, slots, result, size),

  size_of_val: measure("size"),
  align_of_val: measure("align"),

  rough_size: ({ types: [type], result }) => {
    const { size } = byteLayoutOf(type);
    return (slots) => {
      slots[result] = size;
    };
  },

  needs_drop:
    ({ types: [type], result }) =>
    (slots) => {
      slots[result] = Number(type.needsDrop);
    },

  read:
    ({ args: [source], result, returns }) =>
    (slots, host) => {
      const from = host.memory.readable(slots[source], returns);
      copySlots(from.slots, from.offset, slots, result, returns.size);
    },

  write: ({ args: [target, value], params }) => {
    const { size } = params[1];
    return (slots, host) => {
      const to = host.memory.writable(slots[target], params[1]);
      copySlots(slots, value, to.slots, to.offset, size);
    };
  },

  replace:
    ({ args: [target, value], result, returns }) =>
    (slots, host) => {
      const { size } = returns;
      const place = host.memory.writable(slots[target], returns);
      copySlots(place.slots, place.offset, slots, result, size);
      copySlots(slots, value, place.slots, place.offset, size);
    },

  swap: ({ args: [first, second], targets: [target] }) => {
    const { size } = target;
    return (slots, host) => {
      const left = host.memory.writable(slots[first], target);
      const right = host.memory.writable(slots[second], target);
      host.spend(2 * size);
      swapSlots(left.slots, left.offset, right.slots, right.offset, size);
    };
  },

  copy:
    ({ args: [source, target, count], targets: [element] }) =>
    (slots, { memory }) => {
      if (slots[count] !== 0)
        memory.copy(slots[source] as Pointer, slots[target] as Pointer, element, slots[count] as number);
    },

  offset: ({ args: [base, count], params, result }) => {
    const { size } = inner(params[0]);
    return (slots) => {
      slots[result] = advance(slots[base] as Pointer, (slots[count] as number) * size);
    };
  },

  thin:
    ({ args: [source], returns, result }) =>
    (slots) => {
      const pointer = slots[source] as Pointer;
      const target = targetOf(returns);
      // An empty vector has no buffer, but no slice is null.
      slots[result] = leadsNowhere(pointer) ? barePointer(byteLayoutOf(target).align, target) : advance(pointer, 0);
    },

  with_length:
    ({ args: [start, length], result }) =>
    (slots) => {
      slots[result] = advance(slots[start] as Pointer, 0, slots[length] as number);
    },

  null:
    ({ result }) =>
    (slots) => {
      slots[result] = nullPointer();
    },

  is_null:
    ({ args: [pointer], targets: [target], result }) =>
    (slots) => {
      slots[result] = Number(isNull(slots[pointer] as Pointer, target));
    },

  same_place:
    ({ args: [first, second], targets, result }) =>
    (slots, { memory }) => {
      const left = slots[first] as Pointer;
      const right = slots[second] as Pointer;
      if (memory.settings.checks.rawPointers) {
        slots[result] = Number(memory.addressOf(left, targets[0]) === memory.addressOf(right, targets[1]));
        return;
      }
      const areBothNull =
        left.slots.length === 0 && right.slots.length === 0 && isNull(left, targets[0]) === isNull(right, targets[1]);
      slots[result] = Number(areBothNull || (left.slots === right.slots && left.offset === right.offset));
    },

  same_function:
    ({ args: [first, second], targets, result }) =>
    (slots, host) => {
      const left = host.memory.readable(slots[first], targets[0]);
      const right = host.memory.readable(slots[second], targets[1]);
      slots[result] = Number(left.slots[left.offset] === right.slots[right.offset]);
    },

  address:
    ({ args: [pointer], targets: [target], result }) =>
    (slots, host) => {
      slots[result] = host.memory.addressOf(slots[pointer] as Pointer, target);
    },

  free:
    ({ args: [pointer] }) =>
    (slots, host) =>
      host.memory.free(slots[pointer] as Pointer),

  allocate:
    ({ types: [layout], result }) =>
    (slots, host) => {
      slots[result] = host.memory.allocate(layout, 1);
    },

  move_to_heap:
    ({ args: [value], params: [layout], result }) =>
    (slots, host) => {
      const pointer = host.memory.allocate(layout, 1);
      copySlots(slots, value, pointer.slots, pointer.offset, layout.size);
      slots[result] = pointer;
    },

  /** Copies a value of any size into a new allocation, after counts that say it has one owner. */
  copy_behind_counts: ({ args: [source], params, returns, result }) => {
    const counted = inner(returns);
    const [strong, weak, value] = counted.variants[0];
    return (slots, host) => {
      const from = host.memory.readable(slots[source], inner(params[0]));
      const whole = sized(counted, from.meta);
      const { element, count } = runOf(inner(params[0]), from.meta);
      const size = element.size * count;
      const to = host.memory.allocate(whole, 1);
      to.slots[to.offset + strong.offset] = 1;
      to.slots[to.offset + weak.offset] = 0;
      copySlots(from.slots, from.offset, to.slots, to.offset + value.offset, size);
      slots[result] = new Pointer(to.slots, to.offset, from.meta, to.allocation);
    };
  },
};
