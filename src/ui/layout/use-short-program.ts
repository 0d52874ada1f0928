import { useState } from "react";
import { usePlayground } from "../state/store";

/** The two differ, so that the page does not change back and forth as a line is added and taken away. */
const MOST_LINES = { toBecomeShort: 13, toStayShort: 19 };

/** Whether the program leaves room beneath it. */
export function useIsShortProgram(lines: number): boolean {
  const visit = usePlayground((state) => state.visit);
  const [last, setLast] = useState({ visit, isShort: false });
  const isShort = lines <= (last.isShort && last.visit === visit ? MOST_LINES.toStayShort : MOST_LINES.toBecomeShort);
  if (isShort !== last.isShort || visit !== last.visit) setLast({ visit, isShort });
  return isShort;
}
