/** What makes a long run quick. Stepping never uses it, and without it a run is only slower. */
import { Part } from "../../syntax/part";
import * as speed from "./index";

export const SPEED = new Part(speed);
