import { useEffect, useRef } from "react";
import type { Snapshot } from "../../session/snapshot";
import { Panel } from "../layout/Panel";
import { editStdin, STDIN_PANEL } from "../state/editing";
import { usePlayground } from "../state/store";
import { CELL_GLOSSES } from "./cell-words";
import "./streams.css";

const MAX_OUTPUT_SHOWN = 5000;

function tail(text: string): string {
  return text.length > MAX_OUTPUT_SHOWN ? `… earlier output is left out …\n${text.slice(-MAX_OUTPUT_SHOWN)}` : text;
}

export function Output({ snapshot }: { snapshot: Snapshot | undefined }) {
  const { stdout = "", stderr = "" } = snapshot ?? {};
  const body = useRef<HTMLDivElement>(null);
  useEffect(() => void body.current!.scrollTo(0, body.current!.scrollHeight), [stdout, stderr]);
  return (
    <Panel id="out" gloss={CELL_GLOSSES.out} isEmpty={!stdout && !stderr} hasNews={snapshot?.changed.out !== undefined}>
      <div className="panel-body stream" ref={body} tabIndex={0}>
        {stdout && <pre>{tail(stdout)}</pre>}
        {stderr && (
          <pre className="stderr">
            <span className="state">stderr</span> {tail(stderr.trimStart())}
          </pre>
        )}
      </div>
    </Panel>
  );
}

export function StandardInput() {
  const stdin = usePlayground((state) => state.lesson.stdin);
  const concealed = usePlayground((state) => state.concealed);
  const isOpen = usePlayground((state) => state.lesson.panels.includes(STDIN_PANEL));
  if (!isOpen && !(concealed && stdin !== "")) return null;
  return (
    <Panel id={STDIN_PANEL} gloss="what the program reads">
      <textarea
        className="stream"
        aria-label="Standard input"
        spellCheck={false}
        readOnly={concealed}
        value={stdin}
        onChange={(event) => editStdin(event.target.value)}
      />
    </Panel>
  );
}
