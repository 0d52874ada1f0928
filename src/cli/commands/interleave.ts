import type { Interleaving, ScheduleEnding } from "../../session/schedules/results";
import { interleaveAll } from "../../session/schedules/search";
import {
  assumptionsOf,
  coverageOf,
  inOrderOfInterest,
  switchesOf,
  tally,
  titleOf,
} from "../../session/schedules/words";
import { EXIT, statusOfVerdict, UsageError } from "../exit";
import { printJson, readSource, type RunFlags, runOptionsOf, type SourceFile, sourceFor } from "../input";
import { stdout } from "../output";
import { painterFor, printable } from "../style";
import { excerptOf, printProblems } from "./prove";

const MOST_SHOWN = 20;

function endingText(file: SourceFile, ending: ScheduleEnding): string {
  const paint = painterFor(stdout);
  const { outcome, message, at, schedule } = ending;
  const title = paint(outcome === "finished" ? "good" : "error", titleOf(ending));
  const detail = message ? `: ${printable(message.replace(/^(deadlock|data race): /, ""))}` : "";
  const printed = (ending.stdout + (outcome === "panicked" ? "" : ending.stderr)).replace(/\n$/, "");
  const output = printed ? `${printable(printed).replace(/^/gm, "    ")}\n` : "";
  const replay = paint("dim", `${switchesOf(ending)}, with --schedule ${schedule.join(",") || '""'}`);
  return `${title}${detail}\n${outcome === "deadlock" ? "" : excerptOf(file, at)}${output}  ${replay}\n\n`;
}

function searchText(file: SourceFile, found: Interleaving): string {
  const shown = inOrderOfInterest(found.outcomes).slice(0, MOST_SHOWN);
  const rest = found.outcomes.length > shown.length ? ` The first ${MOST_SHOWN} are shown, and --json gives all.` : "";
  const endings = shown.map((ending) => endingText(file, ending)).join("");
  return `${endings}The search found ${tally(found)}.${rest}\n${printable(coverageOf(found))}\n${assumptionsOf(found)}\n`;
}

function statusOf({ outcomes, complete }: Interleaving): number {
  const some = (...kinds: ScheduleEnding["outcome"][]) => outcomes.some(({ outcome }) => kinds.includes(outcome));
  if (some("deadlock", "undefined")) return EXIT.rejected;
  if (some("panicked")) return EXIT.panic;
  return complete ? EXIT.success : EXIT.cannotJudge;
}

export async function execute(path: string, args: string[], flags: RunFlags & { effort?: number }): Promise<number> {
  if (flags.effort === 0) throw new UsageError("--effort must be at least 1");
  const file = await readSource(path);
  const options = { ...(await runOptionsOf(flags, file)), args, fileName: path === "-" ? undefined : file.name };
  const found = interleaveAll(sourceFor(file, flags), { ...options, effort: flags.effort });
  const wasRefused = found.explored === 0 && found.verdict !== "accepted";
  if (flags.json) printJson(found);
  else if (wasRefused) printProblems(file, found);
  else stdout.write(searchText(file, found));
  return wasRefused ? statusOfVerdict(found.verdict) : statusOf(found);
}
