import type { Diagnostic } from "../../explain/diagnostic";
import { followLink } from "../state/engine";
import { Labels, Why } from "./Labels";
import { WhatIfPath } from "./WhatIfPath";

/** The chain that leads to the selected error. */
export function Story({ diagnostic: { labels, why } }: { diagnostic: Diagnostic }) {
  return (
    <>
      <Labels name="Story" labels={labels} onFollow={followLink} />
      <WhatIfPath />
      <Why question="Why the rule?" text={why} />
    </>
  );
}
