/** Warnings are no part of the first step, so even their code comes only once a verdict has stood for a moment. */
import { lazy, Suspense, useEffect, useState } from "react";
import { Boundary } from "../common/Boundary";
import { usePlayground } from "../state/store";

const PAUSE_MS = 500;

const WarningsButton = lazy(() => import("./WarningsButton"));
const WarningList = lazy(() => import("./WarningList"));

/** For the head of a verdict that accepts. */
export function WarningsSlot() {
  const isOn = usePlayground((state) => state.lesson.warnings);
  const [isDue, setDue] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setDue(true), PAUSE_MS);
    return () => clearTimeout(timer);
  }, []);
  return (
    <Boundary fallback={null}>
      <Suspense>{isOn && isDue && <WarningsButton />}</Suspense>
    </Boundary>
  );
}

export function WarningListSlot() {
  const isShown = usePlayground((state) => state.showsWarnings && state.warnings !== undefined);
  return (
    <Boundary fallback={null}>
      <Suspense>{isShown && <WarningList />}</Suspense>
    </Boundary>
  );
}
