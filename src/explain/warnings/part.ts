/** The lints and their words, which a verdict needs only if the program denies some. */
import { Part } from "../../syntax/part";
import * as linter from "./linter";

export const LINTER = new Part(linter);
