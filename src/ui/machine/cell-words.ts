import type { CellEntry, CellName, EntryState } from "../../machine/view/cell";

export const MAIN_CELLS: CellName[] = ["k", "env", "store", "moved", "borrow"];
export const OTHER_CELLS: CellName[] = ["fstack", "genv", "typeEnv", "mutType", "ref", "refType", "nextLoc", "time"];

export const CELL_GLOSSES: Record<CellName, string> = {
  k: "what is left to do",
  env: "name ↦ location",
  store: "location ↦ value",
  borrow: "0 means &, 1 means &mut",
  moved: "1 if moved",
  out: "what was printed",
  fstack: "calls under way",
  genv: "global names",
  typeEnv: "types",
  mutType: "1 if mutable",
  ref: "what each refers to",
  refType: "kinds of reference",
  nextLoc: "next free location",
  time: "calls so far",
};

/** Colour never carries a state alone: each has its word. */
export const STATE_WORDS: Record<EntryState, string> = {
  uninitialised: "not yet initialised",
  moved: "moved",
  shared: "& shared",
  mutable: "&mut exclusive",
  reserved: "&mut reserved",
  unused: "no longer used",
  freed: "freed",
  dangling: "dangling",
};

export function glossOf(name: CellName, entries: CellEntry[]): string {
  if (name === "borrow" && entries.length === 0) return "nothing is lent";
  if (name === "moved" && !entries.some(({ state }) => state === "moved")) return "nothing has moved";
  return CELL_GLOSSES[name];
}

const LOAN_WORDS: Partial<Record<EntryState, [string, string]>> = {
  shared: ["lent immutably", "to"],
  mutable: ["lent mutably", "to"],
  reserved: ["reserved", "for"],
};

/** A place is code, unless it is a ‹phrase›. */
function inProse(place = ""): string {
  return /^‹(.*)›$/.exec(place)?.[1] ?? `\`${place}\``;
}

/** An entry of `moved` or `borrow` in words, since its 0 or 1 says little. `isOver` if the last step removed it. */
export function describeEntry(cell: CellName, { state, note, loan }: CellEntry, isOver: boolean): string | undefined {
  if (cell === "moved" && state === "moved") return `${inProse(note)} ${isOver ? "had" : "has"} moved`;
  if (!loan || !state) return undefined;
  const [how, preposition] = LOAN_WORDS[state] ?? ["lent", "to"];
  const lent = `${inProse(loan.place)} ${isOver ? "was" : "is"} ${how}`;
  return loan.holders ? `${lent} ${preposition} ${loan.holders}` : lent;
}
