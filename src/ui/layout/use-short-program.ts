import { useState } from "react";
import { usePreferences } from "../state/preferences";
import { usePlayground } from "../state/store";

/** The two differ, so that the page does not change back and forth as a line is added and taken away. */
const MOST_LINES = { toBecomeShort: 13, toStayShort: 19 };
const LINES_OF_A_CARD = 7;

/** Whether the program leaves room beneath it. */
export function useIsShortProgram(codeLines: number): boolean {
  const hasCard = usePlayground(({ lesson }) => lesson.notes.length > 0 || lesson.challenge !== null);
  const isProjected = usePreferences((preferences) => preferences.projector);
  // The page must not change with the file that is open.
  const isPackage = usePlayground(({ lesson }) => Object.keys(lesson.otherFiles).length > 0);
  const lines = isProjected || isPackage ? Infinity : codeLines + (hasCard ? LINES_OF_A_CARD : 0);
  const visit = usePlayground((state) => state.visit);
  const [last, setLast] = useState({ visit, isShort: false });
  const isShort = lines <= (last.isShort && last.visit === visit ? MOST_LINES.toStayShort : MOST_LINES.toBecomeShort);
  if (isShort !== last.isShort || visit !== last.visit) setLast({ visit, isShort });
  return isShort;
}
