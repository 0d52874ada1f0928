import { textOf, type Lesson } from "../../link";
import type { Schedule } from "../../session/snapshot";
import type { Program } from "../../worker/protocol";

/** A link may hold any JSON there. */
export function scheduleOf({ schedule }: Lesson): Schedule | undefined {
  const isThread = (value: unknown) => Number.isSafeInteger(value) && (value as number) >= 0;
  return Array.isArray(schedule) && schedule.every(isThread) ? (schedule as Schedule) : undefined;
}

export function programOf(lesson: Lesson): Program {
  const { edition, borrows, anyway, whatIf, pastError, stdin, inputEnded, test, bin, args, env, seed, hashSeed } =
    lesson;
  const build = { edition, borrows, allTargets: true, bin: bin ?? undefined, testName: test ?? undefined };
  const given = {
    stdin,
    interactive: !inputEnded,
    args,
    env,
    seed: seed ?? undefined,
    hashSeed: hashSeed ?? undefined,
    schedule: scheduleOf(lesson),
  };
  return { source: textOf(lesson), options: { ...build, ...given, anyway, whatIf: whatIf ?? undefined, pastError } };
}

/** The program as Rust would take it: with its checks on, and steered nowhere. */
export function plainProgramOf(lesson: Lesson): Program {
  return programOf({ ...lesson, anyway: false, whatIf: null, inputEnded: true });
}
