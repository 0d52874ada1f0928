/** The whole process of the command line. */
import { join } from "node:path";
import { command, DIST, programPath, ratioRow, sideBySide } from "../measure.mjs";

export function coldStart() {
  // Loading extra certificates slows every start of Node, which would flatter the ratio.
  delete process.env.NODE_EXTRA_CA_CERTS;
  const check = () => command(process.execPath, join(DIST, "cli.cjs"), "check", programPath("book-sized.rs"));
  const bare = () => command(process.execPath, "-e", "0");
  return [ratioRow("Cold `krust check`, against `node -e 0`", ...sideBySide(15, check, bare), 5)];
}
