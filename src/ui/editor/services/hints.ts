/** Inferred types and elided lifetimes, drawn within the code while their switches are on. */
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, WidgetType } from "@codemirror/view";
import type { Hint } from "../../../services";
import { LIFETIMES_PANEL, TYPES_PANEL } from "../../state/editing";
import { getState, type State, usePlayground } from "../../state/store";
import { askQuietly } from "./ask";

const TYPING_PAUSE_MS = 200;
const MOST_CHARACTERS = 40;

const setHints = StateEffect.define<Hint[]>();

class HintWidget extends WidgetType {
  constructor(private readonly text: string) {
    super();
  }

  override eq({ text }: HintWidget): boolean {
    return text === this.text;
  }

  /** The style sheet draws the text from an attribute, so that it is never selected or copied with the code. */
  override toDOM(): HTMLElement {
    const hint = Object.assign(document.createElement("span"), { className: "inferred", title: this.text });
    hint.dataset.text = this.text.length > MOST_CHARACTERS ? `${this.text.slice(0, MOST_CHARACTERS - 1)}…` : this.text;
    return hint;
  }
}

/** What the user wrote stays in sight, so a `'_` is followed by the name that it stands for. */
function decorationOf({ from, to, text }: Hint) {
  return Decoration.widget({ widget: new HintWidget(from < to ? `=${text}` : text), side: 1 }).range(to);
}

const drawn = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { effects, changes }) {
    const effect = effects.findLast((each) => each.is(setHints));
    return effect ? Decoration.set(effect.value.map(decorationOf), true) : old.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

function wantedBy({ lesson: { panels }, concealed }: State) {
  return {
    types: !concealed && panels.includes(TYPES_PANEL),
    lifetimes: !concealed && panels.includes(LIFETIMES_PANEL),
  };
}

export const hintRefresher = ViewPlugin.define((view) => {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const refresh = async (): Promise<void> => {
    const own = timer;
    const wanted = wantedBy(getState());
    const isWanted = wanted.types || wanted.lifetimes;
    if (!isWanted && view.state.field(drawn).size === 0) return;
    const found = isWanted ? await askQuietly({ kind: "hints", ...wanted }) : [];
    if (found && own === timer) view.dispatch({ effects: setHints.of(found) });
  };
  const schedule = (delay: number): void => {
    clearTimeout(timer);
    timer = setTimeout(() => void refresh(), delay);
  };
  const unsubscribe = usePlayground.subscribe(({ lesson, concealed }, before) => {
    const { code, otherFiles, edition, panels } = before.lesson;
    if (lesson.panels !== panels || concealed !== before.concealed) schedule(0);
    else if (lesson.code !== code || lesson.otherFiles !== otherFiles || lesson.edition !== edition)
      schedule(TYPING_PAUSE_MS);
  });
  schedule(0);
  return {
    destroy() {
      unsubscribe();
      clearTimeout(timer);
      timer = undefined;
    },
  };
});

export const hints = [drawn, hintRefresher];
