/** Items, members, variants and fields that nothing uses. */
import type { AdtDef, FieldDef, ItemDef } from "../resolve/defs";
import type { Ident } from "../syntax/ast";
import { componentsOf } from "../types/properties";
import { fieldType } from "../types/signatures";
import { HAS_PARAM, type Type } from "../types/type";
import type { Note } from "./findings";
import { levelOf } from "./levels";
import { liveParts, type Part } from "./live-items";
import { type Subject, writtenItems } from "./subject";

const ITEM_NAMES = { fn: "function", const: "constant", type: "type alias" } as Record<string, string | undefined>;
const INLINE_WRAPPERS = ["Option", "Result", "Cell", "RefCell", "UnsafeCell", "Mutex", "ManuallyDrop", "Infallible"];

export function lintDeadCode(subject: Subject, note: Note): void {
  const { program } = subject;
  const live = liveParts(program);
  const isDead = (part: Part) => !live.has(part) && !part.name.startsWith("_");
  // As in rustc, the dead parts of one item share a warning, at the first of them.
  const report = (what: string, idents: Ident[]) => {
    for (const level of ["warn", "deny"]) {
      const names = idents.filter(({ span }) => levelOf(program, "dead-code", span) === level);
      if (names.length > 0) note("dead-code", names[0].span, what, names);
    }
  };
  const reportParts = ({ kind, variants }: AdtDef) => {
    const constructed = variants.filter((variant) => kind === "struct" || live.has(variant));
    for (const { fields } of constructed) {
      report(
        "field",
        fields.filter((field) => isDead(field) && !isMarker(field)).map(({ node }) => node.ident),
      );
    }
    if (kind === "enum")
      report(
        "variant",
        variants.filter(isDead).map(({ node }) => node.ident),
      );
  };

  for (const def of writtenItems(subject)) {
    if ("owner" in def && def.owner) continue;
    if ((def.kind === "impl" && !def.item.trait) || (def.kind === "trait" && live.has(def))) {
      const members = def.items.filter(isDead);
      const areMethods = members.every(({ item }) => item.kind === "fn" && item.hasSelf);
      report(
        areMethods ? "method" : "associated item",
        members.map(({ item }) => item.ident),
      );
    } else if (def.kind !== "impl" && !live.has(def)) {
      if (isDead(def) && !isInDeadItem(def, live)) report(ITEM_NAMES[def.kind] ?? def.kind, [def.item.ident]);
    } else if ("variants" in def) reportParts(def);
  }
}

/** Such a field is there for its type alone. */
function isMarker(field: FieldDef): boolean {
  const type = fieldType(field);
  const isPhantom = type.kind === "adt" && type.def.crate.library && type.def.name.startsWith("Phantom");
  return isPhantom || (field.variant.shape === "tuple" && mayTakeNoRoom(type));
}

/** Its size is nought, or depends on a parameter. */
function mayTakeNoRoom(type: Type): boolean {
  if (["param", "projection", "fnItem", "never"].includes(type.kind)) return true;
  if (type.kind === "array")
    return type.args[1].kind !== "constant" || type.args[1].def === 0n || mayTakeNoRoom(type.args[0]);
  if (type.kind === "tuple") return hasNoKnownSize(type, type.args);
  if (type.kind !== "adt") return false;
  const { variants, crate, name } = type.def;
  if (crate.library && !INLINE_WRAPPERS.includes(name)) return name.startsWith("Phantom");
  const parts = variants.flatMap(({ index }) => componentsOf(type, index));
  return (variants.length <= 1 || (type.flags & HAS_PARAM) !== 0) && hasNoKnownSize(type, parts);
}

function hasNoKnownSize(type: Type, parts: Type[]): boolean {
  return type.flags & HAS_PARAM ? parts.length === 0 || parts.some(mayTakeNoRoom) : parts.every(mayTakeNoRoom);
}

function isInDeadItem({ crate, scope }: ItemDef, live: Set<Part>): boolean {
  const enclosing = crate.enclosingItem.get(scope);
  return enclosing !== undefined && !live.has(enclosing);
}
