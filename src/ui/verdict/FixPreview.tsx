import type { FixRun } from "../../explain/diagnostic";
import { tellRun } from "../../explain/fix-run";
import { Diff } from "./Diff";
import type { FileChange } from "./fix-changes";
import "./fix-preview.css";

function Run({ run }: { run: FixRun }) {
  const { lead, output, trouble } = tellRun(run);
  return (
    <div className="fix-run">
      {lead && <p>{lead}</p>}
      {output.length > 0 && <samp>{output.join("\n")}</samp>}
      {trouble && <p className="trouble">{trouble}</p>}
    </div>
  );
}

/** What a fix changes, and what the program then does. */
export default function FixPreview({ changes, run }: { changes: FileChange[]; run?: FixRun }) {
  return (
    <>
      {changes.map(({ path, before, after }) => (
        <div key={path}>
          {path && <p className="fix-file">{path}</p>}
          <Diff before={before} after={after} />
        </div>
      ))}
      {run && <Run run={run} />}
    </>
  );
}
