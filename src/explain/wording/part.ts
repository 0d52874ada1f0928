/** The words for all errors but the borrow checker's. Any such error may come of what the annex would have had. */
import { ANNEX } from "../../resolve/annex/part";
import { REAL_NAMES } from "../../std";
import { Part } from "../../syntax/part";
import { RECOVERY } from "../../syntax/recovery/part";
import * as wording from "./index";

export const WORDING = new Part(wording, [ANNEX, REAL_NAMES, RECOVERY]);
