import { readSync } from "node:fs";
import { StringDecoder } from "node:string_decoder";
import { checkAndRun, type Console } from "../../session";
import { Reporter } from "../diagnostics";
import { statusOfEnding } from "../exit";
import { printJson, readSource, sourceFor, type RunFlags, runOptionsOf } from "../input";
import { painterFor } from "../style";
import { stderr, stdout, waitBriefly } from "../output";

/** Output is passed on in pieces of about this size, and whenever the program waits for input. */
const FLUSH_AT = 1 << 14;

/** Joins the program to this process's streams, so that it can prompt and wait for an answer. */
class Terminal implements Console {
  private pending = "";
  private readonly decoder = new StringDecoder("utf8");

  constructor(private readonly isEchoing: boolean) {}

  print(stream: "stdout" | "stderr", text: string): void {
    if (!this.isEchoing) return;
    if (stream === "stdout") this.pending += text;
    if (stream === "stderr" || this.pending.length >= FLUSH_AT || stdout.isTTY) this.flush();
    if (stream === "stderr") stderr.write(text);
  }

  flush(): void {
    if (this.pending) stdout.write(this.pending);
    this.pending = "";
  }

  read(): string | undefined {
    this.flush();
    const bytes = Buffer.alloc(FLUSH_AT);
    for (;;) {
      try {
        const count = readSync(0, bytes);
        return count === 0 ? undefined : this.decoder.write(bytes.subarray(0, count));
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return undefined;
        waitBriefly();
      }
    }
  }
}

export async function execute(path: string, args: string[], flags: RunFlags): Promise<number> {
  const file = await readSource(path);
  const options = { ...(await runOptionsOf(flags, file)), args, fileName: path === "-" ? undefined : file.name };
  const terminal = new Terminal(!flags.json);
  const readsTerminal = path !== "-" && flags.input === undefined;
  const console: Console = {
    print: terminal.print.bind(terminal),
    read: readsTerminal ? terminal.read.bind(terminal) : undefined,
  };
  const { report, result } = checkAndRun(sourceFor(file, flags), options, { console });
  terminal.flush();
  if (flags.json) {
    printJson(result);
  } else {
    const reporter = new Reporter(file, painterFor(stderr));
    if (report.verdict !== "accepted") stderr.write(reporter.report(report));
    if (result.steps > 0 || report.verdict === "accepted")
      stderr.write(reporter.ending(result, result.steps, result.story));
    if (result.spawned && !flags.schedule)
      stderr.write("note: this was one schedule of several. `krust interleave` tries them all.\n");
  }
  return statusOfEnding(result);
}
