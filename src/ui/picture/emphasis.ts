import type { Snapshot } from "../../session/snapshot";
import type { Emphasis } from "./Diagram";

/** What the last step changed, and what its failed premise read. */
export function emphasisOf({ picture, rule, cells }: Snapshot, lit: number[] = []): Emphasis {
  const read = rule?.premises.find((premise) => !premise.holds)?.read;
  const entry = read && cells[read.cell].find(({ id }) => id === read.id);
  return { changed: picture?.changed ?? [], failed: entry?.locations.slice(0, 1) ?? [], lit };
}
