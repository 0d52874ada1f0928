import { Split } from "lucide-react";
import type { Supposition } from "../../session/snapshot";
import { placeOf } from "../common/words";
import { Prose } from "../common/Prose";
import { followWhatIf } from "../state/editing";
import { travel } from "../state/engine";
import { reveal, usePlayground } from "../state/store";

/** For an error that the program's own run never meets: what would have to happen for a run to meet it. */
export function WhatIfPath() {
  const whatIf = usePlayground((state) => state.details?.whatIf);
  const isFollowed = usePlayground((state) => state.lesson.whatIf === state.selected);
  const isOnlyError = usePlayground((state) => state.report?.diagnostics.length === 1);
  if (!whatIf) return null;

  const goTo = ({ step, at }: Supposition): void => {
    if (!isFollowed) followWhatIf(whatIf.diagnostic, "start");
    travel({ kind: "step", to: step });
    reveal(at);
  };
  return (
    <div className="aside what-if" role="group" aria-label="The path not taken">
      <p>
        <b>The path not taken.</b>{" "}
        {whatIf.suppositions.length === 0 && !isOnlyError
          ? "The program’s own run stops at another error first. A what-if passes over that one."
          : "The program’s own run misses this error. This path meets it:"}
      </p>
      {whatIf.suppositions.map((supposition) => (
        <button key={supposition.step} role="link" className="row" onClick={() => goTo(supposition)}>
          <Split />
          <span className="text">
            <Prose text={supposition.sentence} />
          </span>
          <span className="where">{placeOf(supposition.at)}</span>
        </button>
      ))}
    </div>
  );
}
