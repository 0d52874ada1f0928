/** The life of a value beside the code: a rail, with a sign on each line where something happens to it. */
import { RangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
import { EditorView, gutter, GutterMarker, keymap, ViewPlugin } from "@codemirror/view";
import type { SourceRange } from "../../explain/diagnostic";
import type { LifeEvent } from "../../machine/life/life";
import { withoutBackticks } from "../common/words";
import { travel } from "../state/engine";
import { openFileOf } from "../state/open-file";
import { getState } from "../state/store";
import { SIGNS } from "./signs";
import { showLife, useLife } from "./store";

type Event = LifeEvent<SourceRange>;

const MOST_SIGNS = 2;

const setEvents = StateEffect.define<Event[]>();

/** Where a line has the same thing happen many times, each click goes on to the next time. */
function drawSign(events: Event[]): HTMLElement {
  const [{ kind, text }] = events;
  const sign = document.createElement("span");
  sign.className = "life-sign";
  sign.dataset.kind = kind;
  sign.textContent = SIGNS[kind];
  sign.title = withoutBackticks(text) + (events.length > 1 ? ` (${events.length} times)` : "");
  sign.onclick = () => {
    const next = events.find(({ step }) => step > (getState().snapshot?.step ?? 0)) ?? events[0];
    travel({ kind: "step", to: next.step });
  };
  return sign;
}

class RailMarker extends GutterMarker {
  constructor(
    private readonly events: Event[],
    private readonly ends: string,
  ) {
    super();
  }

  override toDOM(): Node {
    const rail = document.createElement("div");
    rail.className = `life-rail ${this.ends}`;
    const kinds = [...new Set(this.events.map(({ kind }) => kind))].slice(-MOST_SIGNS);
    rail.append(...kinds.map((kind) => drawSign(this.events.filter((event) => event.kind === kind))));
    return rail;
  }
}

function markersOf(events: Event[], doc: Text): RangeSet<GutterMarker> {
  const lines = events.map(({ at }) => at.line);
  const [first, last] = [Math.min(...lines), Math.min(Math.max(...lines), doc.lines)];
  const markers = [];
  for (let line = first; line <= last; line++) {
    const here = events.filter(({ at }) => at.line === line);
    const ends = `${line === first ? "starts" : ""} ${line === last ? "ends" : ""}`;
    markers.push(new RailMarker(here, ends).range(doc.line(line).from));
  }
  return RangeSet.of(markers);
}

const markers = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(old, { effects, changes, newDoc }) {
    const effect = effects.findLast((each) => each.is(setEvents));
    return effect ? markersOf(effect.value, newDoc) : old.map(changes);
  },
});

const followStore = ViewPlugin.define((view) => {
  const draw = (): void => {
    const { file } = getState().lesson;
    const events = useLife.getState().life?.events ?? [];
    view.dispatch({ effects: setEvents.of(events.filter(({ at }) => at.file === undefined || at.file === file)) });
  };
  // The store also changes during the view's own updates.
  const drawSoon = (): void => queueMicrotask(draw);
  if (useLife.getState().life) drawSoon();
  return { destroy: useLife.subscribe(({ life }, previous) => life !== previous.life && drawSoon()) };
});

/** While the panel is open, a click on a variable in the code chooses it. */
const choosing = EditorView.domEventObservers({
  click(_event, view) {
    if (useLife.getState().isOpen && view.state.selection.main.empty) showLifeAtCursor(view);
  },
});

function showLifeAtCursor({ state }: EditorView): boolean {
  const { head } = state.selection.main;
  if (state.wordAt(head)) void showLife({ namedAt: openFileOf(getState().lesson).from + head });
  return true;
}

export const lifeGutter = [
  markers,
  followStore,
  choosing,
  keymap.of([{ key: "F7", run: showLifeAtCursor }]),
  gutter({ class: "life-gutter", markers: (view) => view.state.field(markers) }),
];
