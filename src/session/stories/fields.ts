/** Where in a value of the user's own types a part of it lies. */
import type { Part } from "../../machine/picture/reach";
import type { At } from "../../machine/view/at";

function isUsersOwn({ layout: { type } }: At): boolean {
  return type.kind === "adt" && !type.def.crate.library;
}

/** The outermost named field that the part is in. */
export function fieldLeadingTo(part: Part): string | undefined {
  if (!part.whole) return undefined;
  const isNamed = isUsersOwn(part.whole.at) && !/^\d/.test(part.at.name ?? "0");
  return fieldLeadingTo(part.whole) ?? (isNamed ? part.at.name : undefined);
}
