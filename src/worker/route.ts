import type { Position } from "../link";
import type { Session } from "../session";
import type { Move } from "../session/snapshot";
import type { Travel } from "./protocol";

const START: Move = { kind: "step", to: 0 };

/** The moves that lead to a position. Each is asked for only once the one before has arrived. */
export function* routeTo(session: Session, position: Position): Generator<Move> {
  if (position === "start") {
    yield START;
  } else if (position === "end") {
    yield { kind: "run", breakpoints: [] };
  } else if (position === "failure") {
    yield { kind: "failure" };
  } else if ("from" in position) {
    yield { kind: "anchor", anchor: position };
  } else {
    yield START;
    const { next } = session.snapshot();
    let visits = next && session.analysis.lines.overallLineOf(next.from) === position.line ? 1 : 0;
    for (; visits < (position.occurrence ?? 1) && !hasEnded(session); visits++) {
      yield { kind: "run", breakpoints: [position.line], onEntry: true };
    }
    yield { kind: "over", breakpoints: [] };
  }
}

export function movesOf(session: Session, travel: Travel): Iterator<Move> {
  if (travel.kind === "position") return routeTo(session, travel.position);
  const move: Move = travel.kind === "by" ? { kind: "step", to: Math.max(0, session.step + travel.steps) } : travel;
  return [move].values();
}

export function hasEnded({ step, horizon }: Session): boolean {
  return horizon.final && step === horizon.step;
}
