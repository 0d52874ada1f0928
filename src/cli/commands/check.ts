import { analyseSource } from "../../session";
import { Reporter } from "../diagnostics";
import { statusOfVerdict } from "../exit";
import { optionsOf, printJson, readSource, sourceFor, type SourceFlags } from "../input";
import { painterFor } from "../style";
import { stderr, stdout } from "../output";

export async function execute(path: string, flags: SourceFlags & { warnings: boolean }): Promise<number> {
  const file = await readSource(path);
  const { report } = analyseSource(sourceFor(file, flags), optionsOf(flags, file));
  const stream = report.verdict === "accepted" ? stdout : stderr;
  if (flags.warnings && !flags.json) stderr.write(new Reporter(file, painterFor(stderr)).warnings(report.warnings));
  if (flags.json) printJson(report);
  else stream.write(new Reporter(file, painterFor(stream)).report(report));
  return statusOfVerdict(report.verdict);
}
