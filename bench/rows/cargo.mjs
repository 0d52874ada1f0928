/** The tests of a 300-line package after an edit, against cargo with its incremental build warm. */
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { command, DIST, expectSame, fasterRow, krust, programPath, sideBySide, warmUp } from "../measure.mjs";

const PACKAGE = programPath("library");
const EDITED = "src/desk.rs";

function passesIn(output) {
  return output.match(/^test .* \.\.\. ok$/gm).length;
}

export function againstCargo() {
  const paths = readdirSync(PACKAGE, { recursive: true }).filter((path) => /\.(rs|toml)$/.test(path));
  const files = Object.fromEntries(paths.map((path) => [path, readFileSync(join(PACKAGE, path), "utf8")]));
  const folder = mkdtempSync(join(tmpdir(), "krust-bench-"));
  cpSync(PACKAGE, folder, { recursive: true });

  // Each edit changes one number in one function's body, and no test's outcome.
  let edits = 0;
  const edited = () => files[EDITED].replace("self.today += days;", `self.today += days.min(${100 + ++edits});`);
  function afterEdit(...commandLine) {
    writeFileSync(join(folder, EDITED), edited());
    return passesIn(command(...commandLine));
  }
  const theirs = () => afterEdit("cargo", "test", "--offline", "--manifest-path", join(folder, "Cargo.toml"));
  const cold = () => afterEdit(process.execPath, join(DIST, "cli.cjs"), "test", folder, "--doc");
  const warm = () => {
    const { tests } = krust.test({ files: { ...files, [EDITED]: edited() } }, { doc: true });
    return tests.filter(({ outcome }) => outcome === "passed").length;
  };
  try {
    const passes = theirs();
    expectSame("the number of passes", warm(), passes);
    expectSame("the command's number of passes", cold(), passes);
    warmUp(warm, 100);
    const [ours, whole, cargo] = sideBySide(11, warm, cold, theirs);
    return [
      fasterRow("Warm `test` of a package after an edit, against `cargo test`", ours, cargo, 5),
      fasterRow("The same with a cold `krust test`", whole, cargo),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
