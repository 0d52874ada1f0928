/** Dropping a place: whatever parts of it have not been moved out. */
import { type InstructionOf, type Place, project, type Projection } from "../../cfg/body";
import type { MovePath } from "../../cfg/move-paths";
import { drop } from "../rules/drops";
import { type Address, partOf } from "../state/address";
import type { Condition } from "../state/code";
import { langOf, targetOf } from "../state/layouts";
import { DROPPED, INITIALISED } from "../state/move-flags";
import type { Label } from "./assembler";
import { freeBox, whenVariant } from "./drop-glue";
import { assembleDrop } from "./frames";
import { follow } from "./places";
import { showsEndOfScope } from "./scopes";
import { setSlots, shaped, slotEquals } from "./shape";
import type { BodyUnit } from "./unit";

/** Drops the parts of one place that are still there, as the move flags tell. */
class PlaceDrop {
  constructor(private readonly unit: BodyUnit) {}

  whole(place: Place, address: Address, path?: MovePath): void {
    const { unit } = this;
    if (!address.layout.needsDrop) return;
    const moveFlags = path ? unit.moves.slotsOfPath(path) : [];
    // A variable of the user's may end with a macro, as in `Some(text) => println!("{text}")`.
    const hidden = showsEndOfScope(unit.body, place.local) ? false : undefined;
    unit.apply(drop, { place: { ...address, moveFlags } }, { subject: { kind: "drop", place, address }, hidden });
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
    const flags = moves.slotsOfPath(path);
    const isWhole: Condition = (slots) => flags.every((flag) => slots[flag] === INITIALISED);
    assembler.unless(shaped({ kind: "allEqual", flags, value: INITIALISED }, isWhole), partial);
    this.whole(path.place, address, path);
    assembler.jump(end);
    assembler.place(partial);
    assembler.when(isThere, () => {
      this.parts(path, address);
      assembler.effect(setSlots(flags, DROPPED));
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

export function assembleDropOfPlace(unit: BodyUnit, instruction: InstructionOf<"drop">): void {
  const { place } = instruction;
  const layout = unit.layoutOf(place.projections.at(-1)?.type ?? place.local.type);
  if (!layout.needsDrop) return;
  const dropping = new PlaceDrop(unit);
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
