/** With the premises off, a reference can outlast its element. The buffer is still there, but the element is not. */
import { HAS_REGION } from "../../types/type";
import type { BodyUnit } from "../compile/unit";
import type { Frame } from "../state/code";
import { targetOf } from "../state/layouts";
import type { Machine } from "../state/machine";
import { UndefinedBehaviour } from "../state/signals";
import { isDangling } from "../state/slots";
import { type Held, libraryName, ownPointerOf } from "../view/holdings";
import { type Part, partsOf, partsWithin, rootsOf } from "../picture/reach";
import type { At } from "../view/at";

const MOST_PARTS = 500;
const COLLECTION = /^(Vec|VecDeque|String|BinaryHeap|(Hash|BTree)(Map|Set))$/;

/** An iterator of the library may keep a reference to more than it will read, so it is not looked into. */
function* referencesIn(at: At): Iterable<Held> {
  const held = at.layout.type.kind === "ref" ? ownPointerOf(at) : undefined;
  if (held) yield held;
  else if (!libraryName(at.layout)) for (const part of partsWithin(at, () => false)) yield* referencesIn(part);
}

function isWithin({ pointer, target }: Held, { filled, target: element }: Held): boolean {
  const length = typeof pointer.meta === "number" ? pointer.meta : undefined;
  const size = length === undefined ? 1 : length * (target.kind === "slice" ? targetOf(target).size : 1);
  if (!filled || size === 0) return true;
  const position = Math.floor(pointer.offset / element.size);
  const offset = pointer.offset + ((filled.arrangement?.indexAt(position) ?? position) - position) * element.size;
  return filled.from * element.size <= offset && offset + size <= filled.to * element.size;
}

/** A collection that the library is working on, as in `retain`, may have any length meanwhile. */
function framesSinceLibrary(machine: Machine): Set<Frame> {
  const frames = new Set<Frame>();
  for (let frame: Frame | undefined = machine.frame; frame?.op.position; frame = frame.caller) frames.add(frame);
  return frames;
}

/** The collection that the user knows, which may keep its buffer in others of the library. */
function collectionAround({ at, whole }: Part): string | undefined {
  const outer = whole?.at.slots === at.slots && libraryName(whole.at.layout) ? collectionAround(whole) : undefined;
  const name = libraryName(at.layout);
  return outer ?? (COLLECTION.test(name ?? "") ? name : undefined);
}

/** The name of the collection's type, if the element is no longer in it. */
function removerOf(machine: Machine, reference: Held): string | undefined {
  const frames = framesSinceLibrary(machine);
  let remover: string | undefined;
  for (const root of rootsOf(machine)) {
    if (!frames.has(root.user.frame)) break;
    for (const part of partsOf(root.at, ({ kind }) => kind !== "weak", MOST_PARTS)) {
      const owner = ownPointerOf(part.at);
      if (owner?.kind !== "owning" || owner.pointer.allocation !== reference.pointer.allocation) continue;
      if (isWithin(reference, owner)) return undefined;
      remover = collectionAround(part) ?? libraryName(part.at.layout);
    }
  }
  return remover;
}

function demandNotRemoved(machine: Machine, value: At, name: string | undefined): void {
  for (const reference of referencesIn(value)) {
    const { pointer } = reference;
    const remover = pointer.allocation?.kind === "heap" && !isDangling(pointer) && removerOf(machine, reference);
    if (!remover) continue;
    const subject = name ? `\`${name}\`` : "a reference";
    const message = `use after free: ${subject} is used after what it refers to was removed from its \`${remover}\``;
    throw new UndefinedBehaviour("use-after-free", message);
  }
}

export function assembleRemovalChecks(unit: BodyUnit): void {
  for (const { kind, place, needs } of unit.facts?.accesses[unit.point] ?? []) {
    const { local, projections } = place;
    const isUse = kind !== "drop" && needs.length > 0 && (kind !== "write" || projections.length > 0);
    if (!isUse || local.role !== "variable" || !(unit.layoutOf(local.type).type.flags & HAS_REGION)) continue;
    // Of a struct, only the field that is used matters.
    const pointer = projections.findIndex((step) => step.kind !== "field");
    const { offset, layout } = unit.address({
      local,
      projections: pointer < 0 ? projections : projections.slice(0, pointer),
    });
    unit.assembler.effect((slots, machine) => demandNotRemoved(machine, { slots, offset, layout }, local.name));
  }
}
