/** What a run is given from outside. The library builds `env`, `fs` and `rand` on it, so every run can be replayed. */
import { looseText } from "../state/text";
import type { Native } from "./native";
import { followText } from "./values";

/** Lists of text, by the names that the library asks for. */
export interface Given {
  /** The program's own name first. */
  args: string[];
  /** Each name followed by its value. */
  variables: string[];
  /** Each path followed by the file's text. */
  files: string[];
  /** The name of the first thread: "main", or that of a test. */
  thread: string[];
  seed: string[];
  /** Empty to keep hash maps in the order of insertion. */
  hashSeed: string[];
}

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
