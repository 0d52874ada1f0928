import { Undo2, Wrench } from "lucide-react";
import { useState } from "react";
import type { Fix } from "../../explain/diagnostic";
import { Prose } from "../common/Prose";
import { replaceCode, undoEdit } from "../editor/view";
import { usePlayground } from "../state/store";
import { supplyMain } from "./missing-main";

export function Fixes() {
  const code = usePlayground((state) => state.lesson.code);
  const fixes = usePlayground((state) => state.fixes);
  const isRejected = usePlayground((state) => !state.checking && state.report?.verdict === "rejected");
  const isTask = usePlayground((state) => state.original?.challenge === "fix");
  const [applied, setApplied] = useState<Fix>();

  const main = isRejected ? supplyMain(code) : undefined;
  const offered = main ? [main] : isTask ? [] : fixes;
  const canUndo = applied?.source === code;
  if (offered.length === 0 && !canUndo) return null;

  const apply = (fix: Fix): void => {
    setApplied(fix);
    replaceCode(fix.source);
  };
  return (
    <div className="fixes" role="group" aria-label="Fixes">
      {offered.map((fix) => (
        <button key={fix.source} onClick={() => apply(fix)}>
          <Wrench />
          <span>
            <Prose text={fix.title} />
          </span>
        </button>
      ))}
      {canUndo && (
        <button onClick={undoEdit}>
          <Undo2 /> Undo the fix
        </button>
      )}
    </div>
  );
}
