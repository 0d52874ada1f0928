/** The stories of runs. Until they are loaded, no run has one. */
import { Part } from "../../syntax/part";
import * as stories from "./index";

export const STORIES = new Part(stories);
