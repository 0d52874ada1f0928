/** The names of Rust's real library, which matter only once a name has not been found in ours. */
import { Part } from "../syntax/part";
import * as names from "./real-names.json";

export const REAL_NAMES = new Part(names);
