/** The search for a run that meets an error, which a program's own run does without. */
import { Part } from "../../syntax/part";
import * as whatIf from "./index";

export const WHAT_IF = new Part(whatIf);
