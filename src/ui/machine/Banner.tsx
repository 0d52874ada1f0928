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
  const isTest = usePlayground((state) => state.lesson.test !== null);
  const words = report && describeMoment(snapshot, report, anyway);
  if (!words) return null;
  const { endOfMain, ending } = snapshot;
  const text = isTest && ending?.cause === "error" ? "The test returned an `Err`." : words.text;
  return (
    <p className={`banner ${words.tone}`}>
      <strong>{words.title}</strong> <Prose text={text} />
      {endOfMain !== undefined && (
        <button className="quiet tool" onClick={() => travel({ kind: "step", to: endOfMain })}>
          <History />
          Last state of {isTest ? "the test" : "main"}
        </button>
      )}
    </p>
  );
}
