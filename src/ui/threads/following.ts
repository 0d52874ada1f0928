/** Puts a schedule in the stepper. */
import type { ScheduleEnding } from "../../session/schedules/results";
import type { Schedule } from "../../session/snapshot";
import type { Travel } from "../../worker/protocol";
import { rerun, travel } from "../state/engine";
import { updateLesson } from "../state/store";

export function nameOfThread(id: number): string {
  return id === 0 ? "main" : `thread ${id}`;
}

/** Null is the default schedule. */
export function follow(schedule: Schedule | null, to?: Travel): void {
  updateLesson({ schedule, position: "start" });
  rerun();
  if (to) travel(to);
}

/** A run that spins has no last step worth going to. */
export function openEnding({ schedule, spins }: ScheduleEnding): void {
  follow(schedule, spins ? { kind: "choice", index: schedule.length - 1 } : { kind: "failure" });
}
