/** Finds warnings and answers the editor, in a worker of its own, so that neither ever holds up a verdict or a step. */
import type { Warning } from "../../explain/diagnostic";
import { loadFixes } from "../../explain/fixes";
import { loadLinter } from "../../explain/warnings";
import { loadAnnex } from "../../resolve/annex";
import { analyseSource } from "../../session/launch";
import { loadPartsFor } from "../parts";
import { plainDiagnostic } from "../plain";
import type { Program } from "../protocol";
import type { Answers, Reply, Request } from "./protocol";

let linted: { key: string; warnings: Warning[] } | undefined;

async function warningsOf(program: Program): Promise<Warning[]> {
  await loadLinter();
  const key = JSON.stringify(program);
  if (linted?.key !== key) linted = { key, warnings: analyseSource(program.source, program.options).report.warnings };
  return linted.warnings;
}

async function answer({ program, file, question }: Request): Promise<Answers[keyof Answers]> {
  // Completion offers all of the library, whatever the program names so far.
  await Promise.all([loadPartsFor(program), question.kind !== "warnings" && loadAnnex()]);
  if (question.kind === "warnings") {
    return (await warningsOf(program)).map((warning) => ({ ...plainDiagnostic(warning), lint: warning.lint }));
  }
  if (question.kind !== "warningFixes") return (await import("./serving")).serve(program, file, question);
  await loadFixes();
  return (await warningsOf(program))[question.index]?.fixes ?? [];
}

self.onmessage = ({ data }: MessageEvent<Request>): void => {
  const post = (reply: Reply) => self.postMessage(reply);
  answer(data).then(
    (result) => post({ id: data.id, answer: result }),
    (error: unknown) => {
      console.error(error);
      post({ id: data.id, failure: error instanceof Error ? error.message : String(error) });
    },
  );
};
