import "./status.css";

export interface Outcome {
  text: string;
  isError?: boolean;
  undo?(): void;
}

export function failure(error: unknown): Outcome {
  return { text: error instanceof Error ? error.message : String(error), isError: true };
}

/** What the last action in a dialog or a form came to. The page's notices are out of reach behind a dialog. */
export function Status({ outcome }: { outcome: Outcome | undefined }) {
  return (
    <div role={outcome?.isError ? "alert" : "status"} className={`status-line ${outcome?.isError ? "bad" : ""}`}>
      {outcome && <span className="spacer">{outcome.text}</span>}
      {outcome?.undo && (
        <button className="link" onClick={outcome.undo}>
          Undo
        </button>
      )}
    </div>
  );
}
