/** Gives each submission a process of its own, so that one that hangs or runs out of memory costs only itself. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { type Finding, type Job, keyOf, type Mark, type TestMark, type TestName } from "./marks";

const MEGABYTES_EACH = 1500;

export interface Outcome {
  findings: Finding[];
  cutShort?: Pick<Mark, "status" | "message">;
}

export async function supervise(job: Job, seconds: number): Promise<Outcome> {
  const args = [`--max-old-space-size=${MEGABYTES_EACH}`, process.argv[1], "mark-one"];
  const child = spawn(process.execPath, args, { stdio: ["pipe", "pipe", "ignore"] });
  const timer = setTimeout(() => child.kill("SIGKILL"), Math.min(seconds * 1000, 2 ** 31 - 1));
  let said = "";
  child.stdout.setEncoding("utf8").on("data", (text) => (said += text));
  // A process that is stopped before it has read its job is reported below.
  child.stdin.on("error", () => {}).end(JSON.stringify(job));
  const [status] = await once(child, "close");
  clearTimeout(timer);
  const findings = said
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line) as Finding);
  if (status === 0) return { findings };
  if (child.killed) return { findings, cutShort: { status: "limit", message: `it was stopped after ${seconds} s` } };
  return {
    findings,
    cutShort: { status: "crashed", message: "KRust ran out of memory on it, or met a bug of its own" },
  };
}

export function testsFoundIn({ findings }: Outcome): TestName[] {
  return findings.flatMap((finding) => (finding.kind === "built" ? finding.tests : []));
}

export function markOf(submission: string, { findings, cutShort }: Outcome, expected: TestName[]): Mark {
  const ran = new Map(
    findings.flatMap((finding) => (finding.kind === "test" ? [[keyOf(finding.test), finding.test]] : [])),
  );
  const tests = expected.map((test): TestMark => ran.get(keyOf(test)) ?? { ...test, outcome: "not-run" });
  const counts = { passed: tests.filter(({ outcome }) => outcome === "passed").length, total: tests.length, tests };
  const [first] = findings;
  if (cutShort) return { submission, ...cutShort, ...counts };
  if (first.kind === "unreadable") return { submission, status: "unreadable", message: first.message, ...counts };
  if (first.kind !== "built" || first.verdict === "accepted") return { submission, status: "tested", ...counts };
  return { submission, status: first.verdict, message: first.message, link: first.link, ...counts };
}
