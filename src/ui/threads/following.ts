/** Puts a schedule in the stepper. */
import { textOf } from "../../link";
import type { ScheduleEnding } from "../../session/schedules/results";
import type { Schedule } from "../../session/snapshot";
import { ask } from "../../worker/client";
import type { Travel } from "../../worker/protocol";
import { rerun, travel } from "../state/engine";
import { programOf } from "../state/program";
import { getState, notifyOfError, updateLesson } from "../state/store";

export function nameOfThread(id: number): string {
  return id === 0 ? "main" : `thread ${id}`;
}

/** Null is the default schedule. */
export function follow(schedule: Schedule | null, to?: Travel): void {
  updateLesson({ schedule, position: "start" });
  rerun();
  if (to) travel(to);
}

/** Leaves the default schedule where it is on screen, and goes on to the next choice. */
export async function takeOver(): Promise<void> {
  const { lesson, snapshot } = getState();
  const program = programOf(lesson);
  const found = await ask({ name: "resumption", program, step: snapshot?.step ?? 0 }).catch(notifyOfError);
  const isSameRun = JSON.stringify(programOf(getState().lesson)) === JSON.stringify(program);
  if (found && isSameRun) follow(found.schedule, { kind: "choice", index: found.next });
}

/** A run that spins has no last step worth going to. */
export function openEnding({ schedule, spins }: ScheduleEnding): void {
  // The search took the input as it stands, so the run must not wait for more.
  if (textOf(getState().lesson).includes("stdin")) updateLesson({ inputEnded: true });
  follow(schedule, spins ? { kind: "choice", index: schedule.length - 1 } : { kind: "failure" });
}
