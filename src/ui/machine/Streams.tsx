import type { Snapshot } from "../../session/snapshot";
import { Console } from "../console/Console";
import { Panel } from "../layout/Panel";
import { CONSOLE_PANEL, waitsForInput } from "../layout/stage";
import { editStdin, STDIN_PANEL } from "../state/editing";
import { usePlayground } from "../state/store";
import "./streams.css";

export function Output({ snapshot }: { snapshot: Snapshot | undefined }) {
  const isWaiting = usePlayground(waitsForInput);
  const hasInput = usePlayground(
    ({ lesson }) => lesson.stdin !== "" || (lesson.inputEnded && lesson.code.includes("stdin")),
  );
  const isEmpty = !snapshot?.console?.pieces.length && !isWaiting && !hasInput;
  return (
    <Panel
      id={CONSOLE_PANEL}
      gloss={isEmpty ? "nothing is printed yet" : "the console"}
      isEmpty={isEmpty}
      hasNews={snapshot?.changed.out !== undefined}
    >
      <Console snapshot={snapshot} />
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
        className="standard-input"
        aria-label="Standard input"
        spellCheck={false}
        readOnly={concealed}
        value={stdin}
        onChange={(event) => editStdin(event.target.value)}
      />
    </Panel>
  );
}
