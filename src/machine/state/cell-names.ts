/** The cells of the paper's configuration. */
export const CELL_NAMES = [
  "k",
  "env",
  "fstack",
  "genv",
  "typeEnv",
  "store",
  "mutType",
  "nextLoc",
  "borrow",
  "ref",
  "refType",
  "moved",
  "time",
  "out",
] as const;

export type CellName = (typeof CELL_NAMES)[number];
