import { lazy, Suspense } from "react";
import { Boundary } from "../common/Boundary";
import { LoadFailure } from "../common/LoadFailure";
import { type State, usePlayground } from "../state/store";

const Threads = lazy(() => import("./Threads"));
const Endings = lazy(() => import("./Endings"));

const SPAWN = /^[^/\n]*\bspawn(_scoped)?\s*\(/m;

function hasThreads({ lesson: { code, otherFiles, whatIf }, runnable, concealed }: State): boolean {
  return (
    runnable && !concealed && whatIf === null && [code, ...Object.values(otherFiles)].some((text) => SPAWN.test(text))
  );
}

export function ThreadsSlot() {
  const isHere = usePlayground(hasThreads);
  return (
    <Boundary fallback={<LoadFailure part="The threads" />}>
      <Suspense>{isHere && <Threads />}</Suspense>
    </Boundary>
  );
}

/** If the panels fail to load, the other slot says so. */
export function EndingsSlot() {
  const isHere = usePlayground(hasThreads);
  return (
    <Boundary fallback={null}>
      <Suspense>{isHere && <Endings />}</Suspense>
    </Boundary>
  );
}
