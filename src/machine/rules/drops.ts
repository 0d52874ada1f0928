/** What happens when an owner goes away: whatever it still owns is dropped, and its locations leave the store. */
import { type InstructionOf, type Local, type Place, project, type Projection } from "../../cfg/body";
import type { MovePath } from "../../cfg/move-paths";
import type { Bindings } from "../state/code";
import { type Address, follow, partOf, pointerAt } from "../compile/address";
import type { Label } from "../compile/assembler";
import { assembleDrop, freeBox, whenVariant } from "../compile/drop-glue";
import { isAnySet, setSlots, slotEquals } from "../compile/shape";
import { DROPPED, INITIALISED } from "../compile/move-flags";
import { showsEndOfScope } from "../compile/scopes";
import type { Unit } from "../compile/unit";
import { langOf, targetOf } from "../state/layouts";
import type { Machine } from "../state/machine";
import type { Slot, Allocation } from "../state/slots";
import { placeInCode } from "../view/place-names";
import { locationOf } from "../view/locations";
import { showValue } from "../view/values";
import { isNotBorrowed } from "./premises";
import type { Rule, RuleText } from "./rule";

const group = "Drops";

export const drop: RuleText = {
  name: "Drop",
  group,
  before: "drop($Y)",
  after: ".",
  cells: [["store", "$L2 |-> ($V => ⊥)"]],
  premises: [isNotBorrowed],
  sentence: "`$Y` $Why, so its value `$V` is dropped, along with all that it owns.",
};

export const endOfScope: Rule<number> = {
  name: "End-of-Scope",
  group,
  before: "release($X)",
  after: ".",
  cells: [
    ["env", "$X |-> $L => ."],
    ["store", "$Ls |-> _ => ."],
  ],
  premises: [isNotBorrowed],
  sentence: "The scope of `$X` ends, and its location $L is never used again.",
  effect(unit, marker) {
    if (!unit.tracked) return setSlots([marker], undefined);
    return (slots) => {
      (slots[marker] as Allocation).alive = false;
      slots[marker] = undefined;
    };
  },
};

/** A scope may end on a path that never declared the variable, and then there is no step. */
export function assembleRelease(unit: Unit, local: Local): void {
  if (!unit.stepped) return;
  const { assembler } = unit;
  const step = unit.step(endOfScope, {
    hidden: !showsEndOfScope(unit.body, local) || unit.instruction.cleanup === true,
  });
  const marker = unit.allocationSlots.get(local) ?? unit.scopeFlagOf(local);
  if (marker === undefined) return assembler.effect(undefined, step);
  assembler.when(isAnySet([marker]), () => assembler.effect(endOfScope.effect(unit, marker), step));
}

/** Drops the parts of one place that are still there, as the move flags tell. */
class PlaceDrop {
  constructor(
    private readonly unit: Unit,
    private readonly why: string,
  ) {}

  whole(place: Place, address: Address, path?: MovePath): void {
    const { unit, why } = this;
    if (!address.layout.needsDrop) return;
    const bind = (slots: Slot[], machine: Machine): Bindings => {
      const at = pointerAt(address, slots);
      const location = locationOf(at, address.layout);
      const V = showValue(at.slots, at.offset, address.layout, at.meta);
      return {
        Y: placeInCode(machine, unit.body, place),
        Why: why,
        V,
        L2: location === undefined ? undefined : String(location),
      };
    };
    const step = unit.step(drop, { bind });
    // The step's effect is the drop glue, which takes frames of its own so that a user's destructor can be stepped.
    unit.assembler.effect(path && unit.moves.markPaths([path], DROPPED), step);
    assembleDrop(unit.assembler, address);
  }

  remains(path: MovePath, address: Address): void {
    const { assembler, moves } = this.unit;
    const { layout } = address;
    if (!layout.needsDrop) return;
    const first = moves.slotOf(path) as number;
    const isThere = slotEquals(first, INITIALISED);
    if (
      path.children.size === 0 ||
      (layout.type.kind === "adt" && assembler.loader.program.destructorOf(layout.type))
    ) {
      return assembler.when(isThere, () => this.whole(path.place, address, path));
    }
    const [partial, end]: Label[] = [{}, {}];
    const last = first + path.end - path.index;
    assembler.unless((slots) => {
      for (let flag = first; flag < last; flag++) if (slots[flag] !== INITIALISED) return false;
      return true;
    }, partial);
    this.whole(path.place, address, path);
    assembler.jump(end);
    assembler.place(partial);
    assembler.when(isThere, () => {
      this.parts(path, address);
      assembler.effect(moves.markPaths([path], DROPPED));
    });
    assembler.place(end);
  }

  private parts(path: MovePath, address: Address): void {
    const { assembler } = this.unit;
    const { layout } = address;
    const part = (key: string, projection: Projection, partAddress: Address): void => {
      const child = path.children.get(key);
      if (child) this.remains(child, partAddress);
      else this.whole(project(path.place, projection), partAddress);
    };
    if (langOf(layout) === "box") {
      const content = follow(assembler, address, targetOf(layout));
      part("*", { kind: "deref", through: "box", type: content.layout.type }, content);
      return freeBox(assembler, address);
    }
    for (let offset = 0; offset < (layout.length ?? 0); offset++) {
      const element = targetOf(layout);
      const projection = {
        kind: "element",
        offset,
        fromEnd: false,
        minLength: offset + 1,
        type: element.type,
      } as const;
      part(`[${offset}]`, projection, partOf(address, offset * element.size, element));
    }
    layout.variants.forEach((fields, variant) => {
      if (!fields.some((field) => field.layout.needsDrop)) return;
      whenVariant(assembler, address, variant, () =>
        fields.forEach(({ name, offset, layout: field }, index) => {
          part(
            `${variant}.${index}`,
            { kind: "field", variant, index, name, type: field.type },
            partOf(address, offset, field),
          );
        }),
      );
    });
  }
}

function reasonFor({ place, replacing, cleanup }: InstructionOf<"drop">): string {
  if (replacing) return "is about to be overwritten";
  if (cleanup) return "is left behind by the panic";
  return place.local.role === "variable" ? "goes out of scope" : "is a temporary that is no longer needed";
}

export function assembleDropOfPlace(unit: Unit, instruction: InstructionOf<"drop">): void {
  const { place } = instruction;
  const layout = unit.layoutOf(place.projections.at(-1)?.type ?? place.local.type);
  if (!layout.needsDrop) return;
  const dropping = new PlaceDrop(unit, reasonFor(instruction));
  if (place.local.role === "value" && layout.kind === "dyn" && place.projections.length === 0) {
    return dropping.whole(place, { pointer: unit.local(place.local).offset, offset: 0, layout });
  }
  const { paths, exact } = unit.moves.paths.follow(place);
  const [path] = paths;
  if (exact && place.projections.every((projection) => projection.kind !== "deref")) {
    return dropping.remains(path, unit.address(place));
  }
  // The way to the place leads through a pointer, which must not be followed unless it is there.
  const guard = exact ? path.parent : path;
  const flag = guard && unit.moves.slotOf(guard);
  const assemble = (): void =>
    exact ? dropping.remains(path, unit.address(place)) : dropping.whole(place, unit.address(place));
  if (flag === undefined) assemble();
  else unit.assembler.when(slotEquals(flag, INITIALISED), assemble);
}
