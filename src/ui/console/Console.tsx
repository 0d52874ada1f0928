import { type FormEvent, type KeyboardEvent, useEffect, useRef, useState } from "react";
import type { Snapshot, Stream } from "../../session/snapshot";
import { followsCommand } from "../state/engine";
import { clearInput, typeInput } from "../state/input";
import { usePlayground } from "../state/store";
import "./console.css";

const STREAM_WORDS: Record<Stream, string> = { stdout: "", stderr: "stderr", stdin: "typed" };

/** Where the user answers a read that waits. */
function Prompt() {
  const [line, setLine] = useState("");
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => {
    // A run that starts to wait while its program is being typed must not take the keys from the editor.
    const busy = followsCommand() ? "input[type=range]" : ".cm-editor, input[type=range]";
    if (!document.activeElement?.closest(busy)) field.current?.focus();
  }, []);

  function send(event: FormEvent): void {
    event.preventDefault();
    typeInput(`${line}\n`, false);
    setLine("");
  }
  function endOnControlD(event: KeyboardEvent): void {
    if (!event.ctrlKey || event.key !== "d") return;
    event.preventDefault();
    typeInput(line, true);
  }
  return (
    <form className="console-prompt" onSubmit={send}>
      <input
        ref={field}
        aria-label="Input for the program"
        placeholder="Type a line"
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        value={line}
        onChange={(event) => setLine(event.target.value)}
        onKeyDown={endOnControlD}
      />
      <button className="primary">Enter</button>
      <button
        type="button"
        title="Give the program the end of its input (Ctrl+D)"
        onClick={() => typeInput(line, true)}
      >
        End input
      </button>
    </form>
  );
}

/** What was typed is kept, so a replay does not ask again until it is cleared. */
function KeptInput({ unread }: { unread: string }) {
  const hasEnded = usePlayground(({ lesson }) => lesson.inputEnded);
  const hasInput = usePlayground(({ lesson }) => lesson.stdin !== "");
  const isRead = usePlayground(({ lesson }) => lesson.code.includes("stdin"));
  if (!hasInput && !(hasEnded && isRead)) return null;
  const lines = unread.split("\n").filter((line, index, all) => line !== "" || index < all.length - 1);
  return (
    <p className="console-kept">
      <span>
        {lines.length > 0 ? "Yet to be read: " : hasEnded ? "The input has ended." : "The input is kept for replay."}
        {lines.slice(0, 8).map((line, index) => (
          <kbd key={index}>{line}⏎</kbd>
        ))}
        {lines.length > 8 && ` and ${lines.length - 8} more lines`}
      </span>
      <button className="quiet" title="Forget what was typed, and start again" onClick={clearInput}>
        Clear input
      </button>
    </p>
  );
}

/** Standard output, standard error and what was typed, in the order of the run. */
export function Console({ snapshot }: { snapshot: Snapshot | undefined }) {
  const scroller = useRef<HTMLDivElement>(null);
  const text = snapshot?.console;
  useEffect(() => {
    if (scroller.current) scroller.current.scrollTop = scroller.current.scrollHeight;
  }, [text]);
  if (!text) return null;
  return (
    <div className="console">
      {text.pieces.length > 0 && (
        <div className="console-text" ref={scroller} tabIndex={0}>
          {text.isCut && <p className="muted">Earlier output is left out.</p>}
          <pre>
            {text.pieces.map(({ stream, text }, index) => (
              <span key={index} data-stream={stream} data-word={STREAM_WORDS[stream]}>
                {stream === "stderr" ? text.replace(/^\n(?=thread ')/, "") : text}
              </span>
            ))}
          </pre>
        </div>
      )}
      {snapshot.ending?.cause === "input" && <Prompt />}
      <KeptInput unread={text.unread} />
    </div>
  );
}
