/** A book-sized program, against rustc. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { command, expectSame, fasterRow, krust, programPath, programText, sideBySide, warmUp } from "../measure.mjs";

const PROGRAM = "book-sized.rs";

/** Starting rustc forks this process, which then faults on each page that it writes. So our turns are of 20 runs. */
function inTurns(ours, theirs) {
  const [twenty, one] = sideBySide(21, () => warmUp(ours, 20), theirs);
  return [twenty / 20, one];
}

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
    warmUp(ourRun, 500);
    return [
      fasterRow("Warm `check`, against `rustc --emit=metadata`", ...inTurns(ourCheck, theirCheck), 10),
      fasterRow("Warm `check` and `run`, against rustc and the binary", ...inTurns(ourRun, theirRun), 20),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
