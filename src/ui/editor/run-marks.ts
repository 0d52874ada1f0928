import type { Snapshot } from "../../session/snapshot";
import type { Marks } from "./marks";

/** Where the run is in the code: what it will rewrite next, or where it went wrong. */
export function runMarks({ next, rule, panic, ending }: Snapshot): Pick<Marks, "next" | "halted"> {
  if (panic) return { halted: rule?.at };
  if (!ending) return { next };
  const { outcome, cause, exitCode, at } = ending;
  if (cause === "input") return { next: at };
  // The last step of a run that has unwound is some drop, far from the panic.
  if (outcome === "panicked" || cause === "deadlock") return { halted: at ?? rule?.at };
  const hasFailed = outcome === "stuck" || outcome === "undefined" || (cause === "exit" && exitCode !== 0);
  return hasFailed ? { halted: rule?.at } : {};
}
