import type { Diagnostic } from "../../explain/diagnostic";
import { Prose } from "../common/Prose";
import { capitalise } from "../common/words";
import { selectDiagnostic } from "../state/engine";
import { setState, usePlayground, type Span } from "../state/store";
import { labelsOf } from "./describe";

const MAX_SHOWN = 50;

function reveal({ from, to }: Span): void {
  setState({ revealed: { from, to } });
}

function Labels({ diagnostic }: { diagnostic: Diagnostic }) {
  return (
    <ol className="labels">
      {labelsOf(diagnostic).map((label, index) => (
        <li key={index}>
          <button
            role="link"
            className="row"
            onClick={() => reveal(label)}
            onMouseEnter={() => setState({ pointed: { locations: [], span: label } })}
            onMouseLeave={() => setState({ pointed: undefined })}
          >
            <span className="number">{index + 1}</span>
            <span className="text">
              <Prose text={label.message} />
            </span>
            <span className="where">line {label.line}</span>
          </button>
        </li>
      ))}
    </ol>
  );
}

/** Every error in a line, and the selected one with its labels. */
export function Diagnostics({ diagnostics }: { diagnostics: Diagnostic[] }) {
  const selected = usePlayground((state) => state.selected);
  const choose = (index: number): void => {
    if (index !== selected) selectDiagnostic(index);
    reveal(diagnostics[index]);
  };
  return (
    <ul className="diagnostics">
      {diagnostics.slice(0, MAX_SHOWN).map((diagnostic, index) => (
        <li key={index}>
          <button role="link" className="row headline" aria-current={index === selected} onClick={() => choose(index)}>
            <span className="text">
              {diagnostic.code && <span className="error-code">{diagnostic.code}</span>}{" "}
              <Prose text={capitalise(diagnostic.message)} />
            </span>
            <span className="where">line {diagnostic.line}</span>
          </button>
          {index === selected && diagnostic.labels.length > 0 && <Labels diagnostic={diagnostic} />}
        </li>
      ))}
      {diagnostics.length > MAX_SHOWN && <li className="muted">and {diagnostics.length - MAX_SHOWN} more</li>}
    </ul>
  );
}
