import type { Label } from "../../explain/diagnostic";
import { Prose } from "../common/Prose";
import { capitalise, placeOf } from "../common/words";
import { reveal, setState } from "../state/store";

interface LabelsProps {
  name: string;
  labels: Label[];
  /** Whether the code bears the same numbers. */
  isNumbered?: boolean;
  onFollow(index: number): void;
}

/** The links of a story. Each shows its code, and all but the notes take the machine to their step. */
export function Labels({ name, labels, isNumbered = true, onFollow }: LabelsProps) {
  if (labels.length === 0) return null;
  const follow = (label: Label, index: number): void => {
    reveal(label);
    if (label.role !== "note") onFollow(index);
  };
  return (
    <ol className="labels" aria-label={name}>
      {labels.map((label, index) => (
        <li key={index}>
          <button
            role="link"
            className="row"
            onClick={() => follow(label, index)}
            onMouseEnter={() => setState({ pointed: { locations: [], span: label } })}
            onMouseLeave={() => setState({ pointed: undefined })}
          >
            {isNumbered && (
              <span className="number" data-role={label.role}>
                {index + 1}
              </span>
            )}
            <span className="text">
              <Prose text={capitalise(label.message)} />
            </span>
            <span className="where">{placeOf(label)}</span>
          </button>
        </li>
      ))}
    </ol>
  );
}

export function Why({ question, text }: { question: string; text: string | undefined }) {
  if (!text) return null;
  return (
    <p className="why">
      <b>{question}</b> <Prose text={capitalise(text)} />
    </p>
  );
}
