import type { ReactNode } from "react";
import type { Mark } from "../../worker/protocol";
import { Prose } from "../common/Prose";

export function MarkView({ mark: { right, text, output }, children }: { mark: Mark; children?: ReactNode }) {
  const tone = right === undefined ? "caution" : right ? "good" : "bad";
  return (
    <div className={`mark ${tone}`} role="alert">
      {children}
      {right !== undefined && <strong>{right ? "Right." : "Not quite."}</strong>} <Prose text={text} />
      {output && <pre tabIndex={0}>{output}</pre>}
    </div>
  );
}
