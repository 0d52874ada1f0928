/** The undefined behaviour that memory can meet, in words. */
import { UndefinedBehaviour } from "../signals";
import type { Allocation } from "../slots";

/** With `freeing`, the use is a drop, so another owner has freed the memory. */
export function misuseOfDead({ kind, location, name }: Allocation, freeing: boolean): UndefinedBehaviour {
  const at = location < 0 ? "" : ` at location ${location}`;
  if (kind !== "heap") {
    const what = name ? `\`${name}\`` : "a temporary value";
    return new UndefinedBehaviour("use-after-free", `use after free: ${what}${at} is used after its scope has ended`);
  }
  return freeing
    ? new UndefinedBehaviour("double-free", `double free: the heap memory${at} is freed again, by a second owner`)
    : new UndefinedBehaviour("use-after-free", `use after free: the heap memory${at} is used after it was freed`);
}

export function replacedVariant(allocation: Allocation | undefined): UndefinedBehaviour {
  const owner = allocation?.name ? `\`${allocation.name}\`` : "an enum";
  const message = `use after free: a reference into ${owner} is used after another variant has replaced its target`;
  return new UndefinedBehaviour("use-after-free", message);
}
