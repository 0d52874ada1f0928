/** For tests: carries moves out to their end. */
import type { Session } from "./session";
import type { Move, Snapshot } from "./snapshot";

export function after(session: Session, move: Move): Snapshot {
  session.begin(move);
  while (!session.advance(1000));
  return session.snapshot();
}

export function atStep(session: Session, to: number): Snapshot {
  return after(session, { kind: "step", to });
}

export function atEnd(session: Session): Snapshot {
  return after(session, { kind: "run", breakpoints: [] });
}

export function everyStep(session: Session): Snapshot[] {
  return Array.from({ length: atEnd(session).step }, (_, index) => atStep(session, index + 1));
}
