import { BookOpen } from "lucide-react";
import type { Diagnostic } from "../../explain/diagnostic";
import { Prose } from "../common/Prose";
import { capitalise, placeOf } from "../common/words";
import { selectDiagnostic } from "../state/engine";
import { reveal, setState, usePlayground } from "../state/store";
import { Story } from "./Story";

const MAX_SHOWN = 50;

/** Every error in a line, and the selected one with its story. */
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
          <div className="headline-row">
            <button
              role="link"
              className="row headline"
              aria-current={index === selected}
              onClick={() => choose(index)}
            >
              <span className="text">
                {diagnostic.code && <span className="error-code">{diagnostic.code}</span>}{" "}
                <Prose text={capitalise(diagnostic.message)} />
              </span>
              <span className="where">{placeOf(diagnostic)}</span>
            </button>
            {index === selected && diagnostic.code && (
              <button
                className="quiet explain"
                title={`Explain ${diagnostic.code}`}
                aria-label={`Explain ${diagnostic.code}`}
                onClick={() => setState({ dialog: "explain" })}
              >
                <BookOpen />
              </button>
            )}
          </div>
          {index === selected && <Story diagnostic={diagnostic} />}
        </li>
      ))}
      {diagnostics.length > MAX_SHOWN && <li className="muted">and {diagnostics.length - MAX_SHOWN} more</li>}
    </ul>
  );
}
