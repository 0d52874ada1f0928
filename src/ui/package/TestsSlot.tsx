import { lazy, Suspense } from "react";
import { Boundary } from "../common/Boundary";
import { LoadFailure } from "../common/LoadFailure";
import { hasNoRun } from "../layout/stage";
import { usePlayground, type State } from "../state/store";

const Tests = lazy(() => import("./Tests"));

const TEST = /^[^/\n]*#\[test\]/m;
const DOC_EXAMPLE = /^\s*\/\/[/!] *(```|~~~)/m;

function hasTests({ lesson: { code, file, otherFiles, test }, concealed }: State): boolean {
  const holdsTests = (text: string): boolean => TEST.test(text) || (file !== "" && DOC_EXAMPLE.test(text));
  return !concealed && (test !== null || holdsTests(code) || Object.values(otherFiles).some(holdsTests));
}

export function TestsSlot({ isInVerdict = false }) {
  const isHere = usePlayground((state) => hasNoRun(state) === isInVerdict && hasTests(state));
  return (
    <Boundary fallback={<LoadFailure part="The tests" />}>
      <Suspense>{isHere && <Tests isInVerdict={isInVerdict} />}</Suspense>
    </Boundary>
  );
}
