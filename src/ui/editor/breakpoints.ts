import { StateEffect, StateField, type Extension } from "@codemirror/state";
import { gutter, GutterMarker, lineNumbers, type BlockInfo, type EditorView } from "@codemirror/view";
import { toggleBreakpoint } from "../state/editing";
import { openFileOf } from "../state/open-file";
import { getState } from "../state/store";

export const setBreakpoints = StateEffect.define<number[]>();

const breakpointLines = StateField.define<number[]>({
  create: () => [],
  update: (lines, { effects }) => effects.findLast((effect) => effect.is(setBreakpoints))?.value ?? lines,
});

class BreakpointMarker extends GutterMarker {
  override elementClass = "breakpoint";
}

const marker = new BreakpointMarker();

function lineNumberOf(view: EditorView, block: BlockInfo): number {
  return view.state.doc.lineAt(block.from).number;
}

const domEventHandlers = {
  mousedown(view: EditorView, block: BlockInfo): boolean {
    toggleBreakpoint(openFileOf(getState().lesson).linesAbove + lineNumberOf(view, block));
    return true;
  },
};

/** Line numbers with breakpoints beside them. A click on either sets or clears one. */
export const breakpointGutters: Extension = [
  breakpointLines,
  gutter({
    class: "breakpoint-gutter",
    renderEmptyElements: true,
    lineMarker: (view, block) =>
      view.state.field(breakpointLines).includes(lineNumberOf(view, block)) ? marker : null,
    lineMarkerChange: ({ state, startState }) => state.field(breakpointLines) !== startState.field(breakpointLines),
    domEventHandlers,
  }),
  lineNumbers({ domEventHandlers }),
];
