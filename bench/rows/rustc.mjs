/** A book-sized program, against rustc. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { command, expectSame, fasterRow, krust, programPath, programText, sideBySide, warmUp } from "../measure.mjs";

const PROGRAM = "book-sized.rs";

export function againstRustc() {
  const source = programText(PROGRAM);
  const folder = mkdtempSync(join(tmpdir(), "krust-bench-"));
  const rustc = (...flags) => command("rustc", "--edition=2024", ...flags, programPath(PROGRAM));
  const theirCheck = () => rustc("--emit=metadata", "--out-dir", folder);
  const theirRun = () => {
    rustc("-o", join(folder, "program"));
    return command(join(folder, "program"));
  };
  const ourCheck = () => krust.check(source).verdict;
  const ourRun = () => {
    ourCheck();
    return krust.run(source).stdout;
  };
  try {
    expectSame("the verdict", ourCheck(), "accepted");
    expectSame("the output", ourRun(), theirRun());
    warmUp(ourRun, 200);
    return [
      fasterRow("Warm `check`, against `rustc --emit=metadata`", ...sideBySide(21, ourCheck, theirCheck), 10),
      fasterRow("Warm `check` and `run`, against rustc and the binary", ...sideBySide(21, ourRun, theirRun), 20),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
