/** The words for the two verdicts: the checker's, on every path, and this run's, on one. */
import type { CheckResult, Verdict } from "../../explain/diagnostic";
import type { Lesson } from "../../link";
import type { Ending, Fault, RunStory, Snapshot } from "../../session/snapshot";
import { capitalise, placeOf } from "../common/words";

export const VERDICT_TITLES: Record<Verdict, string> = {
  accepted: "Compiles",
  rejected: "Does not compile",
  unsupported: "Not supported by KRust",
};

export const UNDEFINED_VERDICT = "Compiles, and this run has undefined behaviour";

/** The verdict on one line, for an export. */
export function describeVerdict({ verdict, diagnostics: [first] }: CheckResult, { borrows, anyway }: Lesson): string {
  const title = VERDICT_TITLES[verdict] + (borrows === "lexical" ? " under KRust 2018" : "");
  if (verdict !== "rejected") return title;
  return `${title} (${first.code ?? "error"}, ${placeOf(first)})${anyway ? ", and runs with the checks off" : ""}`;
}

const FAULTS: Record<Fault, string> = {
  "use-after-free": "Use after free",
  "double-free": "Double free",
  "uninitialised-read": "Read of uninitialised memory",
  "out-of-bounds": "Out of bounds",
  "dangling-pointer": "Dangling pointer",
  misaligned: "Misaligned pointer",
  "invalid-value": "Invalid value",
  aliasing: "Aliasing violation",
  "data-race": "Data race",
  "bad-deallocation": "Bad deallocation",
  other: "Broken promise",
};

export interface EndingWords {
  title: string;
  text: string;
  tone: "good" | "bad" | "caution";
}

/** An ending that its outcome alone would misname. */
function describeCause({ outcome, cause, exitCode = 0 }: Ending): EndingWords | undefined {
  if (cause === "input") return { title: "Waiting for input", text: "Type a line in the console.", tone: "caution" };
  if (cause === "deadlock") {
    return { title: "Deadlock", text: "No thread can go on, so the program would never end.", tone: "bad" };
  }
  if (cause === "error") {
    return { title: "Failed", text: `\`main\` returned an \`Err\`, so the exit code is ${exitCode}.`, tone: "bad" };
  }
  if (outcome !== "finished" || exitCode === 0) return undefined;
  const how = cause === "exit" ? "The program called `exit`, which drops nothing." : "`main` returned that code.";
  return { title: `Exit code ${exitCode}`, text: `${how} Any code but 0 reports a failure.`, tone: "bad" };
}

export const STORY_TITLES: Record<RunStory["kind"], string> = {
  refcell: "This run panics",
  deadlock: "This run deadlocks",
  cycle: "This run leaks",
  changed: "A value changed behind a reference",
  owners: "One value had two owners",
  harmless: "Nothing went wrong this time",
  unknown: "Finished, but not shown to be safe",
  undefined: "Undefined behaviour",
  clean: "Finished, with no undefined behaviour this time",
};

/** For a run that finishes, where "Finished" would not be the whole truth. */
function describeStory(story: RunStory | undefined): EndingWords | undefined {
  if (!story || story.kind === "refcell" || story.kind === "deadlock" || story.kind === "undefined") return undefined;
  const title = story.kind === "cycle" ? "Finished, with a leak" : STORY_TITLES[story.kind];
  const caveat = story.kind === "harmless" ? ", but the checker must hold for every run" : "";
  return {
    title,
    text: `${story.message}${caveat}.`,
    tone: story.kind === "changed" || story.kind === "owners" ? "bad" : story.kind === "clean" ? "good" : "caution",
  };
}

function describePanic({ message, thread }: NonNullable<Snapshot["panic"]>): EndingWords {
  return { title: thread === 0 ? "Panicked" : `Thread ${thread} panicked`, text: message, tone: "bad" };
}

function describeEnding({ outcome, message = "", fault }: Ending, { verdict }: CheckResult): EndingWords {
  switch (outcome) {
    case "finished":
      return verdict === "rejected"
        ? { title: "Finished with the checks off", text: "Real Rust would never run this program.", tone: "caution" }
        : { title: "Finished", text: "", tone: "good" };
    case "rejected":
      return {
        title: "This run was lucky",
        text: "It never met the error, but the checker judges every path, so the program still does not compile.",
        tone: "caution",
      };
    case "stuck":
      return { title: "Stuck", text: "A premise fails, so the machine stops.", tone: "bad" };
    case "panicked":
      return { title: "Panicked", text: message, tone: "bad" };
    case "undefined": {
      const title = fault ? FAULTS[fault] : "Undefined behaviour";
      // The machine's message begins with the fault's name.
      return { title, text: `${message.replace(/^[a-z ]+: /, "")}.`, tone: "bad" };
    }
    case "unsupported":
      return { title: "KRust cannot go further", text: message, tone: "caution" };
    case "limit":
      return { title: "Stopped at a limit", text: message || "The program may never end.", tone: "caution" };
  }
}

/** What must be said of a step beside its rule: that the run ends there, or that Rust would not make such a run. */
export function describeMoment(snapshot: Snapshot, report: CheckResult, anyway: boolean): EndingWords | undefined {
  const { ending, panic, story, whatIf, missed } = snapshot;
  if (ending) {
    const isPlain = story?.kind === "clean" && describeCause(ending) !== undefined;
    const words = describeStory(isPlain ? undefined : story) ?? describeCause(ending) ?? describeEnding(ending, report);
    // A panic's message is the program's own text.
    if (ending.outcome !== "panicked") words.text = capitalise(words.text);
    if (missed) words.text = `This run never gets to that code, so here is its last step. ${words.text}`;
    return whatIf ? { ...words, title: `What-if: ${words.title.toLowerCase()}` } : words;
  }
  if (panic) return describePanic(panic);
  if (whatIf) {
    return {
      title: "What-if",
      text: whatIf.pastError
        ? "This run goes on as if Rust allowed the error. Real Rust would never run it."
        : "This run is steered to the error. It is not the program’s own.",
      tone: "caution",
    };
  }
  if (!anyway || report.verdict !== "rejected") return undefined;
  return { title: "The checks are off", text: "Real Rust would never run this program.", tone: "caution" };
}
