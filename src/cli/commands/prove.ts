import type { SourceRange } from "../../explain/diagnostic";
import { prove, RequestError } from "../../verify";
import type { FunctionProof, Proof } from "../../verify/results";
import { Reporter } from "../diagnostics";
import { EXIT, statusOfVerdict, UsageError } from "../exit";
import { optionsOf, printJson, readText, type SourceFile, type SourceFlags } from "../input";
import { stderr, stdout } from "../output";
import { painterFor, printable } from "../style";

const STYLES = { proved: "good", refuted: "error", unknown: "warning" } as const;

/** A function or line that the file lacks is a misuse of the command. */
export function asMisuse(error: unknown): never {
  throw error instanceof RequestError ? new UsageError(printable(error.message)) : error;
}

/** For a file that does not compile, or has a mistake in a specification. */
export function printProblems(
  file: SourceFile,
  { verdict, diagnostics }: Pick<Proof, "verdict" | "diagnostics">,
): void {
  const reporter = new Reporter(file, painterFor(stderr));
  const kind = verdict === "unsupported" ? "unsupported" : "error";
  stderr.write(diagnostics.map((diagnostic) => reporter.diagnostic(diagnostic, kind)).join("\n"));
}

export function excerptOf(file: SourceFile, at: SourceRange | undefined): string {
  return at ? new Reporter(file, painterFor(stdout)).excerpt(at, [{ ...at, message: "" }]) : "";
}

function printVerdicts(file: SourceFile, functions: FunctionProof[]): void {
  const paint = painterFor(stdout);
  for (const { name, verdict, message, at } of functions) {
    stdout.write(
      `${paint(STYLES[verdict], verdict)} ${paint("bold", name)}: ${printable(message)}\n${excerptOf(file, at)}`,
    );
  }
  if (functions.some(({ verdict }) => verdict === "proved")) stdout.write("note: termination is not proved\n");
  if (functions.length === 0) {
    stderr.write(
      `${file.name} has nothing to prove: write \`//@ ensures …\` above a function, or name one with --function\n`,
    );
  }
}

function statusOf({ verdict, functions }: Proof): number {
  if (verdict !== "accepted") return statusOfVerdict(verdict);
  if (functions.some((proof) => proof.verdict === "refuted")) return EXIT.rejected;
  return functions.length > 0 && functions.every((proof) => proof.verdict === "proved")
    ? EXIT.success
    : EXIT.cannotJudge;
}

export async function execute(
  path: string,
  flags: SourceFlags & { function?: string; timeLimit?: number },
): Promise<number> {
  const file = await readText(path);
  const proof = await prove(file.text, {
    ...optionsOf(flags),
    function: flags.function,
    timeLimit: flags.timeLimit,
  }).catch(asMisuse);
  if (!flags.json) stderr.write(new Reporter(file, painterFor(stderr)).warnings(proof.warnings));
  if (flags.json) printJson(proof);
  else if (proof.verdict === "accepted") printVerdicts(file, proof.functions);
  else printProblems(file, proof);
  return statusOf(proof);
}
