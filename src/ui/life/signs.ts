import type { LifeEventKind } from "../../machine/life/life";

/** A shape goes with each kind's colour. */
export const SIGNS: Record<LifeEventKind, string> = {
  made: "●",
  moved: "→",
  lent: "&",
  "lent-mutably": "&m",
  "given-back": "↩",
  dropped: "✕",
  leaked: "!",
};
