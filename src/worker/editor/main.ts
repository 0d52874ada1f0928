/** Finds warnings and answers the editor, in a worker of its own, so that neither ever holds up a verdict or a step. */
import type { Warning } from "../../explain/diagnostic";
import { FIXES } from "../../explain/fixes";
import { LINTER } from "../../explain/warnings/part";
import { ANNEX } from "../../resolve/annex/part";
import { analyseSource } from "../../session/launch";
import { fetched, NotLoaded, withParts } from "../parts";
import { plainDiagnostic } from "../plain";
import type { Program } from "../protocol";
import type { Answers, Reply, Request } from "./protocol";

let linted: { key: string; warnings: Warning[] } | undefined;

function warningsOf(program: Program): Warning[] {
  const key = JSON.stringify(program);
  if (linted?.key !== key) linted = { key, warnings: analyseSource(program.source, program.options).report.warnings };
  return linted.warnings;
}

async function answer({ program, file, question }: Request): Promise<Answers[keyof Answers]> {
  if (question.kind === "warnings") {
    await fetched(LINTER.load());
    return warningsOf(program).map((warning) => ({ ...plainDiagnostic(warning), lint: warning.lint }));
  }
  if (question.kind === "warningFixes") {
    await fetched(FIXES.load());
    return warningsOf(program)[question.index]?.fixes ?? [];
  }
  // Completion offers all of the library, whatever the program names so far.
  const [{ serve }] = await fetched(Promise.all([import("./serving"), ANNEX.load()]));
  return serve(program, file, question);
}

self.onmessage = ({ data }: MessageEvent<Request>): void => {
  const post = (reply: Reply) => self.postMessage(reply);
  withParts(() => answer(data)).then(
    (result) => post({ id: data.id, answer: result }),
    (error: unknown) => {
      console.error(error);
      post({
        id: data.id,
        failure: error instanceof Error ? error.message : String(error),
        isIncomplete: error instanceof NotLoaded,
      });
    },
  );
};
