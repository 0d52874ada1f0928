import { createInterface } from "node:readline";
import { Session } from "../../session";
import { Debugger } from "../debugger";
import { Reporter } from "../diagnostics";
import { statusOfEnding, statusOfVerdict, UsageError } from "../exit";
import { printJson, readSource, type RunFlags, runOptionsOf } from "../input";
import { painterFor } from "../style";
import { stdout } from "../output";

/** The commands of `--commands`, or else the lines of standard input. */
async function converse(session: Debugger, script: string | undefined): Promise<void> {
  if (script !== undefined) {
    for (const command of script.split(";")) if (command.trim()) stdout.write(await session.execute(command));
    return;
  }
  const isInteractive = process.stdin.isTTY;
  const lines = createInterface({
    input: process.stdin,
    output: isInteractive ? process.stdout : undefined,
    prompt: "(krust) ",
  });
  let isBusy = false;
  lines.on("SIGINT", () => (isBusy ? (session.isInterrupted = true) : lines.close()));
  let last = "step";
  if (isInteractive) lines.prompt();
  for await (const line of lines) {
    last = line.trim() || last;
    if (["quit", "q", "exit"].includes(last)) break;
    isBusy = true;
    stdout.write(await session.execute(last));
    isBusy = false;
    if (isInteractive) lines.prompt();
  }
  lines.close();
}

export async function execute(path: string, args: string[], flags: RunFlags & { commands?: string }): Promise<number> {
  if (flags.input === "-" && flags.commands === undefined)
    throw new UsageError("standard input holds the debugger's commands");
  const file = await readSource(path);
  const session = new Session(file.text, { ...(await runOptionsOf(flags, file)), args });
  const { report } = session;
  if (!flags.json) stdout.write(new Reporter(file, painterFor(stdout)).report(report));
  else if (!session.runnable) printJson(report);
  if (!session.runnable && report.verdict === "accepted") throw new UsageError(session.snapshot().ending?.message);
  if (!session.runnable) return statusOfVerdict(report.verdict);

  // When standard input held the program, it has no commands left.
  const script = flags.commands ?? (path === "-" ? "continue; print" : undefined);
  if (script === undefined && !flags.json) stdout.write("Type step to begin, or help.\n");
  await converse(new Debugger(session, file, painterFor(stdout), flags.json === true), script);
  const { ending } = session.snapshot();
  return ending ? statusOfEnding(ending) : statusOfVerdict(report.verdict);
}
