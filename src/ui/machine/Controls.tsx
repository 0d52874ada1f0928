import {
  ArrowDownToLine,
  ArrowUpToLine,
  CornerLeftUp,
  Play,
  Redo,
  Rewind,
  RotateCcw,
  Square,
  StepBack,
  StepForward,
} from "lucide-react";
import { useState, type ReactNode } from "react";
import { formatCount } from "../common/words";
import { COMMANDS, keyLabel, type Command } from "../state/commands";
import { travel } from "../state/engine";
import { isEmbedded, usePlayground } from "../state/store";
import "./controls.css";

/** It stays focusable when it is unavailable, so that reaching the end does not throw a keyboard user out. */
function CommandButton({ command, look, children }: { command: Command; look?: string; children: ReactNode }) {
  const enabled = usePlayground(command.isEnabled);
  return (
    <button
      className={look}
      title={`${command.hint} (${keyLabel(command.keys[0])})`}
      aria-keyshortcuts={command.keys[0]}
      aria-disabled={!enabled}
      onClick={enabled ? command.perform : undefined}
    >
      {children}
      <span className="label">{command.label}</span>
    </button>
  );
}

function Timeline() {
  const snapshot = usePlayground((state) => (state.concealed ? undefined : state.snapshot));
  const moving = usePlayground((state) => state.moving);
  // The thumb follows the hand at once, while the machine catches up.
  const [held, setHeld] = useState<number>();
  if (held !== undefined && !moving) setHeld(undefined);

  const step = snapshot?.step ?? 0;
  const last = Math.max(step, snapshot?.horizon.step ?? 0);
  const text = `Step ${formatCount(step)} of ${formatCount(last)}${snapshot?.horizon.final === false ? "+" : ""}`;
  const scrub = (to: number): void => {
    travel({ kind: "step", to });
    setHeld(to);
  };
  return (
    <div className="timeline">
      <input
        type="range"
        aria-label="Timeline"
        aria-valuetext={text}
        min={0}
        max={last}
        value={held ?? step}
        disabled={!snapshot}
        onChange={(event) => scrub(event.target.valueAsNumber)}
      />
      <span className="counter">{snapshot && text}</span>
    </div>
  );
}

export function Controls() {
  return (
    <div className="controls" role="group" aria-label="Controls">
      <div className="button-group">
        <CommandButton command={COMMANDS.reset} look="minor">
          <RotateCcw />
        </CommandButton>
        <CommandButton command={COMMANDS.back}>
          <StepBack />
        </CommandButton>
        <CommandButton command={COMMANDS.step} look="primary">
          <StepForward />
        </CommandButton>
        <CommandButton command={COMMANDS.run}>
          <Play />
        </CommandButton>
        <CommandButton command={COMMANDS.stop} look="minor">
          <Square />
        </CommandButton>
      </div>
      <div className="button-group">
        {!isEmbedded && (
          <>
            <CommandButton command={COMMANDS.rewind} look="quiet wordless">
              <Rewind />
            </CommandButton>
            <CommandButton command={COMMANDS.lineBack} look="quiet wordless">
              <ArrowUpToLine />
            </CommandButton>
          </>
        )}
        <CommandButton command={COMMANDS.line} look="quiet minor">
          <ArrowDownToLine />
        </CommandButton>
        {!isEmbedded && (
          <>
            <CommandButton command={COMMANDS.over} look="quiet minor">
              <Redo />
            </CommandButton>
            <CommandButton command={COMMANDS.out} look="quiet minor">
              <CornerLeftUp />
            </CommandButton>
          </>
        )}
      </div>
      <Timeline />
    </div>
  );
}
