/** Finds the step that each note is pinned to, so that the page can follow them and flag one that has come off. */
import type { Position } from "../link";
import { Session } from "../session";
import type { NoteStep, Program } from "./protocol";
import { hasEnded, routeTo } from "./route";

const MOST_STEPS = 200_000;

function isOn(session: Session, position: Exclude<Position, string>): boolean {
  if ("line" in position) {
    // The search for a line that is never reached stops at the run's end.
    if (!hasEnded(session)) return true;
    const { rule } = session.snapshot();
    return rule !== undefined && session.analysis.lines.overallLineOf(rule.at.from) === position.line;
  }
  const { anchor } = session.snapshot();
  return anchor?.from === position.from && anchor.to === position.to && anchor.occurrence === position.occurrence;
}

function stepOf(session: Session, position: Position): NoteStep {
  for (const move of routeTo(session, position)) {
    session.begin(move);
    while (!session.advance(10_000)) if (session.step > MOST_STEPS) return "unknown";
  }
  return typeof position === "string" || isOn(session, position) ? session.step : "unreached";
}

export function stepsOf({ source, options }: Program, positions: Position[]): NoteStep[] {
  const session = new Session(source, options);
  return positions.map((position) => (session.runnable ? stepOf(session, position) : "unknown"));
}
