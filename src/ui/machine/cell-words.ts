import type { CellName, EntryState } from "../../machine/view/cell";

export const MAIN_CELLS: CellName[] = ["k", "env", "store", "moved", "borrow"];
export const OTHER_CELLS: CellName[] = ["fstack", "genv", "typeEnv", "mutType", "ref", "refType", "nextLoc", "time"];

export const CELL_GLOSSES: Record<CellName, string> = {
  k: "what is left to do",
  env: "name ↦ location",
  store: "location ↦ value",
  borrow: "loans in force",
  moved: "given away",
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
