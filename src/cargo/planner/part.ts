/** What reads manifests, which a lone file has none of. */
import { Part } from "../../syntax/part";
import * as planner from "./package-units";

export const PLANNER = new Part(planner);
