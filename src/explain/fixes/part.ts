/** What finds fixes. It checks, lints and runs other programs than the user's, which may need anything. */
import { SPEED } from "../../machine/speed/part";
import { Part } from "../../syntax/part";
import { LINTER } from "../warnings/part";
import { WORDING } from "../wording/part";
import * as finder from "./find";

export const FIXES = new Part(finder, [WORDING, LINTER, SPEED]);
