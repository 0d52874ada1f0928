import { useCallback, useState } from "react";
import type { Fix, Warning } from "../../explain/diagnostic";
import { Prose } from "../common/Prose";
import { useResult } from "../common/use-result";
import { capitalise, placeOf } from "../common/words";
import { ask } from "../editor/services/ask";
import { notify, reveal, usePlayground } from "../state/store";
import { applyFix } from "../verdict/apply-fix";
import { Offer } from "../verdict/Fixes";

const MAX_SHOWN = 50;

function WarningFixes({ index }: { index: number }) {
  const lesson = usePlayground((state) => state.lesson);
  const { value: fixes = [], error } = useResult(useCallback(() => ask({ kind: "warningFixes", index }), [index]));
  const apply = (fix: Fix): void =>
    notify("The fix is applied.", { label: "Undo", perform: applyFix(lesson, fix).undo });
  if (error) return <p className="muted">{error}</p>;
  return (
    fixes.length > 0 && (
      <div className="fixes" role="group" aria-label="Fixes">
        <ol>
          {fixes.map((fix, place) => (
            <Offer key={fix.source} fix={fix} lesson={lesson} isBest={place === 0} onApply={() => apply(fix)} />
          ))}
        </ol>
      </div>
    )
  );
}

function Details({ warning, index }: { warning: Warning; index: number }) {
  // A task offers no fixes: mending the program is the student's job.
  const offersFixes = usePlayground(
    ({ original, checking, warnings, report }) =>
      original?.challenge !== "fix" && !checking && warnings?.report === report,
  );
  return (
    <div className="warning-details">
      {warning.labels.map((label) => (
        <button key={label.from} role="link" className="row" onClick={() => reveal(label)}>
          <span className="text">
            <Prose text={capitalise(label.message)} />
          </span>
          <span className="where">{placeOf(label)}</span>
        </button>
      ))}
      {offersFixes && <WarningFixes index={index} />}
      <p className="muted">
        <Prose text={`If it is meant, \`#[allow(${warning.lint})]\` silences this.`} />
      </p>
    </div>
  );
}

export default function WarningList() {
  const warnings = usePlayground((state) => state.warnings?.list) ?? [];
  const [chosen, choose] = useState<Warning>();
  return (
    warnings.length > 0 && (
      <ul className="diagnostics" aria-label="Warnings">
        {warnings.slice(0, MAX_SHOWN).map((warning, index) => (
          <li key={index}>
            <button
              role="link"
              className="row headline"
              aria-current={warning === chosen}
              onClick={() => {
                choose(warning);
                reveal(warning);
              }}
            >
              <span className="text">
                <Prose text={capitalise(warning.message)} />
              </span>
              <span className="where">{placeOf(warning)}</span>
            </button>
            {warning === chosen && <Details warning={warning} index={index} />}
          </li>
        ))}
        {warnings.length > MAX_SHOWN && <li className="muted">and {warnings.length - MAX_SHOWN} more</li>}
      </ul>
    )
  );
}
