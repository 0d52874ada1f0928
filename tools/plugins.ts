import type { Plugin } from "vite";
import { lezer } from "../lezer/plugin.ts";
import { packedStd } from "./packed-std.ts";

/** What every build of the core needs. */
export function corePlugins(): Plugin[] {
  return [lezer(), packedStd()];
}
