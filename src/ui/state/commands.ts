/** The stepper's commands, each declared once for the toolbar, the keyboard and the help. */
import { settleBreakpoints, toggleBreakpoint } from "./editing";
import { stop, travel } from "./engine";
import { showNote } from "./notes";
import { getState, type State } from "./store";

export interface Command {
  label: string;
  hint: string;
  /** The first works everywhere; any others only outside the editor and other fields. */
  keys: string[];
  isEnabled(state: State): boolean;
  perform(): void;
}

const canMove = (state: State): boolean => !state.concealed && (state.checking || state.runnable);
/** During a check or a move the snapshot is out of date. A press is not lost: the worker carries it out in its turn. */
const isUnderWay = (state: State): boolean => state.checking || state.moving;
const canAdvance = (state: State): boolean => canMove(state) && (isUnderWay(state) || !state.snapshot?.ending);
const canRewind = (state: State): boolean => canMove(state) && (isUnderWay(state) || (state.snapshot?.step ?? 0) > 0);

function goBy(kind: "line" | "over" | "out" | "run", backwards = false): void {
  settleBreakpoints();
  travel({ kind, breakpoints: getState().lesson.breakpoints, stopsAtPanic: true, backwards });
}

function run(): void {
  if (!canAdvance(getState())) travel({ kind: "step", to: 0 });
  goBy("run");
}

export const COMMANDS = {
  reset: {
    label: "Reset",
    hint: "Go to the start",
    keys: ["Control+Shift+Enter", "Home"],
    isEnabled: canRewind,
    perform: () => travel({ kind: "step", to: 0 }),
  },
  back: {
    label: "Back",
    hint: "Undo one rule",
    keys: ["Shift+F8", "ArrowLeft"],
    isEnabled: canRewind,
    perform: () => travel({ kind: "by", steps: -1 }),
  },
  step: {
    label: "Step",
    hint: "Apply one rule",
    keys: ["F8", "ArrowRight"],
    isEnabled: canAdvance,
    perform: () => travel({ kind: "by", steps: 1 }),
  },
  run: {
    label: "Run",
    hint: "Go on to the end, a breakpoint or an error",
    keys: ["Control+Enter", "End"],
    isEnabled: canMove,
    perform: run,
  },
  stop: {
    label: "Stop",
    hint: "Pause a long run",
    keys: ["Escape"],
    isEnabled: (state) => state.moving || state.checking,
    perform: stop,
  },
  line: {
    label: "Line",
    hint: "Go to the next line, into any call",
    keys: ["F4", "Shift+ArrowRight"],
    isEnabled: canAdvance,
    perform: () => goBy("line"),
  },
  over: {
    label: "Over",
    hint: "Go to the next line, over any call",
    keys: ["F10"],
    isEnabled: canAdvance,
    perform: () => goBy("over"),
  },
  out: {
    label: "Out",
    hint: "Finish this function",
    keys: ["Shift+F10"],
    isEnabled: canAdvance,
    perform: () => goBy("out"),
  },
  lineBack: {
    label: "Previous line",
    hint: "Go back a line",
    keys: ["Shift+F4", "Shift+ArrowLeft"],
    isEnabled: canRewind,
    perform: () => goBy("line", true),
  },
  rewind: {
    label: "Rewind",
    hint: "Go back to a breakpoint, or else to the start",
    keys: ["Shift+F9"],
    isEnabled: canRewind,
    perform: () => goBy("run", true),
  },
  breakpoint: {
    label: "Breakpoint",
    hint: "Set or clear one on the cursor's line",
    keys: ["F9"],
    isEnabled: () => true,
    perform: () => toggleBreakpoint(getState().cursorLine),
  },
  nextNote: {
    label: "Next",
    hint: "Go to the next note",
    keys: ["F2", "PageDown"],
    isEnabled: (state) => !state.concealed && state.note < state.lesson.notes.length - 1,
    perform: () => showNote(getState().note + 1),
  },
  previousNote: {
    label: "Previous",
    hint: "Go to the previous note",
    keys: ["Shift+F2", "PageUp"],
    isEnabled: (state) => !state.concealed && state.note > 0,
    perform: () => showNote(getState().note - 1),
  },
} satisfies Record<string, Command>;

export function keyLabel(key: string): string {
  return key.replace("Control", "Ctrl").replace("ArrowLeft", "←").replace("ArrowRight", "→").replace("Escape", "Esc");
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.altKey || getState().dialog) return;
  const key = `${event.ctrlKey || event.metaKey ? "Control+" : ""}${event.shiftKey ? "Shift+" : ""}${event.key}`;
  const fields = "input:not([type=checkbox]), textarea, select, .cm-editor, [role=separator]";
  const inField = event.target instanceof Element && event.target.closest(fields) !== null;
  const command = Object.values<Command>(COMMANDS).find(({ keys }) => (inField ? keys[0] === key : keys.includes(key)));
  if (!command?.isEnabled(getState())) return;
  // Escape also lets Tab leave the editor, so the editor must still see it.
  if (key !== "Escape") {
    event.preventDefault();
    event.stopPropagation();
  }
  command.perform();
}

export function startKeyboard(): void {
  addEventListener("keydown", onKeyDown, { capture: true });
}
