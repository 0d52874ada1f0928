/** The files of the library that a first program does without. See `contents`. */
import * as packed from "virtual:packed-annex";
import { Part } from "../../syntax/part";

export const ANNEX = new Part(packed);
