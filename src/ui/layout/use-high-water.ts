import { useLayoutEffect, useRef, type RefObject } from "react";
import { usePlayground } from "../state/store";
import { viewOf } from "./views";

/**
 * Lets an element grow but not shrink while one steps, so that what lies beside it holds still.
 * It sets `--high-water` for the style sheet to use, and starts afresh at either end of the run.
 */
export function useHighWater<T extends HTMLElement>(): RefObject<T | null> {
  const ref = useRef<T>(null);
  const snapshot = usePlayground((state) => state.snapshot);
  const view = usePlayground(viewOf);
  useLayoutEffect(() => {
    const reset = (): void => void ref.current?.style.removeProperty("--high-water");
    reset();
    addEventListener("resize", reset);
    return () => removeEventListener("resize", reset);
  }, [view]);
  useLayoutEffect(() => {
    const element = ref.current;
    if (!snapshot?.rule || snapshot.ending) element?.style.removeProperty("--high-water");
    else element?.style.setProperty("--high-water", `${element.getBoundingClientRect().height}px`);
  }, [snapshot]);
  return ref;
}
