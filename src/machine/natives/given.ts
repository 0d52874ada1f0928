/** What a run is given from outside. The library builds `env`, `fs` and `rand` on it, so every run can be replayed. */
import type { Given } from "../state/given";
import { looseText } from "../state/text";
import type { Native } from "./native";
import { followText } from "./values";

export const GIVEN_NATIVES: Record<string, Native> = {
  given_count:
    ({ args: [list], result }) =>
    (slots, host) => {
      slots[result] = host.given(followText(slots[list], host) as keyof Given).length;
    },

  has_hash_seed:
    ({ result }) =>
    (slots, host) => {
      slots[result] = host.given("hashSeed").length;
    },

  given_text:
    ({ args: [list, index], result }) =>
    (slots, host) => {
      const texts = host.given(followText(slots[list], host) as keyof Given);
      slots[result] = looseText(texts[slots[index] as number]);
    },
};
