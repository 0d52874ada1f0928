import { COLLECTION_NATIVES } from "./collections";
import { FLOAT_NATIVES } from "./floats";
import { FORMATTING_NATIVES } from "./formatting";
import { GIVEN_NATIVES } from "./given";
import { HASHING_NATIVES } from "./hashing";
import { INTEGER_NATIVES } from "./integers";
import { ITERATOR_NATIVES } from "./iterators";
import type { Native } from "./native";
import { RAW_NATIVES } from "./raw";
import { SLICE_NATIVES } from "./slices";
import { STRING_NATIVES } from "./strings";
import { UNSAFE_NATIVES } from "./unsafe-pointers";
import { VECTOR_NATIVES } from "./vectors";

/** The standard library's natives, by the name in `#[native = "name"]`. */
export const NATIVES: Record<string, Native> = {
  ...RAW_NATIVES,
  ...UNSAFE_NATIVES,
  ...SLICE_NATIVES,
  ...VECTOR_NATIVES,
  ...STRING_NATIVES,
  ...FORMATTING_NATIVES,
  ...INTEGER_NATIVES,
  ...ITERATOR_NATIVES,
  ...FLOAT_NATIVES,
  ...GIVEN_NATIVES,
  ...HASHING_NATIVES,
  ...COLLECTION_NATIVES,
};
