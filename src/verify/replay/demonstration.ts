/** A counterexample as a program to step through, whose run ends on the condition that it breaks. */
import { analyseSource, launch } from "../../session/launch";
import type { Clause } from "../spec/comments";
import type { Subject } from "../subject";
import type { Harness } from "./harness";

const MOST_STEPS = 3_000_000;

/** `returned` is the function's result as Rust code, if it has one. */
export function demonstrate(
  subject: Subject,
  harness: Harness,
  broken: Clause,
  summary: string,
  returned?: string,
): string {
  const message = `\`${broken.text}\` is false: it ${summary}`;
  const literal = JSON.stringify(message).replace(/[{}]/g, "$&$&");
  const endsThere = (program: string): boolean => {
    const analysis = analyseSource(program, subject.options);
    const machine = analysis.report.verdict === "accepted" && launch(analysis, { maxSteps: MOST_STEPS }, {});
    return machine ? machine.runToEnd().message === message : false;
  };
  // An assertion passes once the function is mended. But a specification may say what Rust cannot, or overflow in it.
  const isAboutResultAlone = returned !== undefined && harness.changed.size === 0 && !broken.mentionsTime;
  const conditions = [broken.text, ...(isAboutResultAlone ? [`!matches!(${harness.result.name}, ${returned})`] : [])];
  const programs = conditions.map((condition) => harness.program([`assert!(${condition}, ${literal});`]));
  const remark = "// Rust cannot test this condition. Prove again once the function is mended.";
  return programs.find(endsThere) ?? harness.program([remark, `panic!(${literal});`]);
}
