import type { Diagnostic, Label } from "../../explain/diagnostic";
import { Prose } from "../common/Prose";
import { capitalise } from "../common/words";
import { travel } from "../state/engine";
import { reveal, setState } from "../state/store";
import { WhatIfPath } from "./WhatIfPath";

/** In a loop, every link but the conflict belongs to a turn that is over. */
function goTo(label: Label): void {
  reveal(label);
  if (label.role === "note") return;
  travel({ kind: "last", from: label.from, to: label.to, completed: label.role !== "conflict" });
}

/** The chain that leads to an error. Each link takes the machine to its step. */
export function Story({ diagnostic: { labels, why } }: { diagnostic: Diagnostic }) {
  return (
    <>
      {labels.length > 0 && (
        <ol className="labels" aria-label="Story">
          {labels.map((label, index) => (
            <li key={index}>
              <button
                role="link"
                className="row"
                onClick={() => goTo(label)}
                onMouseEnter={() => setState({ pointed: { locations: [], span: label } })}
                onMouseLeave={() => setState({ pointed: undefined })}
              >
                <span className="number" data-role={label.role}>
                  {index + 1}
                </span>
                <span className="text">
                  <Prose text={capitalise(label.message)} />
                </span>
                <span className="where">line {label.line}</span>
              </button>
            </li>
          ))}
        </ol>
      )}
      <WhatIfPath />
      {why && (
        <p className="why">
          <b>Why the rule?</b> <Prose text={capitalise(why)} />
        </p>
      )}
    </>
  );
}
