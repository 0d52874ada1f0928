import { History } from "lucide-react";
import type { Snapshot } from "../../session/snapshot";
import { Prose } from "../common/Prose";
import { travel } from "../state/engine";
import { usePlayground } from "../state/store";
import { describeMoment } from "../verdict/describe";

/** How the run ended or, until then, that it is not one that real Rust would make. */
export function Banner({ snapshot }: { snapshot: Snapshot }) {
  const report = usePlayground((state) => state.report);
  const anyway = usePlayground((state) => state.lesson.anyway);
  const words = report && describeMoment(snapshot, report, anyway);
  if (!words) return null;
  const { endOfMain } = snapshot;
  return (
    <p className={`banner ${words.tone}`}>
      <strong>{words.title}</strong> <Prose text={words.text} />
      {endOfMain !== undefined && (
        <button className="quiet tool" onClick={() => travel({ kind: "step", to: endOfMain })}>
          <History />
          Last state of main
        </button>
      )}
    </p>
  );
}
