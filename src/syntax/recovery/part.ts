/** What finds out why a text does not parse, and repairs it. */
import { Part } from "../part";
import * as recovery from "./index";

export const RECOVERY = new Part(recovery);
